/**
 * Jackson's rule, for 1 | prec | Lmax: run the jobs in order of due date.
 *
 * If a job runs just before one that is due sooner, swap them. The one that is due later then ends where the other
 * did, and is less late than the other was. Under precedence, due dates are first brought forward.
 * Source: Jackson (1955); with precedence, Lawler and Moore (1969).
 */

import { dueDateOrder, needEqualLateCosts } from "../due-dates.js";
import { needCommonRelease, runInOrder, solverOf } from "../rule.js";

export const jackson = solverOf({
  name: "jackson",
  function: "minimizeMaxLateness",
  summary: "One machine has a pile of jobs with due dates, and the latest of them should be as little late as can be.",
  notation: "1 | prec | Lmax",
  method: "Jackson's earliest due date first",
  complexity: "O(n log n + arcs)",
  source: "Jackson (1955)",
  objectives: ["max-lateness", "max-deviation"],
  honours: ["preemptive", "release", "after"],
  objection: (instance) => needCommonRelease(instance) ?? needEqualLateCosts(instance),
  apply: (instance, steps) => runInOrder(instance.jobs, dueDateOrder(instance, steps), steps),
});
