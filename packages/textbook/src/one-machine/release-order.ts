/**
 * First come, first served, for 1 | prec, r_j | Cmax: run the jobs in order of release.
 *
 * The last stretch without idle time starts at a release, and none of its jobs is released sooner. So no schedule,
 * with or without preemption, ends earlier. Under precedence, releases are first put off.
 * Source: Jackson (1955), whose rule this is in reversed time.
 */

import { impliedReleases } from "../due-dates.js";
import { runInOrder, solverOf } from "../rule.js";

export const releaseOrder = solverOf({
  name: "release-order",
  function: "minimizeMakespan",
  summary: "Jobs reach one machine over time, and all of them should be done as early as possible.",
  notation: "1 | prec, r_j | Cmax",
  method: "earliest release first",
  complexity: "O(n log n + arcs)",
  source: "Jackson (1955), in reversed time",
  objectives: ["makespan"],
  honours: ["preemptive", "release", "after"],
  apply(instance, steps) {
    const releases = impliedReleases(instance, steps);
    const order = steps.sortBy(instance.precedence.order, (job) => releases[job]);
    return runInOrder(instance.jobs, order, steps);
  },
});
