/**
 * Over a long horizon, rounded ticks are coarser than the checker's tolerance, so pieces come back a little short.
 * Where nothing limits a job from above, each can be given its true length, and push the later ones along.
 */

import { featuresOf } from "../problem/features.js";
import type { Instance } from "../problem/instance.js";
import type { Feature } from "../problem/problem.js";
import type { Outcome } from "./outcome.js";

const HARMLESS: readonly Feature[] = ["machines", "release", "after", "assign"];

export function canRetime(instance: Instance): boolean {
  return instance.shop === "parallel" && [...featuresOf(instance).keys()].every((name) => HARMLESS.includes(name));
}

/** Keeps each job's machine and the order of the starts. Takes and gives the user's own times. */
export function retime({ jobs }: Instance, outcome: Outcome): Outcome {
  if (!("pieces" in outcome)) return outcome;
  const free = new Map<number, number>();
  const ends = new Float64Array(jobs.length);
  const pieces = outcome.pieces
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ job, machine, start: planned }) => {
      const { release, duration, after } = jobs[job];
      const ready = after.reduce((time, before) => Math.max(time, ends[before]), release);
      const start = Math.max(planned, ready, free.get(machine) ?? 0);
      ends[job] = start + duration;
      free.set(machine, ends[job]);
      return { job, machine, start, end: ends[job] };
    });
  return { ...outcome, pieces };
}
