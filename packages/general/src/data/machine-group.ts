/** Machines that are open at the same times, and where a job fits into those times. */

import type { Instance } from "@dw/model";
import { countUpTo } from "@dw/model/solver";
import type { TimeGrid } from "./time-grid.js";

export class MachineGroup {
  /** The first of its machines, counted from 0. */
  readonly first: number;
  readonly count: number;
  /** The first tick of each open stretch, ascending. The last stretch never closes. */
  readonly opens: number[] = [];
  /** When each stretch closes, in units: a job may end between two ticks. */
  readonly closes: number[] = [];
  readonly #stride: number;
  readonly #lastOpening: number;
  /** The length of the longest stretch that closes, in units. */
  readonly #longest: number = 0;

  constructor({ calendar }: Instance, grid: TimeGrid, first: number, count: number) {
    this.first = first;
    this.count = count;
    this.#stride = grid.stride;
    let opened: number | undefined = 0;
    for (const [step, change] of calendar.changes.entries()) {
      if (calendar.open[step + 1] > first) opened ??= Math.max(0, Math.ceil(grid.unitsOf(change) / grid.stride));
      else if (opened !== undefined) {
        const length = grid.unitsOf(change) - opened * grid.stride;
        if (length > 0) {
          this.opens.push(opened);
          this.closes.push(grid.unitsOf(change));
          this.#longest = Math.max(this.#longest, length);
        }
        opened = undefined;
      }
    }
    this.#lastOpening = opened ?? 0;
    this.opens.push(this.#lastOpening);
    this.closes.push(Infinity);
  }

  /** The last stretch that opens by `tick`, or the first of all. */
  stretchAt(tick: number): number {
    return Math.max(0, countUpTo(this.opens, tick) - 1);
  }

  /** The last tick at which a job of `duration` units can start and still end within the stretch. */
  lastStart(stretch: number, duration: number): number {
    return Math.floor((this.closes[stretch] - duration) / this.#stride);
  }

  /** The first tick from `tick` on at which a job of `duration` units can start. */
  fitFrom(tick: number, duration: number): number {
    return tick >= this.#lastOpening ? tick : this.#searchFrom(tick, duration);
  }

  /** The last tick up to `tick` at which such a job can start, or 0 if there is none. */
  fitUntil(tick: number, duration: number): number {
    return tick >= this.#lastOpening ? tick : this.#searchUntil(tick, duration);
  }

  #searchFrom(tick: number, duration: number): number {
    const { opens, closes } = this;
    if (duration > this.#longest) return this.#lastOpening;
    for (let stretch = this.stretchAt(tick); ; stretch++) {
      const start = Math.max(tick, opens[stretch]);
      if (start * this.#stride + duration <= closes[stretch]) return start;
    }
  }

  #searchUntil(tick: number, duration: number): number {
    const { opens } = this;
    for (let stretch = this.stretchAt(tick); stretch >= 0 && duration <= this.#longest; stretch--) {
      const start = Math.min(tick, this.lastStart(stretch, duration));
      if (start >= opens[stretch]) return start;
    }
    return 0;
  }
}

/** Groups the first `machines` machines. Each group is open whenever a later one is. */
export function groupMachines(instance: Instance, grid: TimeGrid, machines: number): MachineGroup[] {
  const counts = instance.calendar.open.filter((count) => count < machines);
  const edges = [...new Set([0, machines].concat(counts))].sort((a, b) => a - b);
  return edges.slice(1).map((edge, k) => new MachineGroup(instance, grid, edges[k], edge - edges[k]));
}
