/** The solver for jobs of any length on identical machines: from an instance to the search, and back to an outcome. */

import { type Instance, InvalidInputError, OBJECTIVES, type Solver } from "@dw/model";
import {
  isBottleneck,
  nameJobs,
  type Outcome,
  type Piece,
  type Run,
  scheduleCost,
  tidy,
  tolerance,
  type Unscheduled,
} from "@dw/model/solver";
import { findOverload, type Overload } from "./bounds/overload.js";
import { ascendingOrder } from "./data/order.js";
import type { Plan } from "./data/plan.js";
import { type Plant, plantOf } from "./data/problem-data.js";
import { Clock } from "./data/time-grid.js";
import { Budget, UNPROVED } from "./search/budget.js";
import { unpark } from "./search/dispatch.js";
import { findLeastMaximum } from "./search/least-maximum.js";
import { type Finding, findLeastSum } from "./search/least-sum.js";

export const anyDurations: Solver<Outcome> = {
  name: "any-durations",
  package: "@dw/general",
  function: "minimizeCost",
  summary: "Orders of different lengths share a few machines, with opening hours, release dates and deadlines.",
  notation: "P | r_j, d̄_j | any objective",
  method: "local search with Lagrangian bounds",
  complexity: "NP-hard; anytime",
  practicalSize: "proofs for 15 to 100 jobs; good schedules for 100,000",
  source: "Sourd 2005; Tanaka, Fujikuma and Araki 2009",
  objectives: OBJECTIVES,
  honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"],
  searches: true,
  solve,
};

function solve(instance: Instance, run: Run): Outcome {
  const plant = plantOf(instance, clockOf(instance));
  const overload = plant.hasDeadlines && findOverload(plant);
  if (overload) return overloaded(instance, plant, overload, run);
  const budget = new Budget(run, plant.size);
  const finding = isBottleneck(instance.objective) ? findLeastMaximum(plant, budget) : findLeastSum(plant, budget);
  if (!finding.isFeasible) return unmet(instance, plant, finding);

  unpark(plant, finding.plan);
  const pieces = piecesOf(instance, plant, finding.plan);
  if (finding.isProved) return { pieces, lowerBound: "optimal" };
  const lowerBound = Math.min(plant.tariff.offset + finding.bound, capOnBound(instance, plant.clock, pieces));
  return { pieces, lowerBound, message: budget.isSpent ? UNPROVED : undefined };
}

/** In order of start, which is the order that the checker needs. */
function piecesOf({ jobs }: Instance, { clock }: Plant, plan: Plan): Piece[] {
  return Array.from(ascendingOrder(plan.start), (job) => {
    const start = tidy(clock.timeOf(plan.start[job]));
    return { job, machine: plan.machine[job] + 1, start, end: tidy(start + jobs[job].duration) };
  });
}

/** The model does not charge for less than its tolerance. With units finer than that, its price can be under our bound. */
function capOnBound(instance: Instance, clock: Clock, pieces: readonly Piece[]): number {
  if (clock.grain / clock.scale > 2 * tolerance(clock.horizon)) return Infinity;
  const ends = new Float64Array(pieces.length);
  for (const { job, end } of pieces) ends[job] = end;
  return scheduleCost(instance, ends);
}

function clockOf(instance: Instance): Clock {
  const clock = new Clock(instance);
  if (clock.isFaithful) return clock;
  const message = `The times have too many decimals to be counted exactly as far as ${Math.ceil(clock.horizon)}. Round them, or count them from a later start.`;
  throw new InvalidInputError([{ message, field: "duration" }]);
}

function overloaded({ jobs }: Instance, plant: Plant, overload: Overload, { formatTime }: Run): Unscheduled {
  const members = overload.jobs.map((job) => jobs[job]);
  const from = members.reduce((first, job) => Math.min(first, job.release), Infinity);
  const to = members.reduce((last, job) => Math.max(last, job.deadline), -Infinity);
  const work = tidy(members.reduce((sum, job) => sum + job.duration, 0));
  const names = nameJobs(members.map((job) => job.id));
  const earliest = tidy(plant.clock.timeOf(overload.from) + work);
  const message =
    members.length === 1
      ? `No schedule exists: ${names} cannot end before ${formatTime(earliest)}, and its deadline is ${formatTime(to)}.`
      : `No schedule exists: ${names} must all run between ${formatTime(from)} and ${formatTime(to)}, and the machines have no room there for their ${work} of work.`;
  return { status: "infeasible", message, conflict: overload.jobs, ...(from <= to && { span: { from, to } }) };
}

function unmet({ jobs }: Instance, plant: Plant, { plan, isProved }: Finding): Unscheduled {
  const late = [...jobs.keys()].filter((job) => plan.start[job] > plant.latest[job]);
  const miss = `The nearest one found misses the deadline of ${nameJobs(late.map((job) => jobs[job].id))}.`;
  if (!isProved) {
    return {
      status: "unknown",
      message: `The search was stopped before it found a schedule that meets every deadline. ${miss}`,
      conflict: late,
    };
  }
  const conflict = [...jobs.keys()].filter((job) => jobs[job].deadline < Infinity);
  return {
    status: "infeasible",
    message: `No schedule meets the deadlines of ${nameJobs(conflict.map((job) => jobs[job].id))} together. ${miss}`,
    conflict,
  };
}
