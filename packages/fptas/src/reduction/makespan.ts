/** P||Cmax between the model and the methods: durations become sizes, and an assignment becomes a schedule. */

import type { Instance, InstanceJob } from "@dw/model";
import { commonDivisor, type Piece, type Run, type Scheduled } from "@dw/model/solver";
import { BestAssignment } from "../search/best-assignment.js";

type Limit = "time-limit" | "memory-limit";

/** Works until the assignment is settled, or else returns the limit that it met. It calls `report` as it goes. */
export type Method = (best: BestAssignment, run: Run, report: () => void) => Limit | undefined;

/** Jobs to run back to back from `start`, where each unit of time until the last ends costs `rate`. */
export interface Backlog {
  /** Positions of the jobs, longest first. */
  order: readonly number[];
  start: number;
  rate: number;
}

/** Twice this is still exact, and the machines never hold more than twice the work at any capacity that we try. */
const MOST_WORK = 2 ** 52;
/** A proof on rounded times claims nine digits, so the search gains nothing past ten. */
const TEN_DIGITS = 1e-10;
const TOO_MANY_DIGITS = "The durations have too many digits to add up exactly, so the bound rests on rounded ones.";

export function scheduleForMakespan(instance: Instance, run: Run, method: Method): Scheduled {
  return scheduleBacklog(instance, { order: longestFirst(instance.jobs), start: 0, rate: 1 }, run, method);
}

export function longestFirst(jobs: readonly InstanceJob[]): number[] {
  const durations = Float64Array.from(jobs, (job) => job.duration);
  return jobs.map((_, job) => job).sort((a, b) => durations[b] - durations[a]);
}

export function scheduleBacklog({ jobs, machines }: Instance, backlog: Backlog, run: Run, method: Method): Scheduled {
  const { order, start, rate } = backlog;
  if (order.length === 0) return { pieces: [], lowerBound: "optimal" };
  const { sizes, unit, isExact } = sizesOf(Float64Array.from(order, (job) => jobs[job].duration));
  const epsilon = run.roundedTick > 0 ? Math.max(run.epsilon, TEN_DIGITS) : run.epsilon;
  const best = new BestAssignment(sizes, machines, rate === 0 ? Number.MAX_VALUE : epsilon);
  const costOf = (size: number): number => rate * unit * size;
  const report = (): void => run.report({ cost: costOf(best.cost), lowerBound: costOf(best.bound) });
  run.reserveForResult();
  const limit = method(best, run, report);

  const ends = new Float64Array(best.machines).fill(start);
  const pieces = order.map((job, k): Piece => {
    // The jobs past the last size are too short to count in that unit.
    const machine = best.plan[k] ?? 0;
    const begin = ends[machine];
    ends[machine] = begin + jobs[job].duration;
    return { job, machine: machine + 1, start: begin, end: ends[machine] };
  });
  const hasNoChoice = rate === 0 || machines === 1 || machines >= order.length;
  if (hasNoChoice || (isExact && best.bound === best.cost)) return { pieces, lowerBound: "optimal" };
  const lowerBound = costOf(best.bound);
  if (limit) return { pieces, lowerBound, stopReason: limit, message: shortfall(limit, run.epsilon) };
  if (run.epsilon > 0) return { pieces, lowerBound, stopReason: "epsilon" };
  return { pieces, lowerBound, stopReason: "precision", message: TOO_MANY_DIGITS };
}

/**
 * Descending durations in their greatest common unit, so that bounds may be rounded up. If their sum would not be
 * exact, the unit is coarser and they are rounded down, which keeps bounds true. Later sizes of 0 are left off.
 */
function sizesOf(durations: Float64Array): { sizes: Float64Array; unit: number; isExact: boolean } {
  const divisor = durations.reduce(commonDivisor, 0) || 1;
  const work = durations.reduce((sum, duration) => sum + duration / divisor, 0);
  const unit = divisor * 2 ** Math.max(0, Math.ceil(Math.log2(work / MOST_WORK)));
  const sizes = durations.map((duration) => Math.floor(duration / unit)).filter((size, k) => size > 0 || k === 0);
  return { sizes, unit, isExact: unit === divisor };
}

function shortfall(limit: Limit, epsilon: number): string {
  const cause = limit === "time-limit" ? "the search stopped first" : "the table would pass the memory limit";
  const aim = epsilon > 0 ? `Epsilon ${epsilon} was not reached` : "Optimality was not proved";
  return `${aim}: ${cause}. This is the best schedule found, and the lower bound is true.`;
}
