/** What the two solvers of the batch machine share. A batch holds any number of jobs, and lasts as long as its longest. */

import type { Instance } from "@dw/model";
import type { Piece } from "@dw/model/solver";

export interface Batch {
  start: number;
  /** No longer job may join. */
  length: number;
}

/** The positions of the jobs, earliest release first. */
export function inReleaseOrder({ jobs }: Instance): number[] {
  return [...jobs.keys()].sort((a, b) => jobs[a].release - jobs[b].release);
}

/**
 * Puts each job in the first batch that it fits, where it costs least and delays no other. Whenever the machine is
 * free after that, `chooseLength` is asked which of the waiting jobs run, so an empty list gives a schedule too. By
 * default they all do.
 */
export function fillBatches(
  instance: Instance,
  batches: readonly Batch[],
  chooseLength: (waiting: readonly number[]) => number = () => Infinity,
): Piece[] {
  const { jobs } = instance;
  const order = inReleaseOrder(instance);
  const pieces: Piece[] = [];
  let waiting: number[] = [];
  let released = 0;
  let free = 0;
  for (let k = 0; pieces.length < jobs.length; k++) {
    const soonest = waiting.length > 0 ? free : Math.max(free, jobs[order[released]].release);
    const start = batches[k]?.start ?? soonest;
    while (released < jobs.length && jobs[order[released]].release <= start) waiting.push(order[released++]);
    const length = batches[k]?.length ?? chooseLength(waiting);
    const members = waiting.filter((job) => jobs[job].duration <= length);
    waiting = waiting.filter((job) => jobs[job].duration > length);
    free = start + members.reduce((longest, job) => Math.max(longest, jobs[job].duration), 0);
    for (const job of members) pieces.push({ job, machine: 1, start, end: free });
  }
  return pieces;
}
