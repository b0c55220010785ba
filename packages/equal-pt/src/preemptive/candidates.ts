/**
 * The jobs that compete to be on time in a preemptive schedule, in whole ticks.
 *
 * Only the choice of jobs is made in ticks. Their pieces are cut at fractions, and whether a piece is too short to
 * matter depends on the checker's tolerance, so they are laid out in the user's own times.
 */

import { type Instance, type InstanceJob, LIMITS } from "@dw/model";
import { CommonDenominator, copyOf, isBefore, type Piece, timeBaseOf } from "@dw/model/solver";
import type { BestSchedule } from "../common/best-schedule.js";
import { meetDeadlines } from "./staircase.js";
import type { UniformMachines } from "./uniform-machines.js";

/** Whether being late is possible for the job, and costs something. */
export function isAtRisk({ dueBy, lateCost }: InstanceJob): boolean {
  return dueBy < Infinity && lateCost > 0;
}

export class Candidates {
  readonly machines: UniformMachines;
  /** Positions of the jobs at risk that could be on time alone, in order of due date. The lists below follow it. */
  readonly jobs: readonly number[];
  readonly lateCosts: Float64Array;
  /** Every late cost is a multiple of this. Where they have no common step, it lies below their last digits. */
  readonly costStep: number;
  /** Scaled, like `deadlines` and `speeds`: a speed times a time is work. */
  readonly works: Float64Array;
  readonly deadlines: Float64Array;
  readonly speeds: readonly number[];
  /** Whether those three are whole, and their sums exact. */
  readonly isExact: boolean;
  /** In the user's times. */
  readonly #dueDates: Float64Array;

  constructor(instance: Instance, machines: UniformMachines) {
    const { jobs } = instance;
    const [fastest] = machines.speeds;
    // The speeds are made whole below, which takes far smaller numbers than a whole time for each job at each speed.
    const base = timeBaseOf(copyOf(instance, { speeds: undefined }));
    const ticks = base.instance.jobs;
    const isCandidate = (job: InstanceJob): boolean => isAtRisk(job) && !isBefore(job.dueBy, job.duration / fastest);
    this.machines = machines;
    this.jobs = [...jobs.keys()]
      .filter((job) => isCandidate(jobs[job]))
      .sort((a, b) => ticks[a].dueBy - ticks[b].dueBy);
    this.lateCosts = Float64Array.from(this.jobs, (job) => jobs[job].lateCost);
    this.costStep = base.amountOf(1);

    const total = this.jobs.reduce((sum, job) => sum + ticks[job].duration, 0);
    // If the fastest machine never idles, all is done by then; a later due date only makes the numbers large.
    const horizon = Math.ceil(total / fastest);
    const dueTicks = Float64Array.from(this.jobs, (job) => Math.min(ticks[job].dueBy, horizon));
    this.#dueDates = dueTicks.map((tick, k) => Math.min(jobs[this.jobs[k]].dueBy, base.time.timeOf(tick)));

    const denominator = new CommonDenominator(LIMITS.number);
    for (const speed of machines.speeds) denominator.admit(speed, 4 * Number.EPSILON * speed);
    this.isExact = denominator.value * Math.max(total, machines.totalSpeed * horizon) <= LIMITS.number;
    const scale = this.isExact ? denominator.value : 1;
    this.works = Float64Array.from(this.jobs, (job) => ticks[job].duration * scale);
    this.speeds = this.isExact ? machines.speeds.map((speed) => Math.round(speed * scale)) : machines.speeds;
    // Otherwise a capacity is rounded once for each job and speed. Later deadlines keep the bounds true.
    const roundings = this.isExact ? 0 : 4 * (this.jobs.length + machines.speeds.length);
    this.deadlines = dueTicks.map((tick) => tick * (1 + roundings * Number.EPSILON));
  }

  /** A whole schedule with the chosen candidates on time. They must fit. */
  schedule(isChosen: (candidate: number) => boolean, best: BestSchedule): Piece[] {
    const order = this.jobs.filter((_, k) => isChosen(k));
    const deadlines = this.#dueDates.filter((_, k) => isChosen(k));
    return meetDeadlines(best, this.machines, order, deadlines);
  }
}
