/** What all the makespan methods share: the best assignment so far, and the best lower bound. */

import { Incumbent } from "@dw/model/solver";
import { longestProcessingTime } from "../heuristics/greedy.js";
import { countingBound } from "./bounds.js";

/** A plan gives each job's machine, and its cost is the makespan. */
export class BestAssignment extends Incumbent<Int32Array> {
  /** Whole, positive and descending. A job is its position here. */
  readonly sizes: Float64Array;
  /** No more than there are jobs, and numbered from 0. */
  readonly machines: number;
  readonly epsilon: number;

  constructor(sizes: Float64Array, machines: number, epsilon: number) {
    const used = Math.min(machines, sizes.length);
    const first = longestProcessingTime(sizes, used);
    super(first, makespanOf(sizes, first, used), countingBound(sizes, used).load);
    this.sizes = sizes;
    this.machines = used;
    this.epsilon = epsilon;
  }

  /** The capacity that decides: showing that the jobs do not fit it proves the makespan within epsilon. */
  get target(): number {
    return this.cost - Math.floor(this.cost * (this.epsilon / (1 + this.epsilon))) - 1;
  }

  get isSettled(): boolean {
    return this.target < this.bound;
  }

  /** The greatest makespan that the bound so far would settle. */
  get goal(): number {
    return this.bound + Math.floor(this.bound * this.epsilon);
  }

  /** Keeps a copy of the assignment if it is the best so far. */
  offer(machineOf: Int32Array): void {
    this.improve(machineOf.slice(), makespanOf(this.sizes, machineOf, this.machines));
  }
}

export function makespanOf(sizes: Float64Array, machineOf: Int32Array, machines: number): number {
  const loads = new Float64Array(machines);
  for (let job = 0; job < sizes.length; job++) loads[machineOf[job]] += sizes[job];
  return loads.reduce((a, b) => Math.max(a, b));
}
