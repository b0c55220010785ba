/**
 * A trial change to one machine: the jobs between two nodes give way to a new list. The change is priced without
 * touching the plan, by pushing neighbours aside or letting them close up, as far as the first one that stays put.
 * Its cost is that of a real schedule, though not always of the best timing, and takes time linear in the jobs moved.
 */

import type { Plan } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";

/** A change that would move more jobs than this on either side is not worth its time. */
const REACH = 2048;

export class Splice {
  /** How many jobs it has timed, over all its changes. */
  work = 0;
  readonly #data: ProblemData;
  readonly #plan: Plan;
  /** What each job costs now, with its penalty. */
  readonly #charges: Float64Array;
  /** The list lies from `#head` up to `#tail`, with room to grow both ways. */
  readonly #jobs = new Int32Array(3 * REACH);
  readonly #starts = new Float64Array(3 * REACH);
  #head = 0;
  #tail = 0;
  #machine = 0;
  #before = 0;
  #after = 0;

  constructor(data: ProblemData, plan: Plan, charges: Float64Array) {
    this.#data = data;
    this.#plan = plan;
    this.#charges = charges;
  }

  get isFull(): boolean {
    return this.#tail >= 2 * REACH;
  }

  /** Begins an empty list to stand between two nodes of a machine. */
  open(machine: number, before: number, after: number): void {
    this.#machine = machine;
    this.#before = before;
    this.#after = after;
    this.#head = this.#tail = REACH;
  }

  /** Adds a job that would like to stay near `wish`. */
  add(job: number, wish: number): void {
    this.#jobs[this.#tail] = job;
    this.#starts[this.#tail++] = wish;
  }

  /** Packs the list back from the tick `limit`, drawing early jobs after it and pushing back those in its way. */
  packBefore(limit: number): void {
    const { size, ideal, release, length, duration, groupOf } = this.#data;
    const { start, previous } = this.#plan;
    const jobs = this.#jobs;
    const starts = this.#starts;
    const group = groupOf[this.#machine];
    let free = limit;
    for (let k = this.#tail - 1; k >= 0; k--) {
      const isNeighbour = k < this.#head;
      const job = isNeighbour ? this.#before : jobs[k];
      if (job >= size) break;
      const wish = isNeighbour ? start[job] : starts[k];
      free = Math.max(
        release[job],
        group.fitUntil(Math.min(free - length[job], Math.max(wish, ideal[job])), duration[job]),
      );
      if (isNeighbour) {
        if (free === wish) break;
        jobs[k] = job;
        this.#head = k;
        this.#before = previous[job];
      }
      starts[k] = free;
    }
  }

  /**
   * Fixes the starts from left to right, and returns the change in cost, with `penalty` for each tick past a deadline.
   * Gives up with Infinity once it is pushing neighbours later and the change has passed `allowance`.
   */
  price(penalty: number, allowance: number): number {
    const data = this.#data;
    const { size, ideal, release, latest, length, duration, costFunction, stride } = data;
    const { start, next } = this.#plan;
    const jobs = this.#jobs;
    const starts = this.#starts;
    const charges = this.#charges;
    const group = data.groupOf[this.#machine];
    let free = this.#before < size ? start[this.#before] + length[this.#before] : 0;
    let change = 0;
    let k = this.#head;
    for (; ; k++) {
      const isNeighbour = k >= this.#tail;
      const job = isNeighbour ? this.#after : jobs[k];
      if (job >= size) break;
      const wish = isNeighbour ? start[job] : starts[k];
      const tick = group.fitFrom(Math.max(free, release[job], Math.min(wish, ideal[job])), duration[job]);
      if (isNeighbour) {
        if (tick === wish) break;
        if (k === jobs.length || (tick > wish && change > allowance && wish >= ideal[job])) {
          change = Infinity;
          break;
        }
        jobs[k] = job;
        this.#after = next[job];
      }
      starts[k] = tick;
      change += costFunction.cost(job, tick * stride) - charges[job];
      if (tick > latest[job]) change += penalty * (tick - latest[job]);
      free = tick + length[job];
    }
    this.#tail = k;
    this.work += k - this.#head;
    return change;
  }

  /** Writes the change that was last priced into the plan. */
  commit(penalty: number): void {
    const plan = this.#plan;
    let last = this.#before;
    for (let k = this.#head; k < this.#tail; k++) {
      const job = this.#jobs[k];
      plan.link(last, job);
      plan.machine[job] = this.#machine;
      plan.start[job] = this.#starts[k];
      this.#charges[job] = chargeOf(this.#data, plan, job, penalty);
      last = job;
    }
    plan.link(last, this.#after);
  }
}

/** A job's cost in the plan, with `penalty` for each tick past its deadline. */
export function chargeOf(data: ProblemData, plan: Plan, job: number, penalty: number): number {
  return plan.costOf(data, job) + penalty * Math.max(0, plan.start[job] - data.latest[job]);
}
