/**
 * Hu's rule, for P | intree, p_j=p | Cmax and Lmax: take the jobs farthest from their root first, and give each the
 * first period that follows its predecessors and has a machine free.
 *
 * For lateness, a job's distance gives way to its due date, brought forward for its successors. In an in-tree each job
 * frees at most one other, so the periods never grow fuller, and a machine idles only when a chain holds the rest up.
 * For the makespan, an out-tree is an in-tree in reversed time.
 * Source: Hu (1961); for lateness, Brucker, Garey and Johnson (1977).
 */

import type { Instance } from "@dw/model";
import { needEqual, objectTo, type Piece, type Steps } from "@dw/model/solver";
import { dueDateOrder, needEqualLateCosts } from "../due-dates.js";
import { inForestOf, NO_JOB, outForestOf } from "../forest.js";
import { needCommonRelease, proved, solverOf } from "../rule.js";

export const hu = solverOf({
  name: "hu",
  function: "minimizeMakespan",
  summary: "Identical machines assemble equal parts into ever larger ones, and the whole should be done soonest.",
  notation: "P | intree, p_j=p | Cmax, Lmax",
  method: "Hu's highest level first",
  source: "Hu (1961); Brucker, Garey and Johnson (1977)",
  objectives: ["makespan", "max-lateness", "max-deviation"],
  honours: ["machines", "release", "after"],
  objection: (instance) =>
    needEqual(instance, "durations", (job) => job.duration) ??
    needCommonRelease(instance) ??
    needEqualLateCosts(instance) ??
    needTrees(instance),
  apply(instance, steps) {
    const { jobs, machines } = instance;
    const { release, duration } = jobs[0];
    const successor = inForestOf(jobs);
    const parent = successor ?? (outForestOf(jobs) as Int32Array);
    const order = successor ? dueDateOrder(instance, steps) : deepestFirst(instance, parent, steps);

    const period = new Int32Array(jobs.length);
    const busy = new Int32Array(jobs.length);
    let firstFree = 0;
    steps.forEach(order, (job) => {
      period[job] = Math.max(period[job], firstFree);
      if (++busy[period[job]] === machines) firstFree = period[job] + 1;
      if (parent[job] !== NO_JOB) period[parent[job]] = Math.max(period[parent[job]], period[job] + 1);
    });

    const last = busy.findLastIndex((count) => count > 0);
    const pieces: Piece[] = [];
    steps.forEach(order.reverse(), (job) => {
      const start = release + duration * (successor ? period[job] : last - period[job]);
      pieces.push({ job, machine: busy[period[job]]--, start, end: start + duration });
    });
    return proved(pieces);
  },
});

function needTrees(instance: Instance): string | undefined {
  const { jobs, objective, precedence } = instance;
  if (inForestOf(jobs) || (objective === "makespan" && outForestOf(jobs))) return undefined;
  return objectTo(instance, "at most one successor for each job", (_, job) => precedence.successors(job).length > 1);
}

function deepestFirst({ precedence }: Instance, predecessor: Int32Array, steps: Steps): number[] {
  const depth = new Int32Array(predecessor.length);
  steps.forEach(precedence.order, (job) => {
    if (predecessor[job] !== NO_JOB) depth[job] = depth[predecessor[job]] + 1;
  });
  return steps.sortBy(precedence.order, (job) => -depth[job]);
}
