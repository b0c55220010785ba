/**
 * Smith's rule, for 1 || ΣwC: run the jobs in order of duration / weight.
 *
 * Swapping two neighbors i and j changes the cost by w_i·p_j − w_j·p_i and moves no other job. So any order can be
 * sorted by the ratio, one swap at a time, at no extra cost. Preemption gains nothing, since a job's pieces can be
 * gathered at its end without delaying any other.
 * Source: Smith (1956).
 */

import { needCommonRelease, positionsOf, runInOrder, solverOf } from "../rule.js";

export const smith = solverOf({
  name: "smith",
  function: "minimizeTotalCompletion",
  summary: "One machine has a pile of jobs, and each costs at its own rate until it is done.",
  notation: "1 || ΣwC",
  method: "Smith's rule",
  source: "Smith (1956)",
  objectives: ["total-completion"],
  honours: ["preemptive", "release"],
  objection: needCommonRelease,
  apply({ jobs }, steps) {
    // Ratios of whole numbers that differ also differ as doubles, as long as the cost stays below 2^53.
    const order = steps.sortBy(positionsOf(jobs), (job) => jobs[job].duration / jobs[job].weight);
    return runInOrder(jobs, order, steps);
  },
});
