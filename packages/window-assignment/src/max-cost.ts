/**
 * One machine and an assigned window: the least max(earlyCost·E, lateCost·T, widthCost·W).
 *
 * A common edge judges a job's end, and a slack edge its start. Earliness, width and tardiness together must cover the
 * span from the first moment that `from` judges to the last that `by` judges, so the cost is proportional to that span.
 * Each model therefore puts its longest jobs where they lie outside the span. O(n).
 * Source: Janiak, Janiak and Marek (2009), algorithm A(P′1) and Section 3.
 */

import type { AssignedWindow } from "@dw/model";
import { type Steps, splitSpan } from "@dw/model/solver";
import { type Jobs, type Rule, type Sequence, workOf } from "./sequence.js";

/** P′1. The span runs from the first end to the last end, so the longest job goes first. */
export function commonMax(jobs: Jobs, preferred: readonly number[], rule: Rule, steps: Steps): Sequence {
  const [first, rest] = takeLongest(jobs, preferred, steps);
  const order = [first].concat(rest);
  return { order, window: balancedWindow(jobs[first].duration, workOf(jobs, order, steps), rule) };
}

/** P3. The span runs from the first end to the last start, so the two longest jobs go first and last. */
export function commonToSlackMax(jobs: Jobs, preferred: readonly number[], rule: Rule, steps: Steps): Sequence {
  const [longest, rest] = takeLongest(jobs, preferred, steps);
  if (rest.length === 0) return { order: [longest], window: { from: 0, by: 0 } };
  const [second, middle] = takeLongest(jobs, rest, steps);
  const [first, last] = jobs[longest].release <= jobs[second].release ? [longest, second] : [second, longest];
  const leading = [first].concat(middle);
  return {
    order: leading.concat(last),
    window: balancedWindow(jobs[first].duration, workOf(jobs, leading, steps), rule),
  };
}

/** P4. The span is all the work, in any order, and the window must be as wide as the longest job. */
export function slackToCommonMax(jobs: Jobs, preferred: readonly number[], rule: Rule, steps: Steps): Sequence {
  const order = preferred.slice();
  const work = workOf(jobs, order, steps);
  const { duration } = jobs[takeLongest(jobs, order, steps)[0]];
  const window = balancedWindow(0, work, rule);
  if (window.by - window.from >= duration) return { order, window };
  // The width is forced, and so is the cost. What is left is shared so that early and late cost the same.
  const { earlyCost, lateCost } = rule;
  const from = lateCost === 0 ? 0 : (lateCost * (work - duration)) / (earlyCost + lateCost);
  return { order, window: { from, by: from + duration } };
}

function takeLongest(jobs: Jobs, order: readonly number[], steps: Steps): [longest: number, rest: number[]] {
  let place = 0;
  steps.forEach(order, (job, k) => {
    if (jobs[job].duration > jobs[order[place]].duration) place = k;
  });
  return [order[place], order.toSpliced(place, 1)];
}

function balancedWindow(first: number, last: number, rule: Rule): AssignedWindow {
  const { fromShare, byShare } = splitSpan(rule);
  return { from: first + fromShare * (last - first), by: first + byShare * (last - first) };
}
