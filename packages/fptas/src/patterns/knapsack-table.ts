/** A knapsack memory for small capacities: the best value within each load, in a table. O(capacity) a job. */

import type { Filling, KnapsackMemory } from "./knapsack.js";

export class KnapsackTable implements KnapsackMemory {
  readonly #values: Float64Array;
  /** For each job added and each load, whether the job improved on the earlier ones. */
  readonly #isTaken: Uint8Array;
  #jobs: { kind: number; size: number }[] = [];
  #room = 0;

  constructor(mostJobs: number, mostCapacity: number) {
    this.#values = new Float64Array(mostCapacity + 1);
    this.#isTaken = new Uint8Array(mostJobs * this.#values.length);
  }

  clear(): void {
    this.#values.fill(0);
    this.#isTaken.fill(0, 0, this.#jobs.length * this.#values.length);
    this.#jobs = [];
  }

  shrinkTo(room: number): void {
    this.#room = room;
  }

  add(kind: number, size: number, price: number): number {
    const values = this.#values;
    const isTaken = this.#isTaken;
    const row = this.#jobs.length * values.length;
    this.#jobs.push({ kind, size });
    for (let load = this.#room | 0, rest = (load - size) | 0; rest >= 0; load--, rest--) {
      const value = values[rest] + price;
      if (value <= values[load]) continue;
      values[load] = value;
      isTaken[row + load] = 1;
    }
    return Math.max(0, this.#room - size) / 2;
  }

  best(): Filling {
    const pattern: number[] = [];
    for (let job = this.#jobs.length - 1, load = this.#room; job >= 0; job--) {
      if (this.#isTaken[job * this.#values.length + load] === 0) continue;
      pattern.push(this.#jobs[job].kind);
      load -= this.#jobs[job].size;
    }
    return { pattern, value: this.#values[this.#room] };
  }
}
