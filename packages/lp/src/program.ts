/** A linear or mixed-integer program, collected row by row and handed to HiGHS as typed arrays. */

import type { ModelData } from "highs";

/** HiGHS refuses a coefficient from this size up. */
const LARGEST_COEFFICIENT = 1e15;
/** HiGHS reads a cost or a bound from this size up as infinite. */
const LARGEST_NUMBER = 1e20;

/** A closed range. Either end may be infinite. */
export interface Bounds {
  lower?: number;
  upper?: number;
}

/** By default a variable is free of cost, continuous, and zero or more. */
export interface Variable extends Bounds {
  cost?: number;
  integer?: boolean;
}

/** A program in the form that HiGHS takes, with the matrix row by row. */
export interface ProgramData {
  readonly numCols: number;
  readonly numRows: number;
  readonly colCost: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly matrix: ModelData["matrix"] & { starts: Int32Array; indices: Int32Array; values: Float64Array };
  /** 1 for each integer variable. Absent if there is none. */
  readonly integrality?: Int32Array;
}

/** Reads a program's private arrays, for the solver alone. */
export let toModelData: (program: LinearProgram) => ProgramData;

/**
 * Minimize Σ cost·x, where each variable and each weighted sum of variables stays within its bounds.
 * To maximize, negate the costs. Variables and constraints are numbered from 0 in the order they are added.
 */
export class LinearProgram {
  readonly #costs: number[] = [];
  readonly #lower: number[] = [];
  readonly #upper: number[] = [];
  readonly #integer: number[] = [];
  readonly #rowLower: number[] = [];
  readonly #rowUpper: number[] = [];
  readonly #rowStarts: number[] = [0];
  readonly #variables: number[] = [];
  readonly #coefficients: number[] = [];

  get variableCount(): number {
    return this.#costs.length;
  }

  get constraintCount(): number {
    return this.#rowLower.length;
  }

  /**
   * Adds a variable and returns its number.
   *
   * @throws {RangeError} for a cost or a bound that HiGHS cannot hold.
   */
  addVariable({ cost = 0, lower = 0, upper = Infinity, integer = false }: Variable = {}): number {
    const variable = this.variableCount;
    checkSize("Variable", variable, "the cost", cost, LARGEST_NUMBER);
    checkBounds("Variable", variable, lower, upper);
    this.#costs.push(cost);
    this.#lower.push(lower);
    this.#upper.push(upper);
    this.#integer.push(Number(integer));
    return variable;
  }

  /**
   * Adds `lower` ≤ Σ coefficients[k]·x[variables[k]] ≤ `upper`, and returns its number. A bound left out is infinite.
   * One number in place of `coefficients` applies to every variable.
   *
   * @throws {RangeError} for a variable that is unknown or listed twice, or a number that HiGHS cannot hold.
   */
  addConstraint(
    variables: ArrayLike<number>,
    coefficients: ArrayLike<number> | number,
    { lower = -Infinity, upper = Infinity }: Bounds,
  ): number {
    const constraint = this.constraintCount;
    const factors = typeof coefficients === "number" ? Array(variables.length).fill(coefficients) : coefficients;
    checkBounds("Constraint", constraint, lower, upper);
    this.#checkTerms(variables, factors);
    for (let k = 0; k < variables.length; k++) {
      this.#variables.push(variables[k]);
      this.#coefficients.push(factors[k]);
    }
    this.#rowStarts.push(this.#variables.length);
    this.#rowLower.push(lower);
    this.#rowUpper.push(upper);
    return constraint;
  }

  #checkTerms(variables: ArrayLike<number>, coefficients: ArrayLike<number>): void {
    const reject = (complaint: string): never => {
      throw new RangeError(`Constraint ${this.constraintCount}: ${complaint}.`);
    };
    if (coefficients.length !== variables.length) {
      reject(`it has ${variables.length} variables, but ${coefficients.length} coefficients`);
    }
    const seen = new Set<number>();
    for (let k = 0; k < variables.length; k++) {
      const variable = variables[k];
      if (this.#costs[variable] === undefined) reject(`there is no variable ${variable}`);
      if (seen.has(variable)) reject(`variable ${variable} is listed twice`);
      seen.add(variable);
      checkSize("Constraint", this.constraintCount, "a coefficient", coefficients[k], LARGEST_COEFFICIENT);
    }
  }

  static {
    toModelData = (program) => {
      const [numCols, numRows] = [program.variableCount, program.constraintCount];
      return {
        numCols,
        numRows,
        colCost: Float64Array.from(program.#costs),
        colLower: Float64Array.from(program.#lower),
        colUpper: Float64Array.from(program.#upper),
        rowLower: Float64Array.from(program.#rowLower),
        rowUpper: Float64Array.from(program.#rowUpper),
        matrix: {
          format: "csr",
          numCols,
          numRows,
          starts: Int32Array.from(program.#rowStarts),
          indices: Int32Array.from(program.#variables),
          values: Float64Array.from(program.#coefficients),
        },
        ...(program.#integer.includes(1) && { integrality: Int32Array.from(program.#integer) }),
      };
    };
  }
}

function checkBounds(kind: string, index: number, lower: number, upper: number): void {
  if (lower !== -Infinity) checkSize(kind, index, "the lower bound", lower, LARGEST_NUMBER);
  if (upper !== Infinity) checkSize(kind, index, "the upper bound", upper, LARGEST_NUMBER);
}

function checkSize(kind: string, index: number, what: string, value: number, limit: number): void {
  if (typeof value === "number" && Math.abs(value) < limit) return;
  throw new RangeError(`${kind} ${index}: ${what} must be smaller than ${limit.toExponential()}, but is ${value}.`);
}
