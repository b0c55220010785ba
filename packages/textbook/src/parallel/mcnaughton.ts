/**
 * McNaughton's wrap-around rule, for P | pmtn | Cmax: fill one machine after another up to the makespan, and let the
 * job that does not fit start the next machine with its remainder.
 *
 * No schedule is shorter than the longest job, or than an even share of the work, and the larger of the two is enough:
 * a job that is split is no longer than the makespan, so its two pieces do not overlap in time.
 * Source: McNaughton (1959).
 */

import type { Piece } from "@dw/model/solver";
import { needCommonRelease, proved, solverOf } from "../rule.js";

export const mcNaughton = solverOf({
  name: "mcnaughton",
  function: "minimizeMakespan",
  summary: "Identical machines share jobs that can be interrupted, and all should be done as early as possible.",
  notation: "P | pmtn | Cmax",
  method: "McNaughton's wrap-around rule",
  complexity: "O(n)",
  source: "McNaughton (1959)",
  objectives: ["makespan"],
  needs: ["preemptive"],
  honours: ["machines", "release"],
  objection: needCommonRelease,
  apply({ jobs, machines }, steps) {
    const work = jobs.reduce((sum, job) => sum + job.duration, 0);
    const longest = jobs.reduce((most, job) => Math.max(most, job.duration), 0);
    // A time is whole ticks and parts, of which `machines` make a tick. So no rounding builds up along the machines.
    const spanParts = longest * machines >= work ? 0 : work % machines;
    const spanTicks = Math.max(longest, (work - (work % machines)) / machines);
    const timeOf = (ticks: number, parts: number): number => jobs[0].release + ticks + parts / machines;

    const pieces: Piece[] = [];
    let [machine, ticks, parts] = [1, 0, 0];
    steps.forEach(jobs, ({ duration }, job) => {
      const start = timeOf(ticks, parts);
      ticks += duration;
      if (ticks < spanTicks || (ticks === spanTicks && parts < spanParts)) {
        pieces.push({ job, machine, start, end: timeOf(ticks, parts) });
        return;
      }
      pieces.push({ job, machine: machine++, start, end: timeOf(spanTicks, spanParts) });
      const borrowed = Number(parts < spanParts);
      ticks -= spanTicks + borrowed;
      parts += borrowed * machines - spanParts;
      if (ticks + parts > 0) pieces.push({ job, machine, start: timeOf(0, 0), end: timeOf(ticks, parts) });
    });
    return proved(pieces);
  },
});
