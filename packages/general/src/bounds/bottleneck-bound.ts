/**
 * A lower bound on a sum from its largest term. If the jobs cannot fit while each costs at most some limit, one of them
 * costs more. This is the better bound where nearly every job is on time, which prices are slow to find out.
 */

import type { ProblemData } from "../data/problem-data.js";
import { findOverload } from "./overload.js";

const HALVINGS = 30;

/** Improves on `bound` if it can, as far as `cost` at most. */
export function bottleneckBound(data: ProblemData, bound: number, cost: number): number {
  const isTooLow = (limit: number): boolean => findOverload(data.confinedTo(limit)) !== undefined;
  if (!isTooLow(bound)) return bound;
  let [low, high] = [bound, cost];
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (isTooLow(middle)) low = middle;
    else high = middle;
  }
  return low;
}
