/**
 * 1 | p-batch, r_j | Σf and f_max, with any durations. NP-hard, in the ordinary sense.
 *
 * A batch takes every waiting job that is no longer than itself, so between one release and the next the batches grow
 * in length, and the jobs of one duration leave in order of release. A sweep over the releases therefore asks, for each
 * duration in turn, whether to run a batch of that length now. A state holds when the machine is free and how many
 * jobs of each duration are still waiting; one that is no worse in any of these, and no dearer, makes another needless.
 *
 * Invariant: a state's cost charges each waiting job as if it started at the current release. The charge is the same
 * in every state, so dominance stays valid, and a state that keeps a job waiting pays for it as time passes.
 * Takes O(nD) stages for D distinct durations; the states of a stage can grow exponentially in D.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 8.
 */

import type { Dominance, Offer, State } from "@dw/dp";
import { type Instance, OBJECTIVES, type Solver } from "@dw/model";
import { countUpTo, type Outcome, type Piece, type Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import type { DelayCosts } from "../common/delay-costs.js";
import { delayWeightOf } from "../common/order-search.js";
import { citeNote } from "../common/ten-notes.js";
import { type ScheduleRecurrence, widenBeam } from "../common/widening-beam.js";
import { type Batch, fillBatches, inReleaseOrder } from "./batches.js";

/** The choice of a stage that runs no batch. Any other choice is the start of its batch. */
const PASS = -1;

/** How strongly the first schedules prefer short batches to full ones. */
const EXPONENTS = [0.5, 0.75, 1];

/** The jobs of one duration, in order of release. */
interface Kind {
  length: number;
  jobs: number[];
  releases: number[];
}

export const unequalBatchesSolver: Solver<Outcome> = {
  name: "batch-any-durations",
  package: "@dw/equal-pt",
  function: "minimizeBatchCost",
  summary: "A kiln fires any number of pieces together, for as long as the slowest of them needs.",
  notation: "1 | p-batch, r_j | Σf",
  method: "sweep over releases with dominance",
  complexity: "O(nD) stages for D distinct durations, with states exponential in D at worst",
  practicalSize: "200 jobs",
  source: citeNote(8),
  objectives: OBJECTIVES,
  shops: ["batch"],
  honours: ["release", "deadline"],
  wholeNumbers: true,
  searches: true,
  solve: solveUnequalBatches,
};

function solveUnequalBatches(instance: Instance, run: Run): Outcome {
  const best = new BestSchedule(instance, run);
  best.offer(fillBatches(instance, []));
  for (const exponent of EXPONENTS) {
    if (best.isDone) break;
    best.offer(
      fillBatches(instance, [], (waiting) => (best.isDone ? Infinity : densestLength(instance, waiting, exponent))),
    );
  }
  if (!best.isDone) widenBeam(new BatchSweep(instance, best.delayCosts), best);
  return best.outcome();
}

/** The length of the batch that serves the most weight for each unit of length^exponent. */
function densestLength(instance: Instance, waiting: readonly number[], exponent: number): number {
  let [length, density, weight] = [Infinity, 0, 0];
  for (const job of waiting.map((job) => instance.jobs[job]).sort((a, b) => a.duration - b.duration)) {
    weight += delayWeightOf(instance, job);
    const own = weight / job.duration ** exponent;
    if (own >= density) [length, density] = [job.duration, own];
  }
  return length;
}

function kindsOf(instance: Instance): Kind[] {
  const kinds = new Map<number, Kind>();
  for (const job of inReleaseOrder(instance)) {
    const { duration, release } = instance.jobs[job];
    const kind = kinds.get(duration) ?? { length: duration, jobs: [], releases: [] };
    kinds.set(duration, kind);
    kind.jobs.push(job);
    kind.releases.push(release);
  }
  return [...kinds.values()].sort((a, b) => a.length - b.length);
}

/** A state lists, for each kind, how many of its jobs are not yet done, and then when the machine is free. */
class BatchSweep implements ScheduleRecurrence {
  readonly stages: number;
  readonly start: Float64Array;
  readonly dominance: Dominance = { shared: 0 };
  readonly #instance: Instance;
  readonly #delayCosts: DelayCosts;
  readonly #kinds: Kind[];
  /** The distinct releases, and last a horizon by which any schedule that never idles needlessly has ended. */
  readonly #times: number[];
  readonly #free: number;
  readonly #next: Float64Array;

  constructor(instance: Instance, delayCosts: DelayCosts) {
    const releases = [...new Set(instance.jobs.map((job) => job.release))].sort((a, b) => a - b);
    const kinds = kindsOf(instance);
    const work = kinds.reduce((sum, { length }) => sum + length, 0);
    this.#instance = instance;
    this.#delayCosts = delayCosts;
    this.#kinds = kinds;
    this.#times = [...releases, releases[releases.length - 1] + 3 * work];
    this.#free = kinds.length;
    this.stages = releases.length * kinds.length;
    this.start = Float64Array.from([...kinds.map(({ jobs }) => jobs.length), releases[0]]);
    this.#next = this.start.slice();
  }

  expand(state: State, cost: number, stage: number, offer: Offer): void {
    const next = this.#next;
    const moment = Math.floor(stage / this.#kinds.length);
    const level = stage % this.#kinds.length;
    const [now, later] = [this.#times[moment], this.#times[moment + 1]];
    const isLongest = level === this.#kinds.length - 1;
    next.set(state);
    offer(next, isLongest ? this.#wait(next, cost, now, later) : cost, PASS);

    const { jobs, releases } = this.#kinds[level];
    const isWaiting = state[level] > 0 && releases[jobs.length - state[level]] <= now;
    if (!isWaiting || state[this.#free] >= later) return;
    next.set(state);
    const charged = this.#runBatch(next, cost, now, level);
    offer(next, isLongest ? this.#wait(next, charged, now, later) : charged, state[this.#free]);
  }

  /** No job can start before the machine is free. */
  bound(state: State, cost: number, stage: number): number {
    const now = this.#times[Math.floor(stage / this.#kinds.length)];
    return this.#delayAll(state, cost, now, state[this.#free]);
  }

  toPieces(choices: readonly number[]): Piece[] {
    const toBatch = (start: number, stage: number): Batch[] =>
      start === PASS ? [] : [{ start, length: this.#kinds[stage % this.#kinds.length].length }];
    return fillBatches(this.#instance, choices.flatMap(toBatch));
  }

  /** Runs the waiting jobs up to this level, changing `state`. Returns its new cost. */
  #runBatch(state: Float64Array, cost: number, now: number, level: number): number {
    const end = state[this.#free] + this.#kinds[level].length;
    let total = cost;
    for (let kind = 0; kind <= level; kind++) {
      const { jobs, releases, length } = this.#kinds[kind];
      const released = countUpTo(releases, now);
      for (let k = jobs.length - state[kind]; k < released; k++) total = this.#delay(total, jobs[k], now + length, end);
      state[kind] = Math.min(state[kind], jobs.length - released);
    }
    state[this.#free] = end;
    return total;
  }

  /** Moves on to the next release, changing `state`. Returns its new cost. */
  #wait(state: Float64Array, cost: number, now: number, later: number): number {
    const delayCosts = this.#delayCosts;
    const horizon = this.#times[this.#times.length - 1];
    const total = this.#delayAll(state, cost, now, later);
    state[this.#free] = Math.max(state[this.#free], later);
    // A job whose cost can rise no further counts as done: it has paid for a place in a last batch of leftovers.
    this.#kinds.forEach(({ jobs, releases, length }, kind) => {
      for (let k = jobs.length - state[kind]; k < jobs.length && releases[k] < later; k++, state[kind]--) {
        if (delayCosts.of(jobs[k], later + length) < delayCosts.of(jobs[k], horizon)) break;
      }
    });
    return total;
  }

  /** The cost once no job that is left can start before `later`. */
  #delayAll(state: State, cost: number, now: number, later: number): number {
    let total = cost;
    for (let kind = 0; kind < this.#kinds.length; kind++) {
      const { jobs, releases, length } = this.#kinds[kind];
      for (let k = jobs.length - state[kind]; k < jobs.length && releases[k] < later; k++) {
        total = this.#delay(total, jobs[k], Math.max(now, releases[k]) + length, later + length);
      }
    }
    return total;
  }

  #delay(total: number, job: number, from: number, to: number): number {
    return this.#delayCosts.raise(total, this.#delayCosts.of(job, from), this.#delayCosts.of(job, to));
  }
}
