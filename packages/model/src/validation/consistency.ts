/** Rules that tie fields together. Each function reports to `reject` what contradicts, or would be ignored. */

import { LIMITS } from "../problem/limits.js";
import type { Curve, Job, Problem } from "../problem/problem.js";

/** Takes a field and the rest of a sentence that begins with the field's name. */
export type Reject = (field: string, complaint: string) => void;

const OWN_WINDOW_FIELDS = ["dueFrom", "dueBy", "earlyCost", "lateCost"] as const;

export function checkSettings(problem: Problem, reject: Reject): void {
  const { machines, speeds, shop = "parallel", objective = "total-deviation", assign } = problem;
  if (speeds && machines !== undefined && machines !== speeds.length) {
    reject("machines", `is ${machines}, but speeds lists ${speeds.length}`);
  }
  if (problem.noWait && (shop === "parallel" || shop === "batch")) {
    reject("noWait", `needs a shop with operations, but shop is "${shop}"`);
  }
  if (problem.transport && shop !== "robot-flow") reject("transport", `needs shop "robot-flow", but shop is "${shop}"`);
  if (assign === "due-date" && objective !== "total-deviation") {
    reject("assign", `"due-date" needs the objective total-deviation, not ${objective}`);
  } else if (assign && objective !== "total-deviation" && objective !== "max-deviation") {
    reject("assign", `needs the objective total-deviation or max-deviation, not ${objective}`);
  }
  if (
    objective === "max-lateness" &&
    problem.jobs.length > 0 &&
    problem.jobs.every((job) => job?.dueBy === undefined)
  ) {
    reject("objective", "max-lateness needs a dueBy on at least one job");
  }
  problem.capacity?.forEach(({ from, to }, k) => {
    if (from > to) reject("capacity", `entry ${k + 1} runs backwards, from ${from} to ${to}`);
  });
  checkNesting(problem.meta, reject);
}

export function checkJob(job: Job, problem: Problem, reject: Reject): void {
  if (job.dueFrom !== undefined && job.dueBy !== undefined && job.dueFrom > job.dueBy) {
    reject("dueFrom", `(${job.dueFrom}) lies after dueBy (${job.dueBy}), so the window runs backwards`);
  }
  if (job.curve) checkCurve(job.curve, reject);
  else if (problem.objective === "total-curve") reject("curve", "is missing, and total-curve needs it");
  if (job.operations && problem.shop !== "job") reject("operations", 'needs shop "job"');
  if (problem.assign) {
    const field = OWN_WINDOW_FIELDS.find((name) => job[name] !== undefined);
    if (field) reject(field, "cannot be set on a job when assign chooses the window for all jobs");
  }
  checkNesting(job.meta, reject);
}

function checkCurve(curve: Curve, reject: Reject): void {
  const k = curve.findIndex(([time, cost], k) => k > 0 && (time <= curve[k - 1][0] || cost < curve[k - 1][1]));
  if (k < 0) return;
  reject("curve", `must go forward in time and never fall, but [${curve[k]}] follows [${curve[k - 1]}]`);
}

/** Goes level by level, so that neither depth nor a circular value can exhaust the stack. */
function checkNesting(meta: unknown, reject: Reject): void {
  const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;
  if (!isContainer(meta)) return;
  let level = new Set([meta]);
  for (let depth = 0; level.size > 0 && depth < LIMITS.nesting; depth++) {
    const inner = new Set<object>();
    for (const container of level)
      for (const value of Object.values(container)) if (isContainer(value)) inner.add(value);
    level = inner;
  }
  if (level.size > 0) reject("meta", `nests deeper than the limit of ${LIMITS.nesting} levels`);
}
