/** Jobs of one length that are either on time or late: when each may start, and how starts become a schedule. */

import type { Instance } from "@dw/model";
import { countUpTo, type Piece } from "@dw/model/solver";
import type { DelayCosts } from "../common/delay-costs.js";

/** A promise to start a job by `latest`, at this delay cost. A job with no latest start is left to the very end. */
export interface StartLimit {
  latest: number;
  delayCost: number;
}

export interface Candidate {
  job: number;
  release: number;
  /** On time and then late, or only one of these if the other is pointless. */
  limits: StartLimit[];
}

export class StartWindows {
  readonly length: number;
  /** No more than there are jobs. */
  readonly machines: number;
  /** In order of release. */
  readonly candidates: Candidate[];

  constructor({ jobs, machines }: Instance, length: number, delayCosts: DelayCosts) {
    this.length = length;
    this.machines = Math.min(machines, jobs.length);
    // Every schedule that we build has started all its jobs by then.
    const horizon = jobs.reduce((last, job) => Math.max(last, job.release), 0) + jobs.length * length;
    const limitFor = (end: number, delayCost: number): StartLimit => ({
      latest: end - length < horizon ? end - length : Infinity,
      delayCost,
    });
    this.candidates = jobs
      .map(({ release, dueBy, deadline }, job) => {
        const late = limitFor(deadline, delayCosts.of(job, deadline));
        const onTime = limitFor(dueBy, 0);
        if (late.delayCost === 0 || onTime.latest === Infinity)
          return { job, release, limits: [limitFor(deadline, 0)] };
        return { job, release, limits: [onTime, late] };
      })
      .sort((a, b) => a.release - b.release);
  }

  /** When each candidate must have started, if it is given a place before the very end; else -Infinity. */
  lastStarts(): number[] {
    return this.candidates.map(({ limits }) => limits.findLast(({ latest }) => latest < Infinity)?.latest ?? -Infinity);
  }

  /**
   * Runs the candidates at these ranks in this order, each as early as it can, and then the others. Jobs of one length
   * end in the order in which they start, so the machines can simply take turns.
   */
  toPieces(sequence: readonly number[]): Piece[] {
    const { candidates, machines, length } = this;
    const pieces: Piece[] = [];
    for (const rank of new Set([...sequence, ...candidates.keys()])) {
      const { job, release } = candidates[rank];
      const start = Math.max(release, pieces.at(-machines)?.end ?? 0);
      pieces.push({ job, machine: (pieces.length % machines) + 1, start, end: start + length });
    }
    return pieces;
  }

  /** For each candidate that is given a place before the very end, how many can be waiting or running at its release. */
  overlaps(): number[] {
    const ends = Float64Array.from(this.lastStarts(), (start) => start + this.length);
    const placed = this.candidates.filter((_, rank) => ends[rank] > -Infinity);
    const sorted = ends.filter(Number.isFinite).sort();
    return placed.map(({ release }, k) => k + 1 - countUpTo(sorted, release));
  }
}
