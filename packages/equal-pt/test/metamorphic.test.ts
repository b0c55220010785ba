import fc from "fast-check";
import { testMetamorphic } from "../../model/test/metamorphic.js";
import * as equal from "../src/index.js";
import {
  anyObjective,
  between,
  bottleneckObjective,
  costs,
  jobOf,
  listOf,
  rarely,
  sumObjective,
  whole,
  withPrecedence,
} from "./common/problems.js";

const NO_RELEASE = ["shift", "shiftedSixtieths", "farJob"];
const NO_COSTS = ["cents", "largeCosts", "irrationalCosts"];
const NO_SCALE = ["thirds", "sixtieths", "millions", "largeThirds", "irrational", "shiftedSixtieths"];

const withoutUndefined = (problem) => JSON.parse(JSON.stringify(problem));
const durations = between(1, 3);
const limits = fc.record({ release: between(0, 6), deadline: rarely(between(6, 16)) });
const plainJob = jobOf(limits, costs(12));
const routedJob = jobOf(
  plainJob,
  fc.record({ operations: listOf(fc.record({ machine: between(1, 3), duration: durations }), 3) }),
);

/** Problems with the given fields, each an arbitrary or a constant. `adapt` may change each job. */
function problems(fields, adapt = (job, _drawn, _position) => job) {
  const entries = Object.entries(fields).map(([key, value]) => [
    key,
    value instanceof fc.Arbitrary ? value : fc.constant(value),
  ]);
  return fc
    .record(Object.fromEntries(entries))
    .map((drawn) => {
      const { duration, ...problem } = drawn;
      const jobs = problem.jobs.map((job, k) => ({ duration, ...adapt(job, drawn, k), earlyCost: 0 }));
      return withoutUndefined({ ...problem, jobs });
    })
    .filter(({ objective, jobs }) => objective !== "max-lateness" || jobs.some((job) => "dueBy" in job));
}

const onGrid = (job, { duration }) => ({ ...job, release: job.release * duration });
/** Every third job starts a chain, and the others cost what it does. */
const chained = (job, drawn, k) => ({
  ...onGrid({ ...drawn.jobs[k - (k % 3)], release: job.release, deadline: job.deadline }, drawn),
  after: k % 3 === 0 ? [] : [k],
});

const parallel = { machines: between(1, 3), duration: durations, jobs: listOf(plainJob, 9) };
const open = { ...parallel, shop: "open", duration: between(1, 2), jobs: listOf(plainJob, 5) };
const jobShop = { shop: "job", machines: 3, objective: anyObjective, jobs: withPrecedence(listOf(routedJob, 4)) };
const batch = { shop: "batch", objective: anyObjective };
const preemptive = {
  preemptive: true,
  objective: "missed-windows",
  speeds: listOf(fc.constantFrom(1, 1, 2, 3, 0.7), 3),
  duration: durations,
  jobs: listOf(fc.record({ dueBy: between(1, 8) }), 9),
};
const tree = { objective: "total-completion", machines: between(1, 4), duration: durations };
const treeJobs = listOf(fc.record({ skip: between(1, 4) }), 14).map((jobs) =>
  jobs.map((_, k) => ({ after: jobs.flatMap(({ skip }, before) => (before + skip === k ? [before + 1] : [])) })),
);

const cases = {
  minimizeSingleMachineCompletion: [
    problems({ ...tree, machines: 1, jobs: withPrecedence(listOf(fc.record({ release: between(0, 9) }), 8)) }),
    // A job of weight 0 would make the weights unequal.
    ["farJob"],
  ],
  minimizeIntreeCompletion: [problems({ ...tree, jobs: treeJobs }), NO_RELEASE],
  minimizeIntreeOpenShopCompletion: [problems({ ...tree, shop: "open", noWait: true, jobs: treeJobs }), NO_RELEASE],
  minimizeRobotMakespan: [
    problems({
      shop: "robot-flow",
      objective: "makespan",
      transport: fc.tuple(...[0, 1].map(() => fc.constantFrom(0, 0.25, 0.5, 1, 2))),
      jobs: listOf(fc.record({ release: whole(0, 8) }), 7),
    }),
    [...NO_SCALE, ...NO_COSTS, "farJob"],
  ],
  minimizeJobShopCost: [problems(jobShop)],
  minimizeNoWaitJobShopCost: [problems({ ...jobShop, noWait: true })],
  minimizeChainCost: [problems({ ...parallel, objective: sumObjective }, chained)],
  minimizeChainLateness: [problems({ ...parallel, objective: bottleneckObjective }, chained)],
  minimizeOpenShopLateness: [problems({ ...open, objective: bottleneckObjective }, chained)],
  minimizeOpenShopCost: [problems({ ...open, objective: sumObjective }, onGrid)],
  minimizeEqualBatchCost: [problems({ ...batch, duration: durations, jobs: parallel.jobs })],
  minimizeBatchCost: [problems({ ...batch, jobs: listOf(jobOf(plainJob, fc.record({ duration: between(1, 5) })), 8) })],
  minimizeLateJobs: [problems({ ...parallel, objective: "missed-windows" })],
  minimizeNoWaitOpenShopLateJobs: [problems({ ...open, noWait: true, objective: "missed-windows" }, onGrid)],
  minimizePreemptiveLateJobs: [problems(preemptive), NO_RELEASE],
  minimizePreemptiveLateCost: [
    problems({ ...preemptive, jobs: listOf(jobOf(costs(12), fc.record({ duration: between(1, 7) })), 9) }),
    NO_RELEASE,
  ],
  minimizePreemptiveConvexCost: [
    problems({ ...preemptive, objective: fc.constantFrom("total-deviation", "total-completion") }, (job) => ({
      ...job,
      lateCost: 9 - job.dueBy,
      weight: job.dueBy,
    })),
    NO_RELEASE,
  ],
};

for (const [name, solve] of Object.entries(equal).filter(([name]) => name.startsWith("minimize"))) {
  const [arbitrary, without] = cases[name];
  testMetamorphic(name, solve, arbitrary, { runs: 10, without });
}
