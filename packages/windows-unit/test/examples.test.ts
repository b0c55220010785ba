import { checkResult, InvalidInputError } from "@dw/model";
import { seededRandom } from "@dw/model/solver";
import { describe, expect, test } from "vitest";
import {
  minimizeByAssignment,
  minimizeCommonDueDateDeviation,
  minimizeMaxDeviation,
  minimizeMissedWindows,
  minimizeTotalDeviation,
} from "../src/index.js";

const dueAt = (time, fields) => ({ dueFrom: time, dueBy: time, ...fields });
const many = (count, job) => Array.from({ length: count }, (_, k) => job(k));

function provedCost(problem, solve = minimizeTotalDeviation) {
  const result = solve(problem);
  expect(checkResult(problem, result)).toMatchObject({ proved: "optimal", violations: [] });
  return result.cost;
}

describe("where the paper goes wrong", () => {
  test("agreeable weights: the one early slot goes to the job that gains most by it, not to the next dearest", () => {
    const jobs = [
      [12, 100],
      [10, 11],
      [1, 10],
    ].map(([earlyCost, lateCost]) => dueAt(2, { earlyCost, lateCost }));
    // The second job is late for 11, and the third early for 1. SCHEDULE pays 10 + 10.
    expect(provedCost({ objective: "missed-windows", jobs }, minimizeMissedWindows)).toBe(12);
  });

  test("agreeable weights: making room can take a chain of moves", () => {
    const jobs = [
      [1, 2, 3],
      [2, 3, 2],
      [1, 1, 1],
    ].map(([dueFrom, dueBy, cost]) => ({ dueFrom, dueBy, earlyCost: cost, lateCost: cost }));
    expect(provedCost({ objective: "missed-windows", jobs }, minimizeMissedWindows)).toBe(0);
  });

  test("a release bounds the start, so a job released at 3 and due at 3 is late", () => {
    expect(minimizeByAssignment({ jobs: [dueAt(3, { release: 3 })] }).cost).toBe(1);
  });

  test("PARTITION keeps together the groups whose slots could meet", () => {
    // With the printed plus sign, the first job would split off, and all three could take the slot that ends at 5.
    expect(minimizeByAssignment({ jobs: many(3, () => dueAt(5)) }).cost).toBe(2);
  });
});

test("Valente and Alves's own example costs 2 + 1 + 0 + 1 + 2", () => {
  const jobs = [0, 2, 2, 5, 7].map((release) => dueAt(7, { release }));
  expect(provedCost({ jobs }, minimizeCommonDueDateDeviation)).toBe(6);
});

describe("the slot", () => {
  test("is found when all times are multiples of the one duration", () => {
    expect(provedCost({ jobs: many(2, () => dueAt(30, { duration: 15 })) })).toBe(15);
  });

  test("is not assumed when a time lies off it", () => {
    const solve = () => minimizeTotalDeviation({ jobs: [{ id: "A", duration: 15, dueBy: 20 }] });
    expect(solve).toThrow('needs a slot, or all times to be multiples of the duration 15, but job "A" has dueBy 20');
  });

  test("rounds no time when it is given", () => {
    // Ends are 15 and 30: 5 early at 0.1, or 10 late.
    expect(provedCost({ slot: 15, jobs: [dueAt(20, { earlyCost: 0.1 })] })).toBe(0.5);
  });
});

describe("extreme but valid input", () => {
  test.each([
    ["times near 10^12", { jobs: many(3, () => dueAt(1e12)) }, 2],
    ["decimal times near 10^12", { slot: 0.5, jobs: many(3, () => dueAt(5e11 + 18.6)) }, 1.1],
    ["a billion machines", { machines: 1e9, jobs: many(5000, (k) => dueAt(1 + (k % 7))) }, 0],
    ["a vast window", { jobs: many(5000, () => ({ dueFrom: 1, dueBy: 9e15 })) }, 0],
    ["5,001 identical jobs", { jobs: many(5001, () => dueAt(10_000)) }, 2500 * 2501],
    ["jobs a long way apart", { jobs: many(2000, (k) => dueAt(1e9 * (k >> 1) + 5)) }, 1000],
    ["a closure of 10^12", { capacity: [{ from: 1, to: 1e12, machines: 0 }], jobs: many(2, () => dueAt(1)) }, 1e12],
    ["a cost just below 2^53", { jobs: many(2, () => ({ dueBy: 1, lateCost: 9e15 })) }, 9e15],
    ["one job that must not move", { jobs: many(3001, (k) => dueAt(1, { lateCost: k ? 1 : 9e15 })) }, 1500 * 3001],
    ["costs of a third", { jobs: many(4, () => dueAt(1, { lateCost: 1 / 3 })) }, 2],
  ])("%s", (_, problem, cost) => {
    expect(provedCost(problem)).toBe(cost);
  });

  test("costs past 2^53 are refused, naming the job and field", () => {
    const solve = () => minimizeTotalDeviation({ jobs: many(4, () => ({ dueBy: 1, lateCost: 4e15 })) });
    expect(solve).toThrow(InvalidInputError);
    expect(solve).toThrow(/Job "\d": lateCost takes the numbers past 2\^53/);
  });
});

test("max-deviation names the grid that it chose, and no grid that was given or that loses nothing", () => {
  const jobs = many(2, () => ({ duration: 0.5, dueFrom: 2, dueBy: 2 }));
  expect(minimizeMaxDeviation({ jobs })).toMatchObject({ status: "optimal", cost: 0.5, grid: 0.5 });
  expect(minimizeMaxDeviation({ jobs, slot: 0.5 })).not.toHaveProperty("grid");
  expect(minimizeMaxDeviation({ jobs: many(2, () => ({ dueBy: 1 })) })).not.toHaveProperty("grid");
});

describe("a long queue among calm stretches", () => {
  const random = seededRandom(7);
  const upTo = (most) => 1 + Math.floor(random() * most);
  const jobs = many(6000, (k) =>
    dueAt(k % 3 ? upTo(4000) : 2000 + upTo(50), { earlyCost: upTo(50), lateCost: upTo(100) }),
  );
  const problem = { machines: 2, jobs };

  test("is proved by its prices, and stopping it half way keeps a valid schedule and a true bound", () => {
    const optimum = provedCost(problem);
    let looks = 0;
    const signal = {
      get aborted() {
        return ++looks > 20;
      },
    };
    const stopped = minimizeTotalDeviation(problem, { signal });
    expect(stopped.status).toBe("feasible");
    expect(checkResult(problem, stopped).valid).toBe(true);
    expect(stopped.lowerBound).toBeLessThanOrEqual(optimum);
  });

  test("gives the same result twice", () => {
    expect(minimizeTotalDeviation(problem)).toEqual(minimizeTotalDeviation(problem));
  });
});

test("an infeasible problem names its smallest conflict in plain words", () => {
  const jobs = [...many(9, () => ({ deadline: 8 })), ...["A", "B"].map((id) => ({ id, release: 20, deadline: 21 }))];
  expect(minimizeTotalDeviation({ jobs })).toMatchObject({
    status: "infeasible",
    conflict: ["A", "B"],
    span: { from: 20, to: 21 },
    message: 'No schedule exists: jobs "A" and "B" must all run between 20 and 21, which has room for only 1 of the 2.',
  });
});

test("under max-deviation, a job is not left early merely because a worse one allows it", () => {
  const { cost, schedule } = minimizeMaxDeviation({ jobs: [dueAt(-99), dueAt(3), dueAt(4)] });
  expect(cost).toBe(100);
  expect(schedule.map(({ end }) => end)).toEqual([1, 3, 4]);
});
