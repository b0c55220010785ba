/**
 * J | prec, r_j | Σf and f_max: a job shop with few jobs, under any cost that never falls with time.
 *
 * A shortest path through the fronts of partial schedules. A front holds each job's next operation, when each job is
 * ready and when each machine is free. Only active schedules are built, and of two fronts with the same operations
 * done, one that is nowhere later and no dearer makes the other needless. With k jobs of at most s operations, all of
 * one duration, there are O((ks)^2k) fronts at most; with any durations the method stays exact, but not polynomial.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 5.
 */

import type { Dominance, Offer, State } from "@dw/dp";
import { type Instance, OBJECTIVES, type Solver } from "@dw/model";
import type { Outcome, Piece, Run } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { BestSchedule } from "../common/best-schedule.js";
import type { DelayCosts } from "../common/delay-costs.js";
import { searchOrders } from "../common/order-search.js";
import { citeNote } from "../common/ten-notes.js";
import { type ScheduleRecurrence, widenBeam } from "../common/widening-beam.js";
import { insertJobs } from "./insertion.js";
import { pieceOf, type Routes, routesOf, type Step } from "./routes.js";

export const jobShopSolver: Solver<Outcome> = {
  name: "job-shop",
  package: "@dw/equal-pt",
  function: "minimizeJobShopCost",
  summary: "A few orders each follow their own long route through a workshop.",
  notation: "J | prec, r_j, p_ij=p, n=k | Σf",
  method: "shortest path through fronts of active schedules",
  complexity: "polynomial for a fixed number of jobs and equal durations; else exponential",
  practicalSize: "4 jobs of 50 operations, or 8 jobs of 6",
  source: citeNote(5),
  objectives: OBJECTIVES,
  shops: ["job"],
  honours: ["machines", "release", "deadline", "after"],
  wholeNumbers: true,
  searches: true,
  solve: solveJobShop,
};

function solveJobShop(instance: Instance, run: Run): Outcome {
  const best = new BestSchedule(instance, run);
  const shop = routesOf(instance);
  best.offer(firstComeFirstServed(instance, shop));
  searchOrders(best, (ranks) => insertJobs(instance, shop, ranks, run), 1 / 3);
  if (!best.isDone) widenBeam(new ActiveSchedules(instance, shop, best.delayCosts), best);
  return best.outcome();
}

function firstComeFirstServed({ jobs, precedence }: Instance, { routes, stations }: Routes): Piece[] {
  const ready = jobs.map((job) => job.release);
  const waiting = jobs.map((job) => job.after.length);
  const done = new Int32Array(jobs.length);
  const free = new Float64Array(stations);
  const queue = new FlatQueue<number>();
  for (const job of jobs.keys()) if (waiting[job] === 0) queue.push(job, ready[job]);

  const pieces: Piece[] = [];
  for (let job = queue.pop(); job !== undefined; job = queue.pop()) {
    const step = routes[job][done[job]++];
    const piece = pieceOf(job, step, Math.max(ready[job], free[step.station]));
    pieces.push(piece);
    ready[job] = free[step.station] = piece.end;
    if (done[job] < routes[job].length) queue.push(job, piece.end);
    else {
      for (const next of precedence.successors(job)) {
        ready[next] = Math.max(ready[next], piece.end);
        if (--waiting[next] === 0) queue.push(next, ready[next]);
      }
    }
  }
  return pieces;
}

/** A state lists the operations done by each job, then when each job is ready, then when each machine is free. */
class ActiveSchedules implements ScheduleRecurrence {
  readonly stages: number;
  readonly start: Float64Array;
  readonly dominance: Dominance;
  readonly #instance: Instance;
  readonly #routes: Step[][];
  readonly #delayCosts: DelayCosts;
  /** Where the second and the third part of a state begin. */
  readonly #ready: number;
  readonly #free: number;
  readonly #next: Float64Array;
  /** Scratch for `bound`: by job, its earliest end and its delay cost there. */
  readonly #ends: Float64Array;
  readonly #charges: Float64Array;
  /** Scratch for `bound`: by machine, its first start, its work left, and the bound that these give. */
  readonly #opens: Float64Array;
  readonly #loads: Float64Array;
  readonly #bounds: Float64Array;

  constructor(instance: Instance, { routes, stations }: Routes, delayCosts: DelayCosts) {
    const count = routes.length;
    this.#instance = instance;
    this.#routes = routes;
    this.#delayCosts = delayCosts;
    this.#ready = count;
    this.#free = 2 * count;
    this.stages = routes.reduce((sum, route) => sum + route.length, 0);
    this.dominance = { shared: count };
    this.start = new Float64Array(2 * count + stations);
    for (const [job, { release }] of instance.jobs.entries()) this.start[this.#ready + job] = release;
    this.#next = this.start.slice();
    this.#ends = new Float64Array(count);
    this.#charges = new Float64Array(count);
    this.#opens = new Float64Array(stations);
    this.#loads = new Float64Array(stations);
    this.#bounds = new Float64Array(stations);
  }

  /** Some optimal schedule next gives the machine that could finish first to an operation that can start before then. */
  expand(state: State, cost: number, _stage: number, offer: Offer): void {
    const routes = this.#routes;
    const isDone = (job: number): boolean => state[job] === routes[job].length;
    const eligible = [...routes.keys()].filter((job) => !isDone(job) && this.#instance.jobs[job].after.every(isDone));
    const endOf = (job: number): number => this.#startOf(state, job) + routes[job][state[job]].duration;
    const first = eligible.reduce((a, b) => (endOf(b) < endOf(a) ? b : a));
    const { station } = routes[first][state[first]];

    for (const job of eligible) {
      const competes = routes[job][state[job]].station === station && this.#startOf(state, job) < endOf(first);
      if (job !== first && !competes) continue;
      this.#next.set(state);
      const { end } = this.#advance(this.#next, job);
      const charge = this.#next[job] === routes[job].length ? this.#delayCosts.of(job, end) : 0;
      offer(this.#next, this.#delayCosts.add(cost, charge), job);
    }
  }

  /** Each job runs as if alone from this front, except that on each machine some job must come after all its work. */
  bound(state: State, cost: number): number {
    const alone = this.#delayCosts.add(cost, this.#runAlone(state));
    const bounds = this.#bounds.fill(Infinity);
    this.#routes.forEach((route, job) => {
      for (let k = state[job]; k < route.length; k++) {
        const { station, offset, duration } = route[k];
        const tail = this.#instance.jobs[job].duration - offset - duration;
        const charge = this.#delayCosts.of(job, this.#opens[station] + this.#loads[station] + tail);
        bounds[station] = Math.min(bounds[station], this.#delayCosts.raise(alone, this.#charges[job], charge));
      }
    });
    return bounds.reduce((most, bound, station) => (this.#loads[station] > 0 ? Math.max(most, bound) : most), alone);
  }

  toPieces(choices: readonly number[]): Piece[] {
    const state = this.start.slice();
    return choices.map((job) => this.#advance(state, job));
  }

  #runAlone(state: State): number {
    const { jobs, precedence } = this.#instance;
    this.#opens.fill(Infinity);
    this.#loads.fill(0);
    let total = 0;
    for (const job of precedence.order) {
      const route = this.#routes[job];
      let time = state[this.#ready + job];
      for (const before of jobs[job].after) time = Math.max(time, this.#ends[before]);
      for (let k = state[job]; k < route.length; k++) {
        const { station, duration } = route[k];
        time = Math.max(time, state[this.#free + station]);
        this.#opens[station] = Math.min(this.#opens[station], time);
        this.#loads[station] += duration;
        time += duration;
      }
      this.#ends[job] = time;
      this.#charges[job] = state[job] < route.length ? this.#delayCosts.of(job, time) : 0;
      total = this.#delayCosts.add(total, this.#charges[job]);
    }
    return total;
  }

  #startOf(state: State, job: number): number {
    return Math.max(state[this.#ready + job], state[this.#free + this.#routes[job][state[job]].station]);
  }

  /** Runs the job's next operation as early as it can, changing `state`. */
  #advance(state: Float64Array, job: number): Piece {
    const step = this.#routes[job][state[job]];
    const piece = pieceOf(job, step, this.#startOf(state, job));
    state[this.#ready + job] = state[this.#free + step.station] = piece.end;
    if (++state[job] === this.#routes[job].length) {
      state[this.#ready + job] = 0;
      for (const next of this.#instance.precedence.successors(job)) {
        state[this.#ready + next] = Math.max(state[this.#ready + next], piece.end);
      }
    }
    this.#forgetPast(state);
    return piece;
  }

  /** Moves each time up to the first moment that it can matter, so that fronts with the same future look alike. */
  #forgetPast(state: Float64Array): void {
    let now = Infinity;
    this.#routes.forEach((route, job) => {
      if (state[job] === route.length) return;
      state[this.#ready + job] = this.#startOf(state, job);
      now = Math.min(now, state[this.#ready + job]);
    });
    if (now < Infinity) for (let k = this.#free; k < state.length; k++) state[k] = Math.max(state[k], now);
  }
}
