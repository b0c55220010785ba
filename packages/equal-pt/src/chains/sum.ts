/**
 * P | chains, r_j, p_j=1 | Σf, where the costs of chained jobs are interchangeable.
 *
 * It is enough to keep the jobs of a chain in different slots: two that come out in the wrong order can trade places
 * at no cost. That is a minimum-cost flow, here on O(n) nodes and O(n²) arcs at most, of which few are ever built.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 6, whose network has O(n³) nodes.
 */

import type { Instance, Solver } from "@dw/model";
import type { Outcome, Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import { CostUnits } from "../common/cost-units.js";
import { SUM_OBJECTIVES } from "../common/delay-costs.js";
import { needGrid } from "../common/grid.js";
import { citeNote } from "../common/ten-notes.js";
import { needChains, needInterchangeableCosts } from "./chains.js";
import { ChainNetwork } from "./network.js";
import { ChainTasks } from "./tasks.js";

/** The dearest arc, and by how much it shrinks whenever the sums of such arcs overflow. */
const COST_RANGE = 2 ** 52;
const COARSENING = 16;

export const chainSumSolver: Solver<Outcome> = {
  name: "unit-chains-sum",
  package: "@dw/equal-pt",
  function: "minimizeChainCost",
  summary:
    "Batches pass through a fixed series of equal steps on shared machines, and every step of a batch is equally urgent.",
  notation: "P | chains, r_j, p_j=1 | Σf",
  method: "min-cost flow with arcs built on demand",
  complexity: "a flow on O(n) nodes and O(n²) arcs",
  practicalSize: "5,000 jobs",
  source: citeNote(6),
  objectives: SUM_OBJECTIVES,
  honours: ["machines", "slot", "release", "deadline", "after"],
  wholeNumbers: true,
  objection: (instance) => needGrid(instance) ?? needChains(instance) ?? needInterchangeableCosts(instance),
  solve: solveChainSum,
};

function solveChainSum(instance: Instance, run: Run): Outcome {
  const tasks = new ChainTasks(instance);
  const best = new BestSchedule(instance, run, tasks.delayCosts);
  const limits = tasks.limits(Number.MAX_VALUE);
  const hasDeadlines = limits.some(Number.isFinite);
  const guess = tasks.dispatch(hasDeadlines ? limits : steepestFirst(instance, tasks));
  best.offer(tasks.toPieces(guess));
  // Smith's rule: among free unit jobs, putting the heavier of two first never costs more.
  if (instance.objective === "total-completion" && instance.precedence.isEmpty && !hasDeadlines) best.prove(Infinity);
  if (best.isDone) return best.outcome();

  for (let range = COST_RANGE; !best.isDone; ) {
    const units = new CostUnits(best, range);
    try {
      improve(best, tasks, limits, guess, units);
      if (!units.isOutdated(best)) break;
    } catch (error) {
      // The flow refuses sums that it cannot keep exact, and coarser units make them smaller.
      if (!(error instanceof RangeError) || range < COARSENING) throw error;
      range /= COARSENING;
    }
  }
  return best.outcome();
}

function improve(
  best: BestSchedule,
  tasks: ChainTasks,
  limits: Float64Array,
  guess: Int32Array,
  units: CostUnits,
): void {
  const cost = (task: number, slot: number): number => units.of(tasks.delayCost(task, slot));
  for (const round of new ChainNetwork(tasks, limits, guess, cost).rounds(best)) {
    if ("conflict" in round) best.refute(tasks.jobsChainedTo(round.conflict));
    else {
      best.offer(tasks.toPieces(round.slots));
      best.prove(round.lowerBound * units.size);
    }
  }
}

/** Ranks tasks by how fast their cost rises, on average, up to the last slot. */
function steepestFirst({ objective, jobs }: Instance, tasks: ChainTasks): Float64Array {
  return Float64Array.from(tasks.first, (first, task) =>
    objective === "total-completion"
      ? -jobs[tasks.jobOf(task)].weight
      : -tasks.delayCost(task, tasks.count - 1) / (tasks.count - first),
  );
}
