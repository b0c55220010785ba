/** Every solver that can be stopped, on a problem too large to finish, under a signal that counts how often it is read. */

import { checkResult, validateProblem } from "@dw/model";
import { Run } from "@dw/model/solver";
import { expect, test } from "vitest";
import * as equal from "../src/index.js";
import { insertJobs } from "../src/job-shop/insertion.js";
import { routesOf } from "../src/job-shop/routes.js";
import { capacitiesBy, tiersOf } from "../src/preemptive/uniform-machines.js";
import { dice } from "./common/problems.js";

const roll = dice(1);
const list = (length, make) => Array.from({ length }, (_, k) => make(k));

function abortingAfter(reads: number) {
  return {
    reads: 0,
    get aborted() {
      return ++this.reads > reads;
    },
  };
}

const dated = (span) => ({ release: roll(0, span), dueBy: roll(0, 1.5 * span), lateCost: roll(1, 99) });
const chains = (length, objective, make) => ({
  objective,
  machines: 3,
  jobs: list(2000, (k) => ({ ...dated(300), ...make(Math.floor(k / length)), after: k % length ? [k] : [] })),
});
const openShop = (objective) => ({ shop: "open", objective, machines: 5, jobs: list(300, () => dated(100)) });
const jobShop = (jobs, steps) => ({
  shop: "job",
  objective: "total-completion",
  machines: 10,
  jobs: list(jobs, () => ({ operations: list(steps, () => ({ machine: roll(1, 10), duration: roll(1, 99) })) })),
});
const batches = (duration) => ({
  shop: "batch",
  objective: "total-completion",
  jobs: list(2000, () => ({ duration: duration(), release: roll(0, 5000) })),
});
const late = (duration) => ({
  objective: "missed-windows",
  machines: 3,
  jobs: list(2000, () => ({ duration, release: roll(0, 500), dueBy: roll(510, 1500), lateCost: roll(1, 99) })),
});
const preemptive = (objective, speeds, make) => ({ objective, preemptive: true, speeds, jobs: list(2000, make) });
const parents = list(2000, (k) => (k === 0 ? -1 : roll(Math.max(0, k - 90), k - 1)));
const tree = {
  objective: "total-completion",
  machines: 45,
  jobs: parents.map((_, job) => ({ after: parents.flatMap((parent, k) => (parent === job ? [k + 1] : [])) })),
};

test.each([
  [equal.minimizeChainCost, chains(4, "total-deviation", (chain) => ({ dueBy: chain, lateCost: 1 + (chain % 9) }))],
  [equal.minimizeChainLateness, chains(40, "max-deviation", () => ({}))],
  [equal.minimizeOpenShopLateness, { ...chains(40, "max-deviation", () => ({})), shop: "open" }],
  [equal.minimizeOpenShopCost, openShop("total-deviation")],
  [equal.minimizeIntreeCompletion, tree],
  [equal.minimizeIntreeOpenShopCompletion, { ...tree, shop: "open", noWait: true }],
  [
    equal.minimizeRobotMakespan,
    { shop: "robot-flow", transport: [0.3, 0.8], jobs: list(500, () => ({ release: roll(0, 5000) / 10 })) },
  ],
  [equal.minimizeJobShopCost, jobShop(400, 10)],
  [equal.minimizeNoWaitJobShopCost, { ...jobShop(400, 10), noWait: true }],
  [equal.minimizeEqualBatchCost, batches(() => 500)],
  [equal.minimizeBatchCost, batches(() => roll(1, 999))],
  [equal.minimizeLateJobs, late(7)],
  [equal.minimizeNoWaitOpenShopLateJobs, { ...late(1), shop: "open", noWait: true }],
  [
    equal.minimizePreemptiveLateJobs,
    preemptive(
      "missed-windows",
      list(200, (k) => 1 + k / 100),
      () => ({ duration: 70, dueBy: roll(1, 200) }),
    ),
  ],
  [
    equal.minimizePreemptiveLateCost,
    preemptive("missed-windows", [1, 2, 3], () => ({
      duration: roll(1, 999),
      dueBy: roll(1, 4e4),
      lateCost: roll(1, 999),
    })),
  ],
  [equal.minimizePreemptiveConvexCost, preemptive("total-deviation", [1, 2], () => ({ dueBy: roll(1, 500) }))],
])("%o winds up as soon as it is told, with a valid schedule and a bound below it", async (solve, problem) => {
  const results = [];
  for (const reads of [0, 1, 4]) {
    const signal = abortingAfter(reads);
    const result = await solve(problem, { signal });
    expect(checkResult({ objective: "makespan", ...problem }, result).violations).toEqual([]);
    expect(result).toMatchObject({ status: "feasible", stopReason: "aborted" });
    expect(signal.reads - reads).toBeLessThan(12);
    results.push(result);
  }
  expect(await solve(problem, { timeLimit: 0 })).toMatchObject({ stopReason: "time-limit", cost: results[0].cost });
  const bounds = results.map((result) => result.lowerBound);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(Math.min(...results.map((result) => result.cost)));
});

test("one dispatch of a large job shop reads the signal all along", () => {
  const instance = validateProblem({ ...jobShop(2000, 10), noWait: true });
  const signal = abortingAfter(Infinity);
  insertJobs(instance, routesOf(instance), new Int32Array(2000), new Run({ signal }));
  expect(signal.reads).toBeGreaterThan(10);
});

test("capacities on many speeds can be given up half way", () => {
  const tiers = tiersOf(list(500, (k) => 500 - k));
  expect(capacitiesBy(new Float64Array(1000), tiers, new Run({ signal: abortingAfter(3) }))).toBeUndefined();
});

test.each([
  [equal.minimizeChainCost, chains(4, "total-deviation", (chain) => ({ dueBy: chain, lateCost: 1 + (chain % 9) }))],
  [equal.minimizeJobShopCost, jobShop(6, 8)],
  [equal.minimizeNoWaitJobShopCost, { ...jobShop(6, 8), noWait: true }],
  [equal.minimizePreemptiveConvexCost, preemptive("total-deviation", [1, 2], () => ({ dueBy: roll(1, 500) }))],
])("%o names the memory limit and epsilon as reasons", async (solve, problem) => {
  expect((await solve(problem, { memoryLimit: 0.001 })).stopReason).toBe("memory-limit");
  expect((await solve(problem, { epsilon: 1e9 })).stopReason).toBe("epsilon");
});
