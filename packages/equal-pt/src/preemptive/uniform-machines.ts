/**
 * The machines that a preemptive schedule can use, and how much work they can do by given deadlines.
 *
 * Jobs due at d_1 ≤ … ≤ d_k can get at most s_1·d_k + s_2·d_(k−1) + … + s_m·d_(k−m+1) of work, where s_1 ≥ … ≥ s_m are
 * the speeds: while i of the jobs are still open, at best the i fastest machines serve them. A set of jobs can be on
 * time exactly when no subset needs more than that, and among equal jobs the tightest subsets are the earliest.
 */

import { type Instance, LIMITS } from "@dw/model";
import { objectTo, type Run, tidy } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import { DelayCosts } from "../common/delay-costs.js";
import { stopCheckFor } from "../common/stop-check.js";

/** The `count` fastest machines are `drop` faster than the next one, or than standing still. */
export interface Tier {
  readonly count: number;
  readonly drop: number;
}

export class UniformMachines {
  /** The fastest machines, no more than there are jobs, by their numbers in the problem. */
  readonly numbers: readonly number[];
  /** Descending. */
  readonly speeds: readonly number[];
  readonly totalSpeed: number;

  constructor({ jobs, machines, speeds }: Instance) {
    const ranked = speeds && [...speeds.keys()].sort((a, b) => speeds[b] - speeds[a]);
    this.numbers = Array.from({ length: Math.min(machines, jobs.length) }, (_, rank) => (ranked?.[rank] ?? rank) + 1);
    this.speeds = this.numbers.map((machine) => speeds?.[machine - 1] ?? 1);
    this.totalSpeed = this.speeds.reduce((sum, speed) => sum + speed);
  }
}

/** One tier for each distinct value of `speeds`, which descend. */
export function tiersOf(speeds: readonly number[]): Tier[] {
  const tiers = speeds.map((speed, rank) => ({ count: rank + 1, drop: speed - (speeds[rank + 1] ?? 0) }));
  return tiers.filter((tier) => tier.drop > 0);
}

/**
 * For each k, the most work that the first k + 1 jobs can get. `deadlines` ascend. Takes O(n · tiers) time, and gives
 * nothing if the run is stopped meanwhile.
 */
export function capacitiesBy(deadlines: Float64Array, tiers: readonly Tier[], run: Run): Float64Array | undefined {
  const mustStop = stopCheckFor(run);
  const capacities = new Float64Array(deadlines.length);
  for (let k = 0, capacity = 0; k < deadlines.length; k++) {
    if (mustStop(tiers.length - 1)) return undefined;
    // Adding each job's share whole keeps the rounding of fractions from growing with the number of tiers.
    let share = 0;
    for (const { count, drop } of tiers)
      share += drop * (k < count ? deadlines[k] : deadlines[k] - deadlines[k - count]);
    capacities[k] = capacity += share;
  }
  return capacities;
}

/** Starts a search whose base cost is that of each job alone on the fastest machine. */
export function bestScheduleOn(instance: Instance, { speeds }: UniformMachines, run: Run): BestSchedule {
  const earliest = Float64Array.from(instance.jobs, (job) => tidy(job.duration / speeds[0]));
  return new BestSchedule(instance, run, new DelayCosts(instance, earliest));
}

/** Times that lie within the checker's tolerance of each other cannot be told apart. */
export function needMeasurableRuns(instance: Instance): string | undefined {
  const fastest = instance.speeds?.reduce((a, b) => Math.max(a, b)) ?? 1;
  const need = `every job to take ${LIMITS.shortest} or more on the fastest machine`;
  return objectTo(instance, need, (job) => job.duration / fastest < LIMITS.shortest);
}
