/**
 * The Lagrangian relaxation of machine capacity. Jobs may overlap at will, and each tick has a multiplier, its price.
 * A job's priced cost is its own cost plus the price of the ticks that it takes. No real schedule takes more ticks than
 * there are, so the sum of the least priced costs, less the value of all capacity, is a bound, whatever the prices.
 *
 * Prices are constant over buckets of any width, and a job's cheapest start has its start or its end on an edge, or
 * lies on a corner of its cost. So the work is O(jobs × buckets) at most, however large the times.
 *
 * The bound is full of sharp ridges. What gets maximized is a smooth stand-in, in which each job spreads itself over
 * its starts, with weights that fall by a factor of e for each `softness` by which a start is dearer.
 */

import { countUpTo } from "@dw/model/solver";
import type { MachineGroup } from "../data/machine-group.js";
import type { ProblemData } from "../data/problem-data.js";
import type { Budget } from "../search/budget.js";
import type { Relaxation } from "./relaxation.js";

/** Starts that are dearer than the cheapest by this many times the softness have no weight to speak of. */
const NEGLIGIBLE = 10;

/** Prices for each tick. The last bucket is endless and free. */
export class CapacityRelaxation implements Relaxation {
  /** The first tick of each bucket, from 0, and then Infinity. */
  readonly edges: Float64Array;
  readonly rates: Float64Array;
  /** The true bound of the last evaluation. */
  bound = -Infinity;
  /** From the same: each job's cheapest start, and its priced cost there, or that of rejection if it is less. */
  readonly starts: Float64Array;
  readonly pricedCosts: Float64Array;
  /** And each job's weighted mean start on that side of its ideal, or Infinity if it is mostly rejected. */
  readonly meanStarts: Float64Array;
  /** How many starts it has priced. */
  work = 0;
  readonly #data: ProblemData;
  readonly #budget: Budget;
  readonly #softness: number;
  /** The price of all ticks before each edge. */
  readonly #sums: Float64Array;
  /** Open ticks in each bucket, over all machines. */
  readonly #supply: Float64Array;
  /** A job uses the ticks before its end, less those before its start: all earlier buckets, and part of one. */
  readonly #wholeUse: Float64Array;
  readonly #partUse: Float64Array;
  /** For the job in hand, four numbers for each start worth a look: itself, its priced cost, and its two buckets. */
  readonly #options: number[] = [0.5];
  #optionsEnd = 0;
  #job = 0;
  #cheapest = 0;
  #cheapestStart = 0;

  constructor(data: ProblemData, budget: Budget, edges: readonly number[], softness: number) {
    this.#data = data;
    this.#budget = budget;
    this.#softness = softness;
    this.edges = Float64Array.from([...edges, Infinity]);
    this.rates = new Float64Array(edges.length);
    this.#sums = new Float64Array(edges.length);
    this.#wholeUse = new Float64Array(edges.length);
    this.#partUse = new Float64Array(edges.length);
    this.#supply = new Float64Array(edges.length - 1);
    for (const group of data.groups) {
      for (const [bucket, ticks] of openTicks(data, group, this.edges).entries())
        this.#supply[bucket] += ticks * group.count;
    }
    this.starts = data.ideal.slice();
    this.meanStarts = data.ideal.slice();
    this.pricedCosts = new Float64Array(data.size);
  }

  /**
   * The multipliers that match other prices. A multiplier is a rate times the root of its bucket's width, so that a
   * step moves wide and narrow buckets alike.
   */
  pointFor(other: CapacityRelaxation): Float64Array {
    return this.#supply.map((_, bucket) => {
      const price = other.#priceBefore(this.edges[bucket + 1]) - other.#priceBefore(this.edges[bucket]);
      return Math.max(0, price) / Math.sqrt(this.#width(bucket));
    });
  }

  /** Gives -Infinity if the budget runs out on the way. */
  evaluate(point: Float64Array, gradient: Float64Array): number {
    const { size } = this.#data;
    let capacityValue = 0;
    for (let bucket = 0; bucket < point.length; bucket++) {
      this.rates[bucket] = point[bucket] / Math.sqrt(this.#width(bucket));
      this.#sums[bucket + 1] = this.#sums[bucket] + this.rates[bucket] * this.#width(bucket);
      capacityValue += this.rates[bucket] * this.#supply[bucket];
    }
    this.#wholeUse.fill(0);
    this.#partUse.fill(0);
    this.bound = -Infinity;
    let total = 0;
    let smoothed = 0;
    for (let job = 0; job < size; job++) {
      if (job % 1024 === 1023 && this.#budget.isSpent) return -Infinity;
      this.#choose(job);
      total += this.pricedCosts[job];
      smoothed += this.#spread(job);
    }
    for (let bucket = point.length - 1, later = 0; bucket >= 0; bucket--) {
      later += this.#wholeUse[bucket + 1];
      const width = this.#width(bucket);
      gradient[bucket] = (later * width + this.#partUse[bucket] - this.#supply[bucket]) / Math.sqrt(width);
    }
    this.work += 20 * size + 20 * point.length;
    // Where no schedule exists, prices rise for ever. They must stop well short of overflow.
    if (!(total + capacityValue < 1e100)) return -Infinity;
    const roundingError = (size + point.length) * 2 ** -50 * (total + this.#sums[point.length]);
    this.bound = total - capacityValue - roundingError;
    return smoothed - capacityValue;
  }

  /** A job's least priced cost over its starts from `first` to `last`. */
  cheapest(job: number, first: number, last: number): number {
    const data = this.#data;
    const from = Math.max(first, data.release[job]);
    const lastEdge = this.edges[this.edges.length - 2];
    const settled = data.groups[0].fitFrom(Math.max(from, data.firstOnTime(job), lastEdge), data.duration[job]);
    this.#job = job;
    this.#cheapest = Infinity;
    this.#optionsEnd = 0;
    data.forEachRun(job, data.groups[0], from, Math.min(last, settled, data.latest[job]), this.#scan);
    return this.#cheapest;
  }

  /** Only starts that cost less than the priced cost of the job's last one can be cheaper. */
  #choose(job: number): void {
    const data = this.#data;
    const start = this.starts[job];
    // The price is worked out by itself: beside huge sums the cost would be rounded away, and the start with it.
    const price = Math.max(0, this.#priceBefore(start + data.length[job]) - this.#priceBefore(start));
    const limit = Math.min(data.cost(job, start) + price + NEGLIGIBLE * this.#softness, data.acceptedLimit(job));
    const cheapest = this.cheapest(job, data.firstWithin(job, limit), data.lastWithin(job, limit));
    if (cheapest < Infinity) this.starts[job] = this.#cheapestStart;
    this.pricedCosts[job] = Math.min(cheapest, data.rejectionCost[job]);
  }

  /** Adds the job's use of time, spread over its options, and returns its smoothed priced cost. */
  #spread(job: number): number {
    const options = this.#options;
    const least = this.pricedCosts[job];
    const rejected = Math.exp((least - this.#data.rejectionCost[job]) / this.#softness);
    let total = rejected;
    for (let k = 0; k < this.#optionsEnd; k += 4) {
      const excess = (options[k + 1] - least) / this.#softness;
      options[k + 1] = excess < NEGLIGIBLE ? Math.exp(-excess) : 0;
      total += options[k + 1];
    }
    const ideal = this.#data.ideal[job];
    const isEarly = this.starts[job] < ideal;
    let weight = 0;
    let moment = 0;
    for (let k = 0; k < this.#optionsEnd; k += 4) {
      if (options[k + 1] === 0) continue;
      this.work += 3;
      const share = options[k + 1] / total;
      this.#use(options[k + 2], options[k], -share);
      this.#use(options[k + 3], options[k] + this.#data.length[job], share);
      // A job that could as well be very early as very late must not get the mean of the two.
      if ((isEarly ? options[k] - ideal : ideal - options[k]) > this.#data.meanLength) continue;
      weight += share;
      moment += share * options[k];
    }
    this.meanStarts[job] = 2 * rejected > total ? Infinity : moment / weight;
    return least - this.#softness * Math.log(total);
  }

  #use(bucket: number, tick: number, share: number): void {
    this.#wholeUse[bucket] += share;
    this.#partUse[bucket] += share * (tick - this.edges[bucket]);
  }

  readonly #scan = (from: number, to: number, cost: number, slope: number): void => {
    const { edges, rates } = this;
    const sums = this.#sums;
    const options = this.#options;
    const length = this.#data.length[this.#job];
    const negligible = NEGLIGIBLE * this.#softness;
    let head = this.#bucketOf(from);
    let tail = this.#bucketOf(from + length);
    const passed = head + tail;
    for (let start = from; ; ) {
      const price =
        sums[tail] + rates[tail] * (start + length - edges[tail]) - sums[head] - rates[head] * (start - edges[head]);
      const pricedCost = cost + slope * (start - from) + price;
      if (pricedCost < this.#cheapest + negligible) {
        options[this.#optionsEnd++] = start;
        options[this.#optionsEnd++] = pricedCost;
        options[this.#optionsEnd++] = head;
        options[this.#optionsEnd++] = tail;
      }
      if (pricedCost < this.#cheapest) {
        this.#cheapest = pricedCost;
        this.#cheapestStart = start;
      }
      if (start >= to) break;
      start = Math.min(to, edges[head + 1], edges[tail + 1] - length);
      if (start >= edges[head + 1]) head++;
      if (start >= edges[tail + 1] - length) tail++;
    }
    this.work += head + tail - passed;
  };

  #bucketOf(tick: number): number {
    return countUpTo(this.edges, tick) - 1;
  }

  #priceBefore(tick: number): number {
    const bucket = this.#bucketOf(tick);
    return this.#sums[bucket] + this.rates[bucket] * (tick - this.edges[bucket]);
  }

  #width(bucket: number): number {
    return this.edges[bucket + 1] - this.edges[bucket];
  }
}

/** For each bucket but the last, the ticks at which one of the group's machines is open. */
export function openTicks({ stride }: ProblemData, { opens, closes }: MachineGroup, edges: Float64Array): Float64Array {
  const ticks = new Float64Array(edges.length - 2);
  for (let bucket = 0, stretch = 0; bucket < ticks.length; ) {
    const close = Math.ceil(closes[stretch] / stride);
    ticks[bucket] += Math.max(0, Math.min(close, edges[bucket + 1]) - Math.max(opens[stretch], edges[bucket]));
    if (close < edges[bucket + 1]) stretch++;
    else bucket++;
  }
  return ticks;
}
