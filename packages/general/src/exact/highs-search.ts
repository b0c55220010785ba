/**
 * Runs HiGHS on the integer program, and takes from it only what its tolerances cannot have caused.
 *
 * HiGHS takes 0.999999 for 1, which lets two tasks overlap by a millionth of their big M, and it overlooks costs that
 * are tiny beside the others. So its solutions only suggest machines and orders, which are then timed exactly. Its
 * bound and its "infeasible" count only where all numbers are of like size, and the bound is lowered by a margin.
 */

import { solveProgram } from "@dw/lp";
import type { Timetable } from "../data/disjunctive-graph.js";
import type { Method } from "../data/method.js";
import type { BestTimetable } from "../search/best-timetable.js";
import { IntegerProgram, type Magnitudes } from "./integer-program.js";
import { Retiming } from "./retiming.js";

/** Its time windows assume that jobs meet only on machines and through `after`, and that none gains by a long wait. */
export const INTEGER_PROGRAM: Method = {
  honours: ["machines", "speeds", "slot", "capacity", "noWait", "assign", "release", "deadline", "after", "dueFrom"],
};

const TOLERANCE = 1e-6;
/** Up to this ratio between two times, or two costs, the tolerance is at most a hundredth of the smaller. */
const MOST_TRUSTED_RATIO = 1e4;
/** HiGHS can go this long without a look at the clock, so it is not started with less. */
const SECONDS_TO_LOAD = 0.4;
const SECONDS_FOR_A_ROW = 4e-4;

/** Improves the incumbent for at most `seconds`. `first` stands in for its timetable while it has none. */
export async function searchWithHighs(best: BestTimetable, first: Timetable, seconds: number): Promise<void> {
  const { graph, run } = best;
  const end = run.elapsed + seconds;
  const model = IntegerProgram.of(graph, best.plan ?? first, best.cost);
  if (!model || seconds < SECONDS_TO_LOAD + SECONDS_FOR_A_ROW * model.program.constraintCount) return;
  const { magnitudes } = model;
  const { quantum } = graph;
  const tick = graph.subdivision.factor;
  const isTrusted = isWellScaled(magnitudes, tick);
  const believe = (programBound: number): void => {
    if (!isTrusted || !Number.isFinite(programBound)) return;
    const bound = programBound * model.costUnit * (1 - TOLERANCE) - marginOf(magnitudes, tick);
    best.raiseBound(quantum > 0 ? Math.ceil(bound / quantum) * quantum : bound);
  };
  const found = await solveProgram(model.program, {
    timeLimit: Math.max(0, end - run.elapsed),
    start: best.isFeasible ? model.start : undefined,
    signal: {
      get aborted() {
        return best.isSettled;
      },
    },
    onProgress: ({ lowerBound }) => believe(lowerBound),
  });
  if (found.values) new Retiming(best).offer(model.timetableOf(found.values));
  believe(found.lowerBound);
  if (isTrusted && found.status === "infeasible" && !best.isFeasible) best.raiseBound(Infinity);
}

function isWellScaled({ longest, rates, fixedCosts }: Magnitudes, tick: number): boolean {
  const charges = [...rates.map((rate) => rate * tick), ...fixedCosts];
  return longest <= MOST_TRUSTED_RATIO * tick && Math.max(...charges) <= MOST_TRUSTED_RATIO * Math.min(...charges);
}

/** What the cost is off by if every time and every choice is off by the whole tolerance. */
function marginOf({ longest, rates, fixedCosts }: Magnitudes, tick: number): number {
  return TOLERANCE * [...rates.map((rate) => rate * (longest + tick)), ...fixedCosts].reduce((a, b) => a + b, 0);
}
