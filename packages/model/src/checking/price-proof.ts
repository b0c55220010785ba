/**
 * Slot prices as a proof of optimality, by linear programming duality.
 *
 * Take any prices of zero or more. Every schedule costs at least Σ over jobs of the least cost plus price, less
 * Σ over slots of machines × price. A schedule exceeds that bound by its gap: what its jobs would save by each moving
 * to its cheapest slot, plus the price of every idle machine. A gap of 0 proves it optimal.
 *
 * O(n log² n) time at most for n jobs and prices, whatever the size of the times.
 */

import { featuresOf } from "../problem/features.js";
import type { Instance, InstanceJob } from "../problem/instance.js";
import type { SlotPrice } from "../result/result.js";
import { countUpTo, isSameCost, tidy } from "../ticks/numbers.js";
import { type SlotGrid, slotGridOf } from "../ticks/slot-grid.js";
import { quote } from "../wording.js";
import { jobCost } from "./cost.js";
import { HullTree } from "./hull-tree.js";
import type { Piece, TimeFormat, Violation } from "./rules.js";

/** How far a schedule lies above the bound that prices give, and the largest single cause. */
export interface PriceGap {
  gap: number;
  /** The job that would rather be in `slot`; absent if the cause is an idle machine there. */
  job?: number;
  slot: number;
}

/** Why `prices` do not prove the valid schedule `pieces` optimal at `cost`, if they do not. */
export function priceObjection(
  instance: Instance,
  pieces: readonly Piece[],
  prices: readonly SlotPrice[],
  cost: number,
  formatTime: TimeFormat,
): Violation | undefined {
  const object = (reason: string, jobs: string[] = []): Violation => ({
    rule: "prices",
    jobs,
    message: `The slot prices do not prove the schedule optimal: ${reason}.`,
  });
  if (pieces.length === 0) return undefined;
  const grid = takesPrices(instance) && slotGridOf(instance);
  if (typeof grid !== "object") return object("they apply only to sums over independent jobs that take one slot each");
  const seen = new Set<number>();
  for (const { start, price } of prices) {
    const slot = grid.lastStartingBy(start);
    if (price < 0) return object(`the price at ${formatTime(start)} is negative`);
    if (slot < 0 || slot !== grid.firstStartingFrom(start)) return object(`no slot starts at ${formatTime(start)}`);
    if (seen.size === seen.add(slot).size) return object(`the slot at ${formatTime(start)} has two prices`);
  }
  const { gap, job, slot } = priceGap(instance, grid, pieces, prices);
  if (gap === 0 || isSameCost(cost - gap, cost)) return undefined;
  const time = formatTime(grid.startOf(slot));
  if (job === undefined) return object(`the slot at ${time} has a price and an idle machine`);
  const { id } = instance.jobs[job];
  return object(`job ${quote(id)} would pay less, with the price, in the slot at ${time}`, [id]);
}

function takesPrices(instance: Instance): boolean {
  const features = featuresOf(instance);
  return (
    instance.shop === "parallel" &&
    (instance.objective === "total-deviation" || instance.objective === "missed-windows") &&
    !(["speeds", "preemptive", "assign", "after"] as const).some((feature) => features.has(feature))
  );
}

/** The gap of a valid schedule under well-formed prices. Its cost less the gap is a true lower bound. */
export function priceGap(
  instance: Instance,
  grid: SlotGrid,
  pieces: readonly Piece[],
  prices: readonly SlotPrice[],
): PriceGap {
  const market = new Market(instance, grid, prices);
  const idle = market.slots.map((slot) => grid.machinesIn(slot));
  const found: PriceGap = { gap: 0, slot: 0 };
  let largest = 0;
  const add = (amount: number, slot: number, job?: number): void => {
    found.gap += amount;
    if (amount <= largest) return;
    largest = amount;
    Object.assign(found, { slot, job });
  };
  for (const piece of pieces) {
    const job = instance.jobs[piece.job];
    const priced = market.indexOf(grid.lastStartingBy(piece.start));
    if (priced >= 0) idle[priced]--;
    const paid = jobCost(instance.objective, job, piece.end) + (market.prices[priced] ?? 0);
    const { slot, total } = market.cheapestFor(job);
    if (total < paid) add(tidy(paid - total, paid), slot, piece.job);
  }
  market.slots.forEach((slot, k) => {
    add(idle[k] * market.prices[k], slot);
  });
  return found;
}

/** The slots with their prices, searchable for each job's cheapest. */
class Market {
  /** The open slots that have a price, ascending. */
  readonly slots: Float64Array;
  readonly prices: Float64Array;
  readonly #instance: Instance;
  readonly #grid: SlotGrid;
  readonly #hulls: HullTree;
  /** Maximal runs of slots that are closed or priced: from each start up to its end. All other slots are free. */
  readonly #runStarts: number[] = [];
  readonly #runEnds: number[] = [];

  constructor(instance: Instance, grid: SlotGrid, prices: readonly SlotPrice[]) {
    this.#instance = instance;
    this.#grid = grid;
    const priced = prices
      .map(({ start, price }) => ({ slot: grid.lastStartingBy(start), price }))
      .filter(({ slot }) => grid.machinesIn(slot) > 0)
      .sort((a, b) => a.slot - b.slot);
    this.slots = Float64Array.from(priced.map(({ slot }) => slot));
    this.prices = Float64Array.from(priced.map(({ price }) => price));
    this.#hulls = new HullTree(this.slots, this.prices);

    const { changes, open } = grid.calendar;
    const closed = changes.flatMap((from, k) => (open[k + 1] === 0 ? [[from, changes[k + 1]]] : []));
    for (const [from, to] of closed.concat(priced.map(({ slot }) => [slot, slot + 1])).sort((a, b) => a[0] - b[0])) {
      if (this.#runEnds.at(-1) === from) this.#runEnds.pop();
      else this.#runStarts.push(from);
      this.#runEnds.push(to);
    }
  }

  /** The place of `slot` in `slots`, or -1. */
  indexOf(slot: number): number {
    const k = countUpTo(this.slots, slot) - 1;
    return this.slots[k] === slot ? k : -1;
  }

  /**
   * A job's cost never falls as it moves away from the first slot in which it is not early, or from the one before.
   * So nothing beyond the nearest free slot on either side of that point can be cheaper than that slot.
   */
  cheapestFor(job: InstanceJob): { slot: number; total: number } {
    const grid = this.#grid;
    const { objective } = this.#instance;
    const [first, last] = [grid.firstFor(job), grid.lastFor(job)];
    const notEarly = Math.min(Math.max(first, grid.firstStartingFrom(job.dueFrom - job.duration)), last + 1);
    const late = Math.max(notEarly, grid.lastStartingBy(job.dueBy - job.duration) + 1);
    const best = { slot: first, total: Infinity };
    const consider = (slot: number, price: number): void => {
      if (slot < first || slot > last) return;
      const total = jobCost(objective, job, tidy(grid.startOf(slot) + job.duration)) + price;
      if (total < best.total) Object.assign(best, { slot, total });
    };
    const considerPriced = (from: number, upTo: number, rate: number): void => {
      if (from >= upTo) return;
      const [low, high] = [countUpTo(this.slots, from - 1), countUpTo(this.slots, upTo - 1)];
      if (low === high) return;
      const k = this.#hulls.lowest(low, high, objective === "total-deviation" ? rate * grid.length : 0);
      consider(this.slots[k], this.prices[k]);
    };

    const freeBefore = (this.#runStarts[this.#runAt(notEarly - 1)] ?? notEarly) - 1;
    const freeAfter = this.#runEnds[this.#runAt(notEarly)] ?? notEarly;
    const end = Math.min(freeAfter, last + 1);
    consider(freeBefore, 0);
    consider(freeAfter, 0);
    considerPriced(Math.max(first, freeBefore + 1), notEarly, -job.earlyCost);
    considerPriced(notEarly, Math.min(late, end), 0);
    considerPriced(late, end, job.lateCost);
    return best;
  }

  /** The run that holds `slot`, or -1. */
  #runAt(slot: number): number {
    const run = countUpTo(this.#runStarts, slot) - 1;
    return run >= 0 && slot < this.#runEnds[run] ? run : -1;
  }
}
