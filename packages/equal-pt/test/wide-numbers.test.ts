/** Costs from 0.01 to 10^9 in one problem, and numbers with no exact form. Each answer is held to another method's. */

import { checkResult } from "@dw/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as equal from "../src/index.js";
import { between, listOf } from "./common/problems.js";

const numRuns = 25 * Number(process.env.METAMORPHIC_SIZE ?? 1);
const wideCost = fc.tuple(fc.constantFrom(0.01, 1, 1e6, 1e6, 1e8), between(1, 9), between(0, 3));
const cost = fc.oneof(
  wideCost.map(([size, times, cents]) => size * times + cents / 100),
  wideCost.map(([size, times]) => size * Math.sqrt(times)),
);
const job = fc.record({ release: between(0, 4), dueBy: between(1, 8), lateCost: cost, weight: cost });
const objective = fc.constantFrom("total-deviation", "missed-windows", "total-completion");

/** The solvers must prove their answers, and agree to nine digits, and to the cent. */
async function expectSameOptimum(...runs) {
  const costs = [];
  for (const [solve, problem] of runs) {
    const result = await solve(problem);
    expect(checkResult(problem, result).violations).toEqual([]);
    // HiGHS cannot tell whole costs of twelve digits and more apart, and the result must then say so.
    if (solve === equal.minimizeOpenShopCost && result.stopReason === "precision") {
      expect(result.cost - result.lowerBound).toBeLessThan(1e-10 * result.cost);
    } else expect(result.status).toBe("optimal");
    costs.push(result.cost);
  }
  expect(Math.max(...costs) - Math.min(...costs)).toBeLessThanOrEqual(Math.min(0.005, 1e-9 * costs[0]));
}

const asJobShop = (problem) => ({
  ...problem,
  shop: "job",
  jobs: problem.jobs.map(({ duration = 1, ...rest }) => ({ ...rest, operations: [{ machine: 1, duration }] })),
});

test("on one machine, the flow, the integer program and both job shops agree", async () => {
  const property = fc.asyncProperty(fc.record({ objective, jobs: listOf(job, 7) }), (problem) =>
    expectSameOptimum(
      [equal.minimizeChainCost, problem],
      [equal.minimizeOpenShopCost, { ...problem, shop: "open", machines: 1 }],
      [equal.minimizeJobShopCost, asJobShop(problem)],
      [equal.minimizeNoWaitJobShopCost, { ...asJobShop(problem), noWait: true }],
    ),
  );
  await fc.assert(property, { seed: 1, numRuns });
});

test("late jobs and the job shops agree on times with no exact form", async () => {
  const root = (most) => between(1, most * most).map(Math.sqrt);
  const jobs = listOf(fc.record({ release: root(5), dueBy: root(12), lateCost: cost }), 7);
  const property = fc.asyncProperty(root(3), jobs, (duration, list) => {
    const problem = { objective: "missed-windows", jobs: list.map((job) => ({ ...job, duration })) };
    return expectSameOptimum(
      [equal.minimizeLateJobs, problem],
      [equal.minimizeJobShopCost, asJobShop(problem)],
      [equal.minimizeNoWaitJobShopCost, { ...asJobShop(problem), noWait: true }],
    );
  });
  await fc.assert(property, { seed: 1, numRuns });
});

test("on one machine with no releases, interrupting jobs gains nothing", async () => {
  const duration = fc.oneof(
    between(1, 9).map(Math.sqrt),
    between(1, 9).map((thirds) => thirds / 3),
  );
  const jobs = listOf(fc.record({ duration, dueBy: between(1, 8), lateCost: cost }), 7);
  const property = fc.asyncProperty(fc.record({ objective: fc.constant("missed-windows"), jobs }), (problem) =>
    expectSameOptimum(
      [equal.minimizePreemptiveLateCost, { ...problem, preemptive: true }],
      [equal.minimizeJobShopCost, asJobShop(problem)],
    ),
  );
  await fc.assert(property, { seed: 1, numRuns });
});

test("a curve's corner with no exact form leaves the releases on their grid", () => {
  const curve = [
    [Math.SQRT1_2, 0],
    [Math.PI, 5],
  ];
  const jobs = [0.3, 0.7, 0.7].map((release) => ({ duration: 0.1, release, curve }));
  const result = equal.minimizeChainCost({ objective: "total-curve", jobs });
  expect(result.status).toBe("optimal");
  expect(result.cost).toBeCloseTo((5 * (0.8 + 0.9 - Math.SQRT2)) / (Math.PI - Math.SQRT1_2), 9);
});

test("the robot makes a trip that is too short to measure", () => {
  const result = equal.minimizeRobotMakespan({ shop: "robot-flow", transport: [1e-10, 1], jobs: [{}, {}] });
  expect(result.cost).toBeCloseTo(5, 6);
});

test("a job that never waits still fits its gap exactly when the times have no exact form", () => {
  // While A spends 1 + π on machines 2 and 3, B can use machine 1 for just that long.
  const route = (...steps) => ({ operations: steps.map(([machine, duration]) => ({ machine, duration })) });
  const jobs = [route([1, Math.SQRT2], [2, 1], [3, Math.PI], [1, 2]), route([1, 1 + Math.PI])];
  const result = equal.minimizeNoWaitJobShopCost({ shop: "job", noWait: true, objective: "makespan", jobs });
  expect(result.status).toBe("optimal");
  expect(result.cost).toBeCloseTo(Math.SQRT2 + 3 + Math.PI, 9);
});
