import { Run, seededRandom } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { searchExactly } from "../src/exact/bin-completion.js";
import { runScaledProgram } from "../src/exact/scaled-program.js";
import { SubsetSum } from "../src/exact/subset-sum.js";
import { rebalance } from "../src/heuristics/rebalance.js";
import { searchPatterns } from "../src/patterns/pattern-search.js";
import { BestAssignment } from "../src/search/best-assignment.js";
import { countingBound, leastSumFrom } from "../src/search/bounds.js";
import type { Task } from "../src/search/task.js";
import { leastMakespan } from "./exhaustive.js";

const MEMORY = 2 ** 26;

/** Seeded problems that LPT and the counting bound leave open, so that the method under test has work to do. */
function openProblems(count: number, longest: number[]) {
  const random = seededRandom(7);
  const between = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
  const problems = [];
  while (problems.length < count) {
    const high = longest[problems.length % longest.length];
    const low = Math.ceil(high / between(2, 20));
    const durations = Array.from({ length: between(6, 11) }, () => between(low, high)).sort((a, b) => b - a);
    const [sizes, machines] = [Float64Array.from(durations), between(2, 4)];
    if (new BestAssignment(sizes, machines, 0).isSettled) continue;
    problems.push({ sizes, machines, optimum: leastMakespan(durations, machines) });
  }
  return problems;
}

const problems = openProblems(400, [9, 30, 200, 1e9]);

/** Runs one method alone on each problem, checks its cost and bound, and counts where each end reached the optimum. */
function runAlone(start: (best: BestAssignment) => Task, steps: number) {
  const reached = { schedules: 0, bounds: 0 };
  for (const { sizes, machines, optimum } of problems) {
    const best = new BestAssignment(sizes, machines, 0);
    const task = start(best);
    for (let step = 0; step < steps && !best.isSettled && !task.next().done; step++);
    expect(best.bound).toBeLessThanOrEqual(optimum);
    expect(best.cost).toBeGreaterThanOrEqual(optimum);
    reached.schedules += Number(best.cost === optimum);
    reached.bounds += Number(best.bound === optimum);
  }
  return reached;
}

test("bin completion alone finds and proves every optimum", () => {
  expect(runAlone((best) => searchExactly(best, MEMORY), Infinity)).toEqual({ schedules: 400, bounds: 400 });
});

test("the pattern relaxation alone never overshoots, and nearly always closes the gap", () => {
  const { schedules, bounds } = runAlone((best) => searchPatterns(best, seededRandom(1), MEMORY), 1000);
  expect(Math.min(schedules, bounds)).toBeGreaterThan(360);
});

test("rebalancing alone nearly always finds the optimum", () => {
  expect(runAlone((best) => rebalance(best, seededRandom(1)), 10).schedules).toBeGreaterThan(360);
});

test.each([0.3, 0.05, 0.01])("the scaled program keeps to 1 + %f from a bad start, where scaling rounds", (epsilon) => {
  let rounded = 0;
  for (const { sizes, machines, optimum } of problems) {
    const best = new BestAssignment(sizes, machines, epsilon);
    // With every job on one machine, the answer owes nothing to LPT.
    best.replace(
      new Int32Array(sizes.length),
      sizes.reduce((a, b) => a + b),
    );
    const grain = Math.floor((epsilon * best.bound) / sizes.length);
    rounded += Number(grain > 1 && sizes.some((size) => size % grain !== 0));
    expect(runScaledProgram(best, new Run(), () => {})).toBeUndefined();
    expect(best.bound).toBeLessThanOrEqual(optimum);
    expect(best.cost).toBeLessThanOrEqual((1 + epsilon) * best.bound);
  }
  expect(rounded).toBeGreaterThanOrEqual(100);
});

test("the counting bound sees that two of three machines take three of eight jobs", () => {
  // The mean load is 28, and no three jobs need more than 30; but the six shortest share two machines.
  expect(countingBound([11, 11, 11, 11, 10, 10, 10, 10], 3)).toEqual({ load: 31, from: 2, to: 8, machines: 2 });
});

test("subset sums match enumeration", () => {
  const subsetSum = new SubsetSum();
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 60 }), { maxLength: 10 }),
    fc.nat(200),
    (sizes, limit) => {
      const sums = sizes.reduce((all, size) => all.flatMap((sum) => [sum, sum + size]), [0]);
      const best = Math.max(...sums.filter((sum) => sum <= limit));
      expect(subsetSum.largestUpTo(sizes, limit)).toBe(best);
      expect(sizes.filter((_, k) => subsetSum.includes(k)).reduce((a, b) => a + b, 0)).toBe(best);
      const above = sums.filter((sum) => sum >= limit);
      if (above.length > 0)
        expect(leastSumFrom(Float64Array.from(sizes), limit, sums.at(-1)).next().value).toBe(Math.min(...above));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
