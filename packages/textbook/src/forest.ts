/** Precedence that forms trees. */

import type { Jobs } from "./rule.js";

/** The parent of a root. */
export const NO_JOB = -1;

/** Each job's one successor, or `undefined` unless the jobs form in-trees, as the parts of assemblies do. */
export function inForestOf(jobs: Jobs): Int32Array | undefined {
  const successor = new Int32Array(jobs.length).fill(NO_JOB);
  for (let job = 0; job < jobs.length; job++) {
    for (const before of jobs[job].after) {
      if (successor[before] !== NO_JOB) return undefined;
      successor[before] = job;
    }
  }
  return successor;
}

/** Each job's one predecessor, or `undefined` unless the jobs form out-trees. */
export function outForestOf(jobs: Jobs): Int32Array | undefined {
  if (jobs.some((job) => job.after.length > 1)) return undefined;
  return new Int32Array(jobs.map((job) => job.after[0] ?? NO_JOB));
}
