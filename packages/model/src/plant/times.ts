/** The times among a plant's fields, for the time base. */

import type { ToTicks } from "../problem/extension.js";
import { type Instance, operationsOf } from "../problem/instance.js";
import { hasPlantFields, type InstanceJob } from "../problem/instance-job.js";
import { hoursOf } from "./machines.js";
import { OpenHours } from "./open-hours.js";

export function forEachLength({ jobs, setups }: Instance, visit: (length: number) => void): void {
  setups?.forEachTime(visit);
  for (const { lag, on } of jobs) {
    if (lag) visit(lag);
    if (on?.durations) for (const duration of on.durations) visit(duration);
  }
}

export function forEachInstant({ jobs, machineList = [] }: Instance, visit: (time: number) => void): void {
  for (const { startAt } of jobs) if (startAt !== undefined) visit(startAt);
  for (const { from, to } of machineList.flatMap((machine) => machine.closed)) {
    visit(from);
    visit(to);
  }
}

/** A machine's first set-up may come before the first release, and needs open time there. */
export function latestOrigin(instance: Instance, firstRelease: number): number {
  const first = instance.jobs.reduce((least, job) => Math.min(least, job.startAt ?? least), firstRelease);
  const longest = instance.setups?.longest ?? 0;
  let origin = first;
  instance.machineList?.forEach(({ family }, k) => {
    if (family === undefined || longest === 0) return;
    let from = first - longest;
    for (const span of hoursOf(instance, k + 1).closed.toReversed()) {
      if (span.from < first && span.to > from) from -= Math.min(span.to, first) - span.from;
    }
    origin = Math.min(origin, from);
  });
  return Math.max(0, origin);
}

export function extraHorizon(instance: Instance): number {
  const { jobs, setups } = instance;
  const firstRelease = jobs.reduce((least, job) => Math.min(least, job.release), Infinity);
  let [extra, lastFixed] = [0, firstRelease];
  for (const job of jobs) {
    const longest = job.on?.durations?.reduce((most, time) => Math.max(most, time)) ?? 0;
    extra += longest + (job.lag ?? 0) + (setups ? setups.longest * (operationsOf(instance, job).length || 1) : 0);
    lastFixed = Math.max(lastFixed, job.startAt ?? 0);
  }
  return extra + lastFixed - firstRelease;
}

/** Rounding every start and length down keeps a valid schedule valid, so a fixed start goes down too. */
export function inTicks(instance: Instance, jobs: readonly InstanceJob[], ticks: ToTicks): Partial<Instance> {
  instance.jobs.forEach((job, index) => {
    if (!hasPlantFields(job)) return;
    const { on, family, lag, pausable, startAt, uses } = job;
    Object.assign(jobs[index], {
      on: on?.durations ? { ...on, durations: on.durations.map((duration) => ticks.length(duration)) } : on,
      family,
      lag: lag && ticks.length(lag),
      pausable,
      startAt: startAt === undefined ? undefined : ticks.down(startAt),
      uses,
    });
  });
  return {
    machineList: instance.machineList?.map((machine) => {
      const spans = machine.closed.map(({ from, to }) => ({ from: ticks.hardUp(from), to: ticks.hardDown(to) }));
      return { ...machine, closed: new OpenHours(spans).closed };
    }),
    setups: instance.setups?.mapTimes((duration) => ticks.length(duration)),
  };
}
