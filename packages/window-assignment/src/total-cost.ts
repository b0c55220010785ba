/**
 * One machine and a common assigned window: the least Σ(earlyCost·E + lateCost·T + widthCost·W). Problem P′2.
 *
 * The time that the job in position k (from 0) takes is paid for in one of three ways: as earliness by the k jobs
 * before it, as width by all n, or as tardiness by the n − k from it on. The cheapest way is the position's weight,
 * and the cost is Σ weight·duration, which is least when longer jobs have lighter positions. O(n log n).
 * Source: Janiak, Janiak and Marek (2009), algorithm A(P′2).
 */

import type { Steps } from "@dw/model/solver";
import { type Jobs, type Rule, type Sequence, workOf } from "./sequence.js";

export function commonTotal(jobs: Jobs, preferred: readonly number[], rule: Rule, steps: Steps): Sequence {
  const n = jobs.length;
  const asEarly = (k: number): number => rule.earlyCost * k;
  const asLate = (k: number): number => rule.lateCost * (n - k);
  const asWidth = rule.widthCost * n;

  // Weights rise, level off and fall, so the lightest free position is always at one end of those that are free.
  const order = preferred.slice();
  const longestFirst = steps.sortBy(preferred, (job) => -jobs[job].duration);
  let front = 0;
  let back = n - 1;
  let placed = 0;
  const isOutside = new Uint8Array(n);
  while (front <= back && (front === 0 || Math.min(asEarly(front), asLate(back)) <= asWidth)) {
    steps.take();
    isOutside[longestFirst[placed]] = 1;
    order[asEarly(front) <= asLate(back) ? front++ : back--] = longestFirst[placed++];
  }
  // The positions inside the window all weigh the same.
  let next = front;
  steps.forEach(preferred, (job) => {
    if (!isOutside[job]) order[next++] = job;
  });
  const from = workOf(jobs, order.slice(0, front), steps);
  return { order, window: { from, by: from + workOf(jobs, order.slice(front, next), steps) } };
}
