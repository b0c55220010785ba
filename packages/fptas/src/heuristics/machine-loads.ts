/** An assignment under local search: each machine's jobs and load, and the move that shares out a pair anew. */

import { SubsetSum } from "../exact/subset-sum.js";
import type { BestAssignment } from "../search/best-assignment.js";

const WORK_PER_MOVE = 200;

export class MachineLoads {
  readonly machineOf: Int32Array;
  readonly loads: Float64Array;
  readonly #sizes: Float64Array;
  readonly #jobsOn: number[][];
  readonly #random: () => number;
  readonly #subsetSum = new SubsetSum();

  /** Starts from the best assignment so far, on two machines or more. */
  constructor({ sizes, machines, plan: machineOf }: BestAssignment, random: () => number) {
    this.machineOf = machineOf.slice();
    this.loads = new Float64Array(machines);
    this.#sizes = sizes;
    this.#jobsOn = Array.from({ length: machines }, () => []);
    this.#random = random;
    machineOf.forEach((machine, job) => {
      this.#jobsOn[machine].push(job);
      this.loads[machine] += sizes[job];
    });
  }

  /** The work done since it was last taken. */
  get work(): number {
    return this.#subsetSum.work;
  }

  takeWork(): number {
    const { work } = this;
    this.#subsetSum.work = 0;
    return work;
  }

  peak(): number {
    return this.loads.reduce((a, b) => Math.max(a, b));
  }

  /** A random whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.#random() * count);
  }

  otherThan(machine: number): number {
    return (machine + 1 + this.below(this.loads.length - 1)) % this.loads.length;
  }

  /**
   * Brings `filled` as near to `limit` from below as `reach` random jobs of the pair allow, and gives the others to
   * `drained`. Changes nothing if the two would then pass the limit by more than they did.
   */
  refill(filled: number, drained: number, limit: number, reach: number): void {
    const { loads } = this;
    const [here, there] = [this.#jobsOn[filled], this.#jobsOn[drained]];
    const moving: number[] = [];
    const staying = loads[filled] - this.#draw(here, Math.max(reach >> 1, reach - there.length), moving);
    this.#draw(there, reach - moving.length, moving);
    const sizes = moving.map((job) => this.#sizes[job]);
    const load = staying > limit ? -Infinity : staying + this.#subsetSum.largestUpTo(sizes, limit - staying);
    const rest = loads[filled] + loads[drained] - load;
    const isAccepted = rest - limit <= Math.max(0, loads[filled] - limit) + Math.max(0, loads[drained] - limit);
    moving.forEach((job, k) => {
      if (isAccepted) this.machineOf[job] = this.#subsetSum.includes(k) ? filled : drained;
      this.#jobsOn[this.machineOf[job]].push(job);
    });
    if (isAccepted) [loads[filled], loads[drained]] = [load, rest];
    this.#subsetSum.work += WORK_PER_MOVE;
  }

  /** Moves up to `count` random jobs from a machine's list to random places in `drawn`, and returns their total size. */
  #draw(jobs: number[], count: number, drawn: number[]): number {
    let total = 0;
    for (let k = 0; k < count && jobs.length > 0; k++) {
      const [from, to] = [this.below(jobs.length), this.below(drawn.length + 1)];
      const job = jobs[from];
      jobs[from] = jobs[jobs.length - 1];
      jobs.pop();
      drawn.push(drawn[to] ?? job);
      drawn[to] = job;
      total += this.#sizes[job];
    }
    return total;
  }
}
