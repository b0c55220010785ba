/**
 * Lawler's rule, for 1 | prec, d̄_j | max f: of the jobs that may end last, put the one that pays least there last,
 * and repeat.
 *
 * Some job must end last and pay at least as much. Moving the chosen job to the end makes every other job earlier,
 * and so no dearer. If no job may end last, the jobs that are left cannot all meet their deadlines.
 * Source: Lawler (1973).
 */

import { jobCost } from "@dw/model/solver";
import { needCommonRelease, positionsOf, runInOrder, solverOf } from "../rule.js";
import { endOfWork, overdue } from "./backward.js";

/** The rule takes quadratic time, and no default limit stops it. */
const MOST_JOBS = 10_000;

export const lawler = solverOf({
  name: "lawler",
  function: "minimizeMaxLateness",
  summary: "One machine, with deadlines and jobs that wait for others, where the dearest delay should cost least.",
  notation: "1 | prec, d̄_j | max wT",
  method: "Lawler's least cost last",
  complexity: "O(n²)",
  practicalSize: "takes up to 10,000 jobs",
  source: "Lawler (1973)",
  objectives: ["max-deviation", "max-lateness", "makespan"],
  honours: ["preemptive", "release", "deadline", "after"],
  objection: (instance) =>
    instance.jobs.length > MOST_JOBS ? `takes at most ${MOST_JOBS} jobs` : needCommonRelease(instance),
  apply({ jobs, objective }, steps) {
    const successorsLeft = new Int32Array(jobs.length);
    for (const job of jobs) for (const before of job.after) successorsLeft[before]++;
    const left = positionsOf(jobs);
    const backward: number[] = [];
    let end = endOfWork(jobs);
    while (left.length > 0) {
      steps.take(left.length);
      let cheapest: number | undefined;
      let least = Infinity;
      for (const job of left) {
        if (successorsLeft[job] > 0 || jobs[job].deadline < end) continue;
        const cost = jobCost(objective, jobs[job], end);
        if (cost > least) continue;
        cheapest = job;
        least = cost;
      }
      if (cheapest === undefined) return overdue(jobs, left);
      left.splice(left.indexOf(cheapest), 1);
      backward.push(cheapest);
      end -= jobs[cheapest].duration;
      for (const before of jobs[cheapest].after) successorsLeft[before]--;
    }
    return runInOrder(jobs, backward.reverse(), steps);
  },
});
