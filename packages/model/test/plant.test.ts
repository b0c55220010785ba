import { describe, expect, test } from "vitest";
import { checkResult, describeJobs, InvalidInputError, notationOf, validateProblem } from "../src/index.js";
import { featuresOf, problemOf, solveBasicWith, solveWith } from "../src/solver.js";
import { timeBaseOf } from "../src/ticks/time-base.js";

const PLANT = {
  machineList: [
    { id: "Line 1", family: "white" },
    { id: "Line 2", closed: [{ from: 240, to: 300 }] },
  ],
  setups: [{ duration: 20 }, { from: "white", to: "black", duration: 30 }],
  setupCost: 2,
  resources: { fitter: 1 },
  jobs: [
    { id: "mix", family: "black", on: { "Line 1": 60, "Line 2": 75 }, uses: { fitter: 1 } },
    { id: "fill", duration: 200, on: ["Line 2"], after: ["mix"], lag: 30, pausable: true, dueBy: 370 },
    { id: "label", duration: 10, startAt: 110, uses: { fitter: 1 } },
  ],
};

const ROWS = { mix: [1, 30, 90], fill: [2, 120, 380], label: [1, 110, 120] };
const planOf = (changes = {}) => ({
  schedule: Object.entries({ ...ROWS, ...changes }).map(([job, [machine, start, end]]) => ({
    job,
    machine,
    start,
    end,
  })),
});
const withJob = (job) => ({ ...PLANT, jobs: [...PLANT.jobs, { id: "odd", ...job }] });

describe("the checker", () => {
  test("prices lateness and set-ups", () => {
    // "fill" is 10 late. Line 1 changes over for 30 and for 20, at 2 a unit. Line 2 starts with no family.
    expect(checkResult(PLANT, planOf())).toEqual({ valid: true, cost: 110, violations: [] });
    expect(checkResult({ ...PLANT, objective: "makespan" }, planOf()).cost).toBe(380);
  });

  test.each([
    [
      "setups",
      { mix: [1, 25, 85] },
      'Job "mix" starts on machine "Line 1" at 25, with room for 25 where its set-up takes 30.',
    ],
    ["lag", { fill: [2, 110, 370] }, 'Job "fill" starts less than its lag of 30 after job "mix" ends.'],
    ["startAt", { label: [1, 111, 121] }, 'Job "label" starts at 111, but its start is fixed at 110.'],
    ["on", { fill: [1, 140, 340] }, 'Job "fill" is on machine "Line 1", which may not run it.'],
    ["duration", { fill: [2, 120, 320] }, 'Job "fill" gets 140 of work, but its duration is 200.'],
    ["duration", { mix: [2, 0, 60] }, 'Job "mix" gets 60 of work, but its duration is 75.'],
    ["closed", { fill: [2, 250, 500] }, 'Job "fill" starts at 250, when machine "Line 2" is closed.'],
    [
      "uses",
      { mix: [2, 40, 115], fill: [2, 145, 405] },
      'Job "label" starts at 110, so that 2 of "fitter" are in use, and there are 1.',
    ],
  ])("reports a broken %s", (rule, changes, message) => {
    expect(checkResult(PLANT, planOf(changes)).violations).toMatchObject([{ rule, message }]);
  });

  test("lets no job but a pausable one cross closed time, and none end in it", () => {
    const rules = (job, start, end) =>
      checkResult(
        { machineList: [PLANT.machineList[1]], jobs: [job] },
        { schedule: [{ job: "1", machine: 1, start, end }] },
      ).violations.map(({ rule }) => rule);
    expect(rules({ duration: 80 }, 230, 310)).toEqual(["closed"]);
    expect(rules({ duration: 10, pausable: true }, 230, 240)).toEqual([]);
    expect(rules({ duration: 10, pausable: true }, 230, 300)).toEqual(["closed"]);
  });

  test("lets a set-up straddle closed time, and counts only the open part", () => {
    const problem = { capacity: [{ from: 2, to: 10, machines: 0 }], setups: [{ duration: 3 }], jobs: [{}, {}] };
    const secondAt = (start) => ({
      schedule: [0, start].map((start, k) => ({ job: String(k + 1), machine: 1, start, end: start + 1 })),
    });
    expect(checkResult(problem, secondAt(12)).valid).toBe(true);
    expect(checkResult(problem, secondAt(11)).valid).toBe(false);
  });

  test("lets a fixed start lie off the slot grid", () => {
    const schedule = [{ job: "1", machine: 1, start: 7, end: 22 }];
    expect(checkResult({ slot: 15, jobs: [{ startAt: 7 }] }, { schedule }).valid).toBe(true);
  });

  test("holds a row's machineId to its number", () => {
    const { schedule } = planOf();
    schedule[0].machineId = "Line 2";
    expect(checkResult(PLANT, { schedule }).violations).toMatchObject([{ rule: "machineId" }]);
    expect(describeJobs(PLANT, planOf()).map((job) => job.machineId)).toEqual(["Line 1", "Line 2", "Line 1"]);
  });
});

test("the last set-up that matches holds, and an open one never matches a family followed by itself", () => {
  const { setups } = validateProblem({
    machines: 2,
    setups: [
      { duration: 1 },
      {
        families: ["a", "b"],
        matrix: [
          [2, 3],
          [4, 5],
        ],
      },
      { to: "b", duration: 6 },
      { from: "b", machine: 2, duration: 7 },
      { from: "c", to: "c", duration: 8 },
    ],
    jobs: [],
  });
  const on = (machine) => ["aa", "ab", "ba", "bb", "ac", "cc", "dd"].map(([x, y]) => setups.between(machine, x, y));
  expect(on(1)).toEqual([2, 6, 4, 5, 1, 8, 0]);
  expect(on(2)).toEqual([2, 6, 7, 5, 1, 8, 0]);
  expect(setups.between(1, undefined, "b")).toBe(0);
});

test.each([
  [withJob({ on: ["Line 3"] }), 'Job "odd": on names machine "Line 3", which is not in machineList'],
  [{ machines: 2, jobs: [{ on: { 3: 1 } }] }, "the machines are the numbers from 1 to 2"],
  [withJob({ on: [] }), 'Job "odd": on is empty'],
  [withJob({ on: {} }), 'Job "odd": on is empty'],
  [withJob({ on: { "Line 1": 0 } }), 'Job "odd": on["Line 1"] must be positive'],
  [
    withJob({ uses: { fiter: 1 } }),
    'Job "odd": uses names "fiter", which is not in resources; the nearest is "fitter"',
  ],
  [withJob({ uses: { constructor: 1 } }), 'names "constructor", which is not in resources'],
  [withJob({ uses: { fitter: 2 } }), 'Job "odd": uses needs 2 of "fitter", but resources has only 1'],
  [{ ...PLANT, setups: [{ families: ["a", "b"], matrix: [[0, 1], [1]] }] }, 'the row for "b" has 1 times'],
  [{ ...PLANT, setups: [{ machine: "Line 9", duration: 1 }] }, 'setups entry 1 names machine "Line 9"'],
  [{ machineList: [{ id: 1 }, { id: "1" }], jobs: [] }, 'two machines with the id "1"'],
  [{ ...PLANT, speeds: [1, 2] }, "speeds cannot stand beside machineList"],
  [{ shop: "open", jobs: [{ on: [1] }] }, "on needs parallel machines"],
])("refuses bad input: %#", (problem, message) => {
  expect(() => validateProblem(problem)).toThrow(InvalidInputError);
  expect(() => validateProblem(problem)).toThrow(message);
});

test("the notation names each field that binds", () => {
  expect(notationOf(PLANT)).toBe("R2 | chains, m(t), l_j, M_j, s_ij, res, resumable, fixed S_j | ΣT+Σs");
});

test("fields that cannot bind are no features", () => {
  const jobs = [{ on: ["A", "B"], family: "x", lag: 5, pausable: true, uses: { tool: 0 } }];
  const problem = { machineList: [{ id: "A" }, { id: "B" }], setups: [{ duration: 0 }], resources: { tool: 1 }, jobs };
  expect([...featuresOf(validateProblem(problem)).keys()]).toEqual(["machines"]);
});

test("a validated problem is restated with the same meaning", () => {
  const instance = validateProblem(PLANT);
  expect(validateProblem(problemOf(instance)).jobs).toEqual(instance.jobs);
});

describe("in ticks", () => {
  test("every time and the set-up cost are whole", () => {
    const { instance } = timeBaseOf(validateProblem({ ...withJob({ lag: 2.5, after: ["mix"] }), setupCost: 0.5 }));
    expect(instance.jobs).toMatchObject([{ on: { durations: [120, 150] } }, { lag: 60 }, { startAt: 220 }, { lag: 5 }]);
    expect(instance.machineList[1].closed).toEqual([{ from: 480, to: 600 }]);
    expect([instance.setups.between(1, "white", "black"), instance.setupCost, instance.jobs[0].lateCost]).toEqual([
      60, 1, 2,
    ]);
  });

  test("the origin leaves open time for a machine's first set-up", () => {
    const machineList = [{ id: "A", family: "x", closed: [{ from: 1e6 - 50, to: 1e6 - 2 }] }];
    const problem = { machineList, setups: [{ duration: 5 }], jobs: [{ release: 1e6 }] };
    expect(timeBaseOf(validateProblem(problem)).time.origin).toBe(1e6 - 53);
  });
});

describe("a solver that does not honour a field", () => {
  const first = {
    function: "first",
    method: "the one job",
    objectives: ["total-deviation"],
    honours: [],
    solve: () => ({ pieces: [{ job: 0, machine: 1, start: 0, end: 1 }], lowerBound: "optimal" }),
  };

  test.each([solveWith, solveBasicWith])("refuses it by name", (solve) => {
    expect(() => solve(first, { jobs: [{ id: "A", startAt: 3 }] })).toThrow('it does not take startAt (on job "A")');
  });

  test("still names its machines", () => {
    const { schedule } = solveWith(first, { machineList: [{ id: "Oven" }], jobs: [{}] });
    expect(schedule).toEqual([{ job: "1", machine: 1, machineId: "Oven", start: 0, end: 1 }]);
  });
});
