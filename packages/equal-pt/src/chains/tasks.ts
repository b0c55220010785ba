/**
 * Chains as rows of tasks that take one step each, and the few steps in which they can ever need to run.
 *
 * In a schedule that cannot be shifted left, a run of busy steps holds only tasks released during it, and at least one
 * in each step. So a single machine serving all the tasks would be busy in those steps too. Its steps, one for each
 * task, are the *slots*, however large the times are.
 */

import type { Instance } from "@dw/model";
import { countUpTo, type Piece } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { DelayCosts } from "../common/delay-costs.js";
import { firstSteps } from "../common/grid.js";
import { findChains } from "./chains.js";

/** Tasks are numbered chain by chain, in order. A job is one task, or in an open shop one for each machine. */
export class ChainTasks {
  readonly count: number;
  /** Tasks to a job. */
  readonly size: number;
  readonly machines: number;
  /** Each chain's first task, and the task after its last. */
  readonly chains: [from: number, to: number][] = [];
  /** The first slot that each task can take. These rise strictly along a chain. */
  readonly first: Int32Array;
  readonly delayCosts: DelayCosts;
  readonly #jobs: number[];
  readonly #steps: Float64Array;
  readonly #duration: number;

  constructor(instance: Instance) {
    const size = instance.shop === "open" ? instance.machines : 1;
    const { chains } = findChains(instance);
    this.size = size;
    this.count = size * instance.jobs.length;
    this.machines = instance.machines;
    this.#duration = instance.jobs[0].duration;
    this.#jobs = chains.flat();
    let from = 0;
    for (const { length } of chains) {
      this.chains.push([from, from + size * length]);
      from += size * length;
    }

    const starts = firstSteps(instance, size);
    const releases = new Float64Array(this.count).map((_, task) => starts[this.jobOf(task)] + (task % size));
    const steps = releases.toSorted();
    for (let slot = 1; slot < this.count; slot++) steps[slot] = Math.max(steps[slot], steps[slot - 1] + 1);
    this.#steps = steps;
    this.first = Int32Array.from(releases, (release) => countUpTo(steps, release) - 1);
    const earliest = starts.map((start) => (start + size) * this.#duration);
    this.delayCosts = new DelayCosts(instance, earliest);
  }

  jobOf(task: number): number {
    return this.#jobs[Math.floor(task / this.size)];
  }

  /** All the jobs of the chains that hold these tasks. */
  jobsChainedTo(tasks: readonly number[]): number[] {
    const isListed = new Uint8Array(this.count);
    for (const task of tasks) isListed[task] = 1;
    const touched = this.chains.filter(([from, to]) => isListed.subarray(from, to).includes(1));
    return touched.flatMap(([from, to]) => this.#jobs.slice(from / this.size, to / this.size));
  }

  /** The delay cost of the task's job if it ends with this slot. */
  delayCost(task: number, slot: number): number {
    return this.delayCosts.of(this.jobOf(task), (this.#steps[slot] + 1) * this.#duration);
  }

  /**
   * For each task, the first slot that is too late if no delay cost may pass `most`; Infinity if none is. The limits
   * are tightened backwards along each chain, so that tasks which trade places to restore its order still meet them.
   */
  limits(most: number): Float64Array {
    const limits = new Float64Array(this.count).fill(Infinity);
    for (const [from, to] of this.chains) {
      for (let task = to - 1; task >= from; task--) {
        if ((task + 1) % this.size === 0) limits[task] = this.firstSlotAbove(task, most);
        if (task + 1 < to) limits[task] = Math.min(limits[task], limits[task + 1] - 1);
      }
    }
    return limits;
  }

  /** The first slot in which the delay cost passes `most`, or Infinity. */
  firstSlotAbove(task: number, most: number): number {
    let [low, high] = [this.first[task], this.count - 1];
    if (this.delayCost(task, high) <= most) return Infinity;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.delayCost(task, middle) > most) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Fills each slot with the ready tasks of least rank, and gives each task's slot. Unchained tasks ignore order. */
  dispatch(ranks: ArrayLike<number>, { unchained = false } = {}): Int32Array {
    const slots = new Int32Array(this.count);
    const follows = new Uint8Array(this.count + 1).fill(unchained ? 0 : 1, 0, this.count);
    for (const [from] of this.chains) follows[from] = 0;
    const [coming, ready] = [new FlatQueue<number>(), new FlatQueue<number>()];
    for (let task = 0; task < this.count; task++) if (!follows[task]) coming.push(task, this.first[task]);

    for (let slot = 0; slot < this.count; slot++) {
      while ((coming.peekValue() ?? Infinity) <= slot) {
        const task = coming.pop() as number;
        ready.push(task, ranks[task]);
      }
      for (let busy = 0; busy < this.machines && ready.length > 0; busy++) {
        const task = ready.pop() as number;
        slots[task] = slot;
        if (follows[task + 1]) coming.push(task + 1, this.first[task + 1]);
      }
    }
    return slots;
  }

  /** One piece for each task, on the first machine that is free in its slot. */
  toPieces(slots: Int32Array): Piece[] {
    const busy = new Int32Array(this.count);
    return Array.from(slots, (slot, task) => ({
      job: this.jobOf(task),
      machine: ++busy[slot],
      start: this.#steps[slot] * this.#duration,
      end: (this.#steps[slot] + 1) * this.#duration,
    }));
  }
}
