/** What the rules have in common as solvers. */

import type { Instance, InstanceJob, Solver } from "@dw/model";
import { needEqual, type Outcome, type Piece, type Scheduled, Steps } from "@dw/model/solver";

export type Jobs = readonly InstanceJob[];

/** A catalogue entry, and the rule itself in whole ticks. */
interface Rule extends Omit<Solver, "package" | "complexity" | "practicalSize" | "solve"> {
  complexity?: string;
  practicalSize?: string;
  apply(instance: Instance, steps: Steps): Outcome;
}

export function solverOf({ apply, ...entry }: Rule): Solver<Outcome> {
  return {
    package: "@dw/textbook",
    complexity: "O(n log n)",
    practicalSize: "a million jobs",
    wholeNumbers: true,
    ...entry,
    solve: (instance, run) => Steps.within(run, (steps) => apply(instance, steps)),
  };
}

/** A rule's theorem is the proof of its schedule. */
export function proved(pieces: Piece[]): Scheduled {
  return { pieces, lowerBound: "optimal" };
}

export function positionsOf(jobs: Jobs): number[] {
  return jobs.map((_, job) => job);
}

/** A release that all jobs share only moves the start of time, so a rule that knows no releases can take it. */
export function needCommonRelease(instance: Instance): string | undefined {
  return needEqual(instance, "releases", (job) => job.release);
}

/** Jobs that weigh nothing are exempt: they can run when no other job needs a machine. */
export function needEqualWeights(instance: Instance): string | undefined {
  return needEqual(instance, "weights", (job) => job.weight || undefined);
}

/** Runs the jobs on machine 1 in this order, each as soon as it can start. */
export function runInOrder(jobs: Jobs, order: readonly number[], steps: Steps): Scheduled {
  const pieces: Piece[] = [];
  let time = 0;
  steps.forEach(order, (job) => {
    const start = Math.max(time, jobs[job].release);
    time = start + jobs[job].duration;
    pieces.push({ job, machine: 1, start, end: time });
  });
  return proved(pieces);
}
