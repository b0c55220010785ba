/**
 * Turns a problem's times into whole numbers, so that no comparison in the search depends on rounding.
 *
 * Times are counted in units, and jobs start only on ticks, which are `stride` units apart. A tick is the `slot`
 * where there is one. Otherwise it is the greatest common divisor of all times: costs are linear between its
 * multiples and every constraint is a difference of two times, so some optimal schedule lies on it. Only
 * `max-deviation` can balance an early job against a late one between two multiples, and gets a far finer tick.
 */

import type { Instance } from "@dw/model";
import { chargesEarliness, decimalScale, featuresOf } from "@dw/model/solver";
import { horizonOf } from "./horizon.js";

const MOST_UNITS = 2 ** 51;
/** Two roundings by this much stay inside the 10^-6 within which times count as equal. */
const COARSEST_ROUNDING = 4e-7;
/** Their running products are divisible by the small numbers, so thirds and sixtieths need no rounding. */
const REFINEMENTS = [2, 3, 2, 5, 7, 2, 3, 5, 2, 11, 13, 5, 5, 3, 10, 10, 10];

export class TimeGrid {
  /** The time of unit 0. */
  readonly origin: number;
  /** Units in one of the problem's own units of time. */
  readonly scale: number;
  /** Units in a tick. */
  readonly stride: number;
  /** A number of units that divides every time. */
  readonly grain: number;
  /** Some optimal schedule has ended by this time. */
  readonly horizon: number;
  /** Whether units are fine enough to stand for the problem's times. */
  readonly isFaithful: boolean;
  /** The power of ten that makes all times whole, if there is one that fits. */
  readonly #decimals: number | undefined;
  readonly #slot: number | undefined;

  constructor(instance: Instance) {
    const { jobs, slot } = instance;
    this.#slot = slot;
    this.origin = slot ? 0 : Math.floor(jobs.reduce((least, job) => Math.min(least, job.release), Infinity));
    this.horizon = horizonOf(instance, (job) => job.duration, 1);
    const room = MOST_UNITS / (this.horizon - this.origin);
    const lengths = new Float64Array(jobs.length + 1).map((_, job) =>
      job < jobs.length ? jobs[job].duration : (slot ?? 0),
    );
    const instants = instantsOf(instance);
    const decimals = decimalScale([...lengths.filter(isFraction), ...instants.filter(isFraction)]);
    if (decimals === undefined || decimals > Math.max(1, 4 * room)) {
      this.scale = slot ? refinement(room * slot) / slot : refinement(room);
      this.isFaithful = 1 / this.scale <= COARSEST_ROUNDING;
      this.grain = 1;
    } else {
      const isBalanced = !slot && instance.objective === "max-deviation" && featuresOf(instance).has("dueFrom");
      this.#decimals = decimals;
      this.scale = decimals * (isBalanced ? refinement(room / decimals) : 1);
      this.isFaithful = true;
      const ofLengths = lengths.reduce((divisor, length) => commonDivisor(divisor, this.length(length)), 0);
      this.grain = isBalanced ? 1 : instants.reduce((all, time) => commonDivisor(all, this.down(time)), ofLengths);
    }
    this.stride = slot ? Math.round(slot * this.scale) : this.grain;
  }

  /** A duration in units, rounded down. */
  length(duration: number): number {
    return this.#units(duration, Math.floor);
  }

  /** A time in units. Limits from below round down and those from above up, so that no schedule is lost. */
  down(time: number): number {
    return this.#units(time - this.origin, Math.floor);
  }

  up(time: number): number {
    return this.#units(time - this.origin, Math.ceil);
  }

  /** The time of a tick. */
  timeOf(tick: number): number {
    return this.#slot && !this.#decimals ? tick * this.#slot : this.origin + (tick * this.stride) / this.scale;
  }

  #units(span: number, round: (value: number) => number): number {
    if (this.#decimals) return Math.round(span * this.#decimals) * (this.scale / this.#decimals);
    const units = span * this.scale;
    return Math.abs(units - Math.round(units)) <= Math.abs(units) * 2 ** -51 ? Math.round(units) : round(units);
  }
}

/** The greatest common divisor of two whole numbers. */
export function commonDivisor(first: number, second: number): number {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (b > 0 && a !== 1) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

function refinement(room: number): number {
  return REFINEMENTS.reduce((product, factor) => (product * factor <= room ? product * factor : product), 1);
}

function isFraction(value: number): boolean {
  return !Number.isInteger(value);
}

/** Every finite time that bears on cost or feasibility. */
function instantsOf({ jobs, objective, calendar }: Instance): Float64Array {
  const corners = objective === "total-curve" ? jobs.flatMap((job) => job.curve.map(([time]) => time)) : [];
  const instants = new Float64Array(calendar.changes.length + corners.length + 4 * jobs.length);
  let count = 0;
  const add = (time: number): void => {
    if (Number.isFinite(time)) instants[count++] = time;
  };
  for (const time of calendar.changes.concat(corners)) add(time);
  for (const job of jobs) {
    add(job.release);
    add(job.deadline);
    if (chargesEarliness(objective)) add(job.dueFrom);
    if (chargesEarliness(objective) || objective === "max-lateness") add(job.dueBy);
  }
  return instants.subarray(0, count);
}
