/** Due dates as the objectives see them, and the dates that precedence implies. */

import type { Instance, InstanceJob, Objective } from "@dw/model";
import { needEqual, type Steps } from "@dw/model/solver";

/** The time after which a job pays. The makespan is the largest lateness when all jobs are due at 0. */
export function dueDateOf(objective: Objective, job: InstanceJob): number {
  if (objective === "makespan") return 0;
  return objective === "max-lateness" || job.lateCost > 0 ? job.dueBy : Infinity;
}

/** When the jobs that can pay for lateness all pay alike, the rate has no bearing on the best schedule. */
export function needEqualLateCosts(instance: Instance): string | undefined {
  const { objective } = instance;
  if (objective === "makespan" || objective === "max-lateness") return undefined;
  return needEqual(instance, "late costs", (job) => (dueDateOf(objective, job) < Infinity ? job.lateCost : undefined));
}

/**
 * The jobs by earliest due date, once each is due in time for its successors to meet theirs. That changes no
 * schedule's largest lateness, and puts every job ahead of those that wait for it.
 */
export function dueDateOrder({ jobs, objective, precedence }: Instance, steps: Steps): number[] {
  const due = new Float64Array(jobs.length).fill(Infinity);
  steps.forEach(precedence.order.toReversed(), (job) => {
    const { after, duration } = jobs[job];
    due[job] = Math.min(due[job], dueDateOf(objective, jobs[job]));
    steps.take(after.length);
    for (const before of after) due[before] = Math.min(due[before], due[job] - duration);
  });
  // Jobs that are never due tie with their predecessors, and so keep the order of precedence.
  return steps.sortBy(precedence.order, (job) => due[job]);
}

/** Each job's release, put off until its predecessors can have ended. No schedule starts it sooner. */
export function impliedReleases({ jobs, precedence }: Instance, steps: Steps): Float64Array {
  const releases = new Float64Array(jobs.length);
  steps.forEach(precedence.order, (job) => {
    const { after, release } = jobs[job];
    steps.take(after.length);
    releases[job] = after.reduce((time, before) => Math.max(time, releases[before] + jobs[before].duration), release);
  });
  return releases;
}
