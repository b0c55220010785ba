/**
 * The most valuable ways to fill one machine, given a price for each class of job.
 *
 * Classes are taken from short to long, and each is tried as the longest on the machine. That gives one filling a class
 * in a single pass, and the room that is left for the shorter jobs only ever shrinks.
 */

import type { Pattern, SizeClasses } from "../exact/size-classes.js";
import { type Task, WORK_BETWEEN_YIELDS } from "../search/task.js";

export interface Filling {
  pattern: Pattern;
  value: number;
}

/** Remembers the best fillings that can be made of the jobs added so far. */
export interface KnapsackMemory {
  clear(): void;
  /** From now on no filling may be heavier than this. */
  shrinkTo(room: number): void;
  /** Returns the work done, or `Infinity` if there is no memory left for the job. */
  add(kind: number, size: number, price: number): number;
  best(): Filling;
}

/** The best filling for each longest class, so the best of all is among them. Nothing, if memory runs out. */
export function* bestFillings(
  { sizes, counts }: SizeClasses,
  prices: Float64Array,
  capacity: number,
  memory: KnapsackMemory,
): Task<Filling[] | undefined> {
  const fillings: Filling[] = [];
  let work = 100 * sizes.length;
  memory.clear();
  for (let kind = sizes.length - 1; kind >= 0; kind--) {
    const copies = Math.min(counts[kind], Math.floor(capacity / sizes[kind]));
    if (copies === 0 || prices[kind] <= 0) continue;
    memory.shrinkTo(capacity - sizes[kind]);
    for (let copy = 1; copy <= copies; copy++) {
      if (copy === copies) {
        const { pattern, value } = memory.best();
        fillings.push({ pattern: [kind, ...pattern], value: value + prices[kind] });
      }
      work += memory.add(kind, sizes[kind], prices[kind]);
      if (work === Infinity) return undefined;
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
  }
  yield work;
  return fillings;
}
