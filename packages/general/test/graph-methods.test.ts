import { OBJECTIVES, validateProblem } from "@dw/model";
import { Run } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { timeWindowsOf } from "../src/bounds/time-windows.js";
import { TrialCosts } from "../src/bounds/trial-costs.js";
import { DisjunctiveGraph } from "../src/data/disjunctive-graph.js";
import { BranchAndBound } from "../src/exact/branch-and-bound.js";
import { searchWithHighs } from "../src/exact/highs-search.js";
import { Retiming } from "../src/exact/retiming.js";
import { BestTimetable } from "../src/search/best-timetable.js";
import { firstSchedule } from "../src/search/first-schedule.js";
import { NeighbourhoodSearch } from "../src/search/neighbourhood-search.js";
import { stopAfter } from "./exhaustive.js";
import { closeCalls, forAllAsync, shops, withAssignedWindow } from "./shops.js";

// Branch and bound settles small problems before any other method is asked,
// so each other method is tried alone here, and compared with it.

function greedyStart(problem, options?) {
  const graph = new DisjunctiveGraph(validateProblem(problem));
  const best = new BestTimetable(graph, new Run(options));
  const first = graph.timetableOf(firstSchedule(graph.instance, graph.tasks));
  new Retiming(best).offer(first);
  return { best, first };
}

function solved(problem) {
  const { best } = greedyStart(problem);
  const tree = new BranchAndBound(best);
  tree.restart([], Infinity);
  tree.advance(Infinity);
  return best;
}

const highs = (best, first) => searchWithHighs(best, first, 60);

/** Demands that a method claims nothing false, and returns the share of problems on which `isGood` holds. */
async function shareOf(method, problems, runs, isGood) {
  const verdicts = [];
  await forAllAsync(problems, runs, async (problem) => {
    const exact = solved(problem);
    const { best, first } = greedyStart(problem);
    await method(best, first);
    expect(best.bound).toBeLessThanOrEqual(exact.cost * (1 + 1e-9));
    expect(best.cost).toBeGreaterThanOrEqual(exact.cost * (1 - 1e-9));
    verdicts.push(isGood(best, exact.cost));
  });
  return verdicts.filter(Boolean).length / verdicts.length;
}

const { "a speed of 0.7": _, ...inWholeNumbers } = shops(OBJECTIVES);
const anyShop = fc.oneof(...Object.values(inWholeNumbers));

test("on numbers of like size, HiGHS finds the optimum and bounds it closely", async () => {
  const isClose = (best, optimum) => best.cost <= optimum * (1 + 1e-9) && best.bound >= optimum * 0.99 - 0.01;
  expect(await shareOf(highs, fc.oneof(anyShop, withAssignedWindow(anyShop)), 60, isClose)).toBeGreaterThan(0.95);
});

test("where a second decides among hours, HiGHS still gives good orders, and no false bound", async () => {
  const problems = closeCalls({ machines: fc.constant(2) }).map((problem) => ({
    ...problem,
    jobs: problem.jobs.map((job) => ({
      ...job,
      lateCost: Math.ceil(job.lateCost ?? 1),
      weight: Math.ceil(job.weight ?? 1),
    })),
  }));
  expect(await shareOf(highs, problems, 20, (best, optimum) => best.cost <= optimum * (1 + 1e-9))).toBeGreaterThan(0.8);
});

test("HiGHS stops when it is asked to", async () => {
  const jobs = Array.from({ length: 14 }, (_, k) => ({
    duration: 3 + (k % 5),
    dueFrom: 30,
    dueBy: 30,
    lateCost: 1 + k,
  }));
  const signal = stopAfter(5);
  const { best, first } = greedyStart({ jobs }, { signal });
  await highs(best, first);
  expect(signal.asked).toBeGreaterThan(5);
  expect(signal.asked).toBeLessThan(30);
  expect(best.isProved).toBe(false);
});

test("trial costs raise the bound to the optimum, and no further", async () => {
  const trials = (best) => new TrialCosts(best).advance(1e7);
  expect(await shareOf(trials, anyShop, 40, (best) => best.isProved || !best.isFeasible)).toBe(1);
});

test("neighbourhood search meets the optimum", async () => {
  const search = (best) => new NeighbourhoodSearch(best).improve(1e5);
  const isMet = (best, optimum) => !best.isFeasible || best.cost <= optimum * (1 + 1e-9);
  expect(await shareOf(search, anyShop, 40, isMet)).toBeGreaterThan(0.95);
});

test("a far-off job widens no time window", () => {
  const { best } = greedyStart({
    jobs: [{ duration: 3 }, { duration: 2 }, { duration: 2, release: 1e9, after: ["1"] }],
  });
  const { earliest, latest } = timeWindowsOf(best.graph, Infinity);
  expect(Math.max(...latest.map((time, node) => time - earliest[node]))).toBeLessThan(20);
});
