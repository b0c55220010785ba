/**
 * Brings a program's numbers near 1, where the absolute tolerances of HiGHS mean what they should.
 *
 * HiGHS drops a coefficient of 10^-9 or less, and cannot tell a bound or a cost below 10^-7 from 0. So each row is
 * multiplied by a power of two, each continuous variable is counted in units of one, and so is the cost. Powers of two
 * lose no digit, so the scaled program has exactly the same solutions.
 *
 * 1. Rows and continuous columns take turns to bring the geometric mean of their coefficients to 1 (the least squares
 *    of Curtis and Reid, 1972).
 * 2. That leaves one factor free in each block of rows and columns that continuous coefficients connect. It sets the
 *    size of the block's amounts: its bounds, and the coefficients of integer variables, whose unit must stay 1.
 * 3. One last factor sets the size of the costs.
 */

import type { ProgramData } from "./program.js";

// Sizes here are binary exponents: 20 stands for 2^20.
/** A program whose numbers all lie in this range is left as it is. */
const PLAIN = { least: -10, most: 20 };
/** Up to this size, the rounding of a sum stays well below the tolerance of 10^-7. */
const COMFORTABLE = 24;
/** How far from 1 a continuous variable's coefficient may end up. HiGHS drops those near 2^-30. */
const WIDEST_COEFFICIENT = 26;
/** HiGHS refuses a coefficient of 10^15, and reads a cost or a bound of 10^20 as infinite. */
const LARGEST = { coefficient: 49, cost: 50, bound: Math.log2(1e20) - 2 ** -40 };
const PASSES = 20;

/** A program as HiGHS gets it, and the way back. */
export interface ScaledProgram {
  readonly data: ProgramData;
  /** What 1 of each scaled variable, of each scaled row and of the scaled cost amounts to. */
  readonly columnUnits: Float64Array;
  readonly rowUnits: Float64Array;
  readonly costUnit: number;
}

/** The scaled program, or a sentence that names the number which no scaling brings within reach. */
export function scaleProgram(data: ProgramData): ScaledProgram | string {
  const rows = new Float64Array(data.numRows);
  const columns = new Float64Array(data.numCols);
  if (isPlain(data)) return { data, columnUnits: columns.fill(1), rowUnits: rows.fill(1), costUnit: 1 };
  balanceCoefficients(data, rows, columns);
  placeAmounts(data, rows, columns);
  const costs = new SizeRange();
  for (const [column, cost] of data.colCost.entries()) costs.include(cost, columns[column]);
  const powers = (exponents: Float64Array): Float64Array => exponents.map((exponent) => 2 ** exponent);
  // Small costs may stay somewhat below 1, since large ones make the simplex method fail.
  const costUnit = 2 ** costs.unit(Math.max(PLAIN.least, Math.min(0, COMFORTABLE - costs.span)));
  const scaled = inUnits(data, powers(rows), powers(columns), costUnit);
  return numberOutOfReach(data, scaled.data) ?? scaled;
}

/**
 * The program without the bounds at whose size rounding alone could exceed the tolerance, or `undefined` if it has
 * none. If this relaxation is infeasible too, then they were not the cause.
 */
export function withoutFarBounds(data: ProgramData): ProgramData | undefined {
  const isFar = (bound: number): boolean => Number.isFinite(bound) && Math.abs(bound) > 2 ** (COMFORTABLE + 4);
  if (!boundsOf(data).some((bounds) => bounds.some(isFar))) return undefined;
  // Bounds that cross are infeasible at any size.
  const open = (bounds: Float64Array, side: number, opposite: Float64Array): Float64Array =>
    bounds.map((bound, k) => (isFar(bound) && side * bound >= side * opposite[k] ? side * Infinity : bound));
  return {
    ...data,
    colLower: open(data.colLower, -1, data.colUpper),
    colUpper: open(data.colUpper, 1, data.colLower),
    rowLower: open(data.rowLower, -1, data.rowUpper),
    rowUpper: open(data.rowUpper, 1, data.rowLower),
  };
}

/** The sizes of the least and the largest of some numbers, 0 and infinity aside. */
class SizeRange {
  #least = Infinity;
  #most = -Infinity;

  get span(): number {
    return this.#most - this.#least;
  }

  /** Takes in value · 2^exponent. */
  include(value: number, exponent: number): void {
    if (!hasSize(value)) return;
    this.#least = Math.min(this.#least, Math.floor(sizeOf(value) + exponent));
    this.#most = Math.max(this.#most, Math.ceil(sizeOf(value) + exponent));
  }

  /** The unit nearest to 1 in which none is below `floor`, and as far as that allows, all are comfortable. */
  unit(floor: number): number {
    return Math.min(this.#least - floor, Math.max(0, this.#most - COMFORTABLE));
  }
}

const hasSize = (value: number): boolean => value !== 0 && Number.isFinite(value);
const sizeOf = (value: number): number => Math.log2(Math.abs(value));
const boundsOf = (data: ProgramData): Float64Array[] => [data.colLower, data.colUpper, data.rowLower, data.rowUpper];
const isWithin = (value: number, least: number, most: number): boolean =>
  !hasSize(value) || (sizeOf(value) >= least && sizeOf(value) <= most);

function isPlain(data: ProgramData): boolean {
  const lists = [data.matrix.values, data.colCost, ...boundsOf(data)];
  return lists.every((list) => list.every((value) => isWithin(value, PLAIN.least, PLAIN.most)));
}

function forEachEntry({ numRows, matrix }: ProgramData, visit: (row: number, column: number, k: number) => void): void {
  for (let row = 0; row < numRows; row++) {
    for (let k = matrix.starts[row]; k < matrix.starts[row + 1]; k++) {
      if (matrix.values[k] !== 0) visit(row, matrix.indices[k], k);
    }
  }
}

/** Chooses the units' exponents so that size + columns[column] − rows[row] is near 0 for continuous coefficients. */
function balanceCoefficients(data: ProgramData, rows: Float64Array, columns: Float64Array): void {
  const sizes = data.matrix.values.map(sizeOf);
  const average = (exponents: Float64Array): void => {
    const counts = new Int32Array(exponents.length);
    exponents.fill(0);
    forEachEntry(data, (row, column, k) => {
      if (data.integrality?.[column]) return;
      const line = exponents === rows ? row : column;
      const wanted = exponents === rows ? sizes[k] + columns[column] : rows[row] - sizes[k];
      exponents[line] += (wanted - exponents[line]) / ++counts[line];
    });
  };
  for (let pass = 0; pass < PASSES; pass++) {
    average(rows);
    average(columns);
  }
  rows.set(rows.map(Math.round));
  columns.set(columns.map(Math.round));
}

/** Moves all the units of a block together, which changes its amounts and none of its continuous coefficients. */
function placeAmounts(data: ProgramData, rows: Float64Array, columns: Float64Array): void {
  // A union-find forest over the rows, and then the columns.
  const parent = Int32Array.from({ length: data.numRows + data.numCols }, (_, line) => line);
  const blockOf = (line: number): number => {
    let root = line;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  forEachEntry(data, (row, column) => {
    if (!data.integrality?.[column]) parent[blockOf(row)] = blockOf(data.numRows + column);
  });

  const amounts: SizeRange[] = [];
  const amountsOf = (line: number): SizeRange => (amounts[blockOf(line)] ??= new SizeRange());
  const continuous = [...columns.keys()].filter((column) => !data.integrality?.[column]);
  for (const row of rows.keys()) {
    for (const bound of [data.rowLower[row], data.rowUpper[row]]) amountsOf(row).include(bound, -rows[row]);
  }
  for (const column of continuous) {
    for (const bound of [data.colLower[column], data.colUpper[column]]) {
      amountsOf(data.numRows + column).include(bound, -columns[column]);
    }
  }
  forEachEntry(data, (row, column, k) => {
    if (data.integrality?.[column]) amountsOf(row).include(data.matrix.values[k], -rows[row]);
  });
  for (const row of rows.keys()) rows[row] += amountsOf(row).unit(0);
  for (const column of continuous) columns[column] += amountsOf(data.numRows + column).unit(0);
}

function inUnits(
  data: ProgramData,
  rowUnits: Float64Array,
  columnUnits: Float64Array,
  costUnit: number,
): ScaledProgram {
  const values = new Float64Array(data.matrix.values.length);
  forEachEntry(data, (row, column, k) => {
    values[k] = data.matrix.values[k] * (columnUnits[column] / rowUnits[row]);
  });
  const scaled = {
    ...data,
    colCost: data.colCost.map((cost, column) => cost * (columnUnits[column] / costUnit)),
    colLower: data.colLower.map((bound, column) => bound / columnUnits[column]),
    colUpper: data.colUpper.map((bound, column) => bound / columnUnits[column]),
    rowLower: data.rowLower.map((bound, row) => bound / rowUnits[row]),
    rowUpper: data.rowUpper.map((bound, row) => bound / rowUnits[row]),
    matrix: { ...data.matrix, values },
  };
  return { data: scaled, columnUnits, rowUnits, costUnit };
}

function numberOutOfReach(data: ProgramData, scaled: ProgramData): string | undefined {
  let found: string | undefined;
  const check = (what: () => string, given: number, value: number, least: number, most: number): void => {
    if (!hasSize(given) || (hasSize(value) && isWithin(value, least, most))) return;
    found ??= `${what()}, ${given}, is too far in size from the numbers around it for any scaling to serve both.`;
  };
  forEachEntry(data, (row, column, k) => {
    const most = data.integrality?.[column] ? LARGEST.coefficient : WIDEST_COEFFICIENT;
    const what = (): string => `Constraint ${row}: the coefficient of variable ${column}`;
    check(what, data.matrix.values[k], scaled.matrix.values[k], -WIDEST_COEFFICIENT, most);
  });
  data.colCost.forEach((cost, column) => {
    check(() => `Variable ${column}: the cost`, cost, scaled.colCost[column], -Infinity, LARGEST.cost);
  });
  const scaledBounds = boundsOf(scaled);
  boundsOf(data).forEach((bounds, side) => {
    bounds.forEach((bound, k) => {
      const what = (): string => `${side < 2 ? "Variable" : "Constraint"} ${k}: a bound`;
      check(what, bound, scaledBounds[side][k], -Infinity, LARGEST.bound);
    });
  });
  return found;
}
