/**
 * The times at which the search may start a job.
 *
 * The problem's times are whole. They are counted here in units, which are smaller only where `max-deviation` needs
 * it, and jobs start only on ticks, which are `stride` units apart. A tick is the `slot` where there is one, and else
 * one unit: costs are linear between whole times and every constraint is a difference of two times, so some optimal
 * schedule lies on them.
 */

import type { Instance } from "@dw/model";
import { horizonOf } from "./horizon.js";
import { Subdivision } from "./subdivision.js";

export class TimeGrid {
  readonly subdivision: Subdivision;
  /** Units in a tick. */
  readonly stride: number;
  /** Some optimal schedule has ended by this time of the problem. */
  readonly horizon: number;

  constructor(instance: Instance) {
    this.horizon = horizonOf(instance, instance.jobs, (job) => job.duration, 1);
    this.subdivision = new Subdivision(instance, this.horizon);
    this.stride = instance.slot ?? 1;
  }

  /** A time or a duration of the problem, in units. */
  unitsOf(time: number): number {
    return time * this.subdivision.factor;
  }

  /** The problem's time for a tick, or for `duration` after it. */
  timeOf(tick: number, duration = 0): number {
    return (tick * this.stride + this.unitsOf(duration)) / this.subdivision.factor;
  }
}
