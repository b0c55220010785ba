/**
 * The rule of Moore and Hodgson, for 1 || ΣU: take the jobs in order of due date, and whenever one would be late, give
 * up the longest taken so far. The jobs given up run last.
 *
 * After each job, those kept are as many as can be on time among the jobs seen, and have the least work of any such
 * set, which leaves the most room for the rest.
 * Source: Moore (1968), who credits this form to Hodgson.
 */

import { needEqual } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { dueDateOf, needEqualLateCosts } from "../due-dates.js";
import { needCommonRelease, positionsOf, runInOrder, solverOf } from "../rule.js";

export const mooreHodgson = solverOf({
  name: "moore-hodgson",
  function: "minimizeLateJobs",
  summary: "One machine cannot meet every due date, and as few jobs as possible should be late.",
  notation: "1 || ΣU",
  method: "Moore–Hodgson",
  source: "Moore (1968)",
  objectives: ["missed-windows"],
  honours: ["preemptive", "release"],
  objection: (instance) =>
    needCommonRelease(instance) ??
    // With preemption, any difference in cost is left to the dynamic program for ΣwU.
    (instance.preemptive ? needEqual(instance, "late costs", (job) => job.lateCost) : needEqualLateCosts(instance)),
  apply({ jobs, objective }, steps) {
    const dueDate = (job: number): number => dueDateOf(objective, jobs[job]);
    const byDueDate = steps.sortBy(positionsOf(jobs), dueDate);
    const kept = new FlatQueue<number>();
    const isLate = new Uint8Array(jobs.length);
    let end = jobs[0].release;
    steps.forEach(byDueDate, (job) => {
      kept.push(job, -jobs[job].duration);
      end += jobs[job].duration;
      if (end <= dueDate(job)) return;
      const longest = kept.pop() as number;
      isLate[longest] = 1;
      end -= jobs[longest].duration;
    });
    const onTime = byDueDate.filter((job) => !isLate[job]);
    return runInOrder(jobs, onTime.concat(byDueDate.filter((job) => isLate[job])), steps);
  },
});
