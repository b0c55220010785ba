/**
 * The plain reference: PARTITION, then one assignment of jobs to seats for each part, min-sum or bottleneck.
 * O(n^5). Janiak, Janiak and Januszkiewicz (2009), Theorems 1 to 4. A release bounds a job's start, where the
 * paper's equations (7) and (12) compare it with the end.
 */

import { bottleneckAssignment, minSumAssignment } from "@dw/assignment";
import { type Instance, LIMITS, UnsupportedProblemError } from "@dw/model";
import { jobCost, type Outcome, type Piece, type Run, type SlotGrid } from "@dw/model/solver";
import { feasibleTimeline } from "./conflict.js";
import { impliedGrid } from "./implied-grid.js";
import { type Part, partition } from "./partition.js";
import { openSlotFrom } from "./spans.js";
import { Timeline } from "./timeline.js";

/** PARTITION takes quadratic time, and the matrices far more. */
export const MOST_JOBS = 5000;

interface Seat {
  slot: number;
  machine: number;
}

export function solveByAssignment(instance: Instance, run: Run): Outcome {
  const timeline = feasibleTimeline(instance, run);
  if (!(timeline instanceof Timeline)) return timeline;
  const { grid } = timeline;
  const assign = instance.objective === "max-deviation" ? bottleneckAssignment : minSumAssignment;
  const signal = {
    get aborted(): boolean {
      return run.shouldStop();
    },
  };
  const pieces: Piece[] = [];
  for (const part of partition(instance, grid)) {
    const seats = seatsOf(part, grid, run.memoryBytes);
    const answer = assign(withinRange(costMatrix(instance, grid, part, seats)), { signal });
    if (answer.status !== "optimal") return { status: "unknown", message: "Stopped before every job had a slot." };
    part.jobs.forEach((job, row) => {
      const { slot, machine } = seats[answer.columnOfRow[row]];
      const start = grid.startOf(slot);
      pieces.push({ job, machine, start, end: start + instance.jobs[job].duration });
    });
  }
  return { pieces, lowerBound: "optimal", grid: impliedGrid(instance) };
}

function seatsOf({ jobs, first, last }: Part, grid: SlotGrid, memoryBytes: number): Seat[] {
  const seats: Seat[] = [];
  for (let slot = openSlotFrom(grid, first, 1); slot <= last; slot = openSlotFrom(grid, slot + 1, 1)) {
    const machines = Math.min(grid.machinesIn(slot), jobs.length);
    for (let machine = 1; machine <= machines; machine++) seats.push({ slot, machine });
    // The assignment keeps a copy of the matrix.
    if (2 * Float64Array.BYTES_PER_ELEMENT * jobs.length * seats.length > memoryBytes) {
      throw new UnsupportedProblemError(`The matrix for ${jobs.length} jobs would pass the memory limit.`);
    }
  }
  return seats;
}

/** Costs with no exact form are very large. Dividing by a power of two changes none of their digits, and leaves room for their sums. */
function withinRange(matrix: Float64Array[]): Float64Array[] {
  let largest = 0;
  for (const row of matrix) for (const cost of row) if (cost < Infinity) largest = Math.max(largest, cost);
  const room = LIMITS.number / (4 * matrix.length);
  if (largest <= room) return matrix;
  const factor = 2 ** Math.floor(Math.log2(room / largest));
  return matrix.map((row) => row.map((cost) => cost * factor));
}

/** A row for each job and a column for each seat. A seat that the job may not take costs Infinity. */
function costMatrix({ jobs, objective }: Instance, grid: SlotGrid, part: Part, seats: readonly Seat[]): Float64Array[] {
  return part.jobs.map((index) => {
    const job = jobs[index];
    const [first, last] = [grid.firstFor(job), grid.lastFor(job)];
    return Float64Array.from(seats, ({ slot }) =>
      first <= slot && slot <= last ? jobCost(objective, job, grid.startOf(slot) + job.duration) : Infinity,
    );
  });
}
