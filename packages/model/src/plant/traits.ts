/** What a plant's fields mean for the choice of a solver, and in the three-field notation. */

import { isBottleneck } from "../checking/cost.js";
import type { Instance } from "../problem/instance.js";
import type { InstanceJob } from "../problem/instance-job.js";
import type { Feature } from "../problem/problem.js";
import { quote } from "../wording.js";

export function addFeatures(instance: Instance, features: Map<Feature, string>): void {
  const onJobs = (feature: Feature, has: (job: InstanceJob) => boolean): void => {
    const job = instance.jobs.find(has);
    if (job) features.set(feature, `${feature} (on job ${quote(job.id)})`);
  };
  const closing = instance.machineList?.find((machine) => machine.closed.length > 0);
  if (closing) features.set("closed", `closed (on machine ${quote(closing.id)})`);
  if (instance.setups?.longest) {
    features.set("setups", "setups");
    if (instance.setupCost > 0 && !isBottleneck(instance.objective)) features.set("setupCost", "setupCost");
  }
  onJobs("on", (job) => tellsMachinesApart(job, instance.machines, features.has("speeds")));
  onJobs("uses", (job) => (job.uses?.length ?? 0) > 0);
  onJobs("lag", (job) => (job.lag ?? 0) > 0 && job.after.length > 0);
  if (features.has("capacity") || closing) onJobs("pausable", (job) => job.pausable === true);
  onJobs("startAt", (job) => job.startAt !== undefined);
}

/** An `on` that names every machine, at the one duration, says nothing. */
function tellsMachinesApart({ on, duration }: InstanceJob, machines: number, hasSpeeds: boolean): boolean {
  if (!on) return false;
  return on.machines.length < machines || (on.durations?.some((time) => hasSpeeds || time !== duration) ?? false);
}

export function notation(
  { jobs, machines }: Instance,
  features: ReadonlyMap<Feature, string>,
): { traits: string[]; areUnrelated: boolean } {
  const traits = [
    features.has("lag") && "l_j",
    jobs.some(({ on }) => on && on.machines.length < machines) && "M_j",
    features.has("setups") && "s_ij",
    features.has("uses") && "res",
    features.has("pausable") && "resumable",
    features.has("startAt") && "fixed S_j",
  ];
  return {
    traits: traits.filter((trait) => typeof trait === "string"),
    areUnrelated: jobs.some(({ on, duration }) => on?.durations?.some((time) => time !== duration)),
  };
}
