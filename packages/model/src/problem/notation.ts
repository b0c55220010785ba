/** Graham's three-field notation: machines | jobs | objective. */

import { chargesEarliness } from "../checking/cost.js";
import { extensions } from "./extension.js";
import { featuresOf } from "./features.js";
import type { Instance } from "./instance.js";
import type { InstanceJob } from "./instance-job.js";

export function notationOfInstance(instance: Instance): string {
  const features = featuresOf(instance);
  const { traits = [], areUnrelated = false } = extensions.get(instance)?.notation(instance, features) ?? {};
  const jobField = [...jobTraits(instance, areUnrelated), ...traits].join(", ");
  const objective = `${objectiveField(instance)}${features.has("setupCost") ? "+Σs" : ""}`;
  return `${machineField(instance, areUnrelated)} |${jobField && ` ${jobField} `}| ${objective}`;
}

function machineField({ shop, machines, speeds }: Instance, areUnrelated: boolean): string {
  if (shop === "robot-flow") return "F3, R1";
  if (shop === "job") return `J${machines}`;
  if (shop === "open") return `O${machines}`;
  return machines === 1 ? "1" : `${areUnrelated ? "R" : speeds ? "Q" : "P"}${machines}`;
}

function jobTraits(instance: Instance, areUnrelated: boolean): string[] {
  const { jobs, assign } = instance;
  const traits = [
    instance.shop === "batch" && "p-batch",
    instance.preemptive && "pmtn",
    instance.noWait && "no-wait",
    precedenceTrait(instance),
    jobs.some((job) => job.release > 0) && "r_j",
    jobs.some((job) => job.deadline < Infinity) && "d̄_j",
    instance.transport && "t_k",
    !areUnrelated && durationTrait(instance),
    instance.slot !== undefined && `slot=${instance.slot}`,
    (featuresOf(instance).has("capacity") || featuresOf(instance).has("closed")) && "m(t)",
    assign && (assign === "due-date" ? "d_j=d" : `${assign.from}/${assign.by} window`),
  ];
  return traits.filter((trait) => typeof trait === "string");
}

function precedenceTrait({ jobs, precedence }: Instance): string | undefined {
  if (precedence.isEmpty) return undefined;
  const merges = jobs.some((job) => job.after.length > 1);
  const forks = jobs.some((_, index) => precedence.successors(index).length > 1);
  if (merges) return forks ? "prec" : "intree";
  return forks ? "outtree" : "chains";
}

function durationTrait({ jobs, shop }: Instance): string | undefined {
  const steps: readonly { duration: number }[] = shop === "job" ? jobs.flatMap((job) => job.operations) : jobs;
  const duration = shop === "robot-flow" ? 1 : steps[0]?.duration;
  if (duration === undefined || (shop !== "robot-flow" && steps.some((step) => step.duration !== duration))) {
    return undefined;
  }
  return `${shop === "parallel" || shop === "batch" ? "p_j" : "p_ij"}=${duration === 1 ? "1" : "p"}`;
}

function objectiveField({ objective, assign, jobs }: Instance): string {
  if (assign === "due-date") return "Σ|C−d|";
  if (assign) return objective === "max-deviation" ? "max(αE, βT, γW)" : "Σ(αE+βT+γW)";
  const early = chargesEarliness(objective) && jobs.some((job) => job.dueFrom > -Infinity);
  const w = (weightOf: (job: InstanceJob) => number): string => (jobs.some((job) => weightOf(job) !== 1) ? "w" : "");
  switch (objective) {
    case "total-deviation":
      return early ? "Σ(αE+βT)" : `Σ${w((job) => job.lateCost)}T`;
    case "max-deviation":
      return early ? "max(αE, βT)" : `max ${w((job) => job.lateCost)}T`;
    case "missed-windows":
      return early ? "Σ(αV+βU)" : `Σ${w((job) => job.lateCost)}U`;
    case "total-completion":
      return `Σ${w((job) => job.weight)}C`;
    case "total-curve":
      return "Σf";
    case "max-lateness":
      return "Lmax";
    case "makespan":
      return "Cmax";
  }
}
