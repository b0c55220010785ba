/** Any shop without preemption as tasks: the rows of its schedule, each with the machines that could run it. */

import type { Instance, InstanceJob } from "@dw/model";
import { operationsOf, ticksAtSpeed } from "@dw/model/solver";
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
  return Array.from({ length: count }, (_, k) => ({
    machine: k + 1,
    duration: Math.max(1, ticksAtSpeed(job.duration, speeds?.[k] ?? 1)),
  }));
}

/** A time by which some optimal schedule of these tasks' jobs, taken alone, has ended. */
export function shopHorizonOf(instance: Instance, tasks: readonly Task[]): number {
  const { jobs, machines, speeds, slot, noWait, assign } = instance;
  const slowest = new Map<InstanceJob, number>();
  for (const { job, modes } of tasks) {
    const longest = modes.reduce((most, mode) => Math.max(most, mode.duration), 0);
    slowest.set(jobs[job], (slowest.get(jobs[job]) ?? -(slot ?? 0)) + longest + (slot ?? 0));
  }
  // A job that cannot wait may have to be held back whole, and a slack edge lies a whole job beyond its number.
  const timeFor = (job: InstanceJob): number => (slowest.get(job) as number) * (noWait || assign ? 2 : 1);
  return horizonOf(instance, [...slowest.keys()], timeFor, choosesMachines(instance) && !speeds ? 1 : machines);
}

/** A time when only the first `open` machines may run. */
export interface Closure {
  from: number;
  to: number;
  open: number;
}

/** The closures that a job could meet before `horizon`. */
export function closuresOf({ calendar, machines, jobs }: Instance, horizon: number): Closure[] {
  const { changes, open } = calendar;
  const first = Math.min(...jobs.map((job) => job.release));
  return changes
    .slice(1)
    .map((to, k) => ({ from: Math.max(first, changes[k]), to: Math.min(horizon, to), open: open[k + 1] }))
    .filter((closure) => closure.open < machines && closure.from < closure.to);
}
