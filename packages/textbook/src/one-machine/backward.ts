/** For the rules that fill one machine from its last job to its first. All jobs share one release. */

import { nameJobs, type Unscheduled } from "@dw/model/solver";
import type { Jobs } from "../rule.js";

/** When the last job ends. Idle time never pays, so this is the same in every order. */
export function endOfWork(jobs: Jobs): number {
  return jobs.reduce((end, job) => end + job.duration, jobs[0].release);
}

/** The outcome when none of the jobs that are `left` may be the last of them. */
export function overdue(jobs: Jobs, left: readonly number[]): Unscheduled {
  const names = nameJobs(left.map((job) => jobs[job].id));
  const message =
    left.length === 1
      ? `There is no time for ${names} before its deadline.`
      : `One machine cannot do ${names} in time: whichever runs last would miss its deadline.`;
  return { status: "infeasible", message, conflict: left };
}
