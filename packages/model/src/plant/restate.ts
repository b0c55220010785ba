/** A job's fields of a real plant, written as the user would write them. */

import type { RestatedPlantFields } from "../problem/extension.js";
import type { Instance } from "../problem/instance.js";
import type { Eligibility, InstanceJob } from "../problem/instance-job.js";
import type { Job } from "../problem/problem.js";
import { machineIdOf } from "./machines.js";

export function restate(instance: Instance, job: InstanceJob): RestatedPlantFields {
  const { resources } = instance;
  return {
    lag: job.lag,
    on: job.on && restateOn(job.on, instance),
    family: job.family,
    uses: job.uses && Object.fromEntries(job.uses.map(({ resource, amount }) => [resources[resource].name, amount])),
    pausable: job.pausable,
    startAt: job.startAt,
  };
}

function restateOn({ machines, durations }: Eligibility, instance: Instance): Job["on"] {
  const ids = machines.map((machine) => machineIdOf(instance, machine));
  return durations ? Object.fromEntries(ids.map((id, k) => [id, durations[k]])) : ids;
}
