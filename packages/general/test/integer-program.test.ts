import { OBJECTIVES, validateProblem } from "@dw/model";
import { Run } from "@dw/model/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { timeWindowsOf } from "../src/bounds/time-windows.js";
import { DisjunctiveGraph } from "../src/data/disjunctive-graph.js";
import { BranchAndBound } from "../src/exact/branch-and-bound.js";
import { searchWithHighs } from "../src/exact/highs-search.js";
import { Retiming } from "../src/exact/retiming.js";
import { BestTimetable } from "../src/search/best-timetable.js";
import { firstSchedule } from "../src/search/first-schedule.js";
import { closeCalls, forAllAsync, shops, withAssignedWindow } from "./shops.js";

// Branch and bound settles small problems before HiGHS is asked, so HiGHS is tried alone here, and compared with it.

function greedyStart(problem) {
  const graph = new DisjunctiveGraph(validateProblem(problem));
  const best = new BestTimetable(graph, new Run());
  const first = graph.timetableOf(firstSchedule(graph.instance, graph.tasks));
  new Retiming(best).offer(first);
  return { best, first };
}

/** Demands that HiGHS claims nothing false, and returns the share of problems on which `isGood` holds. */
async function shareOf(problems, runs, isGood) {
  const verdicts = [];
  await forAllAsync(problems, runs, async (problem) => {
    const exact = greedyStart(problem).best;
    const tree = new BranchAndBound(exact);
    tree.restart([], Infinity);
    tree.advance(Infinity);
    const { best, first } = greedyStart(problem);
    await searchWithHighs(best, first, 60);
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
  expect(await shareOf(fc.oneof(anyShop, withAssignedWindow(anyShop)), 60, isClose)).toBeGreaterThan(0.95);
});

test("where a second decides among hours, its orders are used and its bound is not", async () => {
  const problems = closeCalls({ machines: fc.constant(2) }).map((problem) => ({
    ...problem,
    jobs: problem.jobs.map((job) => ({
      ...job,
      lateCost: Math.ceil(job.lateCost ?? 1),
      weight: Math.ceil(job.weight ?? 1),
    })),
  }));
  expect(await shareOf(problems, 20, (best, optimum) => best.cost <= optimum * (1 + 1e-9))).toBeGreaterThan(0.8);
});

test("a far-off job widens no time window", () => {
  const { best } = greedyStart({
    jobs: [{ duration: 3 }, { duration: 2 }, { duration: 2, release: 1e9, after: ["1"] }],
  });
  const { earliest, latest } = timeWindowsOf(best.graph, Infinity);
  expect(Math.max(...latest.map((time, node) => time - earliest[node]))).toBeLessThan(20);
});
