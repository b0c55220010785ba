/** Hands a time-indexed model to HiGHS, and believes its bound as far as its tolerances allow. */

import { type LinearProgram, solveProgram } from "@dw/lp";
import type { Piece } from "@dw/model/solver";
import type { BestSchedule } from "./best-schedule.js";
import { CostUnits } from "./cost-units.js";

/** What HiGHS takes for each variable of these models, its search included. */
const BYTES_PER_VARIABLE = 8192;
/** The dearest cost in a program, which leaves a double a few bits below the unit. */
const COST_RANGE = 2 ** 44;
/** What a bound from HiGHS is lowered by: far more than its tolerance of 10^-6, and than the rounding of its sums. */
const MARGIN = { units: 0.01, share: 1e-12 };

/** It may leave out any schedule that does not beat the best one, so if it has no solution, that one is optimal. */
export interface ScheduleProgram {
  readonly program: LinearProgram;
  toPieces(values: Float64Array): Piece[];
}

/** How many variables fit in the memory limit. */
export function mostVariables({ run }: BestSchedule): number {
  return run.memoryBytes / BYTES_PER_VARIABLE;
}

/** `build` must state its costs in the units that it is given. It is asked again if finer ones become possible. */
export async function searchProgram(best: BestSchedule, build: (units: CostUnits) => ScheduleProgram): Promise<void> {
  best.limit = "precision";
  while (!best.isDone) {
    const units = new CostUnits(best, COST_RANGE);
    await solveOnce(best, build(units), units);
    if (!units.isOutdated(best)) return;
  }
}

/**
 * The status "optimal" is no proof: HiGHS takes 0.999999 for 1, which under a cost of 10^8 hides 100. Its bound is
 * that of a relaxation all the same, and the program's costs are whole, so the bound is rounded up and compared.
 */
async function solveOnce(best: BestSchedule, model: ScheduleProgram, { size }: CostUnits): Promise<void> {
  const { run } = best;
  const { base } = best.delayCosts;
  const trusted = (bound: number): number => size * Math.ceil(bound * (1 - MARGIN.share) - MARGIN.units);
  let news = { cost: best.cost, lowerBound: best.bound };
  const solution = await solveProgram(model.program, {
    timeLimit: run.remaining,
    signal: {
      get aborted(): boolean {
        return run.shouldStop() || (run.epsilon > 0 && run.isGoodEnough(base + news.cost, base + news.lowerBound));
      },
    },
    onProgress: ({ cost, lowerBound }) => {
      news = { cost: Math.min(cost * size, best.cost), lowerBound: Math.max(trusted(lowerBound), best.bound) };
      news.lowerBound = Math.min(news.lowerBound, news.cost);
      if (news.cost < Infinity) run.report({ cost: base + news.cost, lowerBound: base + news.lowerBound });
    },
  });
  if (solution.values) best.offer(model.toPieces(solution.values));
  best.prove(trusted(solution.lowerBound));
  if (solution.status === "stopped") best.limit = "time-limit";
}
