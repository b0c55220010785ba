/**
 * Horn's rule, for 1 | tree | ΣwC: join the job of greatest weight / duration to its predecessor, and repeat.
 *
 * In an out-tree that job waits for its predecessor alone, and by Smith's swap it should pass any job that runs
 * between the two. So they run back to back, and count as one job with the sum of their weights and durations. An
 * in-tree is an out-tree in reversed time, where the weights change sign.
 * Source: Horn (1972); in O(n log n), Adolphson and Hu (1973).
 */

import { objectTo, type Steps } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { inForestOf, NO_JOB, outForestOf } from "../forest.js";
import { type Jobs, needCommonRelease, runInOrder, solverOf } from "../rule.js";

export const hornTrees = solverOf({
  name: "horn-trees",
  function: "minimizeTotalCompletion",
  summary: "One machine works through chains or trees of jobs, and each costs at its own rate until it is done.",
  notation: "1 | tree | ΣwC",
  method: "Horn's merging by weight over duration",
  source: "Horn (1972); Adolphson and Hu (1973)",
  objectives: ["total-completion"],
  honours: ["preemptive", "release", "after"],
  objection(instance) {
    const need = "in-trees alone, or at most one predecessor for each job";
    const isInForest = inForestOf(instance.jobs) !== undefined;
    return needCommonRelease(instance) ?? objectTo(instance, need, (job) => !isInForest && job.after.length > 1);
  },
  apply({ jobs }, steps) {
    const predecessor = outForestOf(jobs);
    if (predecessor) return runInOrder(jobs, mergeUpward(jobs, predecessor, 1, steps), steps);
    return runInOrder(jobs, mergeUpward(jobs, inForestOf(jobs) as Int32Array, -1, steps).reverse(), steps);
  },
});

/** The best order with each job after its parent. A group is a linked list of jobs, and is named for its first. */
function mergeUpward(jobs: Jobs, parent: Int32Array, sign: 1 | -1, steps: Steps): number[] {
  // An extra job, ahead of all the roots, ends up with every other in its group.
  const top = jobs.length;
  const [weight, duration] = [new Float64Array(top + 1), new Float64Array(top + 1)];
  const next = new Int32Array(top + 1).fill(NO_JOB);
  const last = next.map((_, job) => job);
  const joined = last.slice();
  const groupOf = (job: number): number => {
    let group = job;
    while (joined[group] !== group) group = joined[group] = joined[joined[group]];
    return group;
  };
  const priorityOf = (group: number): number => -weight[group] / duration[group];

  const densest = new FlatQueue<number>();
  steps.forEach(jobs, (job, group) => {
    weight[group] = sign * job.weight;
    duration[group] = job.duration;
    densest.push(group, priorityOf(group));
  });
  for (let group = densest.pop(); group !== undefined; group = densest.pop()) {
    steps.take();
    // A group only grows denser, so its newest entry comes out first and the others find it joined.
    if (joined[group] !== group) continue;
    const host = parent[group] === NO_JOB ? top : groupOf(parent[group]);
    joined[group] = host;
    next[last[host]] = group;
    last[host] = last[group];
    weight[host] += weight[group];
    duration[host] += duration[group];
    if (host !== top) densest.push(host, priorityOf(host));
  }

  const order: number[] = [];
  for (let job = next[top]; job !== NO_JOB; job = next[job]) order.push(job);
  return order;
}
