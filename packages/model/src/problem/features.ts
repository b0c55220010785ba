/** The features of a problem that a solver must either honour or refuse. */

import { chargesEarliness } from "../checking/cost.js";
import { quote } from "../wording.js";
import { extensions } from "./extension.js";
import type { Instance } from "./instance.js";
import type { InstanceJob } from "./instance-job.js";
import type { Feature } from "./problem.js";

const known = new WeakMap<Instance, ReadonlyMap<Feature, string>>();

/** The features that bear on this problem, each with a phrase that says where. */
export function featuresOf(instance: Instance): ReadonlyMap<Feature, string> {
  const features = known.get(instance) ?? findFeatures(instance);
  known.set(instance, features);
  return features;
}

function findFeatures(instance: Instance): Map<Feature, string> {
  const features = new Map<Feature, string>();
  if (instance.machines > 1) features.set("machines", `${instance.machines} machines`);
  if (instance.speeds?.some((speed) => speed !== 1)) features.set("speeds", "speeds");
  if (instance.slot !== undefined) features.set("slot", "slot");
  if (instance.calendar.changes.length > 0) features.set("capacity", "capacity");
  if (instance.preemptive) features.set("preemptive", "preemptive");
  if (instance.noWait) features.set("noWait", "noWait");
  if (instance.assign) features.set("assign", "assign");

  const onJobs = (feature: Feature, has: (job: InstanceJob) => boolean): void => {
    const job = instance.jobs.find(has);
    if (job) features.set(feature, `${feature} (on job ${quote(job.id)})`);
  };
  onJobs("release", (job) => job.release > 0);
  onJobs("deadline", (job) => job.deadline < Infinity);
  onJobs("after", (job) => job.after.length > 0);
  if (chargesEarliness(instance.objective)) onJobs("dueFrom", (job) => job.earlyCost > 0 && job.dueFrom > job.release);
  extensions.get(instance)?.addFeatures(instance, features);
  return features;
}
