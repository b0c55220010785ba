import { describe, expect, test } from "vitest";
import { checkResult, validateProblem } from "../src/index.js";
import { PLANT_JOB_FIELDS } from "../src/problem/extension.js";
import { featuresOf, problemOf } from "../src/solver.js";
import { timeBaseOf } from "../src/ticks/time-base.js";

/** For each field: a value for the last job that the schedule below breaks, and that value in ticks of a half. */
const EXAMPLES = {
  lag: { value: 1.5, inTicks: 3 },
  on: { value: [2], inTicks: { machines: [2] } },
  family: { value: "red", feature: "setups", settings: { setups: [{ to: "red", duration: 2 }] } },
  uses: { value: { crane: 1 }, inTicks: [{ resource: 0, amount: 1 }], settings: { resources: { crane: 1 } } },
  pausable: { value: true, settings: { capacity: [{ from: 2, to: 3, machines: 0 }] } },
  startAt: { value: 1.5, inTicks: 3 },
};
const schedule = [
  { job: "1", machine: 1, start: 0, end: 0.5 },
  { job: "2", machine: 2, start: 1, end: 2 },
  { job: "3", machine: 1, start: 1, end: 2.5 },
];

describe.each(PLANT_JOB_FIELDS)("a job's %s", (field) => {
  const { value, inTicks = value, feature = field, settings } = EXAMPLES[field] ?? {};
  const other = field === "uses" ? { uses: value } : {};
  const jobs = [{ duration: 0.5 }, other, { duration: 1.5, after: [1], [field]: value }];
  const problem = { machines: 2, ...settings, jobs };

  test("has an example here", () => expect(value).toBeDefined());

  test("is a feature, so that a solver cannot ignore it", () => {
    expect([...featuresOf(validateProblem(problem)).keys()]).toContain(feature);
  });

  test("reaches a solver in ticks", () => {
    expect(timeBaseOf(validateProblem(problem)).instance.jobs[2][field]).toEqual(inTicks);
  });

  test("comes back from an instance", () => {
    expect(validateProblem(problemOf(validateProblem(problem))).jobs[2]).toEqual(validateProblem(problem).jobs[2]);
  });

  test("changes what the checker says", () => {
    const without = { ...problem, jobs: jobs.with(2, { ...jobs[2], [field]: undefined }) };
    expect(checkResult(problem, { schedule }).violations).not.toEqual(checkResult(without, { schedule }).violations);
  });
});
