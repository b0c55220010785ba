/** Each objective as costs on the arcs of a disjunctive graph. No cost is negative; `offset` holds what was taken out. */

import type { Instance, InstanceJob, WindowRule } from "@dw/model";
import { type Alternative, type Arc, at, type Instant, precedes, shifted } from "./arcs.js";

/** A job's cost, by its end. Rates are for a unit, so all costs are `factor` times those of the problem. */
export interface JobCost {
  /** The cost is convex over each of these ranges of ends, and some range must be chosen. */
  ranges: Alternative[];
  /** In the problem's own terms. Under a largest cost, it is the same for all jobs and counts once. */
  offset: number;
}

/** The two numbers of an assigned window. */
export interface WindowInstants {
  from: Instant;
  by: Instant;
}

/** The cost of a job that has its own window, or none. A tick has `factor` units. */
export function ownCost({ objective, jobs }: Instance, job: InstanceJob, end: Instant, factor: number): JobCost {
  const [from, by] = [at(job.dueFrom * factor), at(job.dueBy * factor)];
  switch (objective) {
    case "total-deviation":
    case "max-deviation": {
      const early = precedes(from, end, job.dueFrom > job.release ? job.earlyCost : 0);
      return convex([early, precedes(end, by, job.lateCost)], 0);
    }
    case "total-completion":
      return convex([precedes(end, at(job.release), job.weight)], job.weight * job.release);
    case "max-lateness":
    case "makespan": {
      const dueOf = (one: InstanceJob): number => (objective === "makespan" ? 0 : one.dueBy);
      const certain = Math.max(...jobs.map((one) => one.release - dueOf(one)));
      return convex([precedes(end, at(dueOf(job) + certain), 1)], certain);
    }
    case "missed-windows":
      return { ranges: missRanges(job, end), offset: 0 };
    case "total-curve":
      return { ranges: curveRanges(job, end), offset: job.curve[0][1] };
  }
}

/** The cost of a job of `length` units under an assigned window, with its part of the cost of the width. */
export function assignedCost(
  rule: Required<WindowRule>,
  window: WindowInstants,
  length: number,
  end: Instant,
): JobCost {
  const from = shifted(window.from, rule.from === "slack" ? length : 0);
  const by = shifted(window.by, rule.by === "slack" ? length : 0);
  const width = precedes(window.by, window.from, rule.widthCost);
  return convex([precedes(from, end, rule.earlyCost), precedes(end, by, rule.lateCost), width], 0);
}

function convex(arcs: Arc[], offset: number): JobCost {
  return { ranges: [range(arcs, 0)], offset };
}

/** Leaves out the arcs that can never bind or never cost. */
function range(arcs: Arc[], fixedCost: number): Alternative {
  return { arcs: arcs.filter(({ lag, rate }) => lag > -Infinity && rate > 0), fixedCost };
}

/** The ranges share their edges, where the cheaper one counts. */
function missRanges({ release, dueFrom, dueBy, earlyCost, lateCost }: InstanceJob, end: Instant): Alternative[] {
  const from = earlyCost > 0 && dueFrom > release ? dueFrom : -Infinity;
  const by = lateCost > 0 ? dueBy : Infinity;
  const ranges = [range([precedes(at(from), end), precedes(end, at(by))], 0)];
  if (from > -Infinity) ranges.push(range([precedes(end, at(from))], earlyCost));
  if (by < Infinity) ranges.push(range([precedes(at(by), end)], lateCost));
  return ranges;
}

/** A new range begins wherever the slope falls. Within one, each rise of the slope is an arc. */
function curveRanges({ curve }: InstanceJob, end: Instant): Alternative[] {
  const ranges = [range([], 0)];
  let slope = 0;
  for (let k = 1; k < curve.length; k++) {
    const [time, cost] = curve[k - 1];
    const next = (curve[k][1] - cost) / (curve[k][0] - time);
    if (next < slope) {
      ranges[ranges.length - 1].arcs.push(precedes(end, at(time)));
      ranges.push(range([precedes(at(time), end)], cost - curve[0][1]));
      slope = 0;
    }
    if (next > slope) ranges[ranges.length - 1].arcs.push(precedes(end, at(time), next - slope));
    slope = next;
  }
  return ranges;
}
