/**
 * From m parallel machines to a no-wait open shop with m machines and operations of one length.
 *
 * A job that never waits is a block of m steps, and at most m blocks can overlap. Conversely, let the job on parallel
 * machine i visit shop machine (i + t) mod m during step t: a Latin square, repeated along the time axis. Any m steps
 * in a row meet every machine once, and jobs on different parallel machines never meet. Takes O(nm) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, notes 3 and 9.
 */

import type { Piece } from "@dw/model/solver";

/** Each block must last `machines` steps and start at a multiple of `step`, the length of one operation. */
export function toNoWaitOpenShop(blocks: readonly Piece[], machines: number, step: number): Piece[] {
  const operations: Piece[] = [];
  for (const { job, machine, start } of blocks) {
    const first = Math.round(start / step);
    for (let t = first; t < first + machines; t++) {
      const visited = (((t % machines) + machine - 1) % machines) + 1;
      operations.push({ job, machine: visited, start: t * step, end: (t + 1) * step });
    }
  }
  return operations;
}
