/** Clauses for a solver's `objection`. Each names the jobs at fault, or is `undefined`, so they chain with `??`. */

import type { Instance } from "../problem/instance.js";
import type { InstanceJob } from "../problem/instance-job.js";
import { nameJobs } from "../wording.js";

/** `needs ${need}, unlike job "A"`, for the jobs that `breaks` picks. */
export function objectTo(
  { jobs }: Instance,
  need: string,
  breaks: (job: InstanceJob, position: number) => boolean,
): string | undefined {
  const ids = jobs.filter(breaks).map((job) => job.id);
  return ids.length === 0 ? undefined : `needs ${need}, unlike ${nameJobs(ids)}`;
}

/**
 * Blames the jobs that differ from the majority, so that one odd job is named even when it comes first.
 * Jobs for which `read` gives `undefined` are exempt.
 */
export function needEqual(
  instance: Instance,
  plural: string,
  read: (job: InstanceJob) => number | undefined,
): string | undefined {
  let usual: number | undefined;
  let lead = 0;
  for (const value of instance.jobs.map(read)) {
    if (value === undefined) continue;
    if (lead === 0) usual = value;
    lead += value === usual ? 1 : -1;
  }
  return objectTo(instance, `equal ${plural} (here ${usual})`, (job) => (read(job) ?? usual) !== usual);
}
