/** What a shop other than parallel machines asks of the other fields. A function that refuses every shop skips this. */

import { LIMITS } from "../problem/limits.js";
import type { Job, Problem } from "../problem/problem.js";
import type { Reject } from "./consistency.js";

export function checkShopSettings(problem: Problem, reject: Reject): void {
  const { machines, speeds, shop = "parallel" } = problem;
  if (speeds && shop !== "parallel") reject("speeds", `needs parallel machines, but shop is "${shop}"`);
  if (problem.preemptive && shop !== "parallel") reject("preemptive", `needs parallel machines, but shop is "${shop}"`);
  if (shop === "robot-flow") {
    if (!problem.transport) reject("transport", 'is missing, and shop "robot-flow" needs it');
    if (machines !== undefined && machines !== 3 && machines !== 4) {
      reject("machines", `is ${machines}, but shop "robot-flow" has three machines and the robot`);
    }
  }
  if (shop === "open" && (problem.machineList?.length ?? machines ?? 1) * problem.jobs.length > LIMITS.jobs) {
    reject("machines", `gives the open shop more than the limit of ${LIMITS.jobs} operations`);
  }
}

export function checkShopJob(job: Job, problem: Problem, reject: Reject): void {
  if (problem.shop === "job") checkRoute(job, problem.machineList?.length ?? problem.machines ?? Infinity, reject);
  if (problem.shop === "robot-flow" && (job.duration ?? 1) !== 1) {
    reject("duration", `is ${job.duration}, but shop "robot-flow" has unit operations`);
  }
}

function checkRoute(job: Job, machines: number, reject: Reject): void {
  if (!job.operations) reject("operations", 'is missing, and shop "job" needs it');
  if (job.duration !== undefined) reject("duration", "belongs on each operation in a job shop");
  const stray = job.operations?.find((operation) => operation.machine > machines);
  if (stray) reject("operations", `names machine ${stray.machine}, but machines is ${machines}`);
}
