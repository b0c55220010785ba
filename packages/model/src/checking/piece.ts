/** A schedule as solvers and the checker hold it. */

import type { Instance } from "../problem/instance.js";
import { quote } from "../wording.js";

/** A schedule row that names its job by position in `jobs`. Machines are numbered from 1. */
export interface Piece {
  job: number;
  machine: number;
  start: number;
  end: number;
}

/** Writes a time for a message. */
export type TimeFormat = (time: number) => string;

/** Sorts pieces in place by start, then machine. */
export function sortPieces(pieces: Piece[]): Piece[] {
  return pieces.sort((a, b) => a.start - b.start || a.machine - b.machine);
}

/** When each job's last piece ends. */
export function endsOf({ jobs }: Instance, pieces: readonly Piece[]): Float64Array {
  const ends = new Float64Array(jobs.length);
  for (const { job, end } of pieces) ends[job] = Math.max(ends[job], end);
  return ends;
}

/** For a message: `machine 2`, or `machine "Line 2"` where machines have ids. */
export function machineName({ machineList }: Instance, machine: number): string {
  const id = machineList?.[machine - 1]?.id;
  return `machine ${id === undefined ? machine : quote(id)}`;
}
