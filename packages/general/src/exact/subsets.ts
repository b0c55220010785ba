/**
 * Proves the optimum of a small problem, whatever the size of its times.
 *
 * The profile of a set of jobs on one machine is the lowest, over its last job, of the profile of the rest extended
 * by that job. The machines then split the jobs among them in the cheapest way. O(2^n n) operations on profiles for
 * each group of machines, and O(3^n) additions for each machine after the second.
 */

import type { MachineGroup } from "../data/machine-group.js";
import type { Method } from "../data/method.js";
import { Plan } from "../data/plan.js";
import { type ProblemData, sumOf } from "../data/problem-data.js";
import type { Budget } from "../search/budget.js";
import { bestBy, extend, freeFrom, leastCost, lowerOf, type Profile } from "./profile.js";

/** A set's profile knows neither its last job nor what other machines do, so nothing may depend on those. */
export const SUBSETS: Method = { honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"] };

const MOST_JOBS = 20;

/** Roughly how many simple steps `solveBySubsets` takes. */
export function workOfSubsets({ size, machines, groups, hasEarliness }: ProblemData): number {
  if (size > MOST_JOBS) return Infinity;
  return 2 ** size * size * groups.length * (hasEarliness ? 20 : 5) + (3 ** size * Math.max(0, machines - 2)) / 8;
}

/** The best plan that costs at most `ceiling`, or that there is none, or that time or memory ran out. */
export function solveBySubsets(data: ProblemData, ceiling: number, budget: Budget): Plan | "none" | "stopped" {
  const tables = new Map<MachineGroup, SubsetTable>();
  for (const group of data.groups) {
    const table = new SubsetTable(data, group, ceiling);
    if (!table.fill(budget, budget.run.memoryBytes / data.groups.length)) return "stopped";
    tables.set(group, table);
  }
  const ofMachine = data.groupOf.map((group) => tables.get(group) as SubsetTable);
  const all = 2 ** data.size - 1;
  // Entry k holds the least cost of each set on machines 0 to k. The last machine needs only the whole set.
  const costs = [ofMachine[0].costs];
  for (let machine = 1; machine < data.machines; machine++) {
    const row = new Float64Array(all + 1);
    for (let set = machine === data.machines - 1 ? all : 0; set <= all; set++) {
      if (set % 256 === 255 && budget.isSpent) return "stopped";
      const share = bestShare(ofMachine[machine].costs, costs[machine - 1], set);
      row[set] = ofMachine[machine].costs[share] + costs[machine - 1][set ^ share];
    }
    costs.push(row);
  }
  const cost = costs[data.machines - 1][all];
  if (cost === Infinity || cost > ceiling) return "none";

  const plan = new Plan(data);
  for (let [machine, set] = [data.machines - 1, all]; machine >= 0; machine--) {
    const share = machine > 0 ? bestShare(ofMachine[machine].costs, costs[machine - 1], set) : set;
    for (const { job, start } of ofMachine[machine].schedule(share)) plan.append(job, machine, start);
    set ^= share;
  }
  return plan;
}

/** The part of `set` that one more machine should take. */
function bestShare(own: Float64Array, others: Float64Array, set: number): number {
  let best = 0;
  let least = others[set];
  for (let share = set; share > 0; share = (share - 1) & set) {
    const cost = own[share] + others[set ^ share];
    if (cost < least) {
      least = cost;
      best = share;
    }
  }
  return best;
}

/** Every set of jobs on one machine of a group. A set is a mask with a bit for each job. */
class SubsetTable {
  readonly costs: Float64Array;
  readonly #profiles: Profile[] = [freeFrom(0)];
  readonly #data: ProblemData;
  readonly #group: MachineGroup;
  /** How much more than their own least costs the jobs may cost together. */
  readonly #slack: number;

  constructor(data: ProblemData, group: MachineGroup, ceiling: number) {
    this.costs = new Float64Array(2 ** data.size);
    this.#data = data;
    this.#group = group;
    this.#slack = ceiling * (1 + 1e-12) - sumOf(data.least);
  }

  /** Returns whether it finished. */
  fill(budget: Budget, bytes: number): boolean {
    let used = 0;
    for (let set = 1; set < this.costs.length; set++) {
      if (set % 64 === 0 && (used > bytes || budget.isSpent)) return false;
      const profile = this.#endings(set).reduce<Profile>((lowest, { profile }) => lowerOf(lowest, profile), []);
      this.#profiles.push(profile);
      this.costs[set] = leastCost(profile);
      used += 200 + 12 * profile.length;
    }
    return true;
  }

  /** The best schedule of a set, in order of time. */
  schedule(jobs: number): { job: number; start: number }[] {
    const rows: { job: number; start: number }[] = [];
    for (let [set, free] = [jobs, Infinity]; set > 0; ) {
      const options = this.#endings(set).map(({ job, profile }) => ({ job, ...bestBy(profile, free) }));
      const { job, end } = options.reduce((best, option) => (option.cost < best.cost ? option : best));
      free = end - this.#data.length[job];
      rows.push({ job, start: free });
      set ^= 1 << job;
    }
    return rows.reverse();
  }

  /** The set's profile with each of its jobs last. */
  #endings(set: number): { job: number; profile: Profile }[] {
    const data = this.#data;
    const endings: { job: number; profile: Profile }[] = [];
    let ceiling = this.#slack;
    for (let job = 0; job < data.size; job++) if (set & (1 << job)) ceiling += data.least[job];
    for (let job = 0; job < data.size; job++) {
      if (!(set & (1 << job)) || this.costs[set ^ (1 << job)] === Infinity) continue;
      const limits = { group: this.#group, first: 0, last: data.latest[job], ceiling };
      endings.push({ job, profile: extend(data, this.#profiles[set ^ (1 << job)], job, limits) });
    }
    return endings;
  }
}
