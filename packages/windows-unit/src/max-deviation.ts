/**
 * Unit jobs under `max-deviation`: problem P-max of Janiak, Janiak and Januszkiewicz (2009), with no matrix.
 *
 * A limit on the cost turns each job into an interval of slots, and earliest-deadline-first decides whether they fit.
 * The limit is bisected, and both ends snap to costs that some job can really have, so the answer is exact.
 * Invariant: no schedule costs less than `low`, and the one at hand costs `high`. Near-linear time for each limit tried.
 */

import type { Instance } from "@dw/model";
import { jobCost, type Outcome, type Piece, type Run } from "@dw/model/solver";
import { feasibleTimeline } from "./conflict.js";
import { seatByDeadline } from "./earliest-deadline.js";
import { impliedGrid } from "./implied-grid.js";
import { groupBy } from "./index-lists.js";
import { Seating } from "./seating.js";
import { bestSlots, type Stretch, slotsUpTo } from "./stretch.js";
import { Timeline } from "./timeline.js";

export function solveMaxDeviation(instance: Instance, run: Run): Outcome {
  const timeline = feasibleTimeline(instance, run);
  if (!(timeline instanceof Timeline)) return timeline;
  const unavoidable = new Float64Array(instance.jobs.length).map((_, index) => {
    const job = instance.jobs[index];
    return jobCost("max-deviation", job, timeline.grid.startOf(timeline.costs.from(index)) + job.duration);
  });
  const pieces: Piece[] = [];
  // What one stretch must cost, the others may. So most need a single try.
  let lowerBound = unavoidable.reduce((most, cost) => Math.max(most, cost));
  let isProved = true;
  for (const stretch of timeline.stretches()) {
    const least = new Float64Array(stretch.jobs.length).map((_, job) => unavoidable[stretch.jobs[job]]);
    const { slotOf, low, high } = bisect(new Limits(stretch, least), lowerBound, run);
    lowerBound = low;
    isProved &&= high <= low;
    timeline.addPieces(stretch, drawTowardsWindows(stretch, slotOf), pieces);
    run.report({ lowerBound, done: pieces.length / instance.jobs.length });
  }
  const message = "Stopped before the optimum was proved.";
  return { pieces, lowerBound: isProved ? "optimal" : lowerBound, message, grid: impliedGrid(instance) };
}

function bisect(limits: Limits, floor: number, run: Run): { slotOf: Int32Array; low: number; high: number } {
  let low = floor;
  let high = floor;
  let slotOf = limits.seatWithin(floor);
  if (slotOf) return { slotOf, low, high };
  low = limits.leastExcluded();
  slotOf = limits.seatWithin(Infinity) as Int32Array;
  high = limits.largestCost(slotOf);
  while (low < high && !run.shouldStop() && !run.isGoodEnough(high, low)) {
    // The geometric mean finds the order of size first, and is the plain one once the ends are close.
    const middle = Math.sqrt(low) * Math.sqrt(high);
    const found = limits.seatWithin(low < middle && middle < high ? middle : low);
    if (found) [slotOf, high] = [found, limits.largestCost(found)];
    else low = limits.leastExcluded();
  }
  return { slotOf, low, high };
}

/** The interval of slots that a limit on the cost leaves to each job of a stretch. */
class Limits {
  readonly #stretch: Stretch;
  readonly #unavoidable: Float64Array;
  readonly #first: Int32Array;
  readonly #last: Int32Array;

  constructor(stretch: Stretch, unavoidable: Float64Array) {
    this.#stretch = stretch;
    this.#unavoidable = unavoidable;
    this.#first = new Int32Array(unavoidable.length);
    this.#last = new Int32Array(unavoidable.length);
  }

  /** A schedule in which no job costs more than `limit`, if there is one. */
  seatWithin(limit: number): Int32Array | undefined {
    let isPossible = true;
    for (let job = 0; job < this.#first.length; job++) {
      this.#confine(job, limit);
      if (this.#first[job] > this.#last[job]) isPossible = false;
    }
    if (!isPossible) return undefined;
    const { seating, leftOver } = seatByDeadline(this.#stretch.seats, this.#first, this.#last);
    return leftOver.length === 0 ? seating.slotOf : undefined;
  }

  /** The least cost of any slot that the last limit shut out. A lower limit would give the same intervals. */
  leastExcluded(): number {
    const { first, last } = this.#stretch;
    let least = Infinity;
    for (let job = 0; job < first.length; job++) {
      if (this.#first[job] > first[job]) least = Math.min(least, this.#cost(job, this.#first[job] - 1));
      if (this.#last[job] < last[job]) least = Math.min(least, this.#cost(job, this.#last[job] + 1));
    }
    return least;
  }

  largestCost(slotOf: Int32Array): number {
    let largest = 0;
    for (let job = 0; job < slotOf.length; job++) largest = Math.max(largest, this.#cost(job, slotOf[job]));
    return largest;
  }

  #cost(job: number, slot: number): number {
    return this.#unavoidable[job] + this.#stretch.costs.at(job, this.#stretch.times[slot]);
  }

  /** Division gives each end to within a slot. The last steps use the very costs that the bisection compares. */
  #confine(job: number, limit: number): void {
    const { costs, times, first, last } = this.#stretch;
    const spare = limit - this.#unavoidable[job];
    const from = costs.from(job);
    const to = costs.to(job);
    let low = Math.max(first[job], slotsUpTo(times, costs.earliestWithin(job, spare) - 2));
    let high = Math.min(last[job], slotsUpTo(times, costs.latestWithin(job, spare) + 1) - 1);
    while (low <= last[job] && times[low] < from && this.#cost(job, low) > limit) low++;
    while (high >= first[job] && times[high] > to && this.#cost(job, high) > limit) high--;
    this.#first[job] = low;
    this.#last[job] = high;
  }
}

/**
 * Earliest-deadline-first leaves every job as early as the limit allows. From the last job back, this moves each early
 * job as near to its window as there is room. None moves earlier, so each finds its own seat at worst.
 */
function drawTowardsWindows(stretch: Stretch, slotOf: Int32Array): Int32Array {
  const seating = new Seating(slotOf.length, stretch.seats);
  for (const job of groupBy(slotOf, stretch.seats.length).members.reverse()) {
    const best = bestSlots(stretch, job);
    const onTime = seating.roomFrom(Math.max(slotOf[job], best.first));
    seating.seat(job, onTime <= best.last ? onTime : seating.roomUpTo(Math.max(slotOf[job], best.last)));
  }
  return seating.slotOf;
}
