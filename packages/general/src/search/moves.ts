/**
 * The neighbourhood of the local search. A block of jobs slides in time, or trades places with another block, which
 * may be empty, on its own machine or on another. Two machines trade all their jobs from some time on.
 * A job with a fee for being late may also be rejected or brought back.
 * Each move is drawn at random, and is made if it raises the cost by no more than an allowance.
 */

import { type Plan, REJECTED } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";
import { chargeOf, Splice } from "./splice.js";

/** How many jobs a walk along a machine passes at most. */
const LONGEST_WALK = 1024;
const MANY_TOUCHING = 30;

export class Moves {
  /** What each job costs now, with its penalty. */
  readonly charges: Float64Array;
  /** The sum of `charges`. */
  total = 0;
  /** How readily to shift all the jobs that touch, from 0 to 1. It falls where slides show that they are many. */
  looseness = 1;
  #touching = 0;
  #penalty = 0;
  #steps = 0;
  readonly #data: ProblemData;
  readonly #plan: Plan;
  readonly #random: () => number;
  readonly #home: Splice;
  readonly #away: Splice;

  constructor(data: ProblemData, plan: Plan, random: () => number) {
    this.charges = new Float64Array(data.size);
    this.#data = data;
    this.#plan = plan;
    this.#random = random;
    this.#home = new Splice(data, plan, this.charges);
    this.#away = new Splice(data, plan, this.charges);
  }

  /** How many jobs it has passed or timed so far. */
  get work(): number {
    return this.#steps + this.#home.work + this.#away.work;
  }

  /** Prices the plan afresh, with `penalty` for each tick past a deadline. */
  reset(penalty: number): void {
    this.#penalty = penalty;
    this.total = 0;
    for (let job = 0; job < this.#data.size; job++) {
      this.charges[job] = chargeOf(this.#data, this.#plan, job, penalty);
      this.total += this.charges[job];
    }
  }

  /** Slides a job by `ticks`, with all that it touches. */
  slide(job: number, ticks: number, allowance: number): void {
    const { machine, previous, next, start } = this.#plan;
    const home = this.#home;
    home.open(machine[job], previous[job], next[job]);
    home.add(job, start[job]);
    home.packBefore(this.#freeAfter(job) + ticks);
    const { work } = home;
    this.#settle(home.price(this.#penalty, allowance), allowance, false);
    this.#touching += (home.work - work - this.#touching) / 8;
    this.looseness = Math.min(1, MANY_TOUCHING / this.#touching);
  }

  /** The last node of a machine that starts by `tick`, found by a walk from the node `near`. */
  locate(near: number, tick: number): number {
    const { size, previous, next, start } = this.#plan;
    let node = near;
    const limit = this.#steps + LONGEST_WALK;
    while (node < size && start[node] > tick && ++this.#steps < limit) node = previous[node];
    while (next[node] < size && start[next[node]] <= tick && ++this.#steps < limit) node = next[node];
    return node;
  }

  /** Trades up to `count` jobs from `job` on for up to `others` jobs that follow the node `before`. */
  trade(job: number, count: number, before: number, others: number, allowance: number): void {
    const { size, machine, previous, next, start } = this.#plan;
    const target = before < size ? machine[before] : before - size;
    const first = job;
    const other = next[before];
    if (target !== machine[job]) {
      const end = this.#skip(first, count, -1);
      const otherEnd = this.#skip(other, others, -1);
      const home = this.#replace(this.#home, machine[job], first, end, other, otherEnd);
      const away = this.#replace(this.#away, target, other, otherEnd, first, end);
      const gain = home.price(this.#penalty, Infinity);
      if (gain < Infinity) this.#settle(gain + away.price(this.#penalty, allowance - gain), allowance, true);
    } else if (before < size && start[before] >= start[job]) {
      this.#rotate(first, this.#skip(first, count, other), other, this.#skip(other, others, -1), target, allowance);
    } else if (before !== previous[job]) {
      this.#rotate(other, this.#skip(other, others, first), first, this.#skip(first, count, -1), target, allowance);
    }
  }

  /** Gives the jobs from `job` on to the machine of the node `before`, and takes all that follow that node. */
  cross(job: number, before: number, allowance: number): void {
    const { size, machine, previous, next } = this.#plan;
    const { groupOf } = this.#data;
    const own = machine[job];
    const target = before < size ? machine[before] : before - size;
    if (target === own || groupOf[target] !== groupOf[own]) return;
    const ownBefore = previous[job];
    this.#home.open(own, ownBefore, next[before]);
    this.#lean(this.#home, next[before]);
    this.#away.open(target, before, job);
    this.#lean(this.#away, job);
    const gain = this.#home.price(this.#penalty, Infinity);
    if (gain === Infinity || !this.#settle(gain + this.#away.price(this.#penalty, allowance - gain), allowance, true))
      return;
    this.#adoptTail(ownBefore, own);
    this.#adoptTail(before, target);
  }

  /** Labels the jobs after a node with their new machine, and closes its ring. */
  #adoptTail(from: number, machine: number): void {
    const plan = this.#plan;
    let last = from;
    for (; plan.next[last] < plan.size; last = plan.next[last]) {
      plan.machine[plan.next[last]] = machine;
      this.#steps += 0.25;
    }
    plan.link(last, plan.size + machine);
  }

  /** Takes a job off its machine, for its fee. */
  reject(job: number, allowance: number): void {
    const { machine, next } = this.#plan;
    const home = this.#replace(this.#home, machine[job], job, next[job], job, job);
    const change = home.price(this.#penalty, Infinity) + this.#data.rejectionCost[job] - this.charges[job];
    if (this.#settle(change, allowance, false)) this.#markRejected(job);
  }

  /** Puts a rejected job after the node `before`, and rejects up to `others` jobs that follow it. */
  reinsert(job: number, before: number, others: number, allowance: number): void {
    const { size, machine, next } = this.#plan;
    const evicted: number[] = [];
    let after = next[before];
    let fees = 0;
    for (; evicted.length < others && after < size; after = next[after]) {
      evicted.push(after);
      fees += this.#data.rejectionCost[after] - this.charges[after];
    }
    if (fees - this.charges[job] > allowance) return;
    const home = this.#home;
    home.open(before < size ? machine[before] : before - size, before, after);
    home.add(job, this.#wish(job, before, after));
    this.#lean(home, after);
    if (!this.#settle(fees + home.price(this.#penalty, allowance - fees), allowance, false)) return;
    for (const other of evicted) this.#markRejected(other);
  }

  #markRejected(job: number): void {
    this.#plan.machine[job] = REJECTED;
    this.charges[job] = this.#data.rejectionCost[job];
  }

  /** Swaps two blocks of one machine, each given by its first node and the node after its last. */
  #rotate(left: number, leftEnd: number, right: number, rightEnd: number, machine: number, allowance: number): void {
    const { previous, next, start } = this.#plan;
    const home = this.#home;
    home.open(machine, previous[left], rightEnd);
    this.#addBlock(home, right, rightEnd, previous[left], leftEnd);
    for (let job = leftEnd; job !== right; job = next[job]) {
      if (home.isFull) return;
      home.add(job, start[job]);
    }
    this.#addBlock(home, left, leftEnd, previous[right], rightEnd);
    this.#lean(home, rightEnd);
    this.#settle(home.price(this.#penalty, allowance), allowance, false);
  }

  /** Sets up a splice in which the block from `first` to `end` gives way to that from `other` to `otherEnd`. */
  #replace(splice: Splice, machine: number, first: number, end: number, other: number, otherEnd: number): Splice {
    const before = this.#plan.previous[first];
    splice.open(machine, before, end);
    this.#addBlock(splice, other, otherEnd, before, end);
    this.#lean(splice, end);
    return splice;
  }

  #addBlock(splice: Splice, first: number, end: number, before: number, after: number): void {
    for (let job = first; job !== end; job = this.#plan.next[job]) splice.add(job, this.#wish(job, before, after));
  }

  /** As near to the job's ideal start as the gap between two nodes allows. */
  #wish(job: number, before: number, after: number): number {
    const { ideal, length } = this.#data;
    return Math.max(this.#freeAfter(before), Math.min(ideal[job], this.#startOf(after) - length[job]));
  }

  /** Where jobs can be early, room may be made on the left, on the right, or on both sides. Picks one way at random. */
  #lean(splice: Splice, after: number): void {
    if (!this.#data.hasEarliness) return;
    const draw = this.#random();
    if (draw < 0.35) return;
    const push = draw < 1 - this.looseness / 4 ? 0 : Math.round((2.5 * this.#random() - 0.7) * this.#data.meanLength);
    splice.packBefore(this.#startOf(after) + push);
  }

  #settle(change: number, allowance: number, isAway: boolean): boolean {
    if (!(change <= allowance)) return false;
    this.#home.commit(this.#penalty);
    if (isAway) this.#away.commit(this.#penalty);
    this.total += change;
    return true;
  }

  /** The node `count` jobs on, or `stop` or the end of the machine if that comes first. */
  #skip(from: number, count: number, stop: number): number {
    const { size, next } = this.#plan;
    let node = from;
    for (let k = 0; k < count && node < size && node !== stop; k++) node = next[node];
    return node;
  }

  #freeAfter(node: number): number {
    return node < this.#plan.size ? this.#plan.start[node] + this.#data.length[node] : 0;
  }

  #startOf(node: number): number {
    return node < this.#plan.size ? this.#plan.start[node] : Infinity;
  }
}
