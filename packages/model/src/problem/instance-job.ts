/** A job after validation: its defaults are filled in, and it names jobs, machines and resources by number. */

import type { Curve, Job, Operation } from "./problem.js";

/** The machines that may run a job, by number from 1 and ascending, with its duration on each if it states them. */
export interface Eligibility {
  readonly machines: readonly number[];
  readonly durations?: readonly number[];
}

/** How much a job holds of the resource at this position in the instance's `resources`. Never 0. */
export interface ResourceUse {
  readonly resource: number;
  readonly amount: number;
}

/** A job with its defaults. An open edge of the window, or no deadline, is infinite. */
export interface InstanceJob {
  readonly id: string;
  /**
   * In a job shop, the sum over its operations. In an open or robot shop, the time on each machine. Where `on` gives
   * durations, the least of them.
   */
  readonly duration: number;
  /** Never below 0. */
  readonly release: number;
  readonly dueFrom: number;
  readonly dueBy: number;
  readonly deadline: number;
  readonly earlyCost: number;
  readonly lateCost: number;
  readonly weight: number;
  /** Empty when the job has none. */
  readonly curve: Curve;
  /** Positions of the jobs that must end before this one starts, each once. */
  readonly after: readonly number[];
  /** Empty outside a job shop. */
  readonly operations: readonly Required<Operation>[];
  readonly meta: unknown;
  /** This and the fields below are undefined unless the job states them. */
  readonly on?: Eligibility;
  /** Where it is undefined, the job's id stands for it. */
  readonly family?: string;
  readonly lag?: number;
  readonly pausable?: boolean;
  readonly startAt?: number;
  readonly uses?: readonly ResourceUse[];
}

export const NONE: readonly never[] = Object.freeze([]);

/** The id of the job at `index`. */
export function idOf(job: Job, index: number): string {
  return String(job.id ?? index + 1);
}

export function familyOf(job: InstanceJob): string {
  return job.family ?? job.id;
}

/** Whether a job has any field beyond those that every `InstanceJob` carries. Most large problems have none. */
export function hasPlantFields({ on, family, lag, pausable, startAt, uses }: Job | InstanceJob): boolean {
  return (on ?? family ?? lag ?? pausable ?? startAt ?? uses) !== undefined;
}

export function withDefaults(
  job: Job,
  index: number,
  duration: number,
  positions: ReadonlyMap<string, number>,
): InstanceJob {
  const operations = job.operations?.map(({ machine, duration = 1 }) => ({ machine, duration }));
  return {
    id: idOf(job, index),
    duration: operations?.reduce((sum, operation) => sum + operation.duration, 0) ?? job.duration ?? duration,
    release: Math.max(0, job.release ?? 0),
    dueFrom: job.dueFrom ?? -Infinity,
    dueBy: job.dueBy ?? Infinity,
    deadline: job.deadline ?? Infinity,
    earlyCost: job.earlyCost ?? 1,
    lateCost: job.lateCost ?? 1,
    weight: job.weight ?? 1,
    curve: job.curve ?? NONE,
    after: job.after ? [...new Set(job.after.map((id) => positions.get(String(id)) as number))] : NONE,
    operations: operations ?? NONE,
    meta: job.meta,
  };
}
