import { checkResult, UnsupportedProblemError } from "@dw/model";
import { solveWith } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  minimizeLateJobs,
  minimizeMakespan,
  minimizeMaxLateness,
  minimizeTotalCompletion,
  solvers,
} from "../src/index.js";
import { optimumOf } from "./exhaustive.js";
import { PROBLEMS } from "./problems.js";

const jobsOf = (...durations) => durations.map((duration) => ({ duration }));
const orderOf = ({ schedule }) => schedule.map(({ job }) => job).join("");

test.each(solvers)("$name matches exhaustive search", (rule) => {
  const property = fc.property(PROBLEMS[rule.name], (problem) => {
    const result = solveWith(rule, problem);
    const optimum = optimumOf(problem);
    expect(result.status).toBe(optimum === Infinity ? "infeasible" : "optimal");
    if (optimum === Infinity) return;
    expect(checkResult(problem, result).violations).toEqual([]);
    expect(result.cost).toBeCloseTo(optimum, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 100 * Number(process.env.METAMORPHIC_SIZE ?? 1) });
});

test("Smith's rule keeps ties in the given order, and runs a job that weighs nothing last", () => {
  const jobs = [{ weight: 0 }, { duration: 4, weight: 2 }, { duration: 2 }, { duration: 3, weight: 3 }];
  const result = minimizeTotalCompletion({ jobs });
  // 3·3 + 2·7 + 1·9
  expect([orderOf(result), result.cost]).toEqual(["4231", 32]);
});

test("a job that ends exactly when it is due is on time, in decimals too", () => {
  const jobs = [
    { duration: 0.1, dueBy: 0.1 },
    { duration: 0.2, dueBy: 0.3 },
  ];
  expect(minimizeLateJobs({ jobs }).cost).toBe(0);
});

test("McNaughton's rule splits at most one job for each machine but the last", () => {
  const { cost, schedule } = minimizeMakespan({ preemptive: true, machines: 3, jobs: jobsOf(3, 3, 3, 2) });
  expect([cost, schedule.length]).toEqual([11 / 3, 6]);
});

test("machines beyond the number of jobs take no memory", () => {
  const problem = { machines: 1e9, preemptive: true, jobs: jobsOf(3, 5) };
  expect([minimizeMakespan(problem).cost, minimizeTotalCompletion(problem).cost]).toEqual([5, 8]);
});

test("a job is not interrupted for one that is just as urgent", () => {
  const jobs = [{ duration: 4 }, { duration: 2, release: 2 }];
  expect(orderOf(minimizeTotalCompletion({ preemptive: true, jobs }))).toBe("12");
});

test("deadlines that cannot be met name the jobs at fault, and no others", () => {
  const jobs = [{ duration: 3, deadline: 4, dueBy: 1 }, { duration: 9 }, { duration: 2, deadline: 4 }];
  for (const solve of [minimizeTotalCompletion, minimizeMaxLateness]) {
    expect(solve({ jobs })).toMatchObject({ status: "infeasible", conflict: ["1", "3"] });
  }
});

const due = (fields) => [
  { duration: 2, dueBy: 9 },
  { duration: 3, dueBy: 9, ...fields },
];
const diamond = [{}, { after: [1] }, { after: [1] }, { after: [2, 3] }];
const route = (...machines) => ({ operations: machines.map((machine) => ({ machine })) });

test.each([
  [minimizeLateJobs, { jobs: due({ dueFrom: 8 }) }, 'does not take dueFrom (on job "2")'],
  [minimizeLateJobs, { jobs: due({ lateCost: 2 }) }, "needs equal late costs"],
  [minimizeLateJobs, { objective: "makespan", jobs: due({}) }, "does not take the objective makespan"],
  [minimizeMaxLateness, { objective: "max-deviation", jobs: due({ dueFrom: 8 }) }, "does not take dueFrom"],
  [minimizeMaxLateness, { jobs: due({ release: 1 }) }, "jackson needs equal releases"],
  [minimizeMaxLateness, { machines: 2, jobs: [{ dueBy: 1 }, { after: [1] }, { after: [1] }] }, "one successor"],
  [minimizeTotalCompletion, { machines: 2, jobs: due({ weight: 2 }) }, "shortest-first needs equal weights"],
  [minimizeTotalCompletion, { speeds: [1, 2], preemptive: true, jobs: due({}) }, "but not both"],
  [minimizeTotalCompletion, { jobs: due({ weight: 0, deadline: 4 }) }, "smith-deadlines needs equal weights"],
  [minimizeTotalCompletion, { jobs: diamond }, 'at most one predecessor for each job, unlike job "4"'],
  [minimizeMakespan, { machines: 2, jobs: diamond }, 'at most one successor for each job, unlike job "1"'],
  [minimizeMakespan, { shop: "job", jobs: [route(1, 2, 1)] }, "never return to a machine"],
  [minimizeMakespan, { shop: "job", jobs: [route(1, 2), route(3)] }, "the routes visit 3"],
  [minimizeMakespan, { shop: "open", machines: 3, jobs: due({}) }, "needs 2 machines"],
])("a problem outside the theorems is refused (%#)", (solve, problem, reason) => {
  expect(() => solve(problem)).toThrow(UnsupportedProblemError);
  expect(() => solve(problem)).toThrow(reason);
});

test("a dueFrom is no obstacle where earliness costs nothing", () => {
  expect(minimizeLateJobs({ jobs: due({ dueFrom: 8, earlyCost: 0 }) }).cost).toBe(0);
  expect(minimizeMaxLateness({ jobs: due({ dueFrom: 8 }) }).cost).toBe(-4);
});
