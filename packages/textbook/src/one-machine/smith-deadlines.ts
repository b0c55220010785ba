/**
 * Smith's backward rule, for 1 | d̄_j | ΣC: of the jobs that may end last, put the longest last, and repeat.
 *
 * If a shorter job is last instead, swap the two. The jobs between them move earlier, so no deadline breaks and the
 * sum falls. If no job may end last, the jobs that are left cannot all meet their deadlines.
 * Source: Smith (1956).
 */

import { needEqual } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { needCommonRelease, positionsOf, runInOrder, solverOf } from "../rule.js";
import { endOfWork, overdue } from "./backward.js";

export const smithDeadlines = solverOf({
  name: "smith-deadlines",
  function: "minimizeTotalCompletion",
  summary: "One machine must meet every deadline, and within that the average job should be done soonest.",
  notation: "1 | d̄_j | ΣC",
  method: "Smith's backward rule",
  source: "Smith (1956)",
  objectives: ["total-completion"],
  honours: ["preemptive", "release", "deadline"],
  objection: (instance) => needCommonRelease(instance) ?? needEqual(instance, "weights", (job) => job.weight),
  apply({ jobs }, steps) {
    const byDeadline = steps.sortBy(positionsOf(jobs), (job) => jobs[job].deadline);
    const mayEndLast = new FlatQueue<number>();
    const backward: number[] = [];
    let end = endOfWork(jobs);
    let unseen = jobs.length;
    while (backward.length < jobs.length) {
      while (unseen > 0 && jobs[byDeadline[unseen - 1]].deadline >= end) {
        steps.take();
        const job = byDeadline[--unseen];
        mayEndLast.push(job, -jobs[job].duration);
      }
      steps.take();
      const longest = mayEndLast.pop();
      if (longest === undefined) return overdue(jobs, byDeadline.slice(0, unseen));
      backward.push(longest);
      end -= jobs[longest].duration;
    }
    return runInOrder(jobs, backward.reverse(), steps);
  },
});
