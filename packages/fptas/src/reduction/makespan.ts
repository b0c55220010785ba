/** P||Cmax between the model and the methods: durations become whole sizes, and an assignment becomes a schedule. */

import type { Instance, InstanceJob } from "@dw/model";
import { type Piece, type Run, type Scheduled, tidy } from "@dw/model/solver";
import { BestAssignment } from "../search/best-assignment.js";
import { toWholeSizes } from "./whole-sizes.js";

/** Improves the assignment and its bound until they are close enough, or else returns the limit that it met. It calls `report` as it goes. */
export type Method = (best: BestAssignment, run: Run, report: () => void) => "time" | "memory" | undefined;

/** Jobs to run back to back from `start`, where each unit of time until the last ends costs `rate`. */
export interface Backlog {
  /** Positions of the jobs, longest first. */
  order: readonly number[];
  start: number;
  rate: number;
}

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
  const { sizes, toTime, isExact } = toWholeSizes(order.map((job) => jobs[job].duration));
  const best = new BestAssignment(
    sizes,
    machines,
    rate === 0 ? Number.MAX_VALUE : Math.max(run.epsilon, isExact ? 0 : 1e-10),
  );
  const costOf = (size: number): number => tidy(rate * toTime(size));
  const report = (): void => run.report({ cost: costOf(best.cost), lowerBound: costOf(best.bound) });
  const limit = method(best, run, report);

  const ends = new Float64Array(best.machines).fill(start);
  const pieces = order.map((job, k): Piece => {
    // The jobs past the last size are too short to register on the grid.
    const machine = best.plan[k] ?? 0;
    const begin = ends[machine];
    ends[machine] = tidy(begin + jobs[job].duration);
    return { job, machine: machine + 1, start: begin, end: ends[machine] };
  });
  const hasNoChoice = rate === 0 || machines === 1 || machines >= order.length;
  if (hasNoChoice || (isExact && best.bound === best.cost)) return { pieces, lowerBound: "optimal" };
  const lowerBound = costOf(best.bound);
  if (limit) return { pieces, lowerBound, message: shortfall(limit, run.epsilon) };
  return { pieces, lowerBound, message: run.epsilon === 0 ? TOO_MANY_DIGITS : undefined };
}

function shortfall(limit: "time" | "memory", epsilon: number): string {
  const cause = limit === "time" ? "the search stopped first" : "the table would pass the memory limit";
  const aim = epsilon > 0 ? `Epsilon ${epsilon} was not reached` : "Optimality was not proved";
  return `${aim}: ${cause}. This is the best schedule found, and the lower bound is true.`;
}
