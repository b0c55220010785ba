import type { Instance, Problem, Result, SolveOptions, Solver } from "@dw/model";
import { applyRule, rules } from "./solvers.js";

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

/** This package's solvers as data, one for each rule. */
export const solvers: readonly Solver[] = rules;

/**
 * The least Σ weight·C. On one machine: with any weights, also in chains or trees; or with equal weights, under
 * deadlines or under releases with preemption. On several machines, alike or with speeds: with equal weights.
 * O(n log n).
 *
 * @throws {UnsupportedProblemError} saying what keeps each rule from the problem.
 */
export function minimizeTotalCompletion(problem: Problem | Instance, options?: SolveOptions): Result {
  return applyRule("minimizeTotalCompletion", ["total-completion"], problem, options);
}

/**
 * The fewest late jobs on one machine, where each costs the same. O(n log n), by the rule of Moore and Hodgson.
 *
 * @throws {UnsupportedProblemError} saying what keeps the rule from the problem.
 */
export function minimizeLateJobs(problem: Problem | Instance, options?: SolveOptions): Result {
  return applyRule("minimizeLateJobs", ["missed-windows"], problem, options);
}

/**
 * The least largest lateness, or under `max-deviation` the least largest lateCost·T. On one machine: with precedence,
 * and with deadlines or with releases and preemption. On several: equal jobs in in-trees. O(n log n), or O(n²) with
 * deadlines or unequal late costs.
 *
 * @throws {UnsupportedProblemError} saying what keeps each rule from the problem.
 */
export function minimizeMaxLateness(problem: Problem | Instance, options?: SolveOptions): Result {
  return applyRule("minimizeMaxLateness", ["max-lateness", "max-deviation"], problem, options);
}

/**
 * The earliest end of all jobs: on one machine; on identical machines with preemption, or for equal jobs in trees; and
 * in flow, job and open shops of two machines. O(n log n), or O(n²) with deadlines. For identical machines without
 * preemption, which no rule solves, see `@dw/fptas`.
 *
 * @throws {UnsupportedProblemError} saying what keeps each rule from the problem.
 */
export function minimizeMakespan(problem: Problem | Instance, options?: SolveOptions): Result {
  return applyRule("minimizeMakespan", ["makespan"], problem, options);
}
