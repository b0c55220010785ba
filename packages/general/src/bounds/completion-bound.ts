/**
 * A bound on the rest of a schedule, read from prices on time: the least that each job still to come would pay from a
 * tick on, less the price of the time that the machines have left.
 */

import { countUpTo } from "@dw/model/solver";
import type { Plant } from "../data/problem-data.js";
import { openTicks, type TimePrices } from "./capacity-relaxation.js";

export class Outlook {
  /** Entry `bucket × jobs + job`: the least that the job pays if it starts in this bucket or later. */
  readonly payments: Float64Array;
  readonly #edges: Float64Array;
  readonly #rates: Float64Array;
  /** For each group, the price of one machine's open time from each edge on. */
  readonly #worths: Float64Array[];
  /** Whether all buckets between the first and the last are one tick wide. */
  readonly #isDense: boolean;

  /** `worths` holds, for each group, the price of one machine's open time in each bucket. */
  constructor(edges: Float64Array, rates: Float64Array, payments: Float64Array, worths: Float64Array[]) {
    this.#edges = edges;
    this.#rates = rates;
    this.payments = payments;
    this.#isDense = rates.length > 1 && edges[rates.length - 1] - edges[1] === rates.length - 2;
    this.#worths = worths.map((worth) => {
      const fromEdge = new Float64Array(edges.length);
      for (let bucket = worth.length - 1; bucket >= 0; bucket--)
        fromEdge[bucket] = fromEdge[bucket + 1] + worth[bucket];
      return fromEdge;
    });
  }

  bucketOf(tick: number): number {
    if (!this.#isDense) return countUpTo(this.#edges, tick) - 1;
    return Math.max(0, Math.min(this.#rates.length - 1, tick - this.#edges[1] + 1));
  }

  /** At least the price of the open time that a machine of the group has from `tick` on. */
  worthFrom(group: number, tick: number): number {
    const bucket = this.bucketOf(tick);
    const worths = this.#worths[group];
    if (this.#rates[bucket] === 0) return worths[bucket];
    return Math.min(worths[bucket], worths[bucket + 1] + this.#rates[bucket] * (this.#edges[bucket + 1] - tick));
  }
}

export function outlookOf(plant: Plant, prices: TimePrices): Outlook {
  const { edges, rates } = prices;
  const payments = new Float64Array(rates.length * plant.size);
  for (let job = 0; job < plant.size; job++) {
    for (let [bucket, least] = [rates.length - 1, plant.parking[job]]; bucket >= 0; bucket--) {
      least = Math.min(least, prices.cheapest(job, edges[bucket], edges[bucket + 1] - 1));
      payments[bucket * plant.size + job] = least;
    }
  }
  const worths = plant.groups.map((group) => openTicks(plant, group, edges).map((ticks, k) => ticks * rates[k]));
  return new Outlook(edges, rates, payments, worths);
}
