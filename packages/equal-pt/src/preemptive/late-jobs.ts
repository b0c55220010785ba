/**
 * Q | pmtn, p_j=p | ΣU: the fewest late jobs, when equal jobs may be interrupted and machines differ in speed.
 *
 * An on-time job can give its place to any job that is due later, so the jobs on time are the k due last. Whether they
 * fit is one pass over their capacities, and bisection finds the largest k. Takes O(n log n · distinct speeds) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 1.
 */

import type { Instance, Solver } from "@dw/model";
import { needEqual, type Outcome, type Run } from "@dw/model/solver";
import { citeNote } from "../common/ten-notes.js";
import { Candidates, isAtRisk } from "./candidates.js";
import { bestScheduleOn, capacitiesBy, needMeasurableRuns, tiersOf, UniformMachines } from "./uniform-machines.js";

export const preemptiveLateJobsSolver: Solver<Outcome> = {
  name: "preemptive-late-jobs",
  package: "@dw/equal-pt",
  function: "minimizePreemptiveLateJobs",
  summary: "Equal jobs can move between fast and slow machines, and as few as possible should be late.",
  notation: "Q | pmtn, p_j=p | ΣU",
  method: "bisection on the number of late jobs, and the staircase",
  complexity: "O(n log n · distinct speeds)",
  practicalSize: "300,000 jobs",
  source: citeNote(1),
  objectives: ["missed-windows"],
  honours: ["machines", "speeds"],
  needs: ["preemptive"],
  objection: (instance) =>
    needEqual(instance, "durations", (job) => (isAtRisk(job) ? job.duration : undefined)) ??
    needEqual(instance, "late costs", (job) => (isAtRisk(job) ? job.lateCost : undefined)) ??
    needMeasurableRuns(instance),
  solve: dropEarliestDue,
};

function dropEarliestDue(instance: Instance, run: Run): Outcome {
  const machines = new UniformMachines(instance);
  const candidates = new Candidates(instance, machines);
  const { works, deadlines, lateCosts } = candidates;
  const tiers = tiersOf(candidates.speeds);
  const best = bestScheduleOn(instance, machines, run);
  run.reserveForResult();
  let needed = 0;
  let enough = deadlines.length;
  while (needed < enough && !run.shouldStop()) {
    const late = (needed + enough) >>> 1;
    const capacities = capacitiesBy(deadlines.subarray(late), tiers, run);
    if (!capacities) break;
    if (capacities.every((capacity, k) => capacity >= (k + 1) * works[0])) enough = late;
    else needed = late + 1;
    best.prove(needed * lateCosts[0]);
  }
  best.offer(candidates.schedule((k) => k >= enough, best));
  return best.outcome();
}
