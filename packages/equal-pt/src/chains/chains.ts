/** Chains of jobs on a grid of steps: finding them, and the conditions under which a flow can schedule them. */

import type { Instance, InstanceJob } from "@dw/model";
import { jobCost, nameJobs, objectTo } from "@dw/model/solver";
import { firstSteps } from "../common/grid.js";

/** Rounded costs are off by this share. Whole costs below 2^46 must agree exactly. */
const LAST_BITS = 2 ** -46;

/**
 * Puts each job behind the latest of those that it waits for. `strays` are the jobs that find that place taken, or
 * that also wait for another chain. Listing further jobs of one's own chain in `after` changes nothing.
 */
export function findChains({ jobs, precedence }: Instance): { chains: number[][]; strays: Set<number> } {
  const chains: number[][] = [];
  const strays = new Set<number>();
  const chainOf: number[][] = new Array(jobs.length);
  for (const job of precedence.order) {
    const { after } = jobs[job];
    const chain = after.length > 0 ? chainOf[after[0]] : [];
    const fits = after.every((before) => chainOf[before] === chain) && after.includes(chain[chain.length - 1]);
    if (after.length > 0 && !fits) strays.add(job);
    chainOf[job] = fits ? chain : [];
    if (!fits) chains.push(chainOf[job]);
    chainOf[job].push(job);
  }
  return { chains, strays };
}

export function needChains(instance: Instance): string | undefined {
  if (instance.precedence.isEmpty) return undefined;
  const { strays } = findChains(instance);
  return objectTo(instance, "chains, which neither fork nor join", (_, job) => strays.has(job));
}

/** Two neighbours in a chain must be able to trade places at no cost, wherever both could run. */
export function needInterchangeableCosts(instance: Instance): string | undefined {
  if (instance.precedence.isEmpty) return undefined;
  const { jobs } = instance;
  const steps = firstSteps(instance, 1);
  for (const chain of findChains(instance).chains) {
    for (let k = 1; k < chain.length; k++) {
      const [before, job] = [jobs[chain[k - 1]], jobs[chain[k]]];
      if (differByConstant(instance, before, job, steps[chain[k]] + 1)) continue;
      return `needs costs that rise alike along a chain, unlike those of ${nameJobs([before.id, job.id])}`;
    }
  }
  return undefined;
}

/** Costs are linear between their corners, so it is enough to look on both sides of each corner, and far ahead. */
function differByConstant({ objective, jobs }: Instance, a: InstanceJob, b: InstanceJob, first: number): boolean {
  const cost = (job: InstanceJob, step: number): number => jobCost(objective, job, step * job.duration);
  const corners = [a, b].flatMap(({ dueBy, curve }) => [dueBy, ...curve.map(([time]) => time)]);
  const steps = corners.filter(Number.isFinite).map((time) => Math.floor(time / a.duration));
  const far = 2 * steps.reduce((latest, step) => Math.max(latest, step), first) + jobs.length;
  const riseAlike = (step: number): boolean => {
    const costs = [cost(a, first), cost(a, step), cost(b, first), cost(b, step)];
    const difference = costs[1] - costs[0] - (costs[3] - costs[2]);
    return Math.abs(difference) <= LAST_BITS * Math.max(...costs.map(Math.abs));
  };
  return [first + 1, far, ...steps.flatMap((step) => [step, step + 1])].every(
    (step) => step <= first || riseAlike(step),
  );
}
