import { checkResult, OBJECTIVES } from "@dw/model";
import { seededRandom } from "@dw/model/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { minimizeCost } from "../src/index.js";
import { exhaustiveOptimum, forAll, problems, stopAfter, WIDE_COSTS } from "./exhaustive.js";
import { closeCalls, optimumOverOrders } from "./shops.js";

function solve(problem, options?) {
  const result = minimizeCost(problem, options);
  if (result.schedule.length > 0) expect(checkResult(problem, result).violations).toEqual([]);
  return result;
}

function expectOptimum(problem, optimum, digits = 6) {
  const result = solve(problem);
  expect(result.status).toBe(optimum === Infinity ? "infeasible" : "optimal");
  if (optimum < Infinity) expect(result.cost).toBeCloseTo(optimum, digits);
}

/** The same problem with every time multiplied and then shifted. */
function rescaled({ jobs, slot, capacity, ...rest }, factor, shift = 0) {
  const at = (time) => (time === undefined ? undefined : time * factor + shift);
  return {
    ...rest,
    slot: slot && slot * factor,
    capacity: capacity?.map(({ from, to, machines }) => ({ from: at(from), to: at(to), machines })),
    jobs: jobs.map((job) => ({
      ...job,
      duration: job.duration * factor,
      release: at(job.release ?? 0),
      dueFrom: at(job.dueFrom),
      dueBy: at(job.dueBy),
      deadline: at(job.deadline),
    })),
  };
}

/** Orders that keep the machines a little more than busy. */
function orders(count, machines, seed = 1) {
  const random = seededRandom(seed);
  const upTo = (most) => 1 + Math.floor(random() * most);
  const jobs = Array.from({ length: count }, () => {
    const dueFrom = upTo((count * 10) / machines);
    return { duration: upTo(20), dueFrom, dueBy: dueFrom + upTo(5), earlyCost: upTo(5), lateCost: upTo(9) };
  });
  return { machines, jobs };
}

describe("against exhaustive search", () => {
  test("every objective but max-deviation, with slots, capacity and deadlines", () => {
    const objectives = OBJECTIVES.filter((objective) => objective !== "max-deviation");
    forAll(problems(objectives), 200, (problem) => expectOptimum(problem, exhaustiveOptimum(problem)));
  });

  test("max-deviation, whose best starts may be fractions", () => {
    // Costs of 1 and 2 balance at halves, thirds and quarters.
    forAll(problems(["max-deviation"], { costs: [0, 1, 2] }), 120, (problem) =>
      expectOptimum(problem, exhaustiveOptimum(problem, 1 / 12)),
    );
  });

  test("costs from 0.01 to 1,000,000", () => {
    const sums = problems(["total-deviation", "missed-windows", "total-completion"], { costs: WIDE_COSTS });
    forAll(sums, 60, (problem) => expectOptimum(problem, exhaustiveOptimum(problem), 4));
  });

  test("one second decides among hours, beside a far-off job", () => {
    forAll(closeCalls({ machines: fc.constantFrom(1, 2) }, fc.constant(false)), 40, (problem) =>
      expectOptimum(problem, optimumOverOrders(problem), 4),
    );
  });

  test("durations with no exact form", () => {
    forAll(fc.tuple(closeCalls({ machines: fc.constant(2) }, fc.constant(false)), fc.nat()), 20, ([problem, seed]) => {
      const random = seededRandom(seed);
      const jobs = problem.jobs
        .slice(0, -1)
        .map((job) => ({ ...job, duration: 3000 * (1 + random()), deadline: undefined }));
      const result = solve({ ...problem, jobs });
      const optimum = optimumOverOrders({ ...problem, jobs });
      expect(result.status).toBe("optimal");
      expect(Math.abs(result.cost - optimum)).toBeLessThanOrEqual(1e-9 * Math.abs(optimum));
    });
  });

  test.each([0.37, 1 / 3, Math.PI, 1e6])("times multiplied by %d", (factor) => {
    forAll(problems(["total-deviation", "missed-windows"]), 40, (problem) => {
      const optimum = exhaustiveOptimum(problem) * (problem.objective === "missed-windows" ? 1 : factor);
      expectOptimum(rescaled(problem, factor), optimum, 4);
    });
  });

  test("times near 10^12", () => {
    forAll(problems(["total-deviation", "missed-windows"]), 60, (problem) =>
      expectOptimum(rescaled(problem, 1, 1.2e12), exhaustiveOptimum(problem)),
    );
  });
});

describe("worked cases", () => {
  test("an early job and a late one share the largest cost", () => {
    // The first ends x early and the second 3 − x late: 2x = 5(3 − x) at x = 15/7.
    const job = { duration: 3, dueFrom: 10, dueBy: 10, earlyCost: 2, lateCost: 5 };
    expectOptimum({ objective: "max-deviation", jobs: [job, job] }, 30 / 7, 9);
  });

  test("a share too fine to count over a long time is not called optimal", () => {
    // One tick of excess is shared as 1009x = 1013(1 − x), and so long a time leaves no room for 2022nds of a tick.
    const job = { duration: 1, dueFrom: 10, dueBy: 10, earlyCost: 1009, lateCost: 1013 };
    const result = solve({ objective: "max-deviation", jobs: [job, job, { duration: 1e13, release: 20 }] });
    expect(result).toMatchObject({ status: "feasible", stopReason: "precision" });
    expect(result.lowerBound).toBeCloseTo((1009 * 1013) / 2022, 9);
  });

  test("curves with no exact form whose costs cancel are still proved", () => {
    const curveFrom = (time) => [
      [time, -2 * Math.PI],
      [time + 3, 2 * Math.PI],
      [time + 4, 2 * Math.PI],
    ];
    expectOptimum(
      { objective: "total-curve", jobs: [{ release: 2, curve: curveFrom(0) }, { curve: curveFrom(1) }] },
      0,
    );
  });

  test("a far-off job does not blur the share of an early job and a late one", () => {
    const job = { duration: 1, dueFrom: 10, dueBy: 10, earlyCost: 1009, lateCost: 1013 };
    expectOptimum(
      { objective: "max-deviation", jobs: [job, job, { duration: 2, release: 1e13 }] },
      (1009 * 1013) / 2022,
      9,
    );
  });

  test("a job that does not fit before closing time ends early sooner than wait for the morning", () => {
    const { schedule, cost } = solve({
      slot: 15,
      capacity: [{ from: 1080, to: 1800, machines: 0 }],
      jobs: [{ duration: 50, dueFrom: 1100, dueBy: 1120 }],
    });
    expect(schedule[0]).toMatchObject({ start: 1020, end: 1070 });
    expect(cost).toBe(30);
  });

  test("a billion machines give every job its own", () => {
    expectOptimum(
      { ...orders(300, 20), machines: 1e9, jobs: orders(300, 20).jobs.map((job) => ({ ...job, duration: 1 })) },
      0,
    );
  });

  test("a machine that is closed for ever is left alone", () => {
    const capacity = [{ from: 0, to: 1e15, machines: 1 }];
    const { jobs } = orders(8, 1);
    expectOptimum({ machines: 2, capacity, jobs }, solve({ jobs }).cost);
  });

  test("costs past 2^53 are refused", () => {
    const job = { duration: 1e9, dueBy: 0, lateCost: 1e9 };
    expect(() => minimizeCost({ jobs: [job, { ...job, duration: 3 }] })).toThrow(/2\^53/);
  });

  test("what it cannot honour is named", () => {
    expect(() => minimizeCost({ jobs: [{ id: "A" }, { id: "B", after: ["A"] }] })).toThrow(/after \(on job "B"\)/);
  });
});

describe("deadlines", () => {
  test("an overloaded span is named with its jobs", () => {
    const tight = (id) => ({ id, duration: 4, release: 10, deadline: 17 });
    const result = solve({ jobs: [{ id: "free", duration: 3, deadline: 9 }, tight("A"), tight("B")] });
    expect(result).toMatchObject({ status: "infeasible", conflict: ["A", "B"], span: { from: 10, to: 17 } });
  });

  test("an overload is told in the problem's own units", () => {
    const tight = { duration: 1.5, deadline: 2.5 };
    expect(solve({ jobs: [tight, tight] }).message).toMatch(/between 0 and 2.5, .* their 3 of work/);
  });

  test("work that would fit only if it could be interrupted is proved infeasible by search", () => {
    const jobs = [
      { id: "long", duration: 4, deadline: 6 },
      { id: "pinned", duration: 1, release: 3, deadline: 4 },
    ];
    expect(solve({ jobs })).toMatchObject({ status: "infeasible", conflict: ["long", "pinned"] });
  });

  test("without time for a proof, the answer is unknown, and names the jobs that miss", () => {
    const jobs = [3, 3, 3].map((duration) => ({ duration, deadline: 5 }));
    const result = solve({ machines: 2, jobs }, { timeLimit: 0 });
    expect(result.status).toBe("unknown");
    expect(result.conflict).toHaveLength(1);
  });
});

describe("larger problems", () => {
  test("30 jobs are proved optimal", () => {
    expect(solve(orders(30, 2), { timeLimit: 100 }).status).toBe("optimal");
  });

  test.each(OBJECTIVES.filter((name) => name !== "total-curve"))(
    "no time at all still gives a schedule: %s",
    (objective) => {
      const result = solve({ ...orders(2000, 5), objective }, { timeLimit: 0 });
      expect(result.schedule).toHaveLength(2000);
      expect(result.lowerBound).toBeLessThanOrEqual(result.cost);
    },
  );

  test("costs with no common step keep a true bound", () => {
    const jobs = orders(500, 1).jobs.map((job) => ({ ...job, lateCost: job.lateCost / 7 }));
    const result = solve({ jobs }, { timeLimit: 60, signal: stopAfter(300) });
    expect(result.lowerBound).toBeGreaterThan(0);
  });

  test("deadlines on some jobs do not drive the rest far from their windows", () => {
    const { machines, jobs } = orders(1000, 5);
    const firm = jobs.map((job, k) => (k % 4 === 0 ? { ...job, deadline: job.dueBy + 40 } : job));
    const costOf = (list) => solve({ machines, jobs: list }, { timeLimit: 60, signal: stopAfter(1200) }).cost;
    expect(costOf(firm)).toBeLessThan(2 * costOf(jobs));
  });

  test("epsilon stops the search at a proved gap", () => {
    const result = solve(orders(600, 4), { epsilon: 0.25, timeLimit: 60 });
    expect(result.status).toBe("feasible");
    expect(result.cost).toBeLessThanOrEqual(1.25 * result.lowerBound);
    expect(result.message).toBeUndefined();
    expect(result.stopReason).toBe("epsilon");
  });

  test("the seed fixes the result, and a stop keeps the best so far", () => {
    const run = (seed) => solve(orders(150, 3), { seed, timeLimit: 100, signal: stopAfter(300) });
    expect(run(7)).toEqual(run(7));
    expect(run(7).schedule).not.toEqual(run(8).schedule);
    expect(run(7).cost).toBeLessThan(solve(orders(150, 3), { timeLimit: 0 }).cost);
  });
});
