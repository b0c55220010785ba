/**
 * Horn's rule, for 1 | pmtn, prec, r_j | Lmax: at each moment, run the released job that is due first.
 *
 * Take the job that is latest, and go back from its end for as long as the machine runs jobs that are due no later.
 * None of those was released before that stretch, so in any schedule one of them is as late. Under precedence,
 * releases are first put off and due dates brought forward, after which the rule keeps the order by itself.
 * Source: Horn (1974); with precedence, Błażewicz (1976).
 */

import { dueDateOrder, impliedReleases, needEqualLateCosts } from "../due-dates.js";
import { solverOf } from "../rule.js";
import { runByPriority } from "./preempt.js";

export const preemptiveDueDate = solverOf({
  name: "preemptive-due-date",
  function: "minimizeMaxLateness",
  summary: "Jobs reach one machine over time and can be interrupted, and none should be later than it must.",
  notation: "1 | pmtn, prec, r_j | Lmax",
  method: "preemptive earliest due date first",
  complexity: "O(n log n + arcs)",
  source: "Horn (1974)",
  objectives: ["max-lateness", "max-deviation"],
  needs: ["preemptive"],
  honours: ["release", "after"],
  objection: needEqualLateCosts,
  apply(instance, steps) {
    const rank = new Int32Array(instance.jobs.length);
    steps.forEach(dueDateOrder(instance, steps), (job, place) => {
      rank[job] = place;
    });
    return runByPriority(instance.jobs, impliedReleases(instance, steps), (job) => rank[job], steps);
  },
});
