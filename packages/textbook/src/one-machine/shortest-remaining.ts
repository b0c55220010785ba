/**
 * Schrage's rule, for 1 | pmtn, r_j | ΣC: at each moment, run the released job with the least work left.
 *
 * If a job runs while one with less work left waits, give the time that the two have from then on to the shorter
 * first. The earlier of their ends comes sooner, and the later stays where it was.
 * Source: Schrage (1968).
 */

import { impliedReleases } from "../due-dates.js";
import { needEqualWeights, solverOf } from "../rule.js";
import { runByPriority } from "./preempt.js";

export const shortestRemaining = solverOf({
  name: "shortest-remaining",
  function: "minimizeTotalCompletion",
  summary: "Jobs reach one machine over time and can be interrupted, and the average job should be done soonest.",
  notation: "1 | pmtn, r_j | ΣC",
  method: "shortest remaining processing time first",
  source: "Schrage (1968)",
  objectives: ["total-completion"],
  needs: ["preemptive"],
  honours: ["release"],
  objection: needEqualWeights,
  apply(instance, steps) {
    const { jobs } = instance;
    const priorityOf = (job: number, workLeft: number): number => (jobs[job].weight > 0 ? workLeft : Infinity);
    return runByPriority(jobs, impliedReleases(instance, steps), priorityOf, steps);
  },
});
