import { validateProblem } from "@dw/model";
import { Run, timeBaseOf } from "@dw/model/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BestSchedule } from "../../src/common/best-schedule.js";
import { minimizeLateJobs, minimizeNoWaitOpenShopLateJobs } from "../../src/index.js";
import { searchStartTimes } from "../../src/late-jobs/program.js";
import { StartWindows } from "../../src/late-jobs/start-windows.js";
import { everyOrder, everyStart } from "../common/exhaustive.js";
import { expectAgreement, expectCutShort, expectExact, expectOptimum } from "../common/expectations.js";
import { costs, dice, jobOf, listOf, rarely, rescaled, whole } from "../common/problems.js";
import { profileRecurrence } from "../common/recurrences.js";

const windowed = (length: number, span: number) =>
  fc
    .tuple(whole(0, span), whole(-1, 2 * length))
    .map(([release, slack]) => ({ release, dueBy: release + length + slack }));
const dock = (job, count: number, machines: number) =>
  fc.record({ objective: fc.constant("missed-windows"), machines: whole(1, machines), jobs: listOf(job, count) });
const truck = jobOf(costs(0), windowed(3, 4), fc.record({ duration: fc.constant(3), deadline: rarely(whole(5, 15)) }));

function trucks(count: number, slack: number) {
  const roll = dice(count);
  const jobs = Array.from({ length: count }, () => {
    const release = roll(0, count);
    return { duration: 5, release, dueBy: release + 5 + roll(0, slack), lateCost: roll(1, 20) };
  });
  return { objective: "missed-windows", machines: 3, jobs };
}

/** The least cost by the integer program alone, which small problems would never reach. */
async function byProgram(problem): Promise<number> {
  const base = timeBaseOf(validateProblem(problem));
  const { instance } = base;
  const best = new BestSchedule(instance, new Run());
  const windows = new StartWindows(instance, instance.jobs[0].duration, best.delayCosts);
  best.offer(windows.toPieces([]));
  if (!best.isDone) await searchStartTimes(windows, best);
  expect(best.bound).toBe(best.cost);
  return base.costOf(best.delayCosts.base + best.cost);
}

describe("minimizeLateJobs", () => {
  test("matches exhaustive search", () => expectExact(dock(truck, 6, 3), minimizeLateJobs, everyOrder));

  test("matches exhaustive search when all jobs are released together", () => {
    const job = jobOf(costs(14), fc.constant({ duration: 3, release: 1 }));
    return expectExact(dock(job, 6, 2), minimizeLateJobs, everyOrder, 60);
  });

  test("proves thousands of identical jobs", async () => {
    const jobs = Array(2000).fill({ duration: 5, release: 1, dueBy: 501 });
    expect(await minimizeLateJobs({ machines: 3, jobs })).toMatchObject({ status: "optimal", cost: 2000 - 3 * 100 });
  });

  test("matches the paper's recurrence", () => {
    const job = jobOf(costs(0), windowed(2, 3), fc.constant({ duration: 2 }));
    return expectAgreement(dock(job, 7, 2), minimizeLateJobs, profileRecurrence);
  });

  test("the sweep and the integer program agree", async () => {
    const scales = fc.constantFrom([1, 0], [0.1, 0], [7, 1e12]);
    const property = fc.asyncProperty(dock(truck, 12, 3), scales, async (plain, [unit, shift]) => {
      const problem = rescaled(plain, unit, shift);
      expectOptimum(problem, await minimizeLateJobs(problem), await byProgram(problem));
    });
    await fc.assert(property, { seed: 2004, numRuns: 20 });
  });

  test("proves wide windows, in any unit of cost", async () => {
    const problem = trucks(30, 25);
    const optimum = await byProgram(problem);
    expectOptimum(problem, await minimizeLateJobs(problem), optimum);
    const tiny = { ...problem, jobs: problem.jobs.map((job) => ({ ...job, lateCost: job.lateCost * 1e-9 })) };
    expect((await byProgram(tiny)) * 1e9).toBeCloseTo(optimum);
  });

  test("keeps a machine idle for an urgent job", async () => {
    const jobs = [
      { duration: 4, dueBy: 9 },
      { id: "urgent", duration: 4, release: 1, dueBy: 5 },
    ];
    const { cost, schedule } = await minimizeLateJobs({ jobs });
    expect([cost, schedule[0].job]).toEqual([0, "urgent"]);
  });

  test("takes a billion machines, and jobs with no due date", async () => {
    const jobs = [{ duration: 4 }, { duration: 4, release: 1, dueBy: 4, lateCost: 7 }];
    expect(await minimizeLateJobs({ machines: 1e9, jobs })).toMatchObject({ status: "optimal", cost: 7 });
  });

  test("obeys its time limit and its memory limit", async () => {
    const problem = trucks(100, 60);
    expectCutShort(problem, await minimizeLateJobs(problem, { timeLimit: 0 }), /stopped/);
    expectCutShort(problem, await minimizeLateJobs(problem, { memoryLimit: 0.1 }), /memory/);
    const calm = { machines: 1, jobs: [0, 1, 2].map((k) => ({ duration: 4, release: k / 2, dueBy: [4, 12, 8][k] })) };
    expect((await minimizeLateJobs(calm, { timeLimit: 0 })).cost).toBe(0);
  });

  test("rejects unequal durations, by name", () =>
    expect(minimizeLateJobs({ jobs: [{}, {}, { id: "long", duration: 2 }] })).rejects.toThrow(/"long"/));
});

describe("minimizeNoWaitOpenShopLateJobs", () => {
  test("matches a search over every start and every route", () => {
    const problems = dock(jobOf(costs(0), windowed(2, 1)), 4, 3).map((problem) => ({
      ...problem,
      shop: "open",
      noWait: true,
    }));
    return expectExact(problems, minimizeNoWaitOpenShopLateJobs, everyStart, 30);
  });

  test("rejects a release between two steps, where the Latin square fails", () =>
    expect(minimizeNoWaitOpenShopLateJobs({ machines: 2, jobs: [{}, { id: "B", release: 0.5 }] })).rejects.toThrow(
      /"B"/,
    ));
});
