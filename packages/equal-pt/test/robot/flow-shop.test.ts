import fc from "fast-check";
import { expect, test } from "vitest";
import { minimizeRobotMakespan } from "../../src/index.js";
import { expectAroundOptimum, provedCost } from "../common/expectations.js";

/** Tries every active schedule: of the operations that compete for a machine, each in turn. Jobs may overtake. */
function exhaustive(releases, [first, second]) {
  const route = [
    [0, 1],
    [3, first],
    [1, 1],
    [3, second],
    [2, 1],
  ].filter(([, duration]) => duration > 0);
  const known = new Map();
  const rest = (steps, ready, free) => {
    const open = [...steps.keys()].filter((job) => steps[job] < route.length);
    if (open.length === 0) return Math.max(...ready);
    const key = `${steps} ${ready} ${free}`;
    if (known.has(key)) return known.get(key);
    const moves = open.map((job) => {
      const [machine, duration] = route[steps[job]];
      const start = Math.max(ready[job], free[machine]);
      return { job, machine, start, end: start + duration };
    });
    const soonest = moves.reduce((a, b) => (b.end < a.end ? b : a));
    const makespans = moves
      .filter(({ machine, start }) => machine === soonest.machine && start < soonest.end)
      .map(({ job, machine, end }) =>
        rest(steps.with(job, steps[job] + 1), ready.with(job, end), free.with(machine, end)),
      );
    return known.set(key, Math.min(...makespans)).get(key);
  };
  return rest(
    releases.map(() => 0),
    releases,
    [0, 0, 0, 0],
  );
}

function makespan(releases, transport) {
  const problem = {
    objective: "makespan",
    shop: "robot-flow",
    transport,
    jobs: releases.map((release) => ({ release })),
  };
  return provedCost(problem, minimizeRobotMakespan(problem));
}

test("matches exhaustive search, in whole times and in quarters", () => {
  const releases = fc.array(fc.noBias(fc.nat(56)), { minLength: 1, maxLength: 4 });
  const move = fc.constantFrom(0, 1, 2, 3, 4, 5, 6, 8, 11);
  const property = fc.property(releases, move, move, fc.boolean(), (quarters, first, second, isWhole) => {
    const time = (value) => (isWhole ? value >> 2 : value / 4);
    const transport = [time(first), time(second)];
    expect(makespan(quarters.map(time), transport)).toBe(exhaustive(quarters.map(time), transport));
  });
  fc.assert(property, { seed: 4, numRuns: 80 });
});

test("jobs queue on machine 1 when the robot is never needed", () => {
  expect(makespan([0, 0], [0, 0])).toBe(4);
});

test("with a fractional release, the robot may do better to wait", () => {
  // The greedy rule delivers job 1 in [3, 4], moves job 2 in [4, 5] and [6, 7], and ends at 8.
  expect(makespan([0, 2.5], [1, 1])).toBe(7.5);
});

test("moves shorter than an operation are searched, with a true bound when stopped", () => {
  const jobs = Array(4).fill({});
  const problem = { objective: "makespan", shop: "robot-flow", transport: [0.25, 0.5], jobs };
  const optimum = exhaustive([0, 0, 0, 0], problem.transport);
  expect(provedCost(problem, minimizeRobotMakespan(problem))).toBe(optimum);
  expectAroundOptimum(problem, minimizeRobotMakespan(problem, { timeLimit: 0 }), optimum);
});
