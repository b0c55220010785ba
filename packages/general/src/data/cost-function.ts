/**
 * What each job costs by the time at which it starts, in one form for all seven objectives: nothing inside a window,
 * and a rate or a fee on either side of it, or else a curve. No cost is negative; `offset` holds what was taken out.
 */

import type { Instance } from "@dw/model";
import { chargesEarliness, countUpTo, decimalScale } from "@dw/model/solver";
import { type Clock, commonDivisor } from "./time-grid.js";

/** A job's `curve`, by its start in units. */
interface StartCurve {
  times: number[];
  costs: number[];
}

export class Tariff {
  /** The first and the last start, in units, at which each job costs nothing. Either may be infinite. */
  readonly from: Float64Array;
  readonly by: Float64Array;
  /** The cost of each unit before `from` and after `by`, or with `isFlat` the cost of being there at all. */
  readonly early: Float64Array;
  readonly late: Float64Array;
  readonly isFlat: boolean;
  readonly curves: StartCurve[] | undefined;
  /** What the objective adds to the sum, or the largest, of these costs. */
  offset = 0;
  /** Every cost is a multiple of this, which is 0 if no such number is known. */
  quantum = 0;

  /** Nothing costs anything. */
  constructor(size: number, isFlat = false, curves?: StartCurve[]) {
    this.from = new Float64Array(size).fill(-Infinity);
    this.by = new Float64Array(size).fill(Infinity);
    this.early = new Float64Array(size);
    this.late = new Float64Array(size);
    this.isFlat = isFlat;
    this.curves = curves;
  }

  /** The cost of `job` when it starts at unit `start`. */
  cost(job: number, start: number): number {
    if (start > this.by[job]) {
      if (this.curves) return curveAt(this.curves[job], start);
      return this.isFlat ? this.late[job] : this.late[job] * (start - this.by[job]);
    }
    if (start >= this.from[job]) return 0;
    return this.isFlat ? this.early[job] : this.early[job] * (this.from[job] - start);
  }

  /** The last unit up to which the job's cost follows the same line as at `start`. */
  lineEnd(job: number, start: number): number {
    if (start < this.from[job]) return this.from[job] - 1;
    if (start <= this.by[job]) return this.by[job];
    const times = this.curves?.[job].times;
    return times?.[countUpTo(times, start - 1)] ?? Infinity;
  }

  /** The first start, in units, at which the job costs no more than `limit`. */
  firstWithin(job: number, limit: number): number {
    return this.from[job] - this.#leeway(this.early[job], limit);
  }

  /** The last such start. For a curve it may be too generous. */
  lastWithin(job: number, limit: number): number {
    return this.curves ? Infinity : this.by[job] + this.#leeway(this.late[job], limit);
  }

  #leeway(charge: number, limit: number): number {
    if (charge === 0) return Infinity;
    if (this.isFlat) return charge <= limit ? Infinity : 0;
    return Math.floor((limit / charge) * (1 + 2 ** -50));
  }
}

function curveAt({ times, costs }: StartCurve, start: number): number {
  const k = Math.min(times.length - 1, countUpTo(times, start));
  return costs[k - 1] + ((costs[k] - costs[k - 1]) * (start - times[k - 1])) / (times[k] - times[k - 1]);
}

/** The tariff of a problem whose jobs take `durations` units each. */
export function tariffOf(instance: Instance, clock: Clock, durations: Float64Array): Tariff {
  const { jobs, objective } = instance;
  if (objective === "total-curve") return curveTariff(instance, clock, durations);
  const tariff = new Tariff(jobs.length, objective === "missed-windows");
  if (chargesEarliness(objective)) chargeWindows(tariff, instance, clock, durations);
  else if (objective === "total-completion") chargeCompletion(tariff, instance, clock);
  else chargeLateness(tariff, instance, clock, durations);

  const charges = [...new Set(tariff.early), ...new Set(tariff.late)];
  const scale = decimalScale(charges);
  if (scale) tariff.quantum = charges.reduce((all, one) => commonDivisor(all, Math.round(one * scale)), 0) / scale;
  if (tariff.isFlat) return tariff;
  tariff.quantum *= clock.grain / clock.scale;
  for (let job = 0; job < jobs.length; job++) {
    tariff.early[job] /= clock.scale;
    tariff.late[job] /= clock.scale;
  }
  return tariff;
}

function chargeWindows(tariff: Tariff, { jobs }: Instance, clock: Clock, durations: Float64Array): void {
  jobs.forEach(({ release, dueFrom, dueBy, earlyCost, lateCost }, job) => {
    if (earlyCost > 0 && dueFrom > release) {
      tariff.from[job] = clock.down(dueFrom) - durations[job];
      tariff.early[job] = earlyCost;
    }
    if (lateCost > 0 && dueBy < Infinity) {
      tariff.by[job] = clock.up(dueBy) - durations[job];
      tariff.late[job] = lateCost;
    }
  });
}

function chargeCompletion(tariff: Tariff, { jobs }: Instance, clock: Clock): void {
  jobs.forEach(({ weight, duration }, job) => {
    tariff.by[job] = 0;
    tariff.late[job] = weight;
    tariff.offset += weight * (clock.origin + duration);
  });
}

/** The largest lateness is at least that of any job alone, so only what lies beyond that is charged. */
function chargeLateness(tariff: Tariff, { jobs, objective }: Instance, clock: Clock, durations: Float64Array): void {
  const onTime = jobs.map(
    ({ dueBy }, job) => clock.up(objective === "makespan" ? clock.origin : dueBy) - durations[job],
  );
  const certain = jobs.reduce((most, { release }, job) => Math.max(most, clock.down(release) - onTime[job]), -Infinity);
  tariff.offset = certain / clock.scale + (objective === "makespan" ? clock.origin : 0);
  tariff.by.set(onTime.map((start) => start + certain));
  tariff.late.fill(1);
}

function curveTariff({ jobs }: Instance, clock: Clock, durations: Float64Array): Tariff {
  const curves = jobs.map(({ curve }, job) => ({
    times: curve.map(([time]) => clock.up(time) - durations[job]),
    costs: curve.map(([, cost]) => cost - curve[0][1]),
  }));
  const tariff = new Tariff(jobs.length, false, curves);
  curves.forEach(({ times, costs }, job) => {
    tariff.offset += jobs[job].curve[0][1];
    const last = times.length - 1;
    if (last === 0) return;
    tariff.by[job] = times[0];
    tariff.late[job] = costs[last] / (times[last] - times[0]);
  });
  return tariff;
}
