import fc from "fast-check";
import { expect, test } from "vitest";
import { minimizePreemptiveLateCost, minimizePreemptiveLateJobs } from "../../src/index.js";
import { expectAroundOptimum, provedCost } from "../common/expectations.js";
import { between, dice } from "../common/problems.js";

/**
 * Tries every set of on-time jobs, and asks of each of its subsets whether the machines could do its work, span by span.
 * No schedule can beat that, so one that the checker passes at the same cost is optimal.
 */
function exhaustive({ jobs, speeds }) {
  const fastest = speeds.toSorted((a, b) => b - a);
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const fits = [];
  let best = Infinity;
  for (let set = 0; set < 2 ** jobs.length; set++) {
    const chosen = jobs.filter((_, k) => (set >> k) & 1);
    const times = chosen.map((job) => Math.max(0, job.dueBy ?? 1e15)).sort((a, b) => a - b);
    const room = sum(times.map((time, k) => (time - (times[k - 1] ?? 0)) * sum(fastest.slice(0, times.length - k))));
    const holds = sum(chosen.map((job) => job.duration)) <= room + 1e-9;
    fits[set] = holds && jobs.every((_, k) => !((set >> k) & 1) || fits[set ^ (1 << k)]);
    if (fits[set]) best = Math.min(best, sum(jobs.filter((_, k) => !((set >> k) & 1)).map((job) => job.lateCost)));
  }
  return best;
}

const base = { objective: "missed-windows", preemptive: true };
const speeds = fc.oneof(
  between(1, 4).map((count) => Array(count).fill(1)),
  fc.array(fc.constantFrom(0.5, 1, 1, 1.2, 2, 3), { minLength: 1, maxLength: 4 }),
);
const job = fc.record({
  duration: between(1, 9),
  dueBy: fc.option(between(-1, 14), { nil: undefined, freq: 12 }),
  lateCost: between(0, 20),
});
/** Whole, decimal, endlessly fractional and huge times. */
const unit = fc.constantFrom(1, 1, 0.1, 1 / 3, 1e11);
const problems = fc.tuple(speeds, fc.array(job, { minLength: 1, maxLength: 9, size: "max" }));

function inUnits({ jobs, speeds }, unit) {
  return {
    ...base,
    speeds,
    jobs: jobs.map((job) => ({ ...job, duration: job.duration * unit, dueBy: job.dueBy && job.dueBy * unit })),
  };
}

function crowd(count, machines, duration) {
  const roll = dice(1);
  const span = Math.round((count * 5) / machines);
  return {
    ...base,
    machines,
    jobs: Array.from({ length: count }, () => ({
      duration: duration ?? roll(1, 15),
      dueBy: roll(1, span),
      lateCost: roll(1, 20),
    })),
  };
}

test("the number of late equal jobs matches exhaustive search", () => {
  const property = fc.property(problems, unit, ([speeds, drafts], unit) => {
    const jobs = drafts.map((job) => ({ ...job, duration: drafts[0].duration, lateCost: job.lateCost && 2.5 }));
    const problem = inUnits({ jobs, speeds }, unit);
    const optimum = exhaustive({ jobs, speeds });
    expect(provedCost(problem, minimizePreemptiveLateJobs(problem))).toBe(optimum);
    expectAroundOptimum(problem, minimizePreemptiveLateJobs(problem, { timeLimit: 0 }), optimum);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the cost of late jobs matches exhaustive search, for equal durations and for any", () => {
  const property = fc.property(
    problems,
    unit,
    fc.boolean(),
    fc.constantFrom(1, 0.35, 1 / 7),
    ([speeds, drafts], unit, isEqual, price) => {
      const jobs = drafts.map((job) => ({
        ...job,
        duration: (isEqual ? drafts[0] : job).duration,
        lateCost: job.lateCost * price,
      }));
      const problem = inUnits({ jobs, speeds }, unit);
      const optimum = exhaustive({ jobs, speeds });
      expect(provedCost(problem, minimizePreemptiveLateCost(problem))).toBeCloseTo(optimum, 9);
      expectAroundOptimum(problem, minimizePreemptiveLateCost(problem, { timeLimit: 0 }), optimum);
    },
  );
  fc.assert(property, { seed: 10, numRuns: 300 });
});

test("on many jobs and speeds the two methods agree, and leave no slivers", () => {
  const jobs = crowd(400, 9, 7).jobs.map((job) => ({ ...job, lateCost: 1 }));
  const problem = { ...base, speeds: [3, 1.7, 1, 1, 0.3], jobs };
  const result = minimizePreemptiveLateJobs(problem);
  expect(provedCost(problem, result)).toBe(provedCost(problem, minimizePreemptiveLateCost(problem)));
  expect(result.cost).toBeGreaterThan(0);
  expect(result.schedule.filter(({ start, end }) => end - start < 1e-6)).toEqual([]);
});

test("rounding in numbers that no power of ten makes whole costs no job its place", () => {
  const { jobs } = crowd(60, 8, 7);
  for (const unit of [0.1, 0.001, 1 / 3]) {
    const machineSpeeds = [Math.PI, Math.E, Math.SQRT2, 1, 1, Math.LN2];
    const problem = inUnits({ jobs: jobs.map((job) => ({ ...job, lateCost: 1 })), speeds: machineSpeeds }, unit);
    expect(provedCost(problem, minimizePreemptiveLateCost(problem))).toBe(minimizePreemptiveLateJobs(problem).cost);
  }
});

test("when many speeds make too many pieces, the schedule is plain and claims no proof", () => {
  const jobs = Array.from({ length: 600 }, (_, k) => ({ duration: 7, dueBy: k / 20, lateCost: 1 }));
  const problem = { ...base, speeds: Array.from({ length: 40 }, (_, k) => 1 + k / 8), jobs };
  const optimum = provedCost(problem, minimizePreemptiveLateCost(problem));
  const result = minimizePreemptiveLateCost(problem, { memoryLimit: 0.5 });
  expect(result.status).toBe("feasible");
  expectAroundOptimum(problem, result, optimum);
});

test("on identical machines, whole numbers give whole times and two pieces a job at most", () => {
  const { schedule } = minimizePreemptiveLateCost(crowd(200, 3));
  expect(schedule.every(({ start, end }) => Number.isInteger(start) && Number.isInteger(end))).toBe(true);
  const pieces = new Map();
  for (const { job } of schedule) pieces.set(job, (pieces.get(job) ?? 0) + 1);
  expect(Math.max(...pieces.values())).toBe(2);
});

test("a billion machines give each job its own", () => {
  const problem = crowd(3000, 1000, 7);
  const hopeless = problem.jobs.filter((job) => job.dueBy < 7).reduce((sum, job) => sum + job.lateCost, 0);
  const result = minimizePreemptiveLateCost({ ...problem, machines: 1e9 });
  expect([result.status, result.cost, result.schedule.length]).toEqual(["optimal", hopeless, 3000]);
});

test("at its memory limit the search says so, and gives a true bound", () => {
  const problem = crowd(200, 3);
  const result = minimizePreemptiveLateCost(problem, { memoryLimit: 0.01 });
  expect(result.message).toContain("memory limit");
  expectAroundOptimum(problem, result, provedCost(problem, minimizePreemptiveLateCost(problem)));
});

test("only jobs that can be late at a cost need be equal", () => {
  const jobs = [{ dueBy: 1 }, { dueBy: 1 }, { duration: 5 }, { dueBy: 1, duration: 2, lateCost: 0 }];
  expect(minimizePreemptiveLateJobs({ jobs }).cost).toBe(1);
  expect(() => minimizePreemptiveLateJobs({ jobs: [...jobs, { id: "X", dueBy: 3, lateCost: 2 }] })).toThrow(
    'needs equal late costs (here 1), unlike job "X"',
  );
});

test("a job too short to measure is refused", () => {
  expect(() => minimizePreemptiveLateCost({ speeds: [1e9], jobs: [{ id: "X" }] })).toThrow(/fastest machine.*"X"/);
});
