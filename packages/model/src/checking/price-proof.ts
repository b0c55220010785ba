/** Slot prices as a proof of optimality, checked on the problem in whole ticks and whole costs. */

import { featuresOf } from "../problem/features.js";
import type { Instance } from "../problem/instance.js";
import type { Feature } from "../problem/problem.js";
import type { SlotPrice } from "../result/result.js";
import { isSameCost, isSameTime, tolerance } from "../ticks/numbers.js";
import { slotGridOf } from "../ticks/slot-grid.js";
import { timeBaseOf } from "../ticks/time-base.js";
import { quote } from "../wording.js";
import { costButForLastBits, scheduleCost } from "./cost.js";
import type { Piece, TimeFormat } from "./piece.js";
import { priceGap } from "./price-gap.js";
import type { Violation } from "./rules.js";

/**
 * Prices that prove an optimum still do when all are rounded alike, since each condition on them sets a difference of
 * two against a whole cost. This cut lies far from the halves and thirds that noise would push to either side.
 */
const ROUNDING_CUT = 0.382;

const PRICED: readonly Feature[] = ["machines", "slot", "capacity", "release", "deadline", "dueFrom"];

/** Why `prices` do not prove the valid schedule `pieces` optimal, with its jobs' `ends`, if they do not. */
export function priceObjection(
  instance: Instance,
  pieces: readonly Piece[],
  prices: readonly SlotPrice[],
  ends: ArrayLike<number>,
  formatTime: TimeFormat,
): Violation | undefined {
  const object = (reason: string, jobs: string[] = []): Violation => ({
    rule: "prices",
    jobs,
    message: `The slot prices do not prove the schedule optimal: ${reason}.`,
  });
  if (pieces.length === 0) return undefined;
  const base = timeBaseOf(instance);
  const { time, instance: whole } = base;
  const grid = takesPrices(instance) && slotGridOf(whole);
  if (typeof grid !== "object") return object("they apply only to sums over independent jobs that take one slot each");
  const latest = pieces[pieces.length - 1].end;
  if (time.lengthOf(grid.length) < 4 * tolerance(latest))
    return object("at such late times, slots cannot be told apart");
  const slotAt = (start: number): number => Math.round((start - time.origin) / time.lengthOf(grid.length));
  const startOf = (slot: number): number => time.timeOf(grid.startOf(slot));

  const seen = new Set<number>();
  const wholePrices: SlotPrice[] = [];
  for (const { start, price } of prices) {
    const slot = slotAt(start);
    if (price < 0) return object(`the price at ${formatTime(start)} is negative`);
    if (start < 0 || !isSameTime(startOf(slot), start)) return object(`no slot starts at ${formatTime(start)}`);
    if (seen.size === seen.add(slot).size) return object(`the slot at ${formatTime(start)} has two prices`);
    const wholePrice = base.wholeOf(price);
    if (wholePrice === Infinity) return object(`the price at ${formatTime(start)} is too large to count with`);
    const below = Math.floor(wholePrice);
    wholePrices.push({ start: grid.startOf(slot), price: wholePrice - below > 1 - ROUNDING_CUT ? below + 1 : below });
  }

  const wholeEnds = new Float64Array(pieces.length);
  const wholePieces: Piece[] = [];
  for (const piece of pieces) {
    const { job, machine, start } = piece;
    const slot = slotAt(start);
    wholeEnds[job] = grid.startOf(slot) + whole.jobs[job].duration;
    wholePieces.push(whole === instance ? piece : { job, machine, start: grid.startOf(slot), end: wholeEnds[job] });
    const isSeated = grid.firstFor(whole.jobs[job]) <= slot && slot <= grid.lastFor(whole.jobs[job]);
    if (isSeated && machine <= grid.machinesIn(slot) && isSameTime(startOf(slot), start)) continue;
    const { id } = instance.jobs[job];
    return object(`job ${quote(id)} starts at ${formatTime(start)}, which is not a slot that it may take`, [id]);
  }

  const { gap, job, slot } = priceGap(whole, grid, wholePieces, wholePrices);
  if (base.isExact && gap === 0 && instance.objective !== "missed-windows") return undefined;
  const cost = scheduleCost(instance, ends);
  const wholeCost = scheduleCost(whole, wholeEnds);
  if (base.isExact && gap === 0) {
    // A start and a length may each be off by the tolerance, and together carry a job out of its window.
    const isAsSeated = isSameCost(base.costOf(wholeCost), cost);
    return isAsSeated ? undefined : object("its jobs cost less when they keep exactly to their slots");
  }
  const costToProve = gap <= 1e-9 * wholeCost ? costButForLastBits(instance, ends) : cost;
  if (!base.isExact && base.proves(wholeCost - gap, wholeCost, costToProve)) return undefined;
  if (gap === 0) return object("the problem's numbers have no exact form, and their rounding leaves a gap");
  const at = formatTime(startOf(slot));
  if (job === undefined) return object(`the slot at ${at} has a price and an idle machine`);
  const { id } = instance.jobs[job];
  return object(`job ${quote(id)} would pay less, with the price, in the slot at ${at}`, [id]);
}

function takesPrices(instance: Instance): boolean {
  return (
    instance.shop === "parallel" &&
    (instance.objective === "total-deviation" || instance.objective === "missed-windows") &&
    [...featuresOf(instance).keys()].every((feature) => PRICED.includes(feature))
  );
}
