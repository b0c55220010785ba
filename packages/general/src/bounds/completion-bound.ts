/**
 * A bound on the cost of completing a partial schedule, from Lagrange multipliers on machine time: the least priced
 * cost of each remaining job from a tick on, less the value of the capacity that the machines have left.
 */

import { countUpTo } from "@dw/model/solver";
import type { ProblemData } from "../data/problem-data.js";
import { type CapacityRelaxation, openTicks } from "./capacity-relaxation.js";

export class CompletionBound {
  /** Entry `bucket × jobs + job`: the job's least priced cost if it starts in this bucket or later. */
  readonly pricedCosts: Float64Array;
  readonly #edges: Float64Array;
  readonly #rates: Float64Array;
  /** For each group, the price of one machine's open time from each edge on. */
  readonly #capacityValues: Float64Array[];
  /** Whether all buckets between the first and the last are one tick wide. */
  readonly #isDense: boolean;

  /** `capacityValues` holds, for each group, the price of one machine's open time in each bucket. */
  constructor(edges: Float64Array, rates: Float64Array, pricedCosts: Float64Array, capacityValues: Float64Array[]) {
    this.#edges = edges;
    this.#rates = rates;
    this.pricedCosts = pricedCosts;
    this.#isDense = rates.length > 1 && edges[rates.length - 1] - edges[1] === rates.length - 2;
    this.#capacityValues = capacityValues.map((capacityValue) => {
      const fromEdge = new Float64Array(edges.length);
      for (let bucket = capacityValue.length - 1; bucket >= 0; bucket--)
        fromEdge[bucket] = fromEdge[bucket + 1] + capacityValue[bucket];
      return fromEdge;
    });
  }

  bucketOf(tick: number): number {
    if (!this.#isDense) return countUpTo(this.#edges, tick) - 1;
    return Math.max(0, Math.min(this.#rates.length - 1, tick - this.#edges[1] + 1));
  }

  /** At least the price of the open time that a machine of the group has from `tick` on. */
  capacityValueFrom(group: number, tick: number): number {
    const bucket = this.bucketOf(tick);
    const capacityValues = this.#capacityValues[group];
    if (this.#rates[bucket] === 0) return capacityValues[bucket];
    return Math.min(
      capacityValues[bucket],
      capacityValues[bucket + 1] + this.#rates[bucket] * (this.#edges[bucket + 1] - tick),
    );
  }
}

export function completionBoundOf(data: ProblemData, prices: CapacityRelaxation): CompletionBound {
  const { edges, rates } = prices;
  const pricedCosts = new Float64Array(rates.length * data.size);
  for (let job = 0; job < data.size; job++) {
    for (let [bucket, least] = [rates.length - 1, data.rejectionCost[job]]; bucket >= 0; bucket--) {
      least = Math.min(least, prices.cheapest(job, edges[bucket], edges[bucket + 1] - 1));
      pricedCosts[bucket * data.size + job] = least;
    }
  }
  const capacityValues = data.groups.map((group) => openTicks(data, group, edges).map((ticks, k) => ticks * rates[k]));
  return new CompletionBound(edges, rates, pricedCosts, capacityValues);
}
