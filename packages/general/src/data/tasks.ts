/** Any shop without preemption as tasks: the rows of its schedule, each with the machines that could run it. */

import type { Instance, InstanceJob } from "@dw/model";
import { operationsOf } from "@dw/model/solver";
import { horizonOf } from "./horizon.js";

/** One way to run a task. */
export interface Mode {
  machine: number;
  duration: number;
}

export interface Task {
  job: number;
  modes: Mode[];
}

/** Whether each job is one task, on a machine of the solver's choice. */
export function choosesMachines({ shop }: Instance): boolean {
  return shop === "parallel" || shop === "batch";
}

/** If so, machines can be numbered by their first job, and job k needs only the first k of them. */
export function hasAlikeMachines(instance: Instance): boolean {
  return choosesMachines(instance) && !instance.speeds && instance.calendar.changes.length === 0;
}

/** The tasks of all jobs, job by job, and within a job in the order of its operations. */
export function tasksOf(instance: Instance): Task[] {
  return instance.jobs.flatMap((job, index) =>
    choosesMachines(instance)
      ? [{ job: index, modes: modesOf(instance, job) }]
      : operationsOf(instance, job).map((operation) => ({ job: index, modes: [operation] })),
  );
}

function modesOf({ jobs, machines, speeds }: Instance, job: InstanceJob): Mode[] {
  const count = speeds?.length ?? Math.min(machines, jobs.length);
  return Array.from({ length: count }, (_, k) => ({ machine: k + 1, duration: job.duration / (speeds?.[k] ?? 1) }));
}

/** The time that the model covers, and the unit in which it counts, so that its numbers stay near 1. */
export interface Timescale {
  origin: number;
  horizon: number;
  unit: number;
}

export function timescaleOf(instance: Instance, tasks: readonly Task[]): Timescale {
  const { jobs, machines, speeds, slot, noWait, assign } = instance;
  const slowest = new Map<InstanceJob, number>();
  for (const { job, modes } of tasks) {
    const longest = modes.reduce((most, mode) => Math.max(most, mode.duration), 0);
    slowest.set(jobs[job], (slowest.get(jobs[job]) ?? -(slot ?? 0)) + longest + (slot ?? 0));
  }
  // A job that cannot wait may have to be held back whole, and a slack edge lies a whole job beyond its number.
  const timeFor = (job: InstanceJob): number => (slowest.get(job) as number) * (noWait || assign ? 2 : 1);
  const horizon = horizonOf(instance, timeFor, choosesMachines(instance) && !speeds ? 1 : machines);
  const first = jobs.reduce((least, job) => Math.min(least, job.release), Infinity);
  const shortest = tasks
    .flatMap((task) => task.modes)
    .reduce((least, mode) => Math.min(least, mode.duration), Infinity);
  return {
    origin: slot ? Math.floor(first / slot) * slot : first,
    horizon,
    unit: 2 ** Math.floor(Math.log2(shortest)),
  };
}

/** A time when only the first `open` machines may run. */
export interface Closure {
  from: number;
  to: number;
  open: number;
}

export function closuresOf({ calendar, machines }: Instance, { origin, horizon }: Timescale): Closure[] {
  const { changes, open } = calendar;
  return changes
    .slice(1)
    .map((to, k) => ({ from: Math.max(origin, changes[k]), to: Math.min(horizon, to), open: open[k + 1] }))
    .filter((closure) => closure.open < machines && closure.from < closure.to);
}
