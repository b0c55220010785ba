/**
 * The rule of Gonzalez and Sahni, for O2 || Cmax where a job takes as long on one machine as on the other: the longest
 * job is first on machine 2 and last on machine 1, and the others go from 1 to 2 in any order.
 *
 * Machine 2 runs the others later than machine 1 by the length of the longest job, so none is on both at once. The
 * schedule ends with one machine's work or with the longest job's, and neither can be done sooner.
 * Source: Gonzalez and Sahni (1976).
 */

import type { Piece } from "@dw/model/solver";
import { needCommonRelease, proved, solverOf } from "../rule.js";

export const gonzalezSahni = solverOf({
  name: "gonzalez-sahni",
  function: "minimizeMakespan",
  summary: "Each job visits two stations in either order, and all should be done as early as possible.",
  notation: "O2 | p_ij=p_j | Cmax",
  method: "the longest job against the flow",
  complexity: "O(n)",
  source: "Gonzalez and Sahni (1976)",
  objectives: ["makespan"],
  shops: ["open"],
  honours: ["machines", "release"],
  objection: (instance) =>
    instance.machines === 2 ? needCommonRelease(instance) : `needs 2 machines, not ${instance.machines}`,
  apply({ jobs }, steps) {
    const longest = jobs.reduce((best, job, index) => (job.duration > jobs[best].duration ? index : best), 0);
    const { release, duration: lag } = jobs[longest];
    const pieces: Piece[] = [];
    const place = (job: number, machine: number, start: number): void => {
      pieces.push({ job, machine, start, end: start + jobs[job].duration });
    };
    let time = release;
    place(longest, 2, release);
    steps.forEach(jobs, ({ duration }, job) => {
      if (job === longest) return;
      place(job, 1, time);
      place(job, 2, time + lag);
      time += duration;
    });
    place(longest, 1, Math.max(time, release + lag));
    return proved(pieces);
  },
});
