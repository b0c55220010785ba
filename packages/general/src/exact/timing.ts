/**
 * The best starts for a fixed order of jobs on a machine: one profile for each prefix, then a walk back through them.
 * That is quadratic in the number of jobs at worst, so a long sequence is timed in stretches between fixed neighbours.
 */

import type { MachineGroup } from "../data/machine-group.js";
import type { Plan } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";
import type { Budget } from "../search/budget.js";
import { bestBy, extend, freeFrom, type Profile } from "./profile.js";

const LONGEST_STRETCH = 1024;
/** A job moves no further than to where the job this many places away now starts, which keeps profiles short. */
const CORRIDOR = 24;

/** Improves the starts in a plan, and keeps its sequences. A stretch that cannot meet its deadlines stays as it is. */
export function retime(data: ProblemData, plan: Plan, budget: Budget): void {
  if (!data.hasEarliness) return;
  for (let machine = 0; machine < data.machines; machine++) {
    const jobs = plan.sequence(machine);
    for (let from = 0; from < jobs.length; from += LONGEST_STRETCH) {
      if (budget.isSpent) return;
      retimeStretch(data, plan, jobs.slice(from, from + LONGEST_STRETCH), data.groupOf[machine]);
    }
  }
}

function retimeStretch(data: ProblemData, plan: Plan, jobs: readonly number[], group: MachineGroup): void {
  const { start } = plan;
  const [before, after] = [plan.previous[jobs[0]], plan.next[jobs[jobs.length - 1]]];
  const ceiling = jobs.reduce((sum, job) => sum + data.cost(job, start[job]), 0) * (1 + 1e-9);
  const profiles: Profile[] = [freeFrom(before < plan.size ? start[before] + data.length[before] : 0)];
  for (const [k, job] of jobs.entries()) {
    const first = k >= CORRIDOR ? start[jobs[k - CORRIDOR]] : 0;
    const last = Math.min(data.latest[job], k + CORRIDOR < jobs.length ? start[jobs[k + CORRIDOR]] : Infinity);
    profiles.push(extend(data, profiles[k], job, { group, first, last, ceiling }));
  }
  let free = after < plan.size ? start[after] : Infinity;
  if (bestBy(profiles[jobs.length], free).cost === Infinity) return;
  for (let k = jobs.length - 1; k >= 0; k--) {
    free = bestBy(profiles[k + 1], free).end - data.length[jobs[k]];
    start[jobs[k]] = free;
  }
}
