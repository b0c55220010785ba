/**
 * Runs a dynamic program under ever wider beams. A narrow beam finds a good schedule at once, whose cost then prunes
 * the wider ones; the first beam that drops no promising state is the proof. The widths grow geometrically, so all
 * the earlier passes together take a fraction of the last.
 */

import { minimizeOverStates, type Recurrence } from "@dw/dp";
import type { Piece } from "@dw/model/solver";
import type { BestSchedule } from "./best-schedule.js";

const GROWTH = 6;

/** A recurrence whose costs are delay costs. */
export interface ScheduleRecurrence extends Recurrence {
  /** The schedule that a whole path stands for. */
  toPieces(choices: readonly number[]): Piece[];
}

/** Improves `best` until it is done, the tables pass the memory limit, or the beam would pass `widest`. */
export function widenBeam(recurrence: ScheduleRecurrence, best: BestSchedule, widest = Infinity): void {
  for (let beamWidth = 1; beamWidth <= widest && !best.isDone; beamWidth *= GROWTH) {
    const solution = minimizeOverStates(recurrence, {
      beamWidth,
      upperBound: best.cost,
      memoryBytes: best.run.memoryBytes,
      shouldStop: () => best.isDone,
      onStage: ({ lowerBound }) => best.prove(lowerBound),
    });
    if (solution.best) best.offer(recurrence.toPieces(solution.best.choices));
    best.prove(solution.lowerBound);
    if (solution.status === "memory") best.limit = "memory-limit";
    if (solution.status === "optimal" || solution.status === "memory") return;
  }
}
