import { validateProblem } from "@dw/model";
import { Run, seededRandom } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { AssignmentRelaxation } from "../src/bounds/assignment-relaxation.js";
import { bottleneckBound } from "../src/bounds/bottleneck-bound.js";
import { CapacityAscent } from "../src/bounds/capacity-ascent.js";
import { completionBoundOf } from "../src/bounds/completion-bound.js";
import { findOverload } from "../src/bounds/overload.js";
import { problemDataOf } from "../src/data/problem-data.js";
import { TimeGrid } from "../src/data/time-grid.js";
import { Beam } from "../src/exact/beam.js";
import { solveBySubsets } from "../src/exact/subsets.js";
import { Annealer } from "../src/search/annealer.js";
import { BestPlan } from "../src/search/best-plan.js";
import { Budget } from "../src/search/budget.js";
import { dispatchInOrder } from "../src/search/dispatch.js";
import { Search } from "../src/search/search.js";
import { exhaustiveOptimum, forAll, problems } from "./exhaustive.js";

// On small problems the whole search finds the optimum at once, which would hide a fault in any one method.
// So each is tried alone here, from a poor plan.

const sums = problems(["total-deviation", "total-deviation", "missed-windows", "total-completion", "total-curve"], {
  fewest: 4,
  most: 7,
});

function poorStart(problem) {
  const instance = validateProblem(problem);
  const data = problemDataOf(instance, new TimeGrid(instance));
  const plan = dispatchInOrder(
    data,
    data.ideal.map((start) => -start),
    data.release,
  );
  const best = new BestPlan(data, plan, new Budget(new Run(), 0));
  return { data, best, optimum: exhaustiveOptimum(problem) - data.costFunction.offset };
}

function expectProved(best, optimum) {
  expect(best.isProved).toBe(true);
  expect(best.isFeasible ? best.score.cost : Infinity).toBeCloseTo(optimum, 6);
}

/** Prices as good as they get, with no plan taken from them. */
function relaxCapacity(best) {
  // As in the solver, a job that cannot meet its deadline even alone never gets this far.
  fc.pre(best.data.release.every((first, job) => first <= best.data.latest[job]));
  best.offer = () => {};
  const ascent = new CapacityAscent(best);
  ascent.improve(3e4);
  delete best.offer;
  return ascent;
}

test("the table of subsets finds the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { data, best, optimum } = poorStart(problem);
    const found = solveBySubsets(data, Infinity, best.budget);
    if (optimum === Infinity) expect(found).toBe("none");
    else expect(found.score(data)).toEqual({ overdue: 0, cost: expect.closeTo(optimum, 6) });
  });
});

test("the capacity relaxation gives a true bound, and a wide beam under it proves the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { data, best, optimum } = poorStart(problem);
    const ascent = relaxCapacity(best);
    expect(best.bound).toBeLessThanOrEqual(optimum + 1e-9);
    new Beam(best, completionBoundOf(data, ascent.current())).search(1e6, Infinity);
    expectProved(best, optimum);
  });
});

test("the assignment relaxation gives a true bound, as does a narrow beam under it, and a wide one proves the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { best, optimum } = poorStart(problem);
    const prices = best.isProved ? undefined : AssignmentRelaxation.from(best, relaxCapacity(best));
    if (!prices) return;
    prices.improve(3e4);
    for (const width of [2, 1e6]) {
      expect(best.bound).toBeLessThanOrEqual(optimum + 1e-9);
      new Beam(best, prices.completionBound(0.3)).search(width, Infinity);
    }
    expectProved(best, optimum);
  });
});

test("prices that grow without end, as no schedule exists, still give every job a start", () => {
  const { best } = poorStart({
    jobs: [
      { duration: 3, release: 11, dueBy: 1, lateCost: 9 },
      { duration: 3, release: 3, deadline: 7 },
      { duration: 5 },
      { duration: 5, deadline: 5 },
    ],
  });
  const ascent = relaxCapacity(best);
  expect(Math.max(...ascent.current().pricedCosts)).toBeLessThan(Infinity);
  AssignmentRelaxation.from(best, ascent).improve(3e4);
  expect(best.bound).toBeGreaterThan(1e9);
});

test("the bottleneck gives a true bound, and often one above that of the jobs alone", () => {
  let raised = 0;
  forAll(sums, 200, ({ jobs, ...settings }) => {
    const wishing = jobs.map((job) => ({ ...job, dueFrom: undefined, dueBy: (job.release ?? 0) + job.duration + 1 }));
    const { data, best, optimum } = poorStart({ ...settings, jobs: wishing });
    const bound = bottleneckBound(data, best.bound, best.target);
    expect(data.roundUp(bound)).toBeLessThanOrEqual(optimum + 1e-9);
    if (bound > best.bound && optimum < Infinity) raised++;
  });
  expect(raised).toBeGreaterThan(10);
});

test("annealing never beats the optimum, and nearly always meets it", () => {
  let [tried, met] = [0, 0];
  forAll(sums, 60, (problem) => {
    const { best, optimum } = poorStart(problem);
    new Annealer(best, seededRandom(1)).improve(1e5);
    const cost = best.isFeasible ? best.score.cost : Infinity;
    expect(cost).toBeGreaterThanOrEqual(optimum - 1e-9);
    tried++;
    if (cost <= optimum + 1e-9) met++;
  });
  expect(met / tried).toBeGreaterThan(0.95);
});

test("a feature that the bounds and proofs do not honour leaves them all out", () => {
  const jobs = [3, 4, 5].map((duration) => ({ duration, dueBy: 5 }));
  const boundOf = (problem) => {
    const { best } = poorStart(problem);
    new Search(best, 1).advance(3);
    return best.bound;
  };
  expect(boundOf({ jobs })).toBe(9);
  // At this speed no job need be late, so 9 would be a false bound.
  expect(boundOf({ jobs, speeds: [10] })).toBe(0);
});

test("the jobs of an overloaded span have no schedule even by themselves", () => {
  let overloads = 0;
  forAll(sums, 300, ({ jobs, ...settings }) => {
    const tight = jobs.map((job) => ({ ...job, deadline: (job.release ?? 0) + job.duration + 5 }));
    const instance = validateProblem({ ...settings, jobs: tight });
    const overload = findOverload(problemDataOf(instance, new TimeGrid(instance)));
    if (!overload) return;
    overloads++;
    expect(exhaustiveOptimum({ ...settings, jobs: overload.jobs.map((job) => tight[job]) })).toBe(Infinity);
  });
  expect(overloads).toBeGreaterThan(50);
});
