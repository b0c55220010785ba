/**
 * J | no-wait, prec, r_j | Σf and f_max, with any durations.
 *
 * A job that never waits is one rigid shape, so only its start is chosen, and two jobs clash exactly when the lag
 * between their starts lies in one of a few open intervals. Branch and bound: start every job as early as the lags
 * decided so far allow, which no cost can beat; find a clash; and put the lag on one side of its interval or the other.
 * With k jobs of at most s operations, each pair has at most s² intervals, so there are s^O(k²) nodes.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 5, whose set of time points misses some optima.
 */

import { type Instance, OBJECTIVES, type Solver } from "@dw/model";
import type { Outcome, Piece, Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import { searchOrders } from "../common/order-search.js";
import { type StopCheck, stopCheckFor } from "../common/stop-check.js";
import { citeNote } from "../common/ten-notes.js";
import { insertJobs } from "./insertion.js";
import { pieceOf, type Routes, routesOf, type Step } from "./routes.js";

const BYTES_PER_PAIR = 64;
/** Overlaps are merged once they outnumber the merged intervals by this many, so that no sort is long. */
const MOST_UNMERGED = 4096;

/** Job `to` starts at least `length` after job `from`. The length may be negative. */
interface Lag {
  from: number;
  to: number;
  length: number;
}

/** The lags decided so far are `lag` and the first `depth` on the trail. */
interface Node {
  depth: number;
  lag?: Lag;
  starts: Float64Array;
  bound: number;
}

type Interval = [low: number, high: number];

export const noWaitJobShopSolver: Solver<Outcome> = {
  name: "no-wait-job-shop",
  package: "@dw/equal-pt",
  function: "minimizeNoWaitJobShopCost",
  summary: "A few parts each follow their own route through treatment baths, and may never rest between two.",
  notation: "J | no-wait, prec, r_j, n=k | Σf",
  method: "branch and bound on the lags between jobs",
  complexity: "polynomial for a fixed number of jobs, and exponential in that number",
  practicalSize: "10 jobs",
  source: citeNote(5),
  objectives: OBJECTIVES,
  shops: ["job"],
  honours: ["machines", "release", "deadline", "after"],
  wholeNumbers: true,
  needs: ["noWait"],
  searches: true,
  solve: solveNoWaitJobShop,
};

function solveNoWaitJobShop(instance: Instance, run: Run): Outcome {
  const best = new BestSchedule(instance, run);
  const shop = routesOf(instance);
  const isSearchable = BYTES_PER_PAIR * pairCount(shop) <= run.memoryBytes;
  best.offer(insertJobs(instance, shop, best.delayCosts.earliest, run));
  searchOrders(best, (ranks) => insertJobs(instance, shop, ranks, run), isSearchable ? 1 / 2 : 1);
  const overlap = run.roundedTick > 0 ? roundingOverlap(shop) : 0;
  if (!isSearchable) best.limit = "memory-limit";
  else new LagSearch(best, shop.routes, overlap).explore();
  return best.outcome();
}

/**
 * Rounding takes up to two ticks from each operation, and so narrows the gaps in a rigid job. Two jobs that fit exactly
 * may then overlap by this many ticks, which the search must allow, or it would miss that schedule.
 */
function roundingOverlap({ routes }: Routes): number {
  return 4 * routes.reduce((most, route) => Math.max(most, route.length + 1), 0);
}

function toPieces(routes: Step[][], starts: Float64Array): Piece[] {
  return routes.flatMap((route, job) => route.map((step) => pieceOf(job, step, starts[job] + step.offset)));
}

/** Pairs of jobs, and pairs of operations that share a machine. */
function pairCount({ routes, stations }: Routes): number {
  const visits = new Float64Array(stations);
  for (const route of routes) for (const { station } of route) visits[station]++;
  return visits.reduce((sum, count) => sum + count ** 2, routes.length ** 2) / 2;
}

/**
 * The open intervals in which the second job's start less the first's makes the two overlap by more than `overlap`,
 * disjoint and in order. After a stop some are missing.
 */
function clashingLags(first: Step[], second: Step[], overlap: number, mustStop: StopCheck): Interval[] {
  let overlaps: Interval[] = [];
  let mergedCount = 0;
  for (const a of first) {
    if (mustStop(second.length)) return [];
    for (const b of second) {
      if (a.station !== b.station) continue;
      const lag = a.offset - b.offset;
      overlaps.push([lag - b.duration + overlap, lag + a.duration - overlap]);
    }
    if (overlaps.length < 2 * mergedCount + MOST_UNMERGED) continue;
    overlaps = union(overlaps);
    mergedCount = overlaps.length;
  }
  return union(overlaps);
}

function union(overlaps: Interval[]): Interval[] {
  const merged: Interval[] = [];
  for (const [low, high] of overlaps.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && low < last[1]) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

class LagSearch {
  readonly #best: BestSchedule;
  readonly #mustStop: StopCheck;
  readonly #routes: Step[][];
  readonly #overlap: number;
  readonly #durations: number[];
  /** The lags in force, by the job that they lead from. Precedence constraints come first, and stay. */
  readonly #lagsFrom: Lag[][];
  readonly #trail: Lag[] = [];
  /** By the later job's position and then the earlier one's, filled in as needed. */
  readonly #clashes: Interval[][][] = [];

  constructor(best: BestSchedule, routes: Step[][], overlap: number) {
    const { jobs, precedence } = best.instance;
    this.#best = best;
    this.#mustStop = stopCheckFor(best.run);
    this.#routes = routes;
    this.#overlap = overlap;
    this.#durations = jobs.map((job) => job.duration);
    this.#lagsFrom = jobs.map(({ duration: length }, from) =>
      precedence.successors(from).map((to) => ({ from, to, length })),
    );
  }

  /** Depth first. Every schedule that beats the best one lies below some open node. */
  explore(): void {
    const best = this.#best;
    const starts = best.delayCosts.earliest.map((end, job) => end - this.#durations[job]);
    const open: Node[] = [{ depth: 0, starts, bound: 0 }];
    while (!best.isDone) {
      const node = open.pop() as Node;
      const sides = node.bound < best.cost ? this.#worstClash(node.starts) : [];
      if (sides) {
        this.#moveTo(node);
        open.push(...sides.flatMap((lag) => this.#child(node, lag) ?? []).sort((a, b) => b.bound - a.bound));
      } else if (this.#mustStop(0)) return;
      else best.offer(toPieces(this.#routes, node.starts));
      best.prove(open.reduce((least, { bound }) => Math.min(least, bound), Infinity));
    }
  }

  #moveTo({ depth, lag }: Node): void {
    for (const { from } of this.#trail.splice(depth)) this.#lagsFrom[from].pop();
    if (!lag) return;
    this.#trail.push(lag);
    this.#lagsFrom[lag.from].push(lag);
  }

  /**
   * The two ways out of the clash that is dearest to resolve, and among equals the deepest; the longer move first.
   * Nothing if no two jobs clash, or if the run is stopped.
   */
  #worstClash(starts: Float64Array): Lag[] | undefined {
    let worst: Lag[] | undefined;
    let [worstRise, worstDelay] = [-1, 0];
    for (let b = 1; b < starts.length; b++) {
      this.#clashes[b] ??= this.#routes
        .slice(0, b)
        .map((route) => clashingLags(route, this.#routes[b], this.#overlap, this.#mustStop));
      if (this.#mustStop(b)) return undefined;
      for (let a = 0; a < b; a++) {
        const clash = this.#clashes[b][a].find(([, high]) => starts[b] < starts[a] + high);
        if (!clash || starts[a] + clash[0] >= starts[b]) continue;
        const [delayA, delayB] = [starts[b] - clash[0] - starts[a], starts[a] + clash[1] - starts[b]];
        const rise = Math.min(this.#rise(a, starts[a], delayA), this.#rise(b, starts[b], delayB));
        const delay = Math.min(delayA, delayB);
        if (rise < worstRise || (rise === worstRise && delay <= worstDelay)) continue;
        [worstRise, worstDelay] = [rise, delay];
        worst = [
          { from: b, to: a, length: -clash[0] },
          { from: a, to: b, length: clash[1] },
        ];
        if (delayA < delayB) worst.reverse();
      }
    }
    return worst;
  }

  #rise(job: number, start: number, delay: number): number {
    const { delayCosts } = this.#best;
    const end = start + this.#durations[job];
    return delayCosts.raise(0, delayCosts.of(job, end), delayCosts.of(job, end + delay));
  }

  /** Pushes jobs later until every lag holds. If the push comes round to where it began, the lags contradict. */
  #child(parent: Node, lag: Lag): Node | undefined {
    const starts = parent.starts.slice();
    const unchecked = [lag];
    for (const { from, to, length } of unchecked) {
      if (starts[to] >= starts[from] + length) continue;
      if (to === lag.from) return undefined;
      starts[to] = starts[from] + length;
      for (const next of this.#lagsFrom[to]) unchecked.push(next);
    }
    const bound = this.#best.delayCosts.total(starts.map((start, job) => start + this.#durations[job]));
    return bound < this.#best.cost ? { depth: this.#trail.length, lag, starts, bound } : undefined;
  }
}
