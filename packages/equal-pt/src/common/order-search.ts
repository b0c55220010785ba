/**
 * Good schedules for a shop that is too large to prove: a local search over the order in which jobs get their way.
 * It starts from the best of a few dispatching rules, then moves one job at a time and keeps each move that costs no more.
 */

import type { Instance, InstanceJob } from "@dw/model";
import { type Piece, seededRandom } from "@dw/model/solver";
import type { BestSchedule } from "./best-schedule.js";

/** The search gives up after this many fruitless moves for each pair of jobs, so a small problem loses no time to it. */
const PATIENCE = 2;

/** A whole schedule in which jobs of lower rank come first, as far as releases and precedence allow. */
export type Dispatch = (ranks: ArrayLike<number>) => Piece[];

/** Roughly how much it matters that a job is delayed. */
export function delayWeightOf({ objective }: Instance, job: InstanceJob): number {
  return objective === "total-completion" ? job.weight : job.lateCost;
}

/** Offers its schedules to `best`, for at most this share of the time that is left. */
export function searchOrders(best: BestSchedule, dispatch: Dispatch, share: number): void {
  const { instance, run } = best;
  const { length: count } = instance.jobs;
  const until = run.elapsed + share * run.remaining;
  let current = [...instance.jobs.keys()];
  let cost = Infinity;
  const improves = (order: number[]): boolean => {
    const ranks = new Int32Array(count);
    for (const [rank, job] of order.entries()) ranks[job] = rank;
    const [before, after] = [cost, best.offer(dispatch(ranks))];
    if (after <= before) [current, cost] = [order, after];
    return after < before;
  };
  for (const rule of rulesFor(best)) {
    if (best.isDone) return;
    const keys = instance.jobs.map(rule);
    improves([...keys.keys()].sort((a, b) => keys[a] - keys[b] || a - b));
  }

  const random = seededRandom(run.seed);
  for (let fruitless = 0; fruitless < PATIENCE * count ** 2 && run.elapsed < until && !best.isDone; fruitless++) {
    const from = Math.floor(random() * count);
    // Distances are spread evenly over their logarithm, so most moves are short.
    const to = from + Math.sign(random() - 0.5) * Math.floor(count ** random());
    if (improves(current.toSpliced(from, 1).toSpliced(Math.max(0, to), 0, current[from]))) fruitless = 0;
  }
}

/** Lower comes first. The first follows the best schedule so far, and the last is kept if they all miss a deadline. */
function rulesFor(best: BestSchedule): ((job: InstanceJob, position: number) => number)[] {
  const { instance, ends } = best;
  return [
    (_, position) => ends[position],
    (job) => -delayWeightOf(instance, job) / job.duration,
    (job) => Math.min(job.deadline, job.dueBy),
    (job) => -job.duration,
    (job) => job.release,
    (job) => job.deadline,
  ];
}
