/** The search for a sum of costs: first any plan that meets the deadlines, then the cheapest. */

import { seededRandom } from "@dw/model/solver";
import { isBetter, Plan } from "../data/plan.js";
import type { Plant } from "../data/problem-data.js";
import { Annealer } from "./annealer.js";
import type { Budget } from "./budget.js";
import { dispatchByUrgency, dispatchInTime, unpark } from "./dispatch.js";
import { Incumbent } from "./incumbent.js";
import { Search } from "./search.js";

const REPAIR_TURNS = 30;
const REPAIR_WORK_FOR_A_JOB = 100;

/** Where a search ended. Its costs leave out the tariff's offset. */
export interface Finding {
  /** The best plan, or the nearest miss if none meets the deadlines. */
  plan: Plan;
  isFeasible: boolean;
  /** Whether the plan is optimal, or else the deadlines impossible. */
  isProved: boolean;
  bound: number;
}

export function findLeastSum(plant: Plant, budget: Budget): Finding {
  const best = new Incumbent(plant, firstPlan(plant, budget), budget);
  if (!best.isFeasible) repair(best);
  if (!best.isFeasible) {
    const attempt = meetDeadlines(plant, new Plan(plant).copyFrom(best.plan), budget);
    if (!attempt.isFeasible) return attempt;
    best.offer(attempt.plan);
  }
  if (!best.isSettled) new Search(best, budget.run.seed).advance(Infinity);
  return best;
}

/** A few misses are best mended where they are, with an eye on the cost. The annealer goes for them first. */
function repair(best: Incumbent): void {
  const annealer = new Annealer(best, seededRandom(best.budget.run.seed));
  for (let turn = 0; turn < REPAIR_TURNS && !best.isFeasible; turn++)
    annealer.improve(REPAIR_WORK_FOR_A_JOB * best.plant.size);
}

/** Looks for any plan that meets the deadlines, whatever it costs. */
export function meetDeadlines(plant: Plant, start: Plan, budget: Budget): Finding {
  unpark(plant, start);
  const free = plant.confinedTo(Infinity);
  const best = new Incumbent(free, start, budget);
  if (!best.isFeasible) best.offer(dispatchByUrgency(free, free.latest));
  if (!best.isSettled) new Search(best, budget.run.seed).advance(Infinity);
  return best;
}

/** The better of two rules: by the time at which jobs would like to end, and the dearest to delay first. */
export function firstPlan(plant: Plant, budget: Budget): Plan {
  const { tariff, length, stride } = plant;
  const dues = plant.ideal.map(
    (ideal, job) => Math.max(ideal, Math.min(plant.latest[job], tariff.by[job] / stride)) + length[job],
  );
  const byDue = dispatchInTime(plant, dues, plant.ideal.slice(), budget);
  if (budget.isShort) return byDue;
  const byUrgency = dispatchByUrgency(
    plant,
    tariff.late.map((rate, job) => -rate / length[job]),
  );
  return isBetter(byUrgency.score(plant), byDue.score(plant)) ? byUrgency : byDue;
}
