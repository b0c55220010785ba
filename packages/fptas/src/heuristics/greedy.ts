/** Quick constructions for P||Cmax, on sizes in descending order. Each gives every job's machine. */

import { countUpTo } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import type { CriticalSet } from "../search/bounds.js";

/** LPT: each job goes to the machine with the least load. Within 4/3 of the optimum, in O(n log m). */
export function longestProcessingTime(sizes: Float64Array, machines: number): Int32Array {
  const machineOf = new Int32Array(sizes.length);
  const lightest = new FlatQueue<number>();
  sizes.forEach((size, job) => {
    const load = job < machines ? 0 : (lightest.peekValue() as number);
    machineOf[job] = job < machines ? job : (lightest.pop() as number);
    lightest.push(machineOf[job], load + size);
  });
  return machineOf;
}

/** To meet the counting bound, its jobs must have their machines to themselves. LPT does each part. */
export function isolateCriticalSet(sizes: Float64Array, machines: number, critical: CriticalSet): Int32Array {
  const { from, to } = critical;
  const others = sizes.filter((_, job) => job < from || job >= to);
  const inside = longestProcessingTime(sizes.subarray(from, to), critical.machines);
  const outside = longestProcessingTime(others, machines - critical.machines);
  return new Int32Array(sizes.length).map((_, job) =>
    job >= from && job < to ? inside[job - from] : critical.machines + outside[job < from ? job : job - (to - from)],
  );
}

/**
 * First fit decreasing, the step of MULTIFIT: each machine in turn takes the longest
 * job that still fits its capacity, again and again. Gives nothing if jobs are left over. O(n log n).
 */
export function firstFitDecreasing(sizes: Float64Array, machines: number, capacity: number): Int32Array | undefined {
  const ascending = sizes.toReversed();
  const machineOf = new Int32Array(sizes.length);
  // Ranks count from 1 in ascending order. Following `below` from a rank leads to the next free one, or to 0.
  const below = new Int32Array(sizes.length + 1).map((_, rank) => rank);
  const longestFitting = (room: number): number => {
    let rank = countUpTo(ascending, room);
    while (below[rank] !== rank) rank = below[rank] = below[below[rank]];
    return rank;
  };
  for (let machine = 0; machine < machines; machine++) {
    for (let room = capacity, rank = longestFitting(room); rank > 0; rank = longestFitting(room)) {
      machineOf[sizes.length - rank] = machine;
      room -= ascending[rank - 1];
      below[rank] = rank - 1;
    }
  }
  return longestFitting(Infinity) === 0 ? machineOf : undefined;
}
