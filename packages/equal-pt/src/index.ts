import type { Instance, Problem, Result, SolveOptions, Solver } from "@dw/model";
import { solveWith } from "@dw/model/solver";
import { unequalBatchesSolver } from "./batch/any-durations.js";
import { equalBatchesSolver } from "./batch/equal-durations.js";
import { chainBottleneckSolver, openShopBottleneckSolver } from "./chains/bottleneck.js";
import { chainSumSolver } from "./chains/sum.js";
import { intreeOpenShopSolver, intreeSolver } from "./intree/completion.js";
import { jobShopSolver } from "./job-shop/job-shop.js";
import { noWaitJobShopSolver } from "./job-shop/no-wait.js";
import { lateJobsSolver, noWaitOpenShopLateJobsSolver } from "./late-jobs/late-jobs.js";
import { openShopSumSolver } from "./open-shop/sum.js";
import { preemptiveConvexSolver } from "./preemptive/convex-sum.js";
import { preemptiveLateCostSolver } from "./preemptive/late-cost.js";
import { preemptiveLateJobsSolver } from "./preemptive/late-jobs.js";
import { robotFlowShopSolver } from "./robot/flow-shop.js";
import { singleMachineSolver } from "./single-machine.js";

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
export const solvers: readonly Solver[] = [
  singleMachineSolver,
  preemptiveLateJobsSolver,
  preemptiveLateCostSolver,
  preemptiveConvexSolver,
  intreeSolver,
  intreeOpenShopSolver,
  robotFlowShopSolver,
  chainSumSolver,
  chainBottleneckSolver,
  openShopBottleneckSolver,
  openShopSumSolver,
  lateJobsSolver,
  noWaitOpenShopLateJobsSolver,
  equalBatchesSolver,
  unequalBatchesSolver,
  jobShopSolver,
  noWaitJobShopSolver,
];

/**
 * Q | pmtn, p_j=p | ΣU: the fewest late jobs, on machines of any `speeds`, when jobs may be interrupted.
 * The jobs that have a `dueBy` and a `lateCost` above 0 need equal durations and equal late costs.
 * Takes O(n log n · distinct speeds) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 1.
 */
export function minimizePreemptiveLateJobs(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(preemptiveLateJobsSolver, problem, options, { objective: "missed-windows", preemptive: true });
}

/**
 * 1 | pmtn, prec, r_j, p_j=p | ΣC: the least total completion time on one machine, with release dates and any
 * precedence. Needs equal durations and equal weights. The optimum interrupts no job, whether or not it may.
 * Takes O(n log n + arcs) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 2.
 */
export function minimizeSingleMachineCompletion(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(singleMachineSolver, problem, options, { objective: "total-completion" });
}

/**
 * Pm | intree, p_j=p | ΣC: the least total completion time on identical machines, when each job feeds one other at
 * most. Needs equal durations and equal weights. Takes O(n^m) time at worst for a fixed m, so it stops after 10 s by
 * default.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 3.
 */
export function minimizeIntreeCompletion(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(intreeSolver, problem, options, { objective: "total-completion" });
}

/**
 * Om | no-wait, intree, p_ij=p | ΣC: as `minimizeIntreeCompletion`, with the same preconditions and time, when every
 * job visits every machine without a pause.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 3.
 */
export function minimizeIntreeOpenShopCompletion(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(intreeOpenShopSolver, problem, options, {
    objective: "total-completion",
    shop: "open",
    noWait: true,
  });
}

/**
 * F3, R1 | r_j, t_k, p_ij=1 | Cmax: the least makespan on three machines in a row with one robot, with release dates.
 * Takes O(n log n) time if both `transport` times are 1 or more, or one is 0. Otherwise it searches within `timeLimit`
 * and `memoryLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 4.
 */
export function minimizeRobotMakespan(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(robotFlowShopSolver, problem, options, { objective: "makespan", shop: "robot-flow" });
}

/**
 * Schedules a job shop with release dates and any precedence, under any objective without `dueFrom`. Polynomial for a
 * fixed number of jobs whose operations have one duration, and exact for any others: it searches within `timeLimit`
 * and `memoryLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 5.
 */
export function minimizeJobShopCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(jobShopSolver, problem, options, { shop: "job" });
}

/**
 * Schedules a job shop in which no job may wait between operations, with any durations, release dates and precedence,
 * under any objective without `dueFrom`. Exponential in the number of jobs: it searches within `timeLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 5.
 */
export function minimizeNoWaitJobShopCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(noWaitJobShopSolver, problem, options, { shop: "job", noWait: true });
}

/**
 * Schedules jobs of one duration on parallel machines, at the least sum of costs that never fall with time. Jobs may
 * form chains, along which costs must rise alike: the same `weight`, the same `dueBy` and `lateCost`, or curves that
 * differ by a constant. Releases must be multiples of the duration, unless that is also the `slot`.
 * Takes a few minimum-cost flows on O(n) nodes.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6.
 */
export function minimizeChainCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(chainSumSolver, problem, options);
}

/**
 * Schedules chains of jobs of one duration on parallel machines, at the least `max-lateness` (the default), `makespan`
 * or `max-deviation` without `dueFrom`. Releases must be multiples of the duration, unless that is also the `slot`.
 * Takes O(n log n) time for each step of a bisection, and a flow where that does not decide it.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6.
 */
export function minimizeChainLateness(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(chainBottleneckSolver, problem, options, { objective: "max-lateness" });
}

/**
 * As `minimizeChainLateness`, for an open shop whose operations all have one duration. Takes the time of that function
 * on nm jobs, and m bipartite matchings.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6.
 */
export function minimizeOpenShopLateness(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(openShopBottleneckSolver, problem, options, { shop: "open", objective: "max-lateness" });
}

/**
 * Schedules an open shop whose operations all have one duration, under any precedence, at the least sum of costs that
 * never fall with time. Releases must be multiples of the duration, unless that is also the `slot`. Strongly NP-hard:
 * HiGHS searches within `timeLimit` and `memoryLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6.
 */
export async function minimizeOpenShopCost(problem: Problem | Instance, options?: SolveOptions): Promise<Result> {
  return solveWith(openShopSumSolver, problem, options, { shop: "open" });
}

/**
 * Q | pmtn, p_j=p | Σf: the least `total-deviation` (without `dueFrom`), `total-completion` or `total-curve`, when jobs
 * may be interrupted. Needs equal durations, and convex costs of which any two differ by a monotone function. Solves
 * one linear program with O(n) rows, on HiGHS.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 7.
 */
export async function minimizePreemptiveConvexCost(
  problem: Problem | Instance,
  options?: SolveOptions,
): Promise<Result> {
  return solveWith(preemptiveConvexSolver, problem, options, { preemptive: true });
}

/**
 * Schedules jobs of one duration on a machine that runs any number of them together, under any objective without
 * `dueFrom`. Takes O(n²) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 8.
 */
export function minimizeEqualBatchCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(equalBatchesSolver, problem, options, { shop: "batch" });
}

/**
 * Schedules jobs of any durations on a machine that runs any number of them together, under any objective without
 * `dueFrom`. NP-hard, and at worst exponential in the number of distinct durations: it searches within `timeLimit`
 * and `memoryLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 8.
 */
export function minimizeBatchCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(unequalBatchesSolver, problem, options, { shop: "batch" });
}

/**
 * Schedules jobs of one duration with any release dates on parallel machines, at the least total `lateCost` of those
 * that end after `dueBy`. Linear in the number of jobs while few windows overlap; otherwise HiGHS searches within
 * `timeLimit` and `memoryLimit`.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 9.
 */
export async function minimizeLateJobs(problem: Problem | Instance, options?: SolveOptions): Promise<Result> {
  return solveWith(lateJobsSolver, problem, options, { objective: "missed-windows" });
}

/**
 * As `minimizeLateJobs`, and in the same time, for a no-wait open shop whose operations all have one duration.
 * Releases must be multiples of that duration.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 9.
 */
export async function minimizeNoWaitOpenShopLateJobs(
  problem: Problem | Instance,
  options?: SolveOptions,
): Promise<Result> {
  return solveWith(noWaitOpenShopLateJobsSolver, problem, options, {
    shop: "open",
    noWait: true,
    objective: "missed-windows",
  });
}

/**
 * Qm | pmtn | ΣwU: the least total `lateCost` of the late jobs, on machines of any `speeds`, when jobs may be
 * interrupted. Takes any durations. Polynomial for equal durations and a fixed m, and O(n · (Σp)^m) otherwise, so it
 * stops after 10 s by default.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 10.
 */
export function minimizePreemptiveLateCost(problem: Problem | Instance, options?: SolveOptions): Result {
  return solveWith(preemptiveLateCostSolver, problem, options, { objective: "missed-windows", preemptive: true });
}
