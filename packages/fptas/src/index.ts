import type { Instance, Problem, Result, SolveOptions, Solver } from "@dw/model";
import { solveWith } from "@dw/model/solver";
import { parallelMakespan, parallelWindowCost, scaledMakespan, scaledWindowCost } from "./solvers.js";

export type {
  Fault,
  Instance,
  Job,
  Objective,
  Problem,
  Progress,
  Result,
  ScheduleRow,
  SolvedResult,
  SolveOptions,
  Solver,
  StopReason,
  UnsolvedResult,
} from "@dw/model";
export { InvalidInputError, UnsupportedProblemError } from "@dw/model";

/** This package's solvers as data, strongest first. */
export const solvers: readonly Solver[] = [parallelMakespan, parallelWindowCost];

/**
 * Shares jobs of any duration among identical machines so that the last ends as early as possible: P||Cmax, which is
 * NP-hard. Bounds, heuristics and exact searches take turns until the schedule is proved optimal or within `epsilon`,
 * or the time limit (10 s by default) ends. The first schedule and bound take O(n log n). Takes no release dates or
 * deadlines. Its last resort is the program of Janiak, Janiak and Kovalyov (2014).
 */
export function minimizeMakespan(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(parallelMakespan, problem, options, { objective: "makespan" });
}

/**
 * Schedules identical machines and chooses one common due window, so that the largest of earlyCost·E, lateCost·T and
 * widthCost·(by − from) is least; release dates are honoured. This is Pm-DW-max of Janiak, Janiak and Kovalyov (2014),
 * which comes down to `minimizeMakespan` and has its limits and guarantees.
 */
export function minimizeParallelWindowCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(parallelWindowCost, problem, options, { objective: "max-deviation", assign: {} });
}

/**
 * The problem of `minimizeMakespan`, by the scaled dynamic program of Janiak, Janiak and Kovalyov (2014) alone. The cost
 * is at most 1 + `epsilon` times `lowerBound`, unless `message` says that time or memory ran out. Its table has
 * O(n·(n/ε)^(m−1)) states, so this is a reference for a few machines; with no `epsilon` it is exact and does not scale.
 */
export function approximateMakespan(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(scaledMakespan, problem, options, { objective: "makespan" });
}

/** The problem of `minimizeParallelWindowCost`, by the method of `approximateMakespan`, with its size and guarantee. */
export function approximateParallelWindowCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(scaledWindowCost, problem, options, { objective: "max-deviation", assign: {} });
}
