import { validateProblem } from "@dw/model";
import { Run, seededRandom } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { JobPrices } from "../src/bounds/assignment-relaxation.js";
import { dearestJobBound } from "../src/bounds/bottleneck-bound.js";
import { TimePricer } from "../src/bounds/capacity-ascent.js";
import { outlookOf } from "../src/bounds/completion-bound.js";
import { findOverload } from "../src/bounds/overload.js";
import { plantOf } from "../src/data/problem-data.js";
import { Clock } from "../src/data/time-grid.js";
import { Beam } from "../src/exact/beam.js";
import { solveBySubsets } from "../src/exact/subsets.js";
import { Annealer } from "../src/search/annealer.js";
import { Budget } from "../src/search/budget.js";
import { dispatchInOrder } from "../src/search/dispatch.js";
import { Incumbent } from "../src/search/incumbent.js";
import { exhaustiveOptimum, forAll, problems } from "./exhaustive.js";

// On small problems the whole search finds the optimum at once, which would hide a fault in any one method.
// So each is tried alone here, from a poor plan.

const sums = problems(["total-deviation", "total-deviation", "missed-windows", "total-completion", "total-curve"], {
  fewest: 4,
  most: 7,
});

function poorStart(problem) {
  const instance = validateProblem(problem);
  const plant = plantOf(instance, new Clock(instance));
  const plan = dispatchInOrder(
    plant,
    plant.ideal.map((start) => -start),
    plant.release,
  );
  const best = new Incumbent(plant, plan, new Budget(new Run(), 0));
  return { plant, best, optimum: exhaustiveOptimum(problem) - plant.tariff.offset };
}

function expectProved(best, optimum) {
  expect(best.isProved).toBe(true);
  expect(best.isFeasible ? best.score.cost : Infinity).toBeCloseTo(optimum, 6);
}

/** Prices as good as they get, with no plan taken from them. */
function priceTime(best) {
  // As in the solver, a job that cannot meet its deadline even alone never gets this far.
  fc.pre(best.plant.release.every((first, job) => first <= best.plant.latest[job]));
  best.offer = () => {};
  const pricer = new TimePricer(best);
  pricer.improve(3e4);
  delete best.offer;
  return pricer;
}

test("the table of subsets finds the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { plant, best, optimum } = poorStart(problem);
    const found = solveBySubsets(plant, Infinity, best.budget);
    if (optimum === Infinity) expect(found).toBe("none");
    else expect(found.score(plant)).toEqual({ overdue: 0, cost: expect.closeTo(optimum, 6) });
  });
});

test("prices on time give a true bound, and a wide beam under them proves the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { plant, best, optimum } = poorStart(problem);
    const pricer = priceTime(best);
    expect(best.bound).toBeLessThanOrEqual(optimum + 1e-9);
    new Beam(best, outlookOf(plant, pricer.current())).search(1e6, Infinity);
    expectProved(best, optimum);
  });
});

test("prices on jobs give a true bound, as does a narrow beam under them, and a wide one proves the optimum", () => {
  forAll(sums, 120, (problem) => {
    const { best, optimum } = poorStart(problem);
    const prices = best.isProved ? undefined : JobPrices.from(best, priceTime(best));
    if (!prices) return;
    prices.improve(3e4);
    for (const width of [2, 1e6]) {
      expect(best.bound).toBeLessThanOrEqual(optimum + 1e-9);
      new Beam(best, prices.outlook(0.3)).search(width, Infinity);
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
  const pricer = priceTime(best);
  expect(Math.max(...pricer.current().payments)).toBeLessThan(Infinity);
  JobPrices.from(best, pricer).improve(3e4);
  expect(best.bound).toBeGreaterThan(1e9);
});

test("the dearest job gives a true bound, and often one above that of the jobs alone", () => {
  let raised = 0;
  forAll(sums, 200, ({ jobs, ...settings }) => {
    const wishing = jobs.map((job) => ({ ...job, dueFrom: undefined, dueBy: (job.release ?? 0) + job.duration + 1 }));
    const { plant, best, optimum } = poorStart({ ...settings, jobs: wishing });
    const bound = dearestJobBound(plant, best.bound, best.target);
    expect(plant.roundUp(bound)).toBeLessThanOrEqual(optimum + 1e-9);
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

test("the jobs of an overloaded span have no schedule even by themselves", () => {
  let overloads = 0;
  forAll(sums, 300, ({ jobs, ...settings }) => {
    const tight = jobs.map((job) => ({ ...job, deadline: (job.release ?? 0) + job.duration + 5 }));
    const instance = validateProblem({ ...settings, jobs: tight });
    const overload = findOverload(plantOf(instance, new Clock(instance)));
    if (!overload) return;
    overloads++;
    expect(exhaustiveOptimum({ ...settings, jobs: overload.jobs.map((job) => tight[job]) })).toBe(Infinity);
  });
  expect(overloads).toBeGreaterThan(50);
});
