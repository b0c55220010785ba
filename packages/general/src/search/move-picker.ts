/** Draws moves at random, with odds that favour those likely to be taken: short blocks, over short distances. */

import { countUpTo } from "@dw/model/solver";
import { ascendingOrder } from "../data/order.js";
import { type Plan, REJECTED } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";
import type { Moves } from "./moves.js";

/** The shares of moves that slide a job, that trade two tails, and that aim towards the job's ideal start. */
const SLIDES = 0.06;
const CROSSINGS = 0.25;
const TOWARDS_IDEAL = 0.2;
/** Longer tails than this, and longer ways, both counted in jobs, take long to price and are tried less often. */
const LONG_WAY = 30;
const LONG_TAIL = 300;
/** How many mean lengths from its aim a job lands as a rule, and how many more now and then. */
const USUAL_JUMP = 1.3;
const LONGEST_JUMP = 10;
/** How far to look for a job that is on a machine. */
const PLACES_TRIED = 16;

export class MovePicker {
  /** The jobs by their starts at the last survey. It only guides the search, and so may be out of date. */
  order: Int32Array = new Int32Array();
  #times: Float64Array = new Float64Array();
  readonly #data: ProblemData;
  readonly #plan: Plan;
  readonly #moves: Moves;
  readonly #random: () => number;
  readonly #crossings: number;

  constructor(data: ProblemData, plan: Plan, moves: Moves, random: () => number) {
    this.#data = data;
    this.#plan = plan;
    this.#moves = moves;
    this.#random = random;
    this.#crossings = data.machines > 1 ? CROSSINGS * Math.min(1, (LONG_TAIL * data.machines) / data.size) : 0;
  }

  /** Notes where the jobs now are. A rejected job counts as being where it would like to be. */
  survey(): void {
    const { start, machine } = this.#plan;
    const starts = start.map((tick, job) => (machine[job] === REJECTED ? this.#data.ideal[job] : tick));
    this.order = ascendingOrder(starts);
    this.#times = starts.map((_, place) => starts[this.order[place]]);
  }

  /** These jobs, and about `most` in all of those near their starts or their ideal starts. */
  around(jobs: Int32Array, most: number): Int32Array {
    const near = new Set(jobs);
    const reach = 4 + 2 * this.#data.machines;
    for (const tick of [...jobs].flatMap((job) => [this.#plan.start[job], this.#data.ideal[job]])) {
      if (near.size >= most) break;
      const place = countUpTo(this.#times, tick);
      for (const other of this.order.subarray(Math.max(0, place - reach), place + reach)) near.add(other);
    }
    return Int32Array.from(near);
  }

  /** Tries one move of the job, and makes it if it costs no more than `allowance`. */
  move(job: number, allowance: number): void {
    const data = this.#data;
    const moves = this.#moves;
    const random = this.#random;
    const kind = random();
    if (this.#plan.machine[job] === REJECTED) {
      const first = data.firstWithin(job, 0);
      const tick = first + random() * (data.lastWithin(job, 0) - first) - random() * data.meanLength;
      moves.reinsert(job, this.#nodeNear(tick), Math.floor(3 * kind), allowance);
    } else if (moves.charges[job] >= data.rejectionCost[job]) {
      moves.reject(job, allowance);
    } else if (kind < SLIDES * moves.looseness && data.hasEarliness) {
      const ticks = Math.ceil(data.meanLength * random() * random() * random());
      moves.slide(job, random() < 0.5 ? ticks : -ticks, allowance);
    } else if (kind > 1 - this.#crossings) {
      moves.cross(job, this.#nodeNear(this.#plan.start[job] - random() * data.meanLength), allowance);
    } else this.#trade(job, allowance);
  }

  /** Mostly one job for none or one, and sometimes two blocks of about the same size. */
  #trade(job: number, allowance: number): void {
    const own = this.#random();
    const other = this.#random();
    const count = own < 0.8 ? 1 : own < 0.95 ? 2 : 3 + Math.floor(6 * other * this.#random());
    const others = count > 2 ? count - Math.floor(3 * this.#random()) : other < 0.4 ? 0 : other < 0.9 ? 1 : 2;
    this.#moves.trade(job, count, this.#nodeNear(this.#destination(job)), others, allowance);
  }

  /** A tick near the job's start, or on the way to its ideal start and as far again beyond. */
  #destination(job: number): number {
    const { ideal, meanLength } = this.#data;
    const start = this.#plan.start[job];
    const distance = Math.abs(ideal[job] - start) / meanLength;
    const way = (this.#random() * Math.max(1, distance / LONG_WAY)) / TOWARDS_IDEAL;
    const aim = way > 1 ? start : start + (ideal[job] - start) * 2.5 * way;
    const spread = 2 * this.#random() - 1;
    const cube = spread * spread * spread;
    return aim + meanLength * (spread * (USUAL_JUMP + LONGEST_JUMP * cube * cube) - 0.5);
  }

  /** The last node that starts by `tick`, on a machine drawn at random. */
  #nodeNear(tick: number): number {
    const { size, machines } = this.#data;
    const place = countUpTo(this.#times, tick) + Math.floor((2 * this.#random() - 1) * machines);
    let near = this.order[Math.max(0, Math.min(size - 1, place))];
    for (let k = 1; k < PLACES_TRIED && this.#plan.machine[near] === REJECTED; k++)
      near = this.order[Math.max(0, Math.min(size - 1, place + k))];
    // A machine with no jobs near this time is found only through its own node, by a walk that is long if it has many.
    const isBlind = this.#plan.machine[near] === REJECTED || this.#random() < 2 / (8 + size / machines);
    return this.#moves.locate(isBlind ? size + Math.floor(this.#random() * machines) : near, tick);
  }
}
