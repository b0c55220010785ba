import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { validateProblem } from "../src/index.js";
import { decimalScale, solveWith, ticksAtSpeed } from "../src/solver.js";
import { timeBaseOf } from "../src/ticks/time-base.js";

const baseOf = (problem) => timeBaseOf(validateProblem(problem));
const column = (problem, field) => baseOf(problem).instance.jobs.map((job) => job[field]);

describe("the time base", () => {
  test("leaves small whole numbers as they are, with no copy", () => {
    const instance = validateProblem({ jobs: [{ duration: 2, dueBy: 3 }] });
    expect(timeBaseOf(instance).instance).toBe(instance);
  });

  test.each([
    ["tenths", [0.1, 0.1 + 0.2], [1, 3]],
    ["thirds of a million", [333333.3333333333, 666666.6666666666], [1, 2]],
    ["minutes and seconds of an hour", [1 / 60, 7 / 3600], [60, 7]],
    ["sevenths and elevenths", [1 / 7, 1 / 11], [11, 7]],
    ["six decimals", [0.333333, 1], [333_333, 1_000_000]],
    ["hours taken from spreadsheet dates", [(46000.354166666664 - 46000) * 24, 1], [17, 2]],
    ["multiples of π", [2 * Math.PI, 3 * Math.PI], [2, 3]],
    ["whole millions", [4e6, 6e6], [2, 3]],
  ])("recognises %s", (_, durations, ticks) => {
    const problem = { jobs: durations.map((duration) => ({ duration })) };
    expect(column(problem, "duration")).toEqual(ticks);
    expect(baseOf(problem).isExact).toBe(true);
  });

  test("takes a large origin out, and keeps the slots where they were", () => {
    const problem = { slot: 7, objective: "makespan", jobs: [{ release: 1.8e12, deadline: 1.8e12 + 20 + 1 / 3 }] };
    // 1.8e12 = 7 × 257142857142 + 6
    expect(baseOf(problem).instance).toMatchObject({ slot: 21, jobs: [{ release: 18, deadline: 79 }] });
    expect(baseOf(problem).costOf(42)).toBe(1.8e12 + 8);
  });

  test("under curves, moves a release onto the slot that it nearly meets, but never a corner", () => {
    const curve = [
      [1, 0],
      [2, 1],
    ];
    const { instance } = baseOf({ objective: "total-curve", slot: 0.333333, jobs: [{ release: 1, curve }] });
    expect(instance.jobs[0]).toMatchObject({
      release: 999_999,
      curve: [
        [1e6, 0],
        [2e6, 1e6],
      ],
    });
  });

  test("makes every duration whole at every speed", () => {
    const problem = { speeds: [0.7, 3], jobs: [{ duration: 1 }, { duration: 2 }] };
    expect(column(problem, "duration")).toEqual([21, 42]);
    expect([0.7, 3].map((speed) => ticksAtSpeed(21, speed))).toEqual([30, 7]);
  });

  test("makes costs from 0.01 to 1,000,000 whole", () => {
    expect(column({ jobs: [{ lateCost: 0.01 }, { lateCost: 1e6 }] }, "lateCost")).toEqual([1, 1e8]);
  });

  test("rounds numbers with no exact form so that no schedule is lost or made dearer", () => {
    const real = fc.integer({ min: 2, max: 1e6 }).map((k) => Math.sqrt(k + 0.5));
    const job = fc.record({ duration: real, release: real, dueBy: real, deadline: real, lateCost: real });
    const relaxes = (jobs) => {
      const base = baseOf({ jobs });
      fc.pre(!base.time.isExact);
      base.instance.jobs.forEach((whole, k) => {
        const lastBit = 1 + 4 * Number.EPSILON;
        expect(base.time.lengthOf(whole.duration)).toBeLessThanOrEqual(jobs[k].duration * lastBit);
        expect(base.time.lengthOf(whole.release)).toBeLessThanOrEqual(jobs[k].release * lastBit);
        expect(base.time.lengthOf(whole.dueBy) * lastBit).toBeGreaterThanOrEqual(jobs[k].dueBy);
        expect(base.time.lengthOf(whole.deadline) * lastBit).toBeGreaterThanOrEqual(jobs[k].deadline);
        expect(base.amountOf(whole.lateCost * whole.duration)).toBeCloseTo(jobs[k].lateCost * jobs[k].duration, 4);
      });
    };
    fc.assert(fc.property(fc.array(job, { minLength: 3, maxLength: 6 }), relaxes), { seed: 1 });
  });

  test("decimalScale does not take a third for a decimal", () => {
    expect(decimalScale([333333.3333333333])).toBeUndefined();
    expect(decimalScale([0.25, 1.5])).toBe(100);
  });
});

describe("a solver in whole numbers", () => {
  /** Runs the jobs in the order given, and claims a bound that is `short` below their total completion time. */
  const inOrder = (short, extras = {}) => ({
    function: "inOrder",
    method: "in order",
    objectives: ["total-completion"],
    honours: ["release"],
    wholeNumbers: true,
    solve({ jobs }, run) {
      let [end, cost] = [0, 0];
      const pieces = jobs.map(({ release, duration, weight }, job) => {
        end = Math.max(release, end) + duration;
        cost += weight * end;
        return { job, machine: 1, start: end - duration, end };
      });
      run.report({ cost });
      return { pieces, lowerBound: cost - short, message: `The last ends at ${run.formatTime(end)}.`, ...extras };
    },
  });
  const jobs = [5, 1].map((duration) => ({ release: 1.8e12, duration, weight: duration / 10 }));
  const problem = { objective: "total-completion", jobs };

  test("is not optimal merely because the origin dwarfs its gap", () => {
    expect(solveWith(inOrder(1), problem)).toMatchObject({ status: "feasible", lowerBound: 1.08e12 + 3 });
    expect(solveWith(inOrder(0), problem)).toMatchObject({ status: "optimal", cost: 1.08e12 + 3.1 });
  });

  test("is heard in the user's own times and costs", () => {
    const news = [];
    const { message } = solveWith(inOrder(1), problem, { onProgress: (progress) => news.push(progress.cost) });
    expect(message).toBe("The last ends at 1800000000006.");
    expect(news).toEqual([1.08e12 + 3.1]);
  });

  test.each([
    ["method-limit", {}, {}],
    ["time-limit", { timeLimit: 0 }, {}],
    ["time-limit", {}, { stopReason: "time-limit" }],
    ["aborted", { signal: { aborted: true } }, { stopReason: "time-limit" }],
    ["epsilon", { epsilon: 0.01 }, {}],
    ["memory-limit", { timeLimit: 0 }, { stopReason: "memory-limit" }],
  ])("gives the stopReason %s under %j, when it says %j", (reason, options, extras) => {
    expect(solveWith(inOrder(1, extras), problem, options).stopReason).toBe(reason);
    expect(solveWith(inOrder(0, extras), problem, options)).not.toHaveProperty("stopReason");
  });

  const far = [{ duration: Math.SQRT2 }, { duration: Math.E }, { duration: Math.PI, release: 1e13 }];

  test("has its pieces given their true lengths where ticks are coarse", () => {
    const { start, end } = solveWith(inOrder(0), { ...problem, jobs: far }).schedule[1];
    expect(end - start).toBeCloseTo(Math.E, 12);
  });

  test("is refused where ticks are coarse and pieces have no known length", () => {
    const solver = { ...inOrder(0), honours: ["release", "preemptive"] };
    const solveFar = () => solveWith(solver, { ...problem, preemptive: true, jobs: far });
    expect(solveFar).toThrow(/too many digits for so long a horizon/);
  });
});
