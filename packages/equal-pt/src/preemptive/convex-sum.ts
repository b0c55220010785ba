/**
 * Q | pmtn, p_j=p | Σf, for convex costs whose differences are monotone.
 *
 * Equal jobs can swap places, so the steeper cost ends first. With the order known, the best ends are a linear program,
 * and the staircase turns them into pieces. Ending each job as early as it can is tried first, and may meet the bound.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 7, extended to speeds.
 */

import type { Instance, Solver } from "@dw/model";
import type { Outcome, Run } from "@dw/model/solver";
import { needEqualDurations } from "../common/preconditions.js";
import { citeNote } from "../common/ten-notes.js";
import { CompletionProgram } from "./completion-program.js";
import { ConvexCosts } from "./convex-costs.js";
import { meetDeadlines } from "./staircase.js";
import { bestScheduleOn, needMeasurableRuns, UniformMachines } from "./uniform-machines.js";

/** How closely a bound must meet a cost to prove it, where the times are fractions. */
const NINE_DIGITS = 1e-9;

export const preemptiveConvexSolver: Solver<Promise<Outcome>> = {
  name: "preemptive-convex-cost",
  package: "@dw/equal-pt",
  function: "minimizePreemptiveConvexCost",
  summary: "Equal jobs can be interrupted, delay costs more the longer it lasts, and the jobs rank clearly by urgency.",
  notation: "Q | pmtn, p_j=p | Σf, convex with monotone differences",
  method: "linear program for the ends, and the staircase",
  complexity: "a linear program with O(n) rows",
  practicalSize: "5,000 jobs",
  source: citeNote(7),
  objectives: ["total-deviation", "total-curve", "total-completion"],
  honours: ["machines", "speeds"],
  needs: ["preemptive"],
  objection: (instance) =>
    needEqualDurations(instance) ??
    needMeasurableRuns(instance) ??
    new ConvexCosts(instance, new UniformMachines(instance)).objection,
  solve: scheduleByProgram,
};

async function scheduleByProgram(instance: Instance, run: Run): Promise<Outcome> {
  const machines = new UniformMachines(instance);
  const costs = new ConvexCosts(instance, machines);
  const program = new CompletionProgram(instance, machines, costs);
  const best = bestScheduleOn(instance, machines, run);
  const { base } = best.delayCosts;
  best.offer(meetDeadlines(best, machines, costs.order, new Float64Array(costs.order.length)));
  best.prove(program.simpleBound - base);
  if (best.isDone) return best.outcome();
  if (program.bytes > run.memoryBytes || program.leastSeconds > run.remaining) {
    best.limit = program.bytes > run.memoryBytes ? "memory-limit" : "time-limit";
    return best.outcome();
  }

  const solution = await program.solve(run);
  if (solution) {
    best.offer(meetDeadlines(best, machines, costs.order, solution.ends));
    const { lowerBound, error } = solution;
    // The error follows the largest price, and a cheap schedule can lie wholly within it.
    const isMet = base + best.cost <= lowerBound + error && error <= NINE_DIGITS * Math.abs(base + best.cost);
    best.prove(isMet ? best.cost : lowerBound - error - base);
  }
  return best.outcome();
}
