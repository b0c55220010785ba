/** Every time of a problem that bears on cost or feasibility. */

import { chargesEarliness } from "../checking/cost.js";
import { extensions } from "../problem/extension.js";
import type { Instance } from "../problem/instance.js";

/** Visits each length of time: durations, the slot, and the robot's trips. */
export function forEachLength(instance: Instance, visit: (length: number) => void): void {
  const { jobs, slot, transport } = instance;
  extensions.get(instance)?.forEachLength(instance, visit);
  if (slot !== undefined) visit(slot);
  for (const trip of transport ?? []) visit(trip);
  for (const job of jobs) {
    if (job.operations.length === 0) visit(job.duration);
    else for (const operation of job.operations) visit(operation.duration);
  }
}

/** Visits each point in time, which may be infinite, and says whether it is the corner of a curve. */
export function forEachInstant(instance: Instance, visit: (time: number, isCorner?: boolean) => void): void {
  const { jobs, objective, calendar } = instance;
  extensions.get(instance)?.forEachInstant(instance, visit);
  const hasWindows = chargesEarliness(objective);
  for (const time of calendar.changes) if (time > 0) visit(time);
  for (const job of jobs) {
    visit(job.release);
    visit(job.deadline);
    if (hasWindows) visit(job.dueFrom);
    if (hasWindows || objective === "max-lateness") visit(job.dueBy);
    if (objective === "total-curve") for (const [time] of job.curve) visit(time, true);
  }
}

/** The length whose multiples jobs of equal length start on: the slot, or else the first duration. */
export function gridLengthOf({ slot, jobs: [first] }: Instance): number {
  return slot ?? first.operations[0]?.duration ?? first.duration;
}

export function slowestSpeedOf({ speeds }: Instance): number {
  return speeds?.reduce((least, speed) => Math.min(least, speed)) ?? 1;
}

/** Closed time apart, some optimal schedule has ended by this time. */
export function roughHorizonOf(instance: Instance): number {
  const { jobs, objective, slot = 0, shop, machines } = instance;
  const slowest = slowestSpeedOf(instance);
  const hasWindows = chargesEarliness(objective);
  const latest = jobs.reduce((most, job) => Math.max(most, job.release, hasWindows ? job.dueFrom : 0), 0);
  const trips = (instance.transport?.[0] ?? 0) + (instance.transport?.[1] ?? 0);
  const visits = shop === "open" || shop === "robot-flow" ? machines : 1;
  const extra = extensions.get(instance)?.extraHorizon(instance) ?? 0;
  return jobs.reduce((end, job) => end + visits * (job.duration / slowest + slot) + trips, latest + extra);
}
