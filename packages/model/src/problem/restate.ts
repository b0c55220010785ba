/** The way back from a validated problem to a document: plain data, to save, to edit or to send to a worker. */

import { extensions, type RestatedPlantFields } from "./extension.js";
import { Instance, statedSettings } from "./instance.js";
import type { InstanceJob } from "./instance-job.js";
import type { Job, Problem } from "./problem.js";

/** Every field is named, so that the compiler asks for each new one here. */
type RestatedJob = { [Field in Exclude<keyof Job, keyof RestatedPlantFields>]: Job[Field] };

/**
 * A document with the meaning of `problem`, which comes back as it is unless it is an `Instance`.
 * Settings are the user's own, so a default never passes for a choice. A job's defaults are left undefined.
 */
export function problemOf(problem: Problem | Instance): Problem {
  if (!(problem instanceof Instance)) return problem;
  return { ...statedSettings(problem), jobs: problem.jobs.map((job) => restate(job, problem)) };
}

function restate(job: InstanceJob, instance: Instance): RestatedJob {
  const { jobs, slot = 1 } = instance;
  return {
    id: job.id,
    duration: job.operations.length > 0 || job.on?.durations ? undefined : unless(slot, job.duration),
    release: unless(0, job.release),
    dueFrom: unless(-Infinity, job.dueFrom),
    dueBy: unless(Infinity, job.dueBy),
    deadline: unless(Infinity, job.deadline),
    earlyCost: unless(1, job.earlyCost),
    lateCost: unless(1, job.lateCost),
    weight: unless(1, job.weight),
    curve: unlessEmpty(job.curve),
    after: unlessEmpty(job.after)?.map((before) => jobs[before].id),
    operations: unlessEmpty(job.operations),
    meta: job.meta,
    ...extensions.get(instance)?.restate(instance, job),
  };
}

function unless(usual: number, value: number): number | undefined {
  return value === usual ? undefined : value;
}

function unlessEmpty<Entry>(list: readonly Entry[]): readonly Entry[] | undefined {
  return list.length > 0 ? list : undefined;
}
