/** A solver's answer about the problem in ticks, written back in the user's own times and costs. */

import { scheduleCost } from "../checking/cost.js";
import { sortPieces } from "../checking/piece.js";
import { extensions } from "../problem/extension.js";
import type { TimeBase } from "../ticks/time-base.js";
import type { Outcome, Proof, Scheduled, Unscheduled } from "./outcome.js";

/** The outcome in the user's numbers, and the test of whether its bound proves it optimal. */
export function fromTicks(base: TimeBase, outcome: Outcome): { outcome: Outcome; proof?: Proof } {
  if (!("pieces" in outcome)) return { outcome: unscheduledFromTicks(base, outcome) };
  if (outcome.lowerBound === "optimal" && base.isExact)
    return { outcome: scheduledFromTicks(base, outcome, "optimal") };
  const wholeCost = costInTicks(base, outcome);
  const bound = outcome.lowerBound === "optimal" ? wholeCost : outcome.lowerBound;
  const scheduled = scheduledFromTicks(base, outcome, base.costOf(bound));
  // A bound that lies clearly above the cost is left for the checker to reject.
  if (!(bound <= wholeCost + 1e-9 * Math.abs(wholeCost) + 1e-9)) return { outcome: scheduled };
  const onlyRoundingIsLeft = !base.isExact && bound >= wholeCost - 1e-9 * Math.abs(wholeCost);
  return {
    outcome: onlyRoundingIsLeft ? { ...scheduled, stopReason: "precision", message: ROUNDED } : scheduled,
    proof: (cost) => base.proves(bound, wholeCost, cost),
  };
}

const ROUNDED = "The numbers have no exact form. The schedule is the best for them as rounded, in their last digits.";

function scheduledFromTicks(base: TimeBase, outcome: Scheduled, lowerBound: number | "optimal"): Scheduled {
  const { time, instance } = base;
  const { pieces, window, prices, grid } = outcome;
  return {
    ...outcome,
    lowerBound,
    pieces: time.isIdentity
      ? pieces
      : pieces
          .map(({ job, machine, start, end }) => ({ job, machine, start: time.timeOf(start), end: time.timeOf(end) }))
          // Rounding can cut a sliver off an interrupted job, too short for the user's times to tell its ends apart.
          .filter(
            ({ job, start, end }, k) =>
              end > start || !instance.preemptive || pieces[k].end - pieces[k].start >= instance.jobs[job].duration,
          ),
    window: window && { from: time.timeOf(window.from), by: time.timeOf(window.by) },
    prices: prices?.map(({ start, price }) => ({ start: time.timeOf(start), price: base.amountOf(price) })),
    grid: grid && time.lengthOf(grid),
  };
}

function unscheduledFromTicks(base: TimeBase, outcome: Unscheduled): Unscheduled {
  const { span, lowerBound } = outcome;
  return {
    ...outcome,
    span: span && { from: base.time.timeOf(span.from), to: base.time.timeOf(span.to) },
    lowerBound: lowerBound === undefined ? undefined : base.costOf(lowerBound),
  };
}

function costInTicks({ instance }: TimeBase, { pieces, window }: Scheduled): number {
  const ends = new Float64Array(instance.jobs.length);
  for (const { job, end } of pieces) ends[job] = Math.max(ends[job], end);
  const setupTime = instance.setups && extensions.get(instance)?.setupTime(instance, sortPieces(pieces));
  return scheduleCost(instance, ends, window, setupTime);
}
