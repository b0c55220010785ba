/**
 * Metamorphic tests for any solver: a problem in other units, at another origin or with a far-off free job must have
 * the answer that arithmetic gives. `METAMORPHIC_SIZE=100` runs a hundred times as many problems.
 */

import fc from "fast-check";
import { expect, test } from "vitest";
import { checkResult } from "../src/index.js";

const SIZE = Number(process.env.METAMORPHIC_SIZE ?? 1);
const EPOCH = 1.8e12;

const mapFields = (object, fields, change) => ({
  ...object,
  ...Object.fromEntries(
    fields.flatMap((field) => (object[field] === undefined ? [] : [[field, change(object[field])]])),
  ),
});

function mapInstants(problem, change) {
  const jobs = problem.jobs.map((job) => ({
    ...mapFields(job, ["release", "dueFrom", "dueBy", "deadline"], change),
    ...(job.curve && { curve: job.curve.map(([time, cost]) => [change(time), cost]) }),
  }));
  const capacity = problem.capacity?.map((period) => mapFields(period, ["from", "to"], change));
  return { ...problem, jobs, ...(capacity && { capacity }) };
}

const growsWithTime = ({ objective }) => objective !== "missed-windows" && objective !== "total-curve";

/** Each change gives the new problem, its optimum from the old one, and the part that no schedule can change. */
export const scaleTime = (factor) => (problem) => {
  const times = (value) => value * factor;
  const scaled = mapFields(mapInstants(problem, times), ["slot"], times);
  const jobs = scaled.jobs.map((job) =>
    job.operations
      ? { ...job, operations: job.operations.map((step) => ({ ...step, duration: times(step.duration ?? 1) })) }
      : { ...job, duration: times(job.duration ?? problem.slot ?? 1) },
  );
  return { problem: { ...scaled, jobs }, cost: (cost) => (growsWithTime(problem) ? times(cost) : cost) };
};

/** The shift is a multiple of the slot and of any small duration, so that grids stay where they were. */
export const shiftTime = (about) => (problem) => {
  const shift = Math.round(about / 720_720) * 720_720;
  const released = {
    ...problem,
    jobs: problem.jobs.map((job) => ({ ...job, release: Math.max(0, job.release ?? 0) })),
  };
  const weight = problem.jobs.reduce((sum, job) => sum + (job.weight ?? 1), 0);
  const fixed = shift * ({ makespan: 1, "total-completion": weight }[problem.objective] ?? 0);
  return { problem: mapInstants(released, (time) => time + shift), cost: (cost) => cost + fixed, fixed };
};

export const scaleCosts = (factor) => (problem) => {
  const { objective, assign } = problem;
  if (objective === "makespan" || objective === "max-lateness" || assign === "due-date") return undefined;
  const scale = (object, fields) => Object.fromEntries(fields.map((field) => [field, (object[field] ?? 1) * factor]));
  const jobs = problem.jobs.map((job) => ({
    ...job,
    ...scale(job, objective === "total-completion" ? ["weight"] : ["earlyCost", "lateCost"]),
    ...(job.curve && { curve: job.curve.map(([time, cost]) => [time, cost * factor]) }),
  }));
  const changes = assign
    ? { assign: { ...assign, ...scale(assign, ["earlyCost", "lateCost", "widthCost"]) } }
    : { jobs };
  return { problem: { ...problem, ...changes }, cost: (cost) => cost * factor };
};

/** A copy of the first job, long after the rest, that can end on time or that weighs nothing. */
export const addFarJob = (problem) => {
  const { objective, assign, jobs } = problem;
  if (objective === "makespan" || assign) return undefined;
  const release = 720_720 * 77;
  const { duration, operations, earlyCost, lateCost } = jobs[0];
  const own = { "total-completion": { weight: 0 }, "total-curve": { curve: [[0, 0]] } }[objective];
  const far = { id: "far", duration, operations, earlyCost, lateCost, release, ...(own ?? { dueBy: 2 * release }) };
  return { problem: { ...problem, jobs: [...jobs, far] }, cost: (cost) => cost };
};

const inTurn = (first, second) => (problem) => {
  const one = first(problem);
  const two = one && second(one.problem);
  return two && { ...two, cost: (cost) => two.cost(one.cost(cost)), fixed: two.cost(one.fixed ?? 0) };
};

const CHANGES = {
  thirds: ["times are scaled by 1/3", scaleTime(1 / 3)],
  sixtieths: ["times are scaled by 1/60", scaleTime(1 / 60)],
  millions: ["times are scaled by 10^6", scaleTime(1e6)],
  largeThirds: ["times are scaled by 10^6/3", scaleTime(1e6 / 3)],
  irrational: ["times are scaled by √2", scaleTime(Math.SQRT2)],
  shift: ["times are shifted by 1.8·10^12", shiftTime(EPOCH)],
  shiftedSixtieths: ["times are shifted by 1.8·10^9 and scaled by 1/60", inTurn(shiftTime(1.8e9), scaleTime(1 / 60))],
  cents: ["costs are scaled by 0.01", scaleCosts(0.01)],
  largeCosts: ["costs are scaled by 10^6/7", scaleCosts(1e6 / 7)],
  irrationalCosts: ["costs are scaled by π", scaleCosts(Math.PI)],
  farJob: ["a far-off job that costs nothing is added", addFarJob],
};

/**
 * Declares one test for each change.
 *
 * @param solve gives a result, or a promise of one, and must prove every problem.
 * @param problems a fast-check arbitrary of small problems in small whole numbers, each with its `objective` stated.
 * @param without the keys of `CHANGES` that leave the solver's class, such as `shift` where it takes no release.
 */
export function testMetamorphic(name, solve, problems, { runs = 15, seed = 1, without = [] } = {}) {
  for (const [key, [title, change]] of Object.entries(CHANGES)) {
    if (without.includes(key)) continue;
    test(`${name} follows the arithmetic when ${title}`, { timeout: 120_000 * SIZE }, async () => {
      let compared = 0;
      const holds = async (problem) => {
        const changed = problem.jobs.length > 0 && change(problem);
        if (!changed) return;
        const [before, after] = [await solve(problem), await solve(changed.problem)];
        expect(["optimal", "infeasible"]).toContain(before.status);
        expect(after.status).toBe(before.status);
        expect(checkResult(changed.problem, after).violations).toEqual([]);
        compared++;
        if (before.status === "infeasible") return;
        expect(Math.abs(after.cost - changed.cost(before.cost))).toBeLessThanOrEqual(allowance(changed, after));
      };
      await fc.assert(fc.asyncProperty(problems, holds), { seed, numRuns: runs * SIZE });
      expect(compared, `no problem could be changed; list "${key}" in without`).toBeGreaterThan(0);
    });
  }
}

/** Nine digits of what the schedule decides, and the last bits of times that no double holds exactly. */
function allowance({ problem, fixed = 0 }, { cost, schedule, window = {} }) {
  const rateOf = ({ earlyCost = 1, lateCost = 1, weight = 1, curve = [[0, 0]] }) =>
    earlyCost + lateCost + weight + 60 * (curve.at(-1)[1] - curve[0][1]);
  // An assigned window brings its own rates, in place of the jobs'.
  const rule = typeof problem.assign === "object" ? problem.assign : undefined;
  const rates = problem.jobs.reduce((sum, job) => sum + rateOf(rule ?? job) + (rule?.widthCost ?? 0), 0);
  const latest = Math.max(...schedule.map((row) => row.end));
  const isWhole = [...schedule.map((row) => row.end), ...Object.values(window)].every(Number.isInteger);
  const cancelled = problem.jobs.reduce((sum, { curve }) => sum - Math.min(0, curve?.[0][1] ?? 0), 0);
  const blur = Number.EPSILON * (4 * Math.abs(cost) + 8 * cancelled + (isWhole ? 0 : 2 * latest * rates));
  return 2e-9 * Math.abs(cost - fixed) + 1e-12 + blur;
}
