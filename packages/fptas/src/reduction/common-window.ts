/**
 * Pm-DW-max: identical machines and one common window, at the least max(earlyCost·E, lateCost·T, widthCost·W).
 *
 * Earliness, width and tardiness together cover the span from the first end to the last, so the cost is proportional
 * to it. Only the first job of a machine can lie outside the span, so the m longest go first and end together, and the
 * span is the makespan of the others. Any ratio proved for that makespan holds for the cost.
 * Source: Janiak, Janiak and Kovalyov (2014), Lemmas 1 and 2.
 */

import type { Instance, WindowRule } from "@dw/model";
import { type Piece, type Run, type Scheduled, scheduleCost, splitSpan } from "@dw/model/solver";
import { longestFirst, type Method, scheduleBacklog } from "./makespan.js";

export function scheduleWithWindow(instance: Instance, run: Run, method: Method): Scheduled {
  const { jobs, machines } = instance;
  const { fromShare, byShare, rate } = splitSpan(instance.assign as Required<WindowRule>);
  const order = longestFirst(jobs);
  const firstEnd = jobs[order[0]].duration;
  const rest = scheduleBacklog(instance, { order: order.slice(machines), start: firstEnd, rate }, run, method);
  const pieces = order
    .slice(0, machines)
    .map((job, k): Piece => ({ job, machine: k + 1, start: firstEnd - jobs[job].duration, end: firstEnd }))
    .concat(rest.pieces);
  const span = pieces.reduce((last, { end }) => Math.max(last, end), 0) - firstEnd;

  // No cost depends on where the window lies, so release dates only put everything off.
  const delay = pieces.reduce((most, { job, start }) => Math.max(most, jobs[job].release - start), 0);
  const ends = new Float64Array(jobs.length);
  for (const piece of pieces) {
    piece.start += delay;
    piece.end = ends[piece.job] = piece.end + delay;
  }
  const cut = (share: number): number => firstEnd + delay + share * span;
  const window = { from: cut(fromShare), by: cut(byShare) };
  if (rest.lowerBound === "optimal") return { ...rest, pieces, window };
  // The rounding of very large times must not leave the bound above the cost.
  return { ...rest, pieces, window, lowerBound: Math.min(rest.lowerBound, scheduleCost(instance, ends, window)) };
}
