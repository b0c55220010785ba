/**
 * Costs that never fall with time, measured from the base cost: what the schedule would cost if no job had to queue.
 * Whatever the objective, a schedule then costs the base plus its jobs' delay costs. None of these is negative, so a
 * partial schedule bounds all of its completions.
 */

import type { Instance, Objective } from "@dw/model";
import { isBottleneck, jobCost, scheduleCost } from "@dw/model/solver";

export const SUM_OBJECTIVES: readonly Objective[] = [
  "total-deviation",
  "missed-windows",
  "total-completion",
  "total-curve",
];
export const BOTTLENECK_OBJECTIVES: readonly Objective[] = ["max-lateness", "makespan", "max-deviation"];

/** When each job would end if it waited only for its release and its predecessors. */
export function earliestEnds({ jobs, precedence, shop, machines }: Instance): Float64Array {
  const visits = shop === "open" ? machines : 1;
  const ends = new Float64Array(jobs.length);
  for (const job of precedence.order) {
    const { release, after, duration } = jobs[job];
    ends[job] = after.reduce((start, before) => Math.max(start, ends[before]), release) + visits * duration;
  }
  return ends;
}

export class DelayCosts {
  readonly base: number;
  /** No schedule ends a job sooner. */
  readonly earliest: Float64Array;
  readonly isBottleneck: boolean;
  readonly #instance: Instance;
  /** For each job, the cost that the base cost already holds. */
  readonly #included: Float64Array;

  constructor(instance: Instance, earliest: Float64Array = earliestEnds(instance)) {
    const { jobs, objective } = instance;
    this.#instance = instance;
    this.earliest = earliest;
    this.isBottleneck = isBottleneck(objective);
    this.base = scheduleCost(instance, earliest);
    this.#included = earliest.map((end, job) => (this.isBottleneck ? this.base : jobCost(objective, jobs[job], end)));
  }

  /** The delay cost of a job that ends at `end`, which is infinite past its deadline. */
  of(position: number, end: number): number {
    const job = this.#instance.jobs[position];
    if (job.deadline < end) return Infinity;
    return Math.max(0, jobCost(this.#instance.objective, job, end) - this.#included[position]);
  }

  /** Combines delay costs as the objective does. */
  add(a: number, b: number): number {
    return this.isBottleneck ? Math.max(a, b) : a + b;
  }

  /** What `total` becomes when one of the delay costs in it grows from `from` to `to`. */
  raise(total: number, from: number, to: number): number {
    return to > from ? this.add(total, this.isBottleneck ? to : to - from) : total;
  }

  /** The delay cost of a schedule in which each job ends at its entry in `ends`. */
  total(ends: Float64Array): number {
    return ends.reduce((total, end, job) => this.add(total, this.of(job, end)), 0);
  }
}
