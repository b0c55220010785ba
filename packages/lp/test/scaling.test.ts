import fc from "fast-check";
import { expect, test } from "vitest";
import { LinearProgram, solveProgram } from "../src/index.js";

/** Minimizes cost·x where coefficient·x ≥ lower. */
function oneRow(cost, coefficient, lower, variable = {}) {
  const program = new LinearProgram();
  program.addConstraint([program.addVariable({ cost, ...variable })], coefficient, { lower });
  return solveProgram(program);
}

test.each([
  [1, 1e-10, 1],
  [1, 1e-200, 1],
  [1, 1, 1e-12],
  [1e-15, 1e-12, 1e-12],
  [1e19, 1e14, 1e-3],
  [1e-19, 1, 1e19],
])("the least %d·x with %d·x ≥ %d has its value, cost and dual", async (cost, coefficient, lower) => {
  const solution = await oneRow(cost, coefficient, lower);
  expect(solution.status).toBe("optimal");
  expect(solution.values[0] / (lower / coefficient)).toBeCloseTo(1, 9);
  expect(solution.cost / ((cost * lower) / coefficient)).toBeCloseTo(1, 9);
  expect(solution.duals[0] / (cost / coefficient)).toBeCloseTo(1, 9);
});

test("an integer variable keeps its unit", async () => {
  expect((await oneRow(1, 1e-10, 2.5e-10, { integer: true })).cost).toBe(3);
  expect((await oneRow(1, 2 ** -34, 1, { integer: true })).cost).toBe(2 ** 34);
});

test("a tiny cost or a tiny gap between bounds still counts", async () => {
  expect((await oneRow(-1e-12, 1, 0)).status).toBe("unbounded");
  expect((await oneRow(1, 1, 2e-12, { upper: 1e-12 })).status).toBe("infeasible");
});

test("a huge bound does not hide a small one", async () => {
  expect((await oneRow(1, 1, 1, { upper: 1e19 })).cost).toBe(1);
  expect((await oneRow(1, -1, 1, { upper: 1e19 })).status).toBe("infeasible");
});

test("numbers that no scaling serves are refused by name", async () => {
  const program = new LinearProgram();
  const variables = [program.addVariable({ cost: 1 }), program.addVariable({ cost: 1 })];
  program.addConstraint(variables, [1e-60, 1], { lower: 1 });
  program.addConstraint(variables, [1, 1], { lower: 1 });
  const refusal = (subject) => ({ status: "failed", message: expect.stringContaining(subject) });
  expect(await solveProgram(program)).toMatchObject(refusal("Constraint 0: the coefficient of variable 0"));
  expect(await oneRow(1, 1, 1e-10, { upper: 1e19 })).toMatchObject(refusal("Variable 0: a bound"));
});

test("the units of rows, variables and cost do not change the answer", async () => {
  const unit = fc.integer({ min: -12, max: 6 }).map((exponent) => 10 ** exponent);
  const small = fc.integer({ min: -5, max: 5 });
  const column = fc.record({ cost: small, upper: fc.integer({ min: 1, max: 9 }), integer: fc.boolean(), unit });
  const row = fc.record({ terms: fc.tuple(small, small, small), lower: small, unit });
  const rows = fc.array(row, { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(fc.tuple(column, column, column), rows, unit, async (columns, rows, costUnit) => {
    const solve = (scale) => {
      const program = new LinearProgram();
      const units = columns.map(({ integer, unit }) => (integer ? 1 : scale(unit)));
      columns.forEach(({ cost, upper, integer }, k) => {
        program.addVariable({ cost: cost * units[k] * scale(costUnit), upper: upper / units[k], integer });
      });
      for (const { terms, lower, unit } of rows) {
        const coefficients = terms.map((term, k) => term * units[k] * scale(unit));
        program.addConstraint([0, 1, 2], coefficients, { lower: lower * scale(unit) });
      }
      return solveProgram(program);
    };
    const [plain, scaled] = [await solve(() => 1), await solve((unit) => unit)];
    expect(scaled.status).toBe(plain.status);
    expect(scaled.cost / costUnit).toBeCloseTo(plain.cost, 4);
    expect(scaled.lowerBound / costUnit).toBeCloseTo(plain.cost, 4);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
