/**
 * 1 | p-batch, r_j, p_j=p | Σf and f_max.
 *
 * Every batch takes all the jobs that are waiting, so the jobs that are done always form a prefix in order of release,
 * and a batch starts either at a release or as the one before it ends. For each prefix we keep the plans that no other
 * beats in both end and cost. Each release begins one run of back-to-back batches, which meets each job once, so the
 * whole takes O(n²) time, and about linear time when few jobs arrive during one batch.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 8, which bounds its own recurrence by O(n^11).
 */

import { type Instance, OBJECTIVES, type Solver } from "@dw/model";
import { countUpTo, type Outcome, type Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import type { DelayCosts } from "../common/delay-costs.js";
import { needEqualDurations } from "../common/preconditions.js";
import { citeNote } from "../common/ten-notes.js";
import { type Batch, fillBatches, inReleaseOrder } from "./batches.js";

/** A schedule of a prefix, known by its last batch. */
interface Plan {
  start: number;
  end: number;
  cost: number;
  before?: Plan;
}

export const equalBatchesSolver: Solver<Outcome> = {
  name: "batch-equal-durations",
  package: "@dw/equal-pt",
  function: "minimizeEqualBatchCost",
  summary: "An oven holds any number of trays for one fixed time, and the question is when to wait for the next tray.",
  notation: "1 | p-batch, r_j, p_j=p | Σf",
  method: "dynamic program over prefixes",
  complexity: "O(n²)",
  practicalSize: "100,000 jobs",
  source: citeNote(8),
  objectives: OBJECTIVES,
  shops: ["batch"],
  honours: ["release", "deadline"],
  wholeNumbers: true,
  objection: needEqualDurations,
  solve: solveEqualBatches,
};

function solveEqualBatches(instance: Instance, run: Run): Outcome {
  const best = new BestSchedule(instance, run);
  best.offer(fillBatches(instance, []));
  const plans = new PrefixPlans(instance, best.delayCosts);
  const { length: count } = instance.jobs;
  for (let prefix = 0; prefix <= count; prefix++) {
    if (best.isDone) return best.outcome();
    plans.extend(prefix);
    best.report(prefix / count);
  }
  const batches = plans.cheapest();
  if (batches) best.offer(fillBatches(instance, batches));
  best.prove(Infinity);
  return best.outcome();
}

class PrefixPlans {
  readonly #delayCosts: DelayCosts;
  readonly #length: number;
  readonly #order: number[];
  readonly #releases: number[];
  /** By the number of jobs done. Once a prefix is extended, its plans rise in end and fall in cost. */
  readonly #plans: Plan[][];
  /** Shorter prefixes are too far back to lead anywhere new. */
  #oldest = 0;

  constructor(instance: Instance, delayCosts: DelayCosts) {
    this.#delayCosts = delayCosts;
    this.#length = instance.jobs[0].duration;
    this.#order = inReleaseOrder(instance);
    this.#releases = this.#order.map((job) => instance.jobs[job].release);
    this.#plans = [[{ start: 0, end: 0, cost: 0 }], ...this.#order.map(() => [])];
  }

  /** Completes the plans of this prefix, and follows each with a batch at once, if a job is waiting by then. */
  extend(prefix: number): void {
    const releases = this.#releases;
    if (prefix > 0 && releases[prefix - 1] !== releases[prefix]) this.#waitForLastOf(prefix);
    this.#plans[prefix] = unbeaten(this.#plans[prefix]);
    for (const before of this.#plans[prefix]) {
      const done = countUpTo(releases, before.end);
      if (done === prefix) continue;
      const end = before.end + this.#length;
      let { cost } = before;
      for (let k = prefix; k < done; k++) cost = this.#charge(cost, k, end);
      this.#plans[done].push({ start: before.end, end, cost, before });
    }
  }

  /** The batches of the best whole plan, or nothing if every plan misses a deadline. */
  cheapest(): Batch[] | undefined {
    const batches: Batch[] = [];
    for (let plan = this.#plans[this.#order.length].at(-1); plan?.before; plan = plan.before) {
      batches.push({ start: plan.start, length: this.#length });
    }
    return batches.length > 0 ? batches.reverse() : undefined;
  }

  /** Adds the cheapest plan whose last batch starts just as the last job of the prefix is released. */
  #waitForLastOf(prefix: number): void {
    const start = this.#releases[prefix - 1];
    const plan: Plan = { start, end: start + this.#length, cost: Infinity };
    // A job that waits for two batch lengths sees the machine idle for one, in which it could have run.
    while (this.#releases[this.#oldest] + 2 * this.#length < start) this.#plans[this.#oldest++] = [];
    let charge = 0;
    for (let done = prefix - 1; done >= this.#oldest; done--) {
      charge = this.#charge(charge, done, plan.end);
      const before = this.#plans[done].findLast(({ end }) => end <= start);
      const cost = this.#delayCosts.add(before?.cost ?? Infinity, charge);
      if (cost < plan.cost) [plan.cost, plan.before] = [cost, before];
    }
    this.#plans[prefix].push(plan);
  }

  #charge(total: number, rank: number, end: number): number {
    return this.#delayCosts.add(total, this.#delayCosts.of(this.#order[rank], end));
  }
}

function unbeaten(plans: Plan[]): Plan[] {
  const kept: Plan[] = [];
  for (const plan of plans.sort((a, b) => a.end - b.end || a.cost - b.cost)) {
    if (plan.cost < (kept.at(-1)?.cost ?? Infinity)) kept.push(plan);
  }
  return kept;
}
