import { checkResult, InvalidInputError } from "@dw/model";
import { seededRandom } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { approximateMakespan, minimizeMakespan } from "../src/index.js";
import { leastMakespan } from "./exhaustive.js";

const problemOf = (machines: number, durations: number[]) => ({
  objective: "makespan" as const,
  machines,
  jobs: durations.map((duration) => ({ duration })),
});

function randomProblem(jobs: number, machines: number, longest: number) {
  const random = seededRandom(jobs);
  return problemOf(
    machines,
    Array.from({ length: jobs }, () => Math.ceil(random() * longest)),
  );
}

const wholes = fc
  .constantFrom(12, 1000, 1e12)
  .chain((max) => fc.array(fc.integer({ min: 1, max }), { minLength: 1, maxLength: 9 }));
const machineCounts = fc.constantFrom(1, 2, 3, 4, 1e9);

test.each([minimizeMakespan, approximateMakespan])(
  "%o is optimal on whole, decimal and irrational durations",
  (solve) => {
    const property = fc.property(
      wholes,
      machineCounts,
      fc.constantFrom(1, 100, 60, Math.PI),
      (whole, machines, divisor) => {
        const problem = problemOf(
          machines,
          whole.map((duration) => duration / divisor),
        );
        const result = solve(problem);
        expect(checkResult(problem, result).violations).toEqual([]);
        expect(result.status).toBe("optimal");
        const optimum = leastMakespan(whole, machines) / divisor;
        expect(Math.abs(result.cost - optimum)).toBeLessThanOrEqual(divisor === 1 ? 0 : 1e-9 * optimum);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 400 });
  },
);

test.each([minimizeMakespan, approximateMakespan])("%o proves 1 + epsilon with a true bound", (solve) => {
  const property = fc.property(wholes, machineCounts, fc.constantFrom(5, 0.2, 0.02), (durations, machines, epsilon) => {
    const { cost, lowerBound, message } = solve(problemOf(machines, durations), { epsilon });
    expect(lowerBound).toBeLessThanOrEqual(leastMakespan(durations, machines));
    expect(cost).toBeLessThanOrEqual((1 + epsilon) * lowerBound);
    expect(message).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("the program does not scale when δ would be 0, and takes the least of its last states", () => {
  // δ = ⌊0.01 · 6 / 5⌋. LPT gives 7, and the greatest last state would be no better.
  expect(approximateMakespan(problemOf(2, [3, 3, 2, 2, 2]), { epsilon: 0.01 }).cost).toBe(6);
});

test("the program's states add scaled times", () => {
  // δ = 120, so unscaled loads would pass the cap at once, and leave LPT's 7,007.
  expect(approximateMakespan(problemOf(2, [3003, 3003, 2002, 2002, 2002]), { epsilon: 0.1 }).cost).toBe(6006);
});

test("a table past the memory limit gives the best schedule, and says that epsilon was not reached", () => {
  const problem = randomProblem(30, 8, 1e6);
  const result = approximateMakespan(problem, { epsilon: 1e-4, memoryLimit: 1 });
  expect(checkResult(problem, result).valid).toBe(true);
  expect(result.status).toBe("feasible");
  expect(result.message).toMatch(/Epsilon 0.0001 was not reached: .*memory/);
});

test.each([minimizeMakespan, approximateMakespan])("%o gives a whole schedule when stopped at once", (solve) => {
  for (const options of [{ timeLimit: 0 }, { signal: { aborted: true } }]) {
    const { status, message, schedule } = solve(randomProblem(60, 15, 1e6), options);
    expect([status, schedule.length]).toEqual(["feasible", 60]);
    expect(message).toMatch("Optimality was not proved");
  }
});

test.each([
  [150, 60, 100],
  [100, 25, 1000],
  [5000, 40, 1e6],
  [3000, 1400, 50],
  [36, 2, 1e13],
])("proves %i jobs on %i machines with durations up to %i, the same way twice", (jobs, machines, longest) => {
  const solve = () => minimizeMakespan(randomProblem(jobs, machines, longest), { timeLimit: 100 });
  const result = solve();
  expect(result.status).toBe("optimal");
  expect(solve()).toEqual(result);
});

test("work past 2^53 in all gets a true bound, and a reason if that is no proof", () => {
  const durations = [3, 3, 2, 2, 2].map((share) => share * 2 ** 50 + 1);
  const { status, cost, lowerBound, stopReason, message } = minimizeMakespan(problemOf(2, durations));
  expect([status, cost, lowerBound]).toEqual(["feasible", 6 * 2 ** 50 + 3, 6 * 2 ** 50]);
  expect([stopReason, message]).toEqual(["precision", expect.stringContaining("too many digits")]);
});

test("real durations are proved to nine digits, over a horizon too long for fine ticks", () => {
  const random = seededRandom(1);
  const problem = problemOf(
    7,
    Array.from({ length: 2000 }, () => 1 + random() * 1e7),
  );
  const result = minimizeMakespan(problem, { timeLimit: 100 });
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result.status).toBe("optimal");
  expect((7 * result.cost) / problem.jobs.reduce((sum, job) => sum + job.duration, 0)).toBeCloseTo(1, 8);
});

test("a gap in the tenth digit is no proof where the durations are exact", () => {
  // After the two long jobs, LPT needs 0.07 more, and the optimum 0.06.
  const problem = problemOf(2, [1e8, 1e8, 0.03, 0.03, 0.02, 0.02, 0.02]);
  expect(minimizeMakespan(problem)).toMatchObject({ status: "optimal", cost: 1e8 + 0.06 });
  expect(minimizeMakespan(problem, { epsilon: 0.01 })).toMatchObject({ status: "feasible", cost: 1e8 + 0.07 });
});

test.each([
  [{ timeLimit: 0 }, "time-limit"],
  [{ signal: { aborted: true } }, "aborted"],
  [{ epsilon: 0.5 }, "epsilon"],
  [{ memoryLimit: 1 }, "memory-limit"],
])("under %o the stop reason is %s", (options, stopReason) => {
  expect(approximateMakespan(randomProblem(30, 8, 1e6), options)).toMatchObject({ status: "feasible", stopReason });
});

test("refuses a bad epsilon, and what it cannot honour", () => {
  expect(() => minimizeMakespan(problemOf(2, [1]), { epsilon: -1 })).toThrow(InvalidInputError);
  expect(() => minimizeMakespan({ jobs: [{ id: "A", release: 2 }] })).toThrow('release (on job "A")');
});
