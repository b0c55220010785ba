/** One machine that always runs the most urgent job that has been released. */

import type { Piece, Scheduled, Steps } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { type Jobs, positionsOf, proved } from "../rule.js";

/** The lower, the more urgent. A job's priority must not rise while it runs. */
type Priority = (job: number, workLeft: number) => number;

/** A job is interrupted only at a release, and only for a more urgent one. So there are fewer than 2n pieces. */
export function runByPriority(jobs: Jobs, releases: Float64Array, priorityOf: Priority, steps: Steps): Scheduled {
  const arrivals = steps.sortBy(positionsOf(jobs), (job) => releases[job]);
  const workLeft = new Float64Array(jobs.length);
  const waiting = new FlatQueue<number>();
  const pieces: Piece[] = [];
  let arrived = 0;
  const nextRelease = (): number => (arrived < jobs.length ? releases[arrivals[arrived]] : Infinity);
  const admitUpTo = (time: number): void => {
    while (nextRelease() <= time) {
      steps.take();
      const job = arrivals[arrived++];
      workLeft[job] = jobs[job].duration;
      waiting.push(job, priorityOf(job, workLeft[job]));
    }
  };

  for (let time = 0; waiting.length > 0 || arrived < jobs.length; ) {
    steps.take();
    if (waiting.length === 0) time = Math.max(time, nextRelease());
    admitUpTo(time);
    const job = waiting.pop() as number;
    const start = time;
    do {
      const end = Math.min(time + workLeft[job], nextRelease());
      workLeft[job] -= end - time;
      time = end;
      admitUpTo(time);
    } while (workLeft[job] > 0 && priorityOf(job, workLeft[job]) <= (waiting.peekValue() ?? Infinity));
    pieces.push({ job, machine: 1, start, end: time });
    if (workLeft[job] > 0) waiting.push(job, priorityOf(job, workLeft[job]));
  }
  return proved(pieces);
}
