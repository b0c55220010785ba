/**
 * Pm | r_j, p_j=p | ΣwU, and Om | no-wait, r_j, p_ij=1 | ΣwU, which is the same problem with jobs of length m.
 *
 * Two exact methods cover each other's weak side. A sweep over the releases is linear in the number of jobs while few
 * windows overlap, whatever the times are. A time-indexed program takes over when many do.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 9, whose own recurrence takes O(n^(6m+1)) time.
 */

import type { Instance, Solver } from "@dw/model";
import type { Outcome, Run } from "@dw/model/solver";
import { chainSumSolver } from "../chains/sum.js";
import { BestSchedule } from "../common/best-schedule.js";
import { needGrid, needReleasesOnGrid } from "../common/grid.js";
import { needEqualDurations } from "../common/preconditions.js";
import { citeNote } from "../common/ten-notes.js";
import { widenBeam } from "../common/widening-beam.js";
import { toNoWaitOpenShop } from "../open-shop/latin-square.js";
import { dropCheapest, keepDearest, serveMostUrgent } from "./greedy.js";
import { searchStartTimes } from "./program.js";
import { StartWindows } from "./start-windows.js";
import { ReleaseSweep } from "./sweep.js";

/** The sweep is the quicker proof while no more windows than this overlap, on average. */
const FEW_OVERLAPS = 14;
/** The widest beam to try before the program, with few overlaps and with many. */
const BEAM = { few: 8000, many: 40 };

export const lateJobsSolver: Solver<Promise<Outcome>> = {
  name: "equal-late-jobs",
  package: "@dw/equal-pt",
  function: "minimizeLateJobs",
  summary: "Trucks that take equally long arrive at any time, and each one that misses its departure costs a penalty.",
  notation: "Pm | r_j, p_j=p | ΣwU",
  method: "sweep over releases, then a time-indexed integer program",
  complexity: "linear in n while few windows overlap; exponential at worst",
  practicalSize: "5,000 jobs with narrow windows, 300 with wide ones",
  source: citeNote(9),
  objectives: ["missed-windows"],
  honours: ["machines", "release", "deadline"],
  wholeNumbers: true,
  searches: true,
  objection: needEqualDurations,
  solve: solveLateJobs,
};

export const noWaitOpenShopLateJobsSolver: Solver<Promise<Outcome>> = {
  name: "no-wait-open-shop-late-jobs",
  package: "@dw/equal-pt",
  function: "minimizeNoWaitOpenShopLateJobs",
  summary:
    "Samples must pass every instrument without a pause, in any order, and each one that is late costs a penalty.",
  notation: "Om | no-wait, r_j, p_ij=1 | ΣwU",
  method: "late jobs on parallel machines, then a Latin square",
  complexity: "linear in n while few windows overlap; exponential at worst",
  practicalSize: "5,000 jobs with narrow windows, 300 with wide ones",
  source: citeNote(9),
  objectives: ["missed-windows"],
  shops: ["open"],
  honours: ["machines", "release", "deadline"],
  wholeNumbers: true,
  needs: ["noWait"],
  searches: true,
  objection: (instance) => needEqualDurations(instance) ?? needReleasesOnGrid(instance, instance.jobs[0].duration),
  solve: solveLateJobs,
};

async function solveLateJobs(instance: Instance, run: Run): Promise<Outcome> {
  const { shop, machines, jobs } = instance;
  const { duration } = jobs[0];
  if (shop === "open") {
    const outcome = await searchLateJobs(instance, run, machines * duration);
    return "pieces" in outcome ? { ...outcome, pieces: toNoWaitOpenShop(outcome.pieces, machines, duration) } : outcome;
  }
  if (needGrid(instance)) return searchLateJobs(instance, run, duration);
  // Jobs that are all released on the grid never straddle it, which leaves a plain flow.
  return { ...chainSumSolver.solve(instance, run), algorithm: chainSumSolver.method };
}

async function searchLateJobs(instance: Instance, run: Run, length: number): Promise<Outcome> {
  const { jobs } = instance;
  const best = new BestSchedule(instance, run);
  const windows = new StartWindows(instance, length, best.delayCosts);
  if (jobs.every(({ release, deadline }) => release === jobs[0].release && deadline === Infinity)) {
    return { pieces: windows.toPieces(keepDearest(windows)), lowerBound: "optimal" };
  }
  best.offer(windows.toPieces(serveMostUrgent(windows)));
  if (!best.isDone) best.offer(windows.toPieces(dropCheapest(windows, run)));
  if (best.isDone) return best.outcome();

  const sweep = new ReleaseSweep(windows);
  const overlaps = windows.overlaps();
  const areFew = overlaps.reduce((sum, count) => sum + count, 0) <= FEW_OVERLAPS * overlaps.length;
  widenBeam(sweep, best, areFew ? BEAM.few : BEAM.many);
  if (!best.isDone) await searchStartTimes(windows, best);
  // Time is left only if the program was too large or too imprecise, and then wider beams are all there is.
  widenBeam(sweep, best);
  return best.outcome();
}
