import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bottleneckAssignment, LARGEST_MATRIX, minSumAssignment } from "../src/index.js";
import { provedCost, searchAll } from "./evidence.js";

const tabulate = (rows, columns, cost) =>
  Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, column) => cost(row, column)));

const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const matrices = (cost) =>
  fc.tuple(fc.nat(6), fc.nat(6)).chain(([rows, columns]) => exactly(exactly(cost, columns), rows));

const whole = fc.integer({ min: -9, max: 9 });
const forbidden = fc.constant(Infinity);
const noise = fc.sample(fc.noBias(fc.nat(9999)), { seed: 1, numRuns: 40_009 });
const random = (row, column) => noise[(row * 211 + column) % noise.length];

const SHAPES = {
  random,
  product: (row, column) => (row + 1) * (column + 1),
  "negative product": (row, column) => -(row + 1) * (column + 1),
  "fractional product": (row, column) => Math.sqrt(row + 1) * Math.log(column + 2),
  "product with forbidden pairs": (row, column) => (random(row, column) < 3000 ? Infinity : row * column),
  "product with a late shortage": (row, column) => (row >= 140 && column >= 9 ? Infinity : row * column),
  "identical rows": (_, column) => column,
  equal: () => 7,
  sparse: (row, column) => (row !== column && random(column, row) < 9600 ? Infinity : random(row, column)),
};

describe.each([
  ["minSumAssignment", minSumAssignment, (a, b) => a + b],
  ["bottleneckAssignment", bottleneckAssignment, Math.max],
])("%s", (_, solve, combine) => {
  test.each([
    ["whole costs", whole, 0],
    ["forbidden pairs", fc.oneof(whole, forbidden), 0],
    [
      "fractional costs",
      fc.oneof(
        fc.integer({ min: -999, max: 999 }).map((cost) => cost / 7),
        forbidden,
      ),
      1e-9,
    ],
    ["costs near 2^48", fc.tuple(whole, whole).map(([high, low]) => high * 2 ** 45 + low), 0],
  ])("agrees with exhaustive search on %s, and proves it", (_, cost, tolerance) => {
    const agrees = (costs) => {
      const [found, best] = [provedCost(costs, solve(costs), tolerance), searchAll(costs, combine)];
      return found === best || Math.abs(found - best) <= tolerance;
    };
    fc.assert(fc.property(matrices(cost), agrees), { seed: 1, numRuns: 500 });
  });

  test.each(Object.keys(SHAPES))("proves its answer on large matrices: %s", (shape) => {
    for (const [rows, columns] of [
      [150, 150],
      [150, 160],
      [150, 60],
    ]) {
      const costs = tabulate(rows, columns, SHAPES[shape]);
      const cost = provedCost(costs, solve(costs), shape.startsWith("fractional") ? 1e-8 : 0);
      expect(cost === Infinity).toBe(shape.endsWith("shortage") && rows <= columns);
    }
  });

  test("gives an empty answer to an empty matrix", () => {
    expect(solve([])).toMatchObject({ status: "optimal", cost: 0, columnOfRow: new Int32Array() });
    expect(solve([[], []])).toMatchObject({ status: "optimal", cost: 0, columnOfRow: Int32Array.of(-1, -1) });
  });

  test("names a row that can take no column, before any search", () => {
    const costs = tabulate(3, 3, (row) => (row === 2 ? Infinity : 1));
    expect(solve(costs, { signal: AbortSignal.abort() })).toEqual({
      status: "infeasible",
      shortage: { rows: [2], columns: [] },
    });
  });

  test("reads a flat matrix as it reads rows, and leaves it unchanged", () => {
    const lines = tabulate(5, 7, random);
    const costs = Float64Array.from(lines.flat());
    expect(solve({ rows: 5, columns: 7, costs })).toEqual(solve(lines));
    expect(solve({ rows: 5, columns: 7, costs: Int32Array.from(costs) })).toEqual(solve(lines));
    expect([...costs]).toEqual(lines.flat());
  });

  test("stops when the signal turns true", () => {
    let polls = 0;
    const signal = {
      get aborted() {
        return ++polls > 3;
      },
    };
    expect(solve(tabulate(20, 20, SHAPES.product), { signal })).toEqual({ status: "stopped" });
  });

  test.each([
    [[[1, NaN]], RangeError, /row 0, column 1 .* is NaN/],
    [[[1], [-Infinity]], RangeError, /row 1, column 0 .* is -Infinity/],
    [[[1e300]], RangeError, /2\^53, or Infinity to forbid/],
    [[[1, "2"]], TypeError, /row 0, column 1 must be a number, but its type is string/],
    [[[1, 2], [3]], RangeError, /row 1 has 1 costs, but row 0 has 2/],
    [[1, 2], TypeError, /row 0 must be an array/],
    [null, TypeError, /list of rows/],
    [{ rows: 2, columns: 2, costs: [1, 2, 3] }, RangeError, /3 entries, but 2 × 2 needs 4/],
    [{ rows: 2, columns: 2, costs: [1, 2, null, 4] }, TypeError, /row 1, column 0/],
    [{ rows: -1, columns: 2, costs: [] }, RangeError, /rows must be a whole number/],
  ])("refuses %j", (costs, type, message) => {
    expect(() => solve(costs)).toThrow(type);
    expect(() => solve(costs)).toThrow(message);
  });
});

test("the least sum and the least maximum can need different pairs", () => {
  const costs = [
    [1, 5],
    [5, 8],
  ];
  expect(minSumAssignment(costs)).toMatchObject({ cost: 1 + 8, columnOfRow: Int32Array.of(0, 1) });
  expect(bottleneckAssignment(costs)).toMatchObject({ cost: 5, columnOfRow: Int32Array.of(1, 0) });
});

test("a sum is exact up to 2^53, and refused past it", () => {
  const most = Number.MAX_SAFE_INTEGER;
  expect(
    minSumAssignment([
      [most - 2, most],
      [most, 1],
    ]).cost,
  ).toBe(most - 1);
  expect(() => minSumAssignment(tabulate(2, 2, () => 2 ** 52))).toThrow(/pass 2\^53/);
});

test.each([minSumAssignment, bottleneckAssignment])("%o refuses too large a matrix without reading a cost", (solve) => {
  const unread = (length) => ({
    length,
    get 0() {
      throw new Error("a cost was read");
    },
  });
  const side = Math.sqrt(LARGEST_MATRIX);
  expect(() => solve(Array(side + 1).fill(unread(side)))).toThrow("but this one is 16385 × 16384");
  expect(() => solve({ rows: 1e5, columns: 1e5, costs: unread(1e10) })).toThrow("may have 2^28 costs");
  expect(() => solve({ rows: 0, columns: 2 ** 31 - 1, costs: [] })).toThrow("may have 2^28 costs");
  expect(() => solve({ rows: side, columns: side, costs: unread(LARGEST_MATRIX) })).toThrow("a cost was read");
});
