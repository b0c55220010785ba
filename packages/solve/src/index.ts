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
export { chooseSolver } from "./choose.js";
export { type SolverChoice, solve } from "./solve.js";
export { solvers } from "./solvers.js";
