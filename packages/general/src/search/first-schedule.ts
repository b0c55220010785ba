/** A quick schedule for any shop, for the exact methods to start from and to fall back on. It may miss deadlines. */

import type { Instance } from "@dw/model";
import { chargesEarliness, countUpTo, type Piece } from "@dw/model/solver";
import type { Mode, Task } from "../data/tasks.js";

/** Closed hours and slots may leave no start at all for a job that cannot wait. */
const MOST_RETRIES = 1000;

/** Takes the most urgent job whose predecessors are done, and puts its tasks last on their machines. One piece a task. */
export function firstSchedule(instance: Instance, tasks: readonly Task[]): Piece[] {
  const { jobs, objective } = instance;
  const urgency = jobs.map((job) => Math.min(job.dueBy, job.deadline, Number.MAX_VALUE));
  for (const job of instance.precedence.order.toReversed()) {
    for (const before of jobs[job].after)
      urgency[before] = Math.min(urgency[before], urgency[job] - jobs[job].duration);
  }
  const free = new Map<number, number>();
  const ends: number[] = [];
  const pieces: Piece[] = [];
  // The sort is stable, so jobs of equal urgency stay after those they wait for.
  for (const job of instance.precedence.order.toSorted((a, b) => urgency[a] - urgency[b])) {
    const { release, after, dueFrom, earlyCost } = jobs[job];
    const own = tasks.filter((task) => task.job === job);
    const work = own.reduce((sum, task) => sum + task.modes[0].duration, 0);
    const wish = chargesEarliness(objective) && earlyCost > 0 ? dueFrom - work : 0;
    const ready = after.reduce((time, before) => Math.max(time, ends[before]), Math.max(release, wish));
    for (const piece of placeJob(instance, own, ready, free)) {
      pieces.push(piece);
      free.set(piece.machine, piece.end);
      ends[job] = piece.end;
    }
  }
  return pieces.sort((a, b) => a.job - b.job);
}

function placeJob(instance: Instance, tasks: readonly Task[], ready: number, free: Map<number, number>): Piece[] {
  for (let first = ready, retries = 0; ; retries++) {
    let time = first;
    const pieces = tasks.map(({ job, modes }) => {
      const options = modes.map((mode) => {
        const start = firstFit(instance, mode, Math.max(time, free.get(mode.machine) ?? 0));
        return { job, machine: mode.machine, start, end: start + mode.duration };
      });
      const piece = options.reduce((best, option) => (option.end < best.end ? option : best));
      time = piece.end;
      return piece;
    });
    const waits = pieces.findIndex((piece, k) => k > 0 && pieces[k - 1].end < piece.start);
    if (!instance.noWait || waits < 0 || retries === MOST_RETRIES) return pieces;
    first = pieces[0].start + pieces[waits].start - pieces[waits - 1].end;
  }
}

function firstFit({ calendar, slot }: Instance, { machine, duration }: Mode, from: number): number {
  for (let time = from; ; ) {
    const start = slot ? Math.ceil(time / slot) * slot : time;
    if (calendar.openDuring(start, start + duration) >= machine) return start;
    time = calendar.changes[countUpTo(calendar.changes, Math.max(start, time))];
  }
}
