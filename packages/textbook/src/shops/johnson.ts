/**
 * Johnson's rule, for F2 || Cmax, and Jackson's use of it for a job shop in which no job returns to a machine.
 *
 * In a flow shop, the jobs that are shorter on the first machine go first, shortest there first. The others follow,
 * longest on the second machine first. Swapping two neighbors into this order never delays the second machine.
 *
 * In a job shop, each machine runs the jobs that start on it and move on, then those that need it alone, and last
 * those that come from the other machine. At most one machine ever waits, and it then ends as the flow shop does.
 * Source: Johnson (1954); for the job shop, Jackson (1956).
 */

import type { InstanceJob } from "@dw/model";
import { objectTo, type Piece, type Steps } from "@dw/model/solver";
import { type Jobs, needCommonRelease, proved, solverOf } from "../rule.js";

export const johnson = solverOf({
  name: "johnson",
  function: "minimizeMakespan",
  summary: "Jobs pass through two machines, in either order or one alone, and all should be done as early as possible.",
  notation: "F2 || Cmax, J2 | n_j≤2 | Cmax",
  method: "Johnson's rule",
  source: "Johnson (1954); Jackson (1956)",
  objectives: ["makespan"],
  shops: ["job"],
  honours: ["machines", "release"],
  objection(instance) {
    const used = new Set<number>();
    for (const job of instance.jobs) for (const { machine } of job.operations) used.add(machine);
    if (used.size > 2) return `takes two machines, but the routes visit ${used.size}`;
    const returns = (job: InstanceJob): boolean =>
      job.operations.slice(firstLegOf(job)).some(({ machine }) => machine === job.operations[0].machine);
    return needCommonRelease(instance) ?? objectTo(instance, "routes that never return to a machine", returns);
  },
  apply({ jobs }, steps) {
    const [moving, staying]: number[][] = [[], []];
    steps.forEach(jobs, (job, index) => (firstLegOf(job) < job.operations.length ? moving : staying).push(index));
    const order = johnsonOrder(jobs, moving, steps);

    const pieces: Piece[] = [];
    const machineEnds = new Map<number, number>();
    const jobEnds = new Float64Array(jobs.length).fill(jobs[0].release);
    const runLeg = (job: number, from: number, to?: number): void => {
      for (const { machine, duration } of jobs[job].operations.slice(from, to)) {
        const start = Math.max(jobEnds[job], machineEnds.get(machine) ?? 0);
        jobEnds[job] = start + duration;
        machineEnds.set(machine, jobEnds[job]);
        pieces.push({ job, machine, start, end: jobEnds[job] });
      }
    };
    steps.forEach(order.concat(staying), (job) => runLeg(job, 0, firstLegOf(jobs[job])));
    steps.forEach(order, (job) => runLeg(job, firstLegOf(jobs[job])));
    return proved(pieces);
  },
});

/** How many operations the job has before it first changes machine. */
function firstLegOf({ operations }: InstanceJob): number {
  const change = operations.findIndex(({ machine }) => machine !== operations[0].machine);
  return change < 0 ? operations.length : change;
}

/** Both directions are sorted at once, since each machine picks its own jobs out of the order. */
function johnsonOrder(jobs: Jobs, moving: readonly number[], steps: Steps): number[] {
  const first = new Float64Array(jobs.length);
  const second = (job: number): number => jobs[job].duration - first[job];
  const [opening, closing]: number[][] = [[], []];
  steps.forEach(moving, (job) => {
    first[job] = jobs[job].operations.slice(0, firstLegOf(jobs[job])).reduce((sum, step) => sum + step.duration, 0);
    (first[job] < second(job) ? opening : closing).push(job);
  });
  return steps.sortBy(opening, (job) => first[job]).concat(steps.sortBy(closing, (job) => -second(job)));
}
