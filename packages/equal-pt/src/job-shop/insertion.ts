/** A quick schedule for a job shop: whole jobs go in one after another, each into the first gaps that hold it. */

import type { Instance } from "@dw/model";
import { countUpTo, type Piece, type Run } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { type StopCheck, stopCheckFor } from "../common/stop-check.js";
import { pieceOf, type Routes, type Step } from "./routes.js";

/** Gaps are sought only among this many of a machine's latest operations, which keeps the time near linear. */
const LOOKBACK = 200;
const WORK_PER_FIT = 20;

/**
 * Jobs of lower rank go first, once those that they wait for are in. Honours `noWait`. If the run is stopped, the jobs
 * that are left follow one another at the end, which takes no search.
 */
export function insertJobs(
  instance: Instance,
  { routes, stations }: Routes,
  ranks: ArrayLike<number>,
  run: Run,
): Piece[] {
  const { jobs, precedence, noWait } = instance;
  const timetables = Array.from({ length: stations }, () => new Timetable());
  const ready = jobs.map((job) => job.release);
  const waiting = jobs.map((job) => job.after.length);
  const queue = new FlatQueue<number>();
  for (const job of jobs.keys()) if (waiting[job] === 0) queue.push(job, ranks[job]);

  const pieces: Piece[] = [];
  const mustStop = stopCheckFor(run);
  let makespan = 0;
  for (let job = queue.pop(); job !== undefined; job = queue.pop()) {
    const fit = noWait ? firstRigidFit(timetables, routes[job], ready[job], mustStop) : ready[job];
    let time = mustStop(WORK_PER_FIT * routes[job].length) ? Math.max(makespan, ready[job]) : fit;
    for (const step of routes[job]) {
      const timetable = timetables[step.station];
      const piece = pieceOf(job, step, noWait ? time : timetable.firstFit(time, step.duration));
      timetable.book(piece);
      pieces.push(piece);
      time = piece.end;
    }
    makespan = Math.max(makespan, time);
    for (const next of precedence.successors(job)) {
      ready[next] = Math.max(ready[next], time);
      if (--waiting[next] === 0) queue.push(next, ranks[next]);
    }
  }
  return pieces;
}

/** The first start from which the whole route fits without a pause. It means nothing after a stop. */
function firstRigidFit(
  timetables: readonly Timetable[],
  route: readonly Step[],
  from: number,
  mustStop: StopCheck,
): number {
  let start = from;
  for (let k = 0, fitting = 0; fitting < route.length && !mustStop(WORK_PER_FIT); k = (k + 1) % route.length) {
    const { station, offset, duration } = route[k];
    const fit = timetables[station].firstFit(start + offset, duration);
    const needed = fit - offset;
    if (start < needed) [start, fitting] = [needed, 0];
    fitting++;
  }
  return start;
}

/** One machine's operations, in order of time. */
class Timetable {
  readonly #starts: number[] = [];
  readonly #ends: number[] = [];

  firstFit(from: number, duration: number): number {
    let time = Math.max(from, this.#ends.at(-LOOKBACK) ?? 0);
    for (let k = countUpTo(this.#ends, time); this.#starts[k] < time + duration; k++) time = this.#ends[k];
    return time;
  }

  book({ start, end }: Piece): void {
    const place = countUpTo(this.#starts, start);
    this.#starts.splice(place, 0, start);
    this.#ends.splice(place, 0, end);
  }
}
