import { checkResult, OBJECTIVES } from "@dw/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { minimizeCost, minimizeSmallMix } from "../src/index.js";
import { problems, WIDE_COSTS } from "./exhaustive.js";
import { closeCalls, forAllAsync, optimumOverOrders, optimumOverStarts, shops } from "./shops.js";

async function expectOptimum(problem, optimum) {
  const result = await minimizeSmallMix(problem, { timeLimit: 60 });
  expect(result.status).toBe(optimum === Infinity ? "infeasible" : "optimal");
  if (optimum === Infinity) return;
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(Math.abs(result.cost - optimum)).toBeLessThanOrEqual(1e-6 + 1e-12 * Math.abs(optimum));
}

const forAll = (arbitrary, runs, optimumOf) =>
  forAllAsync(arbitrary, runs, (problem) => expectOptimum(problem, optimumOf(problem)));

const onWholeStarts = OBJECTIVES.filter((objective) => objective !== "max-deviation");

test.each(Object.entries(shops(onWholeStarts, { costs: WIDE_COSTS })))(
  "matches exhaustive search with %s, and costs from 0.01 to 1,000,000",
  (_, arbitrary) => forAll(arbitrary, 10, optimumOverStarts),
);

test("one second decides among hours, beside a far-off job and at a speed of 0.7", () =>
  forAll(closeCalls({ speeds: fc.constantFrom([1], [0.7], [1, 1], [1, 0.7]) }), 60, optimumOverOrders));

test("agrees with the search on identical machines, under every objective", () =>
  forAll(
    problems(OBJECTIVES, { most: 5, costs: WIDE_COSTS }),
    60,
    (problem) => minimizeCost(problem).cost ?? Infinity,
  ));

test("a robot flow shop waits so as not to be early", async () => {
  // Each job takes 5 from start to end, and two ends are at least 1 apart.
  const jobs = [1, 2].map((earlyCost) => ({ dueFrom: 20, dueBy: 20, earlyCost, lateCost: 9 }));
  await expectOptimum({ shop: "robot-flow", transport: [1, 1], jobs }, 1);
});

test("a window is chosen for several machines with release dates", async () => {
  // The ends are 3, 5 and 7 at best, or later. Delaying gives 5, 7, 7, so the due date 7 costs 2.
  const jobs = [{ duration: 3 }, { duration: 2 }, { duration: 2, release: 5 }];
  await expectOptimum({ machines: 2, assign: { earlyCost: 1, lateCost: 4, widthCost: 2 }, jobs }, 2);
});

test("times near 10^12 stay exact", async () => {
  const release = 1e12 + 0.5;
  const jobs = [
    { duration: 3, release, dueBy: release + 9 },
    { duration: 2, release, dueBy: release + 2, after: ["1"] },
  ];
  await expectOptimum({ jobs }, 3);
});

test("a job may be due a billion durations away", () =>
  expectOptimum({ speeds: [1, 2], jobs: [{}, { dueFrom: 1e9 }] }, 0));

test("a far-off job neither blurs the largest cost, nor runs earlier than it need", async () => {
  // One tick of excess is shared as 1009x = 1013(1 − x).
  const job = { duration: 1, dueFrom: 10, dueBy: 10, earlyCost: 1009, lateCost: 1013 };
  const problem = { objective: "max-deviation", jobs: [job, job, { duration: 2, dueFrom: 1e13, after: ["1"] }] };
  await expectOptimum(problem, (1009 * 1013) / 2022);
  expect((await minimizeSmallMix(problem)).schedule[2].end).toBe(1e13);
});

test("no time at all still gives a schedule", async () => {
  const jobs = Array.from({ length: 30 }, (_, k) => ({
    duration: 1 + (k % 7),
    dueBy: 9,
    after: k > 2 ? [String(k - 2)] : [],
  }));
  const result = await minimizeSmallMix({ speeds: [1, 3], jobs }, { timeLimit: 0 });
  expect(result).toMatchObject({ status: "feasible", stopReason: "time-limit" });
});

test("operations that cannot wait for a slot are named", async () => {
  const operations = [1, 2].map((machine) => ({ machine, duration: 3 }));
  const result = await minimizeSmallMix({ shop: "job", noWait: true, slot: 2, jobs: [{ id: "A", operations }] });
  expect(result).toMatchObject({ status: "infeasible", conflict: ["A"] });
});

test.each([
  [{ speeds: [1, 2], jobs: Array.from({ length: 41 }, () => ({})) }, /at most 40 jobs, but there are 41/],
  [{ shop: "open", machines: 50, jobs: [{}, {}, {}] }, /at most 120 operations/],
  [{ preemptive: true, jobs: [{}] }, /does not take preemptive/],
])("a refusal names its cause: %#", (problem, cause) => expect(minimizeSmallMix(problem)).rejects.toThrow(cause));
