import { checkResult } from "@dw/model";
import { seededRandom } from "@dw/model/solver";
import { describe, expect, test } from "vitest";
import { solve } from "../src/index.js";

describe("a length that is nearly a fraction", () => {
  const duration = 0.333333333;

  test("keeps its own grid 10,000 slots later", async () => {
    const job = { duration, dueFrom: 3333.33333, dueBy: 3333.33333 };
    expect(await solve({ jobs: [{ ...job, deadline: job.dueBy }] })).toMatchObject({ status: "optimal", cost: 0 });
    expect(await solve({ objective: "missed-windows", jobs: [job] })).toMatchObject({ status: "optimal", cost: 0 });
  });

  test("meets a deadline that is the sum of 3,000 of them", async () => {
    const jobs = [1, ...Array(3000).fill(duration)].map((duration) => ({ duration, deadline: 1000.999999 }));
    const result = await solve({ objective: "makespan", jobs }, { timeLimit: 0 });
    expect(result.status).not.toBe("infeasible");
  });
});

test("a window that six decimals put 0.000001 off the grid is met", async () => {
  const problem = { objective: "missed-windows", slot: 0.666667, jobs: [{ dueFrom: 2.666667, dueBy: 2.666667 }] };
  const result = await solve(problem);
  expect(checkResult(problem, result)).toMatchObject({ cost: 0, proved: "optimal" });
});

test("a deadline stays put near a multiple of one duration among several", async () => {
  const jobs = [{ duration: 0.3333333 }, { duration: 0.6666667, release: 0.3333333, deadline: 1 }];
  expect(await solve({ jobs })).toMatchObject({ status: "optimal", cost: 0 });
});

test("a duration that is whole slots but for its last decimal takes no further slot", async () => {
  const jobs = [{ duration: 5 }, { duration: 5 }];
  const result = await solve({ objective: "makespan", slot: 0.714285714, jobs });
  expect(result.cost).toBeCloseTo(10, 6);
});

test("an optimum among epoch seconds is proved, though no double holds its end", async () => {
  const jobs = [
    { duration: 1.181314974091947, release: 1.8e9, dueBy: 1800000001.3009923 },
    { duration: 1.8767661047400908, release: 1800000002.1742175, dueBy: 1800000002.0528553 },
  ];
  const result = await solve({ objective: "max-deviation", jobs });
  expect(result.status).toBe("optimal");
  expect(result.cost).toBeCloseTo(1.998128314, 5);
});

test.each([1, 1e8])("a job fits exactly into the gap of one that may not wait, times %d", async (unit) => {
  const [a, b, c] = [Math.SQRT2 * unit, Math.E * unit, Math.PI * unit];
  const around = [c, a, b, c].map((duration, k) => ({ machine: (k % 3) + 1, duration }));
  const jobs = [around, [{ machine: 1, duration: a + b }]].map((operations) => ({ operations, deadline: 11 * unit }));
  const result = await solve({ shop: "job", noWait: true, objective: "makespan", jobs }, { solver: "small-mix" });
  expect(result.status).toBe("optimal");
  expect(result.cost / unit).toBeCloseTo((a + b + 2 * c) / unit, 9);
});

describe.each([2e7, 1e9])("random reals times %d", (unit) => {
  const classes = {
    "tight deadlines": (real) => {
      const durations = [real(), real(), real()];
      const deadline = durations[0] + durations[1] + durations[2];
      return { jobs: durations.map((duration) => ({ duration, dueBy: real(), deadline })) };
    },
    "windows and closed time": (real) => ({
      capacity: [{ from: real() + unit, to: real() + 2 * unit, machines: 0 }],
      jobs: [3, 3, 900].map((due) => ({ duration: real(), dueFrom: due * unit, dueBy: due * unit + real() })),
    }),
    "slow machines in a chain": (real) => ({
      objective: "total-completion",
      speeds: [0.7, 0.011],
      jobs: [{ duration: real() }, { duration: real(), after: [1] }, { duration: real() / 100, release: real() }],
    }),
    "short jobs in slots": (real) => ({
      slot: 2 * unit + real(),
      jobs: [1, 2, 3].map(() => ({ duration: real(), dueFrom: 40 * real(), dueBy: 90 * unit })),
    }),
    "a window that opens with slack": (real) => ({
      machines: 2,
      assign: { from: "slack", earlyCost: 5, widthCost: 5 },
      jobs: [{ duration: real() }, { duration: 3 * real() }],
    }),
    batches: (real) => ({
      shop: "batch",
      objective: "missed-windows",
      jobs: [1, 2, 3].map((k) => ({ duration: real(), dueBy: k * real() + unit })),
    }),
    "no waiting": (real) => ({
      shop: "job",
      noWait: true,
      objective: "total-completion",
      jobs: [1, 2, 3].map(() => ({ operations: [1, 2, 3].map((machine) => ({ machine, duration: real() })) })),
    }),
    routes: (real) => ({
      shop: "job",
      objective: "makespan",
      jobs: [1, 2].map((first) => ({
        operations: [first, 3 - first].map((machine) => ({ machine, duration: real() })),
      })),
    }),
  };

  test.each(Object.keys(classes))("are proved with %s", async (name) => {
    const random = seededRandom(1);
    for (let run = 0; run < 10; run++) {
      const problem = classes[name](() => (1 + random()) * unit);
      const result = await solve(problem);
      expect(result.status, JSON.stringify(problem)).toBe("optimal");
      expect(checkResult(problem, result).violations).toEqual([]);
    }
  });
});
