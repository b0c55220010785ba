/** Runs HiGHS, which is loaded on the first call and never prints. */

import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model } from "highs";
import { discardHighs, loadHighs } from "./load-highs.js";
import { type LinearProgram, type ProgramData, toModelData } from "./program.js";
import { type ScaledProgram, scaleProgram, withoutFarBounds } from "./scaling.js";

/** News from a mixed-integer search. `cost` is Infinity until there is a solution. */
export interface ProgramProgress {
  cost: number;
  lowerBound: number;
}

export interface ProgramOptions {
  /** Seconds, loading included. Default: none. */
  timeLimit?: number;
  /** A mixed-integer search stops once (cost − lowerBound) / |cost| is this small. Default 0. */
  relativeGap?: number;
  /** A value for every variable: a solution that a mixed-integer search starts from. Ignored if it is not feasible. */
  start?: ArrayLike<number>;
  /** Polled while HiGHS runs. The solver does not yield, so use a getter, or abort from `onProgress`. */
  signal?: { readonly aborted: boolean };
  /** Called whenever a mixed-integer search polls `signal`, which may be often. */
  onProgress?: (progress: ProgramProgress) => void;
}

export interface ProgramSolution {
  /**
   * `optimal` is within `relativeGap` and the tolerances of HiGHS (10^-7 on scaled constraints, 10^-6 on whole numbers).
   * `stopped` means the time limit or the signal. `failed` means that the numbers or the memory were beyond HiGHS.
   */
  status: "optimal" | "infeasible" | "unbounded" | "stopped" | "failed";
  /** Why it failed. */
  message?: string;
  /** The best solution, if one was found. Integer variables are rounded to whole numbers. */
  values?: Float64Array;
  /** The cost of `values`, or Infinity without them. */
  cost: number;
  /** No solution costs less. -Infinity when nothing is known. */
  lowerBound: number;
  /** For an optimal program without integers: how fast the cost grows with each constraint's binding bound. */
  duals?: Float64Array;
}

/**
 * Probing and enumeration (presolve rules 15 and 16) and the feasibility jump seldom look at the clock and never poll
 * the signal. On a program with more entries than this they can overrun a limit by seconds, so they are left out.
 */
const MANY_ENTRIES = 10_000;
const INTERRUPTIBLE = { presolve_rule_off: 2 ** 15 + 2 ** 16, mip_heuristic_run_feasibility_jump: false };

const GAVE_UP = "HiGHS gave up without an answer.";

const crashed = new WeakSet<Highs>();

/**
 * Minimizes a linear or mixed-integer program. Only the loading is asynchronous: the solver itself holds the thread.
 *
 * @throws {RangeError} for a negative limit or gap, or a `start` of the wrong length.
 */
export async function solveProgram(program: LinearProgram, options: ProgramOptions = {}): Promise<ProgramSolution> {
  checkOptions(program, options);
  const deadline = performance.now() + 1000 * (options.timeLimit ?? Infinity);
  const data = toModelData(program);
  if (data.numCols === 0) return solveWithoutVariables(data);
  if (options.timeLimit === 0 || options.signal?.aborted) return withoutSolution("stopped");

  const scaled = scaleProgram(data);
  if (typeof scaled === "string") return failure(scaled);

  let highs = await loadHighs();
  // A call that was waiting for the same instance may have crashed it.
  while (crashed.has(highs)) highs = await loadHighs();
  try {
    const solution = solveScaled(highs, scaled, options, deadline);
    const relaxation = solution.status === "infeasible" && withoutFarBounds(scaled.data);
    if (!relaxation) return solution;
    const { status } = solveScaled(highs, { ...scaled, data: relaxation }, { signal: options.signal }, deadline);
    if (status === "infeasible" || status === "stopped") return withoutSolution(status);
    return failure("HiGHS found no solution, but the bounds differ so much in size that rounding may be the cause.");
  } catch (error) {
    // An error from anywhere inside leaves the heap in an unknown state.
    crashed.add(highs);
    discardHighs();
    if (!isCrash(error)) throw error;
    return failure("HiGHS broke off, as it does when its 2 GiB of memory run out.");
  }
}

/** A failed allocation aborts the WebAssembly code, or is thrown by the JavaScript that copies data into it. */
function isCrash(error: unknown): boolean {
  return error instanceof Error && (error.name === "RuntimeError" || /alloc/i.test(error.message));
}

function solveScaled(highs: Highs, scaled: ScaledProgram, options: ProgramOptions, deadline: number): ProgramSolution {
  const { data, columnUnits } = scaled;
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, mip_rel_gap: options.relativeGap ?? 0, mip_abs_gap: 0 });
    if (data.integrality && data.matrix.values.length > MANY_ENTRIES) model.options.set(INTERRUPTIBLE);
    model.passModel(data);
    if (options.start && data.integrality) {
      model.setSolution({ colValue: Float64Array.from(options.start, (value, k) => value / columnUnits[k]) });
    }
    if (deadline < Infinity) model.options.set("time_limit", Math.max(0, deadline - performance.now()) / 1000);
    const status = run(highs, model, callbacksFor(highs, scaled, options));
    return readSolution(highs, model, scaled, status);
  });
}

function checkOptions(program: LinearProgram, { timeLimit = 0, relativeGap = 0, start }: ProgramOptions): void {
  if (!(timeLimit >= 0)) throw new RangeError(`timeLimit must be zero or more, but is ${timeLimit}.`);
  if (!(relativeGap >= 0)) throw new RangeError(`relativeGap must be zero or more, but is ${relativeGap}.`);
  if (start && start.length !== program.variableCount) {
    throw new RangeError(`start has ${start.length} values for ${program.variableCount} variables.`);
  }
}

/** HiGHS calls such a program empty, and does not look at its constraints. */
function solveWithoutVariables({ numRows, rowLower, rowUpper }: ProgramData): ProgramSolution {
  if (rowLower.some((lower, row) => lower > 0 || rowUpper[row] < 0)) return withoutSolution("infeasible");
  return { status: "optimal", values: new Float64Array(), cost: 0, lowerBound: 0, duals: new Float64Array(numRows) };
}

function withoutSolution(status: ProgramSolution["status"]): ProgramSolution {
  return { status, cost: Infinity, lowerBound: status === "infeasible" ? Infinity : -Infinity };
}

function failure(message: string): ProgramSolution {
  return { ...withoutSolution("failed"), message };
}

function callbacksFor(
  highs: Highs,
  { data, costUnit }: ScaledProgram,
  { signal, onProgress }: ProgramOptions,
): HighsCallbackMap {
  if (!signal && !onProgress) return {};
  const { simplexInterrupt, ipmInterrupt, mipInterrupt } = highs.constants.callbackType;
  const poll = (event: InterruptCallbackEvent): undefined => {
    if (signal?.aborted) event.interrupt();
  };
  if (!data.integrality) return { [simplexInterrupt]: poll, [ipmInterrupt]: poll };
  return {
    [mipInterrupt]: (event: InterruptCallbackEvent): undefined => {
      onProgress?.({
        cost: costUnit * Number(event.data.mip_primal_bound),
        lowerBound: costUnit * Number(event.data.mip_dual_bound),
      });
      poll(event);
    },
  };
}

function run(highs: Highs, model: Model, callbacks: HighsCallbackMap): ProgramSolution["status"] {
  const codes = highs.constants.modelStatus;
  try {
    model.run(callbacks);
    if (model.getModelStatus() === codes.unboundedOrInfeasible) {
      // Without its costs the program cannot be unbounded, so a second run tells the two apart.
      const { numCols } = model.getDimensions();
      model.changeColsCost({ kind: "range", from: 0, to: numCols - 1 }, new Float64Array(numCols));
      model.run(callbacks);
      if (model.getModelStatus() === codes.optimal) return "unbounded";
      return model.getModelStatus() === codes.infeasible ? "infeasible" : "failed";
    }
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return "failed";
    throw error;
  }
  const statuses: Record<number, ProgramSolution["status"]> = {
    [codes.optimal]: "optimal",
    [codes.infeasible]: "infeasible",
    [codes.unbounded]: "unbounded",
    [codes.timeLimit]: "stopped",
    [codes.interrupted]: "stopped",
  };
  return statuses[model.getModelStatus()] ?? "failed";
}

function readSolution(
  highs: Highs,
  model: Model,
  scaled: ScaledProgram,
  status: ProgramSolution["status"],
): ProgramSolution {
  if (status === "failed") return failure(GAVE_UP);
  if (status !== "optimal" && status !== "stopped") return withoutSolution(status);
  const { data, columnUnits, rowUnits, costUnit } = scaled;
  const { integrality, colCost } = data;
  const bound = integrality ? costUnit * Number(model.info.get("mip_dual_bound")) : -Infinity;
  const found = model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
  if (!found && status === "optimal") return failure(GAVE_UP);
  // A search that stops before its first relaxation reports a bound that it never computed.
  const lowerBound = Number(model.info.get("mip_node_count")) < 0 ? -Infinity : bound;
  if (!found) return { status, cost: Infinity, lowerBound };

  const { colValue, rowDual } = model.getSolution();
  const amounts = colValue.map((value, variable) => (integrality?.[variable] ? Math.round(value) : value) + 0);
  const values = amounts.map((amount, variable) => amount * columnUnits[variable]);
  const cost = costUnit * amounts.reduce((sum, value, variable) => sum + value * colCost[variable], 0);
  if (status === "optimal" && !integrality) {
    const duals = rowDual.map((dual, row) => (dual * costUnit) / rowUnits[row]);
    return { status, values, cost, lowerBound: cost, duals };
  }
  return { status, values, cost, lowerBound: Math.min(lowerBound, cost) };
}
