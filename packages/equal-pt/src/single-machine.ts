/**
 * 1 | pmtn, prec, r_j, p_j=p | ΣC: equal jobs on one machine, with release dates and any precedence.
 *
 * Raise each release to the earliest end of the job's predecessors; no schedule is lost. Without the precedence,
 * shortest-remaining-time-first is then optimal, and on equal jobs it never interrupts: it is first come, first served.
 * That order obeys the precedence, since releases now grow along every arc. Takes O(n log n + arcs) time.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 2.
 */

import type { Instance, Solver } from "@dw/model";
import { needEqual, type Outcome, type Piece } from "@dw/model/solver";
import { earliestEnds } from "./common/delay-costs.js";
import { needEqualDurations } from "./common/preconditions.js";
import { citeNote } from "./common/ten-notes.js";

export const singleMachineSolver: Solver<Outcome> = {
  name: "single-machine-completion",
  package: "@dw/equal-pt",
  function: "minimizeSingleMachineCompletion",
  summary: "Equal jobs share one machine, some wait for others, and the average job should be done soonest.",
  notation: "1 | pmtn, prec, r_j, p_j=p | ΣC",
  method: "first come, first served on adjusted release dates",
  complexity: "O(n log n + arcs)",
  practicalSize: "1,000,000 jobs",
  source: citeNote(2),
  objectives: ["total-completion"],
  honours: ["preemptive", "release", "after"],
  wholeNumbers: true,
  objection: (instance) => needEqualDurations(instance) ?? needEqual(instance, "weights", (job) => job.weight),
  solve: serveInOrderOfRelease,
};

function serveInOrderOfRelease(instance: Instance): Outcome {
  const { jobs, precedence } = instance;
  const earliest = earliestEnds(instance);
  const pieces: Piece[] = [];
  let free = 0;
  // Each predecessor has gone before, so only the release and the machine can hold a job back.
  for (const job of precedence.order.toSorted((a, b) => earliest[a] - earliest[b])) {
    const start = Math.max(free, jobs[job].release);
    free = start + jobs[job].duration;
    pieces.push({ job, machine: 1, start, end: free });
  }
  return { pieces, lowerBound: "optimal" };
}
