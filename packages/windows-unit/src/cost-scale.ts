/** Keeps prices within the whole numbers that a double holds exactly. */

import type { Timeline } from "./timeline.js";

/** Prices up to here leave room for the sums that the search forms from them. */
export const SAFE_PRICE = 2 ** 49;

/** The largest cost of any job for one slot of distance. */
export function dearestStep({ costs }: Timeline, jobs: number): number {
  let dearest = 0;
  for (let job = 0; job < jobs; job++) dearest = Math.max(dearest, costs.earlyWeight(job), costs.lateWeight(job));
  return dearest;
}

/** A power of two, 1 at most, that shrinks costs until no price can pass `SAFE_PRICE`: none exceeds a job's longest move. */
export function safeFactor(timeline: Timeline, jobs: number): number {
  const longest = timeline.spans.reduce((most, { first, last }) => Math.max(most, last - first), 1);
  const highestPrice = dearestStep(timeline, jobs) * Math.min(longest, 64 * jobs);
  return 2 ** Math.min(0, Math.floor(Math.log2(SAFE_PRICE / highestPrice)));
}
