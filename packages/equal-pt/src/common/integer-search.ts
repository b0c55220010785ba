/** Hands a time-indexed model to HiGHS, and its answer to the incumbent. */

import { type LinearProgram, solveProgram } from "@dw/lp";
import { LIMITS } from "@dw/model";
import type { Piece } from "@dw/model/solver";
import type { BestSchedule } from "./best-schedule.js";

/** What HiGHS takes for each variable of these models, its search included. */
const BYTES_PER_VARIABLE = 8192;

/** How many variables fit in the memory limit. */
export function mostVariables({ run }: BestSchedule): number {
  return run.memoryBytes / BYTES_PER_VARIABLE;
}

/** The tolerances of HiGHS are absolute, so delay costs are multiplied by this power of ten to stand well above them. */
function costScale({ cost }: BestSchedule): number {
  return 10 ** Math.max(0, Math.ceil(3 - Math.log10(cost)));
}

/** A delay cost as the program should state it. The cap changes no optimum that a result could hold. */
export function programCost(best: BestSchedule, delayCost: number): number {
  return costScale(best) * Math.min(delayCost, 2 * best.cost, 2 * LIMITS.number);
}

/**
 * The program's costs must come from `programCost`. It may leave out any schedule that does not beat the best one, so if it
 * has no solution, that one is optimal.
 */
export async function searchProgram(
  program: LinearProgram,
  best: BestSchedule,
  toPieces: (values: Float64Array) => Piece[],
): Promise<void> {
  if (best.isDone) return;
  const { run, delayCosts } = best;
  const { base } = delayCosts;
  const scale = costScale(best);
  let news = { cost: best.cost, lowerBound: best.bound };
  const solution = await solveProgram(program, {
    timeLimit: run.remaining,
    signal: {
      get aborted(): boolean {
        return run.shouldStop() || (run.epsilon > 0 && run.isGoodEnough(base + news.cost, base + news.lowerBound));
      },
    },
    onProgress: ({ cost, lowerBound }) => {
      news = { cost: Math.min(cost / scale, best.cost), lowerBound: Math.max(lowerBound / scale, best.bound) };
      if (news.cost < Infinity) run.report({ cost: base + news.cost, lowerBound: base + news.lowerBound });
    },
  });
  if (solution.values) best.offer(toPieces(solution.values));
  best.prove(solution.status === "optimal" ? Infinity : solution.lowerBound / scale);
  if (solution.status === "failed") best.setback = "HiGHS gave up on numbers of such different sizes";
}
