/**
 * The Lagrangian relaxation of the rule that each job runs once, for machines with the same hours and not too many
 * ticks. A machine may run any job any number of times, and each run costs less by the job's multiplier, its price.
 * The best sequence is then a shortest path over ticks, with an arc for each start of each job. The sum of the prices
 * plus that path for each machine is a bound, whatever the prices. The best prices reach the
 * linear relaxation of the time-indexed model.
 *
 * An arc whose best path already passes the best cost is in no better schedule. Dropping such arcs makes each step
 * cheaper and the bound stronger. Source: Tanaka, Fujikuma and Araki, Journal of Scheduling 12, 2009.
 */

import type { Method } from "../data/method.js";
import { type ProblemData, sumOf } from "../data/problem-data.js";
import type { BestPlan } from "../search/best-plan.js";
import type { CapacityAscent } from "./capacity-ascent.js";
import { CompletionBound } from "./completion-bound.js";
import type { Relaxation } from "./relaxation.js";
import { VolumeAscent } from "./volume-ascent.js";

/** One path stands for every machine, and its last useful start assumes that no job waits for another. */
export const ASSIGNMENT_RELAXATION: Method = {
  honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"],
};

/** Jobs times ticks. */
const MOST_CELLS = 4e6;
const STEPS_BETWEEN_DROPS = 25;
/** A turn ends once so many steps have closed less than this share of the gap. */
const STEPS_TO_PAY = 80;
const LEAST_GAIN = 0.02;

/** The starts of a job that may be in a better schedule. */
interface StartRange {
  first: number;
  last: number;
}

export class AssignmentRelaxation implements Relaxation {
  readonly #best: BestPlan;
  readonly #data: ProblemData;
  /** The tick that is 0 here, and how many ticks have arcs. */
  readonly #origin: number;
  readonly #ticks: number;
  /** Arcs by their start: those of tick t lie from `#offsets[t]` up to `#offsets[t + 1]`. */
  readonly #offsets: Int32Array;
  readonly #jobs: Int32Array;
  readonly #costs: Float64Array;
  readonly #lengths: Int32Array;
  /** The shortest path from each tick on, and its first job, or -1 to wait. */
  readonly #ahead: Float64Array;
  readonly #choices: Int32Array;
  readonly #ascent: VolumeAscent;

  /** Starts from the priced costs of the capacity relaxation. Returns nothing where the method does not apply. */
  static from(best: BestPlan, ascent: CapacityAscent): AssignmentRelaxation | undefined {
    const { data } = best;
    if (data.groups.length > 1 || data.size * data.meanLength > MOST_CELLS) return undefined;
    const { pricedCosts, bound } = ascent.current();
    const lastStart = lastUsefulStart(data);
    const ranges = Array.from(pricedCosts, (pricedCost, job) => {
      const limit = Math.min(pricedCost + best.ceiling - bound, data.acceptedLimit(job));
      return { first: data.firstWithin(job, limit), last: Math.min(lastStart, data.lastWithin(job, limit)) };
    });
    const origin = ranges.reduce((least, { first }) => Math.min(least, first), Infinity);
    const end = ranges.reduce((most, { last }, job) => Math.max(most, last + data.length[job]), origin + 1);
    const cells = (end - origin) * data.size;
    if (cells > Math.min(MOST_CELLS, best.budget.run.memoryBytes / 40)) return undefined;
    return new AssignmentRelaxation(best, ranges, origin, end - origin, pricedCosts.slice());
  }

  private constructor(best: BestPlan, ranges: StartRange[], origin: number, ticks: number, point: Float64Array) {
    const { data } = best;
    this.#best = best;
    this.#data = data;
    this.#origin = origin;
    this.#ticks = ticks;
    this.#lengths = Int32Array.from(data.length);
    this.#ahead = new Float64Array(ticks + 1);
    this.#choices = new Int32Array(ticks);
    this.#offsets = new Int32Array(ticks + 1);
    const most = ranges.reduce((sum, { first, last }) => sum + Math.max(0, last - first + 1), 0);
    this.#jobs = new Int32Array(most);
    this.#costs = new Float64Array(most);
    for (let [t, arcs] = [0, 0]; t < ticks; t++) {
      for (let job = 0, start = origin + t; job < data.size; job++) {
        if (start < ranges[job].first || start > ranges[job].last) continue;
        if (data.groups[0].fitFrom(start, data.duration[job]) > start) continue;
        this.#jobs[arcs] = job;
        this.#costs[arcs++] = data.cost(job, start);
      }
      this.#offsets[t + 1] = arcs;
    }
    this.#ascent = new VolumeAscent(this, point, data.rejectionCost);
  }

  /** Goes on until about `work` steps are done. */
  improve(work: number): void {
    const [best, ascent] = [this.#best, this.#ascent];
    for (
      let left = work, steps = 1, mark = ascent.value;
      left > 0 && !ascent.hasConverged && !best.isSettled;
      steps++
    ) {
      if (ascent.steps % STEPS_BETWEEN_DROPS === 0) this.#dropArcs();
      ascent.step(best.target);
      best.raiseBound(ascent.value);
      left -= this.#offsets[this.#ticks] / 4 + this.#ticks + this.#data.size;
      if (steps % STEPS_TO_PAY !== 0) continue;
      if (ascent.value - mark < LEAST_GAIN * (best.target - mark)) return;
      mark = ascent.value;
    }
  }

  evaluate(prices: Float64Array, gradient: Float64Array): number {
    const [offsets, jobs, costs, lengths, ahead] = [this.#offsets, this.#jobs, this.#costs, this.#lengths, this.#ahead];
    for (let t = this.#ticks - 1; t >= 0; t--) {
      let shortest = ahead[t + 1];
      let choice = -1;
      for (let arc = offsets[t], end = offsets[t + 1]; arc < end; arc++) {
        const job = jobs[arc];
        const path = costs[arc] - prices[job] + ahead[t + lengths[job]];
        if (path < shortest) {
          shortest = path;
          choice = job;
        }
      }
      ahead[t] = shortest;
      this.#choices[t] = choice;
    }
    const { machines } = this.#data;
    gradient.fill(1);
    for (let t = 0; t < this.#ticks; ) {
      const job = this.#choices[t];
      if (job >= 0) gradient[job] -= machines;
      t += job >= 0 ? lengths[job] : 1;
    }
    const [priceSum, pathGain] = [sumOf(prices), -machines * ahead[0]];
    return priceSum - pathGain - this.#ticks * 2 ** -50 * (priceSum + pathGain);
  }

  /**
   * The fall of the shortest path ahead, from one tick to the next, is a price on time at which no arc's priced cost is
   * below its job's price. So is that of the path behind, and any blend: `backwardShare` is the share of the second.
   */
  completionBound(backwardShare: number): CompletionBound {
    const behind = this.#dropArcs();
    const [{ size, rejectionCost }, ticks] = [this.#data, this.#ticks];
    const ahead = this.#ahead.map((path, t) => (1 - backwardShare) * path - backwardShare * behind[t]);
    const edges = Float64Array.from({ length: ticks + 3 }, (_, k) => (k > ticks + 1 ? Infinity : this.#origin + k - 1));
    edges[0] = Math.min(edges[0], 0);
    const rates = new Float64Array(ticks + 2);
    const pricedCosts = new Float64Array((ticks + 2) * size);
    pricedCosts.set(rejectionCost, (ticks + 1) * size);
    for (let t = ticks - 1; t >= -1; t--) {
      const row = (t + 1) * size;
      pricedCosts.copyWithin(row, row + size, row + 2 * size);
      if (t < 0) break;
      rates[t + 1] = ahead[t + 1] - ahead[t];
      for (let arc = this.#offsets[t]; arc < this.#offsets[t + 1]; arc++) {
        const job = this.#jobs[arc];
        pricedCosts[row + job] = Math.min(
          pricedCosts[row + job],
          this.#costs[arc] + ahead[t + this.#lengths[job]] - ahead[t],
        );
      }
    }
    return new CompletionBound(edges, rates, pricedCosts, [rates]);
  }

  /** Returns the shortest path up to each tick. */
  #dropArcs(): Float64Array {
    const [offsets, jobs, costs, ahead] = [this.#offsets, this.#jobs, this.#costs, this.#ahead];
    const prices = this.#ascent.point;
    const bound = this.evaluate(prices, new Float64Array(prices.length));
    const longest = ahead[0] + this.#best.ceiling - bound;
    const behind = new Float64Array(this.#ticks + 1);
    for (let [t, arc, kept] = [0, 0, 0]; t < this.#ticks; t++) {
      for (const end = offsets[t + 1]; arc < end; arc++) {
        const arrival = t + this.#lengths[jobs[arc]];
        const path = behind[t] + costs[arc] - prices[jobs[arc]];
        if (path + ahead[arrival] > longest) continue;
        behind[arrival] = Math.min(behind[arrival], path);
        jobs[kept] = jobs[arc];
        costs[kept++] = costs[arc];
      }
      offsets[t + 1] = kept;
      behind[t + 1] = Math.min(behind[t + 1], behind[t]);
    }
    return behind;
  }
}

/** Once no job can be early and no machine closes, some optimal schedule keeps every machine busy to its last start. */
function lastUsefulStart(data: ProblemData): number {
  const ready = data.release.reduce((most, release, job) => Math.max(most, release, data.firstOnTime(job)), 0);
  const lastOpening = data.groups[0].opens.at(-1) as number;
  const busy = Math.max(ready, lastOpening) + Math.floor(sumOf(data.length) / data.machines);
  return Math.min(busy, Math.ceil(data.grid.unitsOf(data.grid.horizon) / data.stride));
}
