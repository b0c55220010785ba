/** The jobs that compete to be on time in a preemptive schedule, in units that make the arithmetic exact. */

import { type Instance, type InstanceJob, LIMITS } from "@dw/model";
import { decimalScale, isBefore, type Piece, type Run } from "@dw/model/solver";
import { meetDeadlines } from "./staircase.js";
import type { UniformMachines } from "./uniform-machines.js";

/** Where no power of ten makes the numbers whole, deadlines get this share more, so that an exact fit still fits. */
const ALLOWANCE = 1e-13;

/** Whether being late is possible for the job, and costs something. */
export function isAtRisk({ dueBy, lateCost }: InstanceJob): boolean {
  return dueBy < Infinity && lateCost > 0;
}

export class Candidates {
  readonly machines: UniformMachines;
  /** Positions of the jobs at risk that could be on time alone, in order of due date. The lists below follow it. */
  readonly jobs: readonly number[];
  readonly lateCosts: Float64Array;
  /** Scaled, like `deadlines` and `speeds`: a speed times a time is work. */
  readonly works: Float64Array;
  readonly deadlines: Float64Array;
  readonly speeds: readonly number[];
  readonly #instance: Instance;
  /** Not scaled. */
  readonly #dueDates: Float64Array;

  constructor(instance: Instance, machines: UniformMachines) {
    const { jobs } = instance;
    const [fastest] = machines.speeds;
    const isCandidate = (job: InstanceJob): boolean => isAtRisk(job) && !isBefore(job.dueBy, job.duration / fastest);
    this.#instance = instance;
    this.machines = machines;
    this.jobs = [...jobs.keys()].filter((job) => isCandidate(jobs[job])).sort((a, b) => jobs[a].dueBy - jobs[b].dueBy);
    this.lateCosts = Float64Array.from(this.jobs, (job) => jobs[job].lateCost);

    const durations = Float64Array.from(this.jobs, (job) => jobs[job].duration);
    const total = durations.reduce((sum, duration) => sum + duration, 0);
    // If the fastest machine never idles, all is done by then; a later due date only makes the numbers large.
    const horizon = Math.ceil(total / fastest);
    this.#dueDates = Float64Array.from(this.jobs, (job) => Math.min(jobs[job].dueBy, horizon));

    const [work = Infinity, time = Infinity, speed = Infinity] = [durations, this.#dueDates, machines.speeds].map(
      decimalScale,
    );
    const scale = Math.max(work, time * speed);
    const isExact = scale * total <= LIMITS.number;
    this.works = isExact ? durations.map((duration) => Math.round(duration * scale)) : durations;
    this.speeds = isExact ? machines.speeds.map((value) => Math.round(value * speed)) : machines.speeds;
    this.deadlines = this.#dueDates.map((due) => (isExact ? Math.round(due * (scale / speed)) : due * (1 + ALLOWANCE)));
  }

  /** A whole schedule with the chosen candidates on time. They must fit. */
  schedule(isChosen: (candidate: number) => boolean, run: Run): Piece[] {
    const order = this.jobs.filter((_, k) => isChosen(k));
    const deadlines = this.#dueDates.filter((_, k) => isChosen(k));
    return meetDeadlines(this.#instance, this.machines, order, deadlines, run);
  }
}
