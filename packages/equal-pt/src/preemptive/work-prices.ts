/**
 * A lower bound on the cost of the late jobs, by Lagrangian relaxation.
 *
 * Keep only the limits on the work of the first k jobs, and let a job be partly on time. That is a nest of knapsacks,
 * solved by adding jobs in order of due date and evicting the work that is cheapest to lose. Its dual gives each job a
 * price for a unit of work, and with the prices fixed the bound on any partial choice takes constant time.
 * Takes O(n log n + n · distinct speeds) time.
 */

import { commonDivisor, type Run } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import type { Candidates } from "./candidates.js";
import { capacitiesBy, tiersOf } from "./uniform-machines.js";

/** The share of its terms that the bound gives up, to stay true under rounding. */
const CAUTION = 1e-13;

export class WorkPrices {
  /** 1 for each candidate that the relaxation keeps whole. */
  readonly kept: Uint8Array;
  /** Never rising, and 0 after the last job. */
  readonly #prices: Float64Array;
  /** The bound on the jobs from each one on, when no work comes before them. */
  readonly #bounds: Float64Array;

  constructor(candidates: Candidates, run: Run) {
    const { works, lateCosts } = candidates;
    const limits = workLimits(candidates, run);
    const left = works.slice();
    const prices = new Float64Array(works.length + 1);
    const cheapest = new FlatQueue<number>();
    let load = 0;
    works.forEach((work, k) => {
      cheapest.push(k, lateCosts[k] / work);
      load += work;
      while (load > limits[k] && cheapest.length > 0) {
        const job = cheapest.peek() as number;
        const evicted = Math.min(left[job], load - limits[k]);
        prices[k] = lateCosts[job] / works[job];
        load = Math.max(limits[k], load - evicted);
        left[job] -= evicted;
        if (left[job] === 0) cheapest.pop();
      }
    });

    this.kept = Uint8Array.from(left, (work, k) => Number(work === works[k]));
    this.#prices = prices;
    this.#bounds = new Float64Array(works.length + 1);
    for (let k = works.length - 1; k >= 0; k--) {
      prices[k] = Math.max(prices[k], prices[k + 1]);
      const own = Math.min(lateCosts[k], prices[k] * works[k]);
      const credit = (prices[k] - prices[k + 1]) * limits[k];
      const later = this.#bounds[k + 1];
      this.#bounds[k] = later + own - credit - CAUTION * (own + credit) - Number.EPSILON * Math.abs(later);
    }
  }

  /** No choice among the jobs from `first` on costs less, once `work` of the earlier jobs is on time. */
  bound(first: number, work: number): number {
    return Math.max(0, this.#bounds[first] + this.#prices[first] * work * (1 - CAUTION));
  }
}

/** Whole jobs add up to a multiple of their greatest common divisor, so each capacity is rounded down to one. */
function workLimits({ works, deadlines, speeds, isExact }: Candidates, run: Run): Float64Array {
  const totalSpeed = speeds.reduce((sum, speed) => sum + speed);
  // After a stop, a weaker limit has to do: every machine works until the deadline.
  const capacities = capacitiesBy(deadlines, tiersOf(speeds), run) ?? deadlines.map((time) => time * totalSpeed);
  const grain = works.reduce(commonDivisor, 0);
  return isExact ? capacities.map((capacity) => capacity - (capacity % grain)) : capacities;
}
