/**
 * P | chains, r_j, p_j=1 | f_max, which includes Lmax and Cmax, and the same on an open shop with unit operations.
 *
 * A trial cost gives every job a limit, and bisection finds the least cost whose limits can be met. Dispatching by
 * earliest limit decides nearly every trial in O(n log n): it fits the chains, or fails even with them cut. A flow
 * decides the rest. In an open shop a job is a chain of m tasks, which get their machines afterwards.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6, with the limits tightened along each chain.
 */

import type { Instance, Solver } from "@dw/model";
import type { Outcome, Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import { BOTTLENECK_OBJECTIVES } from "../common/delay-costs.js";
import { needGrid } from "../common/grid.js";
import { citeNote } from "../common/ten-notes.js";
import { withOpenShopMachines } from "../open-shop/edge-colouring.js";
import { needChains } from "./chains.js";
import { ChainNetwork } from "./network.js";
import { ChainTasks } from "./tasks.js";

export const chainBottleneckSolver: Solver<Outcome> = {
  name: "unit-chains-lateness",
  package: "@dw/equal-pt",
  function: "minimizeChainLateness",
  summary: "Orders go through equal steps in a fixed sequence, and the worst delay should be as small as can be.",
  notation: "P | chains, r_j, p_j=1 | Lmax",
  method: "bisection with dispatching and flows",
  complexity: "O(n log n) a trial, and a flow where dispatching cannot decide",
  practicalSize: "100,000 jobs",
  source: citeNote(6),
  objectives: BOTTLENECK_OBJECTIVES,
  honours: ["machines", "slot", "release", "deadline", "after"],
  wholeNumbers: true,
  objection: (instance) => needGrid(instance) ?? needChains(instance),
  solve: solveChainBottleneck,
};

export const openShopBottleneckSolver: Solver<Outcome> = {
  name: "unit-open-shop-lateness",
  package: "@dw/equal-pt",
  function: "minimizeOpenShopLateness",
  summary: "Everyone must visit every station once, in any order, and nobody should finish far past their due time.",
  notation: "O | chains, r_j, p_ij=1 | Lmax",
  method: "bisection with dispatching and flows, then edge colouring",
  complexity: "as for chains of nm jobs, and log m rounds of matchings",
  practicalSize: "100,000 operations",
  source: citeNote(6),
  objectives: BOTTLENECK_OBJECTIVES,
  shops: ["open"],
  honours: ["machines", "slot", "release", "deadline", "after"],
  wholeNumbers: true,
  objection: (instance) => needGrid(instance) ?? needChains(instance),
  solve: solveChainBottleneck,
};

function solveChainBottleneck(instance: Instance, run: Run): Outcome {
  const tasks = new ChainTasks(instance);
  const best = new BestSchedule(instance, run, tasks.delayCosts);
  best.offer(tasks.toPieces(tasks.dispatch(tasks.limits(0))));
  for (let trial = 0; !best.isDone; trial++) {
    // Dispatching is often optimal, so every other trial asks only to beat it. With no schedule yet, any cost will do.
    const goal = trial % 2 === 0 ? best.cost * (1 - Number.EPSILON) : (best.bound + best.cost) / 2;
    const most = Math.min(goal, Number.MAX_VALUE);
    if (!decide(best, tasks, most < best.cost ? most : best.bound)) break;
  }
  return withOpenShopMachines(instance, best.outcome());
}

/** Offers a schedule with no delay cost above `most`, or proves that there is none. False if cut short. */
function decide(best: BestSchedule, tasks: ChainTasks, most: number): boolean {
  const limits = tasks.limits(most);
  const fits = (slots: Int32Array): boolean => slots.every((slot, task) => slot < limits[task]);
  let slots: Int32Array | undefined = tasks.dispatch(limits);
  if (!fits(slots)) {
    if (best.isDone) return false;
    // When the deadlines alone fail, only the flow can name the jobs at fault.
    const needsFlow = best.cost === Infinity || fits(tasks.dispatch(limits, { unchained: true }));
    if (best.isDone) return false;
    const [round] = needsFlow ? new ChainNetwork(tasks, limits, slots, () => 0).rounds(best) : [{ conflict: [] }];
    if (!round) return false;
    if ("conflict" in round && best.cost === Infinity) best.refute(tasks.jobsChainedTo(round.conflict));
    slots = "slots" in round ? round.slots : undefined;
  }
  if (slots) best.offer(tasks.toPieces(slots));
  else best.prove(nextDelayCost(tasks, most));
  return true;
}

/** The least delay cost above `most` that any job can have. */
function nextDelayCost(tasks: ChainTasks, most: number): number {
  let least = Infinity;
  for (let task = tasks.size - 1; task < tasks.count; task += tasks.size) {
    const slot = tasks.firstSlotAbove(task, most);
    if (slot < Infinity) least = Math.min(least, tasks.delayCost(task, slot));
  }
  return least;
}
