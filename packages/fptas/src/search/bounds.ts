/** Quick lower bounds on the makespan of whole sizes in descending order. */

import { type Task, WORK_BETWEEN_YIELDS } from "./task.js";

/** A bound and its reason: some `machines` carry at least as much as the jobs `from` to `to`, so one carries `load`. */
export interface CriticalSet {
  load: number;
  from: number;
  to: number;
  machines: number;
}

/**
 * Of the k longest jobs, with k = q·m + r and 0 < r ≤ m, some machine holds q + 1, and the r machines that hold the most
 * have r·(q + 1) between them. At best these are the shortest of the k. With k = 1, m + 1 and n this covers the
 * classic bounds: the longest job, the pair that must share a machine, and the mean load. O(n).
 */
export function countingBound(sizes: ArrayLike<number>, machines: number): CriticalSet {
  const sums = [0];
  let [load, from, to, sharing] = [0, 0, 0, 0];
  const consider = (first: number, end: number, count: number): void => {
    if (sums[end] - sums[first] <= load * count) return;
    load = Math.ceil((sums[end] - sums[first]) / count);
    from = first;
    to = end;
    sharing = count;
  };
  for (let k = 1, each = 1, fullest = 1; k <= sizes.length; k++) {
    sums.push(sums[k - 1] + sizes[k - 1]);
    consider(k - each, k, 1);
    consider(k - fullest * each, k, fullest);
    if (fullest++ < machines) continue;
    each++;
    fullest = 1;
  }
  consider(0, sizes.length, machines);
  return { load, from, to, machines: sharing };
}

/** A makespan is a sum of sizes: the least such sum from `low` on, given that `high` is one. O(n·high) bit steps. */
export function* leastSumFrom(sizes: Float64Array, low: number, high: number): Task<number> {
  const mask = (1n << BigInt(high + 1)) - 1n;
  const isLow = 1n << BigInt(low);
  let sums = 1n;
  for (let job = sizes.length - 1; job >= 0 && (sums & isLow) === 0n; job--) {
    sums = (sums | (sums << BigInt(sizes[job]))) & mask;
    // The caller has announced all this work. The pause is only a chance to stop.
    if (high > WORK_BETWEEN_YIELDS) yield 0;
  }
  const above = sums >> BigInt(low);
  return low + (above & -above).toString(2).length - 1;
}
