/** Reads a caller's costs into the one shape that the solvers work on. */

import type { Shortage } from "./assignment.js";

/** A matrix in one array, row after row: the cost of a pair is `costs[row * columns + column]`. */
export interface FlatMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly costs: ArrayLike<number>;
}

/**
 * The cost of pairing each row with each column, as a list of rows or a flat matrix. `Infinity` forbids a pair.
 * Every other cost, whole or fractional, lies strictly between -2^53 and 2^53.
 */
export type CostMatrix = readonly ArrayLike<number>[] | FlatMatrix;

/** A checked matrix with no more rows than columns. It may share the caller's array, so it is never written to. */
export interface WideMatrix extends FlatMatrix {
  readonly costs: Float64Array;
  /** Whether these rows are the caller's columns. */
  readonly transposed: boolean;
}

/**
 * The most costs that a matrix may hold, and so the longest that a side may be: 2^28, as in 16,384 × 16,384. The
 * solvers keep them in one array, which then takes 2 GiB.
 */
export const LARGEST_MATRIX = 2 ** 28;

export function readMatrix(matrix: CostMatrix): WideMatrix {
  const { rows, columns, costs } = Array.isArray(matrix) ? readRows(matrix) : readFlat(matrix as FlatMatrix);
  if (rows <= columns) return { rows, columns, costs, transposed: false };
  const turned = new Float64Array(costs.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) turned[column * rows + row] = costs[row * columns + column];
  }
  return { rows: columns, columns: rows, costs: turned, transposed: true };
}

/** The shortage of a row that can take no column, which a search might meet only after all the other rows. */
export function impossibleRow({ costs, rows, columns, transposed }: WideMatrix): Shortage | undefined {
  for (let row = 0; row < rows; row++) {
    const isImpossible = costs.subarray(row * columns, (row + 1) * columns).every((cost) => cost === Infinity);
    if (isImpossible) return transposed ? { rows: [], columns: [row] } : { rows: [row], columns: [] };
  }
  return undefined;
}

function readRows(lines: readonly ArrayLike<number>[]): Omit<WideMatrix, "transposed"> {
  const rows = lines.length;
  const columns = lines[0]?.length ?? 0;
  requireSize(rows, columns);
  for (let row = 0; row < rows; row++) {
    requireList(lines[row], `row ${row}`);
    const { length } = lines[row];
    if (length !== columns) throw new RangeError(`row ${row} has ${length} costs, but row 0 has ${columns}`);
  }
  const costs = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) copyRow(lines[row], row, costs);
  return { rows, columns, costs };
}

function copyRow(line: ArrayLike<number>, row: number, costs: Float64Array): void {
  const start = row * line.length;
  for (let column = 0; column < line.length; column++) {
    const cost = line[column];
    if (!isCost(cost)) throw badCost(cost, row, column);
    costs[start + column] = cost;
  }
}

function readFlat(matrix: FlatMatrix): Omit<WideMatrix, "transposed"> {
  if (matrix?.costs === undefined) throw new TypeError("the matrix must be a list of rows or { rows, columns, costs }");
  const { rows, columns, costs } = matrix;
  requireCount(rows, "rows");
  requireCount(columns, "columns");
  requireSize(rows, columns);
  requireList(costs, "costs");
  if (costs.length !== rows * columns) {
    throw new RangeError(`costs has ${costs.length} entries, but ${rows} × ${columns} needs ${rows * columns}`);
  }
  for (let cell = 0; cell < costs.length; cell++) {
    if (!isCost(costs[cell])) throw badCost(costs[cell], Math.floor(cell / columns), cell % columns);
  }
  return { rows, columns, costs: costs instanceof Float64Array ? costs : new Float64Array(costs) };
}

function requireSize(rows: number, columns: number): void {
  if (Math.max(rows * columns, rows, columns) > LARGEST_MATRIX) {
    throw new RangeError(`a matrix may have 2^28 costs, as in 16384 × 16384, but this one is ${rows} × ${columns}`);
  }
}

function isCost(cost: unknown): boolean {
  return typeof cost === "number" && (Math.abs(cost) <= Number.MAX_SAFE_INTEGER || cost === Infinity);
}

function badCost(cost: unknown, row: number, column: number): Error {
  const subject = `the cost at row ${row}, column ${column}`;
  if (typeof cost !== "number") return new TypeError(`${subject} must be a number, but its type is ${typeof cost}`);
  return new RangeError(`${subject} must be between -2^53 and 2^53, or Infinity to forbid the pair, but is ${cost}`);
}

export function requireList(list: unknown, name: string): void {
  if (typeof list !== "object" || list === null || !("length" in list)) {
    throw new TypeError(`${name} must be an array or a typed array`);
  }
}

export function requireCount(count: number, name: string): void {
  if (typeof count !== "number") throw new TypeError(`${name} must be a number, but its type is ${typeof count}`);
  if (!Number.isInteger(count) || count < 0 || count >= 2 ** 31) {
    throw new RangeError(`${name} must be a whole number from 0 to 2^31 - 1, but is ${count}`);
  }
}
