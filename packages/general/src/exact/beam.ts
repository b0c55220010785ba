/**
 * Builds schedules job by job in order of start, and keeps the partial ones with the lowest bounds.
 *
 * The next job goes on the first machine of its group to fall free, and waits only where waiting makes it cheaper.
 * Some optimal schedule is built so. Therefore the lowest bound that was ever dropped for want of room is a bound on
 * the optimum, and a search that drops none is a proof. O(width × jobs²) steps, times the starts tried for a job.
 */

import type { CompletionBound } from "../bounds/completion-bound.js";
import type { Method } from "../data/method.js";
import { ascendingOrder } from "../data/order.js";
import { Plan } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";
import type { BestPlan } from "../search/best-plan.js";
import { Frontier, type Prefix } from "./frontier.js";
import { retime } from "./timing.js";

/** Its dominance knows only which jobs are done and when machines fall free, and not what a machine ran last. */
export const BEAM: Method = { honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"] };

const WORD = 30;
const NOTHING: number[] = [];

export class Beam {
  work = 0;
  readonly #best: BestPlan;
  readonly #data: ProblemData;
  readonly #completionBound: CompletionBound;
  readonly #groupOf: number[];
  /** The tick by which each job must end, and the jobs in that order. */
  readonly #deadline: Float64Array;
  readonly #byDeadline: Int32Array;
  /** The last start at which rejection would not do as well. */
  readonly #expiry: Float64Array;
  /** The jobs that the prefix being extended has yet to place, by deadline. */
  #waiting: number[] = [];
  #frontier = new Frontier(1);
  #ceiling = 0;
  #nextPoll = 0;

  constructor(best: BestPlan, completionBound: CompletionBound) {
    const { data } = best;
    this.#best = best;
    this.#data = data;
    this.#completionBound = completionBound;
    this.#groupOf = data.groupOf.map((group) => data.groups.indexOf(group));
    this.#deadline = data.latest.map((start, job) => start + data.length[job]);
    this.#byDeadline = ascendingOrder(this.#deadline);
    this.#expiry = data.rejectionCost.map((fee, job) =>
      fee < Infinity ? Math.floor(data.costFunction.by[job] / data.stride) : Infinity,
    );
  }

  /** Offers what it finds to the incumbent. Gives up, with no bound, after `mostWork` steps. Returns whether it ended. */
  search(width: number, mostWork: number): boolean {
    const { size, machines } = this.#data;
    const root: Prefix = {
      parent: undefined,
      job: -1,
      group: 0,
      start: 0,
      cost: 0,
      bound: 0,
      remaining: 0,
      idle: 0,
      free: new Array(machines).fill(0),
      done: new Array(Math.ceil(size / WORD)).fill(0),
      hash: 0,
    };
    this.#ceiling = this.#best.ceiling;
    this.#finish(
      root,
      this.#data.rejectionCost.reduce((sum, fee) => sum + fee),
    );
    let dropped = Infinity;
    for (let level = [root]; level.length > 0; ) {
      this.#frontier = new Frontier(width);
      for (const prefix of level) if (!this.#branch(prefix, mostWork)) return false;
      level = this.#frontier.best();
      dropped = Math.min(dropped, this.#frontier.cutoff);
    }
    this.#best.raiseBound(dropped);
    return true;
  }

  /** The highest bound that is worth a place. */
  get #limit(): number {
    return Math.min(this.#ceiling, this.#frontier.cutoff);
  }

  #branch(prefix: Prefix, mostWork: number): boolean {
    this.#waiting = [];
    for (const job of this.#byDeadline)
      if (!(prefix.done[(job / WORD) | 0] & (1 << (job % WORD)))) this.#waiting.push(job);
    const now = prefix.free.reduce((a, b) => Math.min(a, b));
    const row = this.#completionBound.bucketOf(now) * this.#data.size;
    const capacityValue = this.#capacityValue(prefix.free, 0);
    for (let group = 0; group < this.#data.groups.length; group++) {
      for (const job of this.#waiting) {
        const others = prefix.parent ? prefix.remaining - this.#completionBound.pricedCosts[row + job] : 0;
        this.#tryStarts(prefix, job, group, others, capacityValue, mostWork);
        if (this.work > mostWork) return false;
      }
    }
    // Only the decisions are needed from here on.
    prefix.free = prefix.done = NOTHING;
    if (this.work < this.#nextPoll) return true;
    this.#nextPoll = this.work + 1e5;
    return !this.#best.isSettled;
  }

  /** `others` bounds the priced costs of the other waiting jobs, and `capacityValue` is that of all time left. */
  #tryStarts(
    prefix: Prefix,
    job: number,
    group: number,
    others: number,
    capacityValue: number,
    mostWork: number,
  ): void {
    const data = this.#data;
    const hours = data.groups[group];
    const allowance = this.#limit - (prefix.cost + others - capacityValue);
    this.work += 3;
    if (allowance < 0) return;
    const onTime = data.firstOnTime(job);
    const last = Math.min(data.lastWithin(job, allowance), this.#expiry[job]);
    let remaining = others;
    let cheapest = data.rejectionCost[job];
    let start = hours.fitFrom(Math.max(prefix.free[hours.first], data.firstWithin(job, allowance)), data.duration[job]);
    while (start <= last && this.work <= mostWork) {
      this.work += 2 + data.machines;
      const left = this.#capacityValue(prefix.free, start);
      const own = this.#completionBound.pricedCosts[this.#completionBound.bucketOf(start) * data.size + job];
      // Every term only grows with the start, so no later one can do better.
      if (this.#loosen(prefix.cost + remaining + own, left) > this.#limit) return;
      const cost = data.cost(job, start);
      const used =
        this.#completionBound.capacityValueFrom(group, start) -
        this.#completionBound.capacityValueFrom(group, start + data.length[job]);
      if (cost < cheapest && this.#loosen(prefix.cost + cost + remaining, left - used) <= this.#limit) {
        remaining = this.#place(prefix, job, group, start, left - used);
      }
      if (start >= onTime || remaining === Infinity) return;
      cheapest = Math.min(cheapest, cost);
      start = hours.fitFrom(data.costFunction.isFlat ? onTime : start + 1, data.duration[job]);
    }
  }

  /** Adds the longer prefix if its bound allows. Returns the priced costs of the other waiting jobs after it. */
  #place(parent: Prefix, job: number, group: number, start: number, capacityValue: number): number {
    const { size, length, latest, rejectionCost, groups, hasDeadlines } = this.#data;
    const { pricedCosts } = this.#completionBound;
    const free = parent.free.map((tick) => Math.max(tick, start));
    occupy(free, groups[group].first, groups[group].count, start + length[job]);
    const now = free.reduce((a, b) => Math.min(a, b));
    const row = this.#completionBound.bucketOf(now) * size;
    let remaining = 0;
    for (const other of this.#waiting)
      if (other !== job) remaining += now > latest[other] ? Infinity : pricedCosts[row + other];
    this.work += 10 + this.#waiting.length / 3;
    const cost = parent.cost + this.#data.cost(job, start);
    const bound = this.#loosen(cost + remaining, capacityValue);
    if (remaining === Infinity || (hasDeadlines && this.#isOverloaded(free, job))) return Infinity;
    if (bound > this.#limit) return remaining;

    const idle = parent.free.reduce((sum, tick) => sum + Math.max(0, start - tick), parent.idle);
    const { done, hash } = parent;
    const prefix = { parent, job, group, start, cost, bound, remaining, idle, free, done: done.slice(), hash };
    let fees = 0;
    for (const other of this.#waiting) {
      if (other === job) markDone(prefix, job);
      else if (now <= this.#expiry[other]) fees += rejectionCost[other];
      else {
        markDone(prefix, other);
        prefix.cost += rejectionCost[other];
        prefix.remaining -= pricedCosts[row + other];
      }
    }
    this.work += 50 + this.#waiting.length / 3;
    this.#finish(prefix, fees);
    this.#frontier.add(prefix);
    return remaining;
  }

  /** Whether the work that is due by some deadline passes the machine time before it. */
  #isOverloaded(free: readonly number[], placed: number): boolean {
    let work = 0;
    for (const job of this.#waiting) {
      const deadline = this.#deadline[job];
      if (deadline === Infinity) break;
      if (job === placed) continue;
      work += this.#data.length[job];
      let room = 0;
      for (const tick of free) room += Math.max(0, deadline - tick);
      if (work > room) return true;
    }
    this.work += (this.#waiting.length * free.length) / 3;
    return false;
  }

  /** Offers the schedule that rejects all jobs still waiting, for `fees` in all. */
  #finish(prefix: Prefix, fees: number): void {
    if (fees === Infinity || prefix.cost + fees > this.#ceiling) return;
    const data = this.#data;
    const steps: Prefix[] = [];
    for (let step = prefix; step.parent; step = step.parent) steps.push(step);
    const plan = new Plan(data);
    const free = new Float64Array(data.machines);
    for (const { job, group, start } of steps.reverse()) {
      const machine = free.findIndex((tick, k) => this.#groupOf[k] === group && tick <= start);
      plan.append(job, machine, start);
      free[machine] = start + data.length[job];
    }
    retime(data, plan, this.#best.budget);
    this.#best.offer(plan);
    this.#ceiling = this.#best.ceiling;
  }

  /** The price of the time that the machines have left, from `tick` at the earliest. */
  #capacityValue(free: readonly number[], tick: number): number {
    let capacityValue = 0;
    for (let k = 0; k < free.length; k++)
      capacityValue += this.#completionBound.capacityValueFrom(this.#groupOf[k], Math.max(tick, free[k]));
    return capacityValue;
  }

  /** The difference, less a margin for the rounding in both sums. */
  #loosen(priced: number, capacityValue: number): number {
    return priced * (1 - 1e-12) - capacityValue * (1 + 1e-12);
  }
}

/** Makes the first machine of a group busy until `end`, and keeps the group in ascending order. */
function occupy(free: number[], first: number, count: number, end: number): void {
  let k = first;
  for (; k + 1 < first + count && free[k + 1] < end; k++) free[k] = free[k + 1];
  free[k] = end;
}

function markDone(prefix: Prefix, job: number): void {
  prefix.done[(job / WORD) | 0] |= 1 << (job % WORD);
  prefix.hash = (prefix.hash + (Math.imul((job + 1) ** 3, 0x9e3779b1) ^ Math.imul(job + 7, 0x85ebca6b))) & 0x3fffffff;
}
