/** Time as numbered slots, for problems in which every job takes exactly one. Slot s starts at s × length. */

import { Calendar } from "../problem/calendar.js";
import type { Instance } from "../problem/instance.js";
import type { InstanceJob } from "../problem/instance-job.js";
import { nameJobs, quote } from "../wording.js";
import { countUpTo, isBefore, tidy, tolerance } from "./numbers.js";

const TIME_FIELDS = ["release", "dueFrom", "dueBy", "deadline"] as const;

const known = new WeakMap<Instance, SlotGrid | string>();

/**
 * The grid of a problem with at least one job, or a clause that says why it has none.
 * Without `slot`, the grid is that of the common duration, provided that every time lies on it.
 */
export function slotGridOf(instance: Instance): SlotGrid | string {
  const grid = known.get(instance) ?? gridObjection(instance) ?? new SlotGrid(instance);
  known.set(instance, grid);
  return grid;
}

export class SlotGrid {
  readonly length: number;
  /** The machines open in each slot, with slot numbers for times. */
  readonly calendar: Calendar;

  constructor({ slot, jobs, machines, calendar }: Instance) {
    const { duration } = jobs[0];
    this.length = slot ?? duration;
    const periods = calendar.changes.slice(1).map((to, k) => ({
      from: this.lastStartingBy(calendar.changes[k] - duration) + 1,
      to: this.firstStartingFrom(to),
      machines: calendar.open[k + 1],
    }));
    this.calendar = new Calendar(machines, periods);
  }

  startOf(slot: number): number {
    return tidy(slot * this.length);
  }

  firstStartingFrom(time: number): number {
    const nearest = Math.round(time / this.length);
    return isBefore(nearest * this.length, time) ? nearest + 1 : nearest;
  }

  lastStartingBy(time: number): number {
    const nearest = Math.round(time / this.length);
    return isBefore(time, nearest * this.length) ? nearest - 1 : nearest;
  }

  /** The first slot that the job's release allows. */
  firstFor(job: InstanceJob): number {
    return this.firstStartingFrom(job.release);
  }

  /** The last slot that the job's deadline allows, which may be infinite. */
  lastFor(job: InstanceJob): number {
    return this.lastStartingBy(job.deadline - job.duration);
  }

  machinesIn(slot: number): number {
    return this.calendar.open[countUpTo(this.calendar.changes, slot)];
  }

  /** How many jobs the slots from `first` to `last` hold together. Both must be finite. */
  seatsIn(first: number, last: number): number {
    const { changes, open } = this.calendar;
    let seats = 0;
    for (let slot = first, step = countUpTo(changes, first); slot <= last; step++) {
      const end = Math.min(changes[step] ?? Infinity, last + 1);
      seats += (end - slot) * open[step];
      slot = end;
    }
    return seats;
  }
}

function gridObjection({ slot, jobs, calendar }: Instance): string | undefined {
  const length = slot ?? jobs[0].duration;
  const isOffGrid = (time: number): boolean => Math.abs(Math.round(time / length) * length - time) > tolerance(time);
  const odd = jobs.find((job) => job.duration !== jobs[0].duration);
  const unequal = odd && `${nameJobs([jobs[0].id, odd.id])} differ`;
  const oddChange = calendar.changes.find((time) => time > 0 && isOffGrid(time));
  if (slot !== undefined) {
    const long = jobs.find((job) => isBefore(slot, job.duration));
    if (long) return `needs each job to fit in one slot, but job ${quote(long.id)} has duration ${long.duration}`;
    // Whether a part-closed slot can take a job would depend on the job.
    if (unequal && oddChange !== undefined)
      return `needs equal durations when capacity changes within a slot, but ${unequal}`;
    return undefined;
  }
  if (unequal) return `needs equal durations, but ${unequal}`;
  const needs = `needs a slot, or all times to be multiples of the duration ${length}`;
  if (oddChange !== undefined) return `${needs}, but capacity changes at ${oddChange}`;
  const isOdd = (job: InstanceJob): boolean =>
    isOffGrid(job.release) || isOffGrid(job.dueFrom) || isOffGrid(job.dueBy) || isOffGrid(job.deadline);
  const job = jobs.find(isOdd);
  const field = job && TIME_FIELDS.find((name) => isOffGrid(job[name]));
  return job && field && `${needs}, but job ${quote(job.id)} has ${field} ${job[field]}`;
}
