import { LinearProgram, solveProgram } from "@dw/lp";
import fc from "fast-check";
import { expect, test } from "vitest";
import { minimizePreemptiveConvexCost } from "../../src/index.js";
import { orders } from "../common/exhaustive.js";
import { expectAroundOptimum, provedCost } from "../common/expectations.js";
import { between } from "../common/problems.js";

/**
 * Tries every order of ends. For each, a program shares out the spans between ends among jobs and machines.
 * A job's cost is a sum of hinges [from, slope].
 */
async function exhaustive(costs, duration, speeds) {
  let best = Infinity;
  for (const order of orders(costs)) {
    const program = new LinearProgram();
    const spans = order.map(() => program.addVariable());
    const within = (span, times) => program.addConstraint([span, ...times], [-1, ...times.map(() => 1)], { upper: 0 });
    const times = order.map((_, job) => spans.slice(0, job + 1).map(() => speeds.map(() => program.addVariable())));
    for (const [k, hinges] of order.entries()) {
      program.addConstraint(
        times[k].flat(),
        times[k].flatMap(() => speeds),
        { lower: duration },
      );
      for (const [span, own] of times[k].entries()) within(spans[span], own);
      for (const machine of speeds.keys())
        within(
          spans[k],
          times.slice(k).map((own) => own[k][machine]),
        );
      for (const [from, cost] of hinges) {
        program.addConstraint(
          [program.addVariable({ cost }), ...spans.slice(0, k + 1)],
          [-1, ...Array(k + 1).fill(1)],
          { upper: from },
        );
      }
    }
    best = Math.min(best, (await solveProgram(program)).cost);
  }
  return best;
}

const numbers = (min, max) => fc.array(between(min, max), { minLength: 4, maxLength: 4 });
const speeds = fc.constantFrom([1], [1, 1], [1, 1], [1, 1, 1], [2, 1], [0.5, 3, 1], [1, 1, 1, 1, 1]);

/** For each objective: from a due date and a weight, the job's fields and its hinges. */
const families = {
  "total-deviation": (dueBy, lateCost) => [{ dueBy, lateCost }, [[dueBy, lateCost]]],
  "total-completion": (_, weight) => [{ weight }, [[0, weight]]],
  "total-curve": (due, weight) => [
    {
      curve: [
        [due, 0],
        [due + 2, 2 * weight],
        [due + 3, 6 * weight],
      ],
    },
    [
      [due, weight],
      [due + 2, 3 * weight],
    ],
  ],
};

test.each(Object.keys(families))("%s matches a search over all orders", async (objective) => {
  const property = fc.asyncProperty(
    between(1, 4),
    between(1, 7),
    numbers(-1, 12),
    numbers(0, 9),
    speeds,
    async (count, duration, dues, weights, speeds) => {
      dues.sort((a, b) => b - a);
      weights.sort((a, b) => a - b);
      const drafts = dues.slice(0, count).map((due, k) => families[objective](due, weights[k] / 10));
      const problem = {
        objective,
        preemptive: true,
        speeds,
        jobs: drafts.map(([fields]) => ({ duration, ...fields })),
      };
      const optimum = await exhaustive(
        drafts.map(([, hinges]) => hinges),
        duration,
        speeds,
      );
      expect(provedCost(problem, await minimizePreemptiveConvexCost(problem))).toBeCloseTo(optimum, 6);
      expectAroundOptimum(problem, await minimizePreemptiveConvexCost(problem, { timeLimit: 0 }), optimum);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test.each([1, 0.1, 1e12])("interrupting pays even for plain tardiness (unit %d)", async (unit) => {
  // Whole jobs would end at 2, 2 and 4.
  const problem = { preemptive: true, machines: 2, jobs: Array(3).fill({ duration: 2 * unit, dueBy: 3 * unit }) };
  expect(provedCost(problem, await minimizePreemptiveConvexCost(problem))).toBe(0);
});

test("a job with no due date, or no cost, yields to the others", async () => {
  const problem = { preemptive: true, jobs: [{}, { dueBy: 0, lateCost: 0 }, { dueBy: 0, lateCost: 5 }] };
  expect(provedCost(problem, await minimizePreemptiveConvexCost(problem))).toBe(5);
});

test("a program past the memory limit is not built", async () => {
  const problem = { preemptive: true, machines: 2, jobs: Array(3).fill({ duration: 2, dueBy: 3 }) };
  const result = await minimizePreemptiveConvexCost(problem, { memoryLimit: 0.001 });
  expect(result).toMatchObject({
    status: "feasible",
    cost: 1,
    lowerBound: 0,
    message: expect.stringContaining("memory"),
  });
});

test("an earlier due date with a smaller weight is refused, unless no schedule reaches the later one", async () => {
  const jobs = (dueBy) => [
    { id: "A", duration: 4, dueBy: 4 },
    { id: "B", duration: 4, dueBy, lateCost: 9 },
  ];
  await expect(minimizePreemptiveConvexCost({ jobs: jobs(5) })).rejects.toThrow(/monotone.*jobs "A" and "B"/);
  expect((await minimizePreemptiveConvexCost({ jobs: jobs(8) })).cost).toBe(0);
});

test("a curve that flattens is refused, but a straight one in decimals is not", async () => {
  const solve = (curve) =>
    minimizePreemptiveConvexCost({
      objective: "total-curve",
      jobs: [{ id: "A", curve }, { curve: [[0, 0]] }, { curve: [[0, 0]] }],
    });
  await expect(
    solve([
      [0, 0],
      [2, 4],
      [3, 5],
    ]),
  ).rejects.toThrow('needs convex curves, unlike job "A"');
  expect(
    (
      await solve([
        [0, 0],
        [1.1, 0.11],
        [1.7, 0.17],
        [2.3, 0.23],
        [2.9, 0.29],
      ])
    ).cost,
  ).toBe(0.1);
});
