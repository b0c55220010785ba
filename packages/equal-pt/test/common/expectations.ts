/** What the tests expect of a result. Each passes it through the checker first. */

import { checkResult, type Instance, type Problem, type Result, validateProblem } from "@dw/model";
import fc from "fast-check";
import { expect } from "vitest";
import { rescaled, whole } from "./problems.js";

/** The cost of a result, once the checker has passed it and it claims to be optimal. */
export function provedCost(problem, result) {
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result.status).toBe("optimal");
  return result.cost;
}

/** Expects a valid schedule, with the optimum between its bound and its cost. */
export function expectAroundOptimum(problem, result, optimum) {
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result.lowerBound).toBeLessThanOrEqual(optimum + 1e-9);
  expect(result.cost).toBeGreaterThanOrEqual(optimum - 1e-9);
}

type Search = (instance: Instance, unit: number) => number;

export function expectOptimum(problem: Problem, result: Result, optimum: number) {
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result.status).toBe(optimum === Infinity ? "infeasible" : "optimal");
  if (optimum === Infinity) expect(result.conflict.length).toBeGreaterThan(0);
  else expect(result.cost).toBeCloseTo(optimum, 6);
}

/** Each problem is tried in whole or decimal units, near time 0 or far from it, and also stopped part of the way. */
export async function expectExact(problems: fc.Arbitrary<object>, solve, search: Search, numRuns = 70) {
  const scales = fc.constantFrom([1, 0], [1, 0], [0.1, 0], [3, 1e12]);
  const property = fc.asyncProperty(problems, scales, whole(0, 30), async (plain, [unit, shift], polls) => {
    fc.pre(plain.objective !== "max-lateness" || plain.jobs.some((job) => job.dueBy !== undefined));
    const problem = rescaled(
      plain,
      unit,
      ["total-completion", "makespan"].includes(plain.objective) ? shift / 1e9 : shift,
    );
    const optimum = search(validateProblem(problem), unit);
    expectOptimum(problem, await solve(problem), optimum);

    const signal = {
      get aborted() {
        return polls-- <= 0;
      },
    };
    const stopped = await solve(problem, { signal });
    expect(checkResult(problem, stopped).violations).toEqual([]);
    if (stopped.status === "infeasible") expect(optimum).toBe(Infinity);
    else expect(stopped.lowerBound).toBeLessThanOrEqual(optimum + 1e-6);
  });
  await fc.assert(property, { seed: 2004, numRuns });
}

/** Holds a solver to one of the paper's own methods. */
export async function expectAgreement(problems: fc.Arbitrary<object>, solve, reference, numRuns = 20) {
  const property = fc.asyncProperty(problems, async (problem) =>
    expectOptimum(problem, await solve(problem), reference(validateProblem(problem))),
  );
  await fc.assert(property, { seed: 2004, numRuns });
}

/** A run that is cut short gives a whole schedule, a bound below its cost, and the reason. */
export function expectCutShort(problem: Problem, result: Result, reason: RegExp) {
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result).toMatchObject({ status: "feasible", message: expect.stringMatching(reason) });
  expect(result.lowerBound).toBeLessThan(result.cost);
}
