/**
 * Job costs as piecewise-linear functions of the end, and the two conditions of note 7 on them: each is convex, and
 * any two differ by a monotone function, which is to say that one is nowhere less steep than the other.
 * Both need hold only between the earliest end of any job and the latest end in a schedule that never idles.
 */

import type { Instance, InstanceJob, Objective } from "@dw/model";
import { nameJobs, objectTo } from "@dw/model/solver";
import type { UniformMachines } from "./uniform-machines.js";

/** Slopes that agree to this share are equal, but for the rounding of decimal points. */
const SLOPE_PRECISION = 1e-11;

/** A cost rises at `slope` from the end of the segment before, until `until`. */
export interface Segment {
  readonly until: number;
  readonly slope: number;
}

export class ConvexCosts {
  /** No job ends later, unless a machine idles or a faster one is left for a slower. */
  readonly horizon: number;
  /** Each job's segments. The last one runs to `horizon`. */
  readonly segments: readonly Segment[][];
  /** The jobs, steepest first. If the conditions hold, some optimal schedule ends them in this order. */
  readonly order: readonly number[];
  readonly #instance: Instance;

  constructor(instance: Instance, { speeds, totalSpeed }: UniformMachines) {
    const { jobs, objective } = instance;
    const { duration } = jobs[0];
    // Until fewer jobs than machines are left, all machines run; from then on every job does.
    const whileAllRun = ((jobs.length - 1) * duration) / totalSpeed;
    this.horizon = Math.min((jobs.length * duration) / speeds[0], whileAllRun + duration / speeds[speeds.length - 1]);
    this.segments = jobs.map((job) => clip(segmentsOf(objective, job), duration / speeds[0], this.horizon));
    this.order = [...jobs.keys()].sort((a, b) => slopeGaps(this.segments[b], this.segments[a])[0] ?? 0);
    this.#instance = instance;
  }

  /** The condition that fails, and the jobs that break it. */
  get objection(): string | undefined {
    const { segments, order } = this;
    const flattens = ({ slope }: Segment, k: number, all: Segment[]): boolean =>
      k > 0 && gap(slope, all[k - 1].slope) < 0;
    const concave = objectTo(this.#instance, "convex curves", (_, job) => segments[job].some(flattens));
    if (concave) return concave;
    const crossing = order.findIndex(
      (job, k) => k > 0 && slopeGaps(segments[order[k - 1]], segments[job]).some((difference) => difference < 0),
    );
    if (crossing < 0) return undefined;
    const pair = nameJobs([order[crossing - 1], order[crossing]].map((job) => this.#instance.jobs[job].id));
    return `needs costs that differ by monotone functions, but of ${pair} each is at times the dearer to delay`;
  }
}

function segmentsOf(objective: Objective, { weight, dueBy, lateCost, curve }: InstanceJob): Segment[] {
  if (objective === "total-completion") return [{ until: Infinity, slope: weight }];
  if (objective === "total-deviation") {
    return [
      { until: dueBy, slope: 0 },
      { until: Infinity, slope: lateCost },
    ];
  }
  return curve.map(([time, cost], k) => ({
    until: k === curve.length - 1 ? Infinity : time,
    slope: k === 0 ? 0 : (cost - curve[k - 1][1]) / (time - curve[k - 1][0]),
  }));
}

function clip(segments: readonly Segment[], from: number, to: number): Segment[] {
  const last = segments.findIndex(({ until }) => until >= to);
  return [...segments.slice(0, last).filter(({ until }) => until > from), { until: to, slope: segments[last].slope }];
}

/** By how much `a` is steeper than `b`, in order of time, wherever they differ. */
function slopeGaps(a: readonly Segment[], b: readonly Segment[]): number[] {
  const gaps: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const difference = gap(a[i].slope, b[j].slope);
    if (difference !== 0) gaps.push(difference);
    const until = Math.min(a[i].until, b[j].until);
    if (a[i].until === until) i++;
    if (b[j].until === until) j++;
  }
  return gaps;
}

function gap(slope: number, other: number): number {
  const isExact = Number.isInteger(slope) && Number.isInteger(other);
  return isExact || Math.abs(slope - other) > SLOPE_PRECISION * Math.max(slope, other) ? slope - other : 0;
}
