/**
 * Minimizes the cost of a disjunctive graph, by giving each method its turn in rounds of growing work.
 *
 * Branch and bound settles most small problems in the first round. Neighbourhood search improves the schedule. A
 * second tree raises the bound, by ruling out all schedules up to a trial cost. HiGHS gets one turn.
 */

import { TrialCosts } from "../bounds/trial-costs.js";
import type { Timetable } from "../data/disjunctive-graph.js";
import { applies } from "../data/method.js";
import { BranchAndBound } from "../exact/branch-and-bound.js";
import { INTEGER_PROGRAM, searchWithHighs } from "../exact/highs-search.js";
import { Retiming } from "../exact/retiming.js";
import type { BestTimetable } from "./best-timetable.js";
import { NeighbourhoodSearch } from "./neighbourhood-search.js";

const FIRST_WORK = 1e6;
const ROUNDS_BEFORE_HIGHS = 5;
/** Of the time that is left by then. It is under half, so that the rest can absorb an overrun. */
const SHARE_OF_HIGHS = 0.4;
const MOST_SECONDS_OF_HIGHS = 60;
const SHARE_OF_TRIALS = 0.3;

/** Starts from a rough timetable, which may break rules, and returns once the incumbent is settled. */
export async function searchGraph(best: BestTimetable, first: Timetable): Promise<void> {
  new Retiming(best).offer(first);
  const tree = new BranchAndBound(best);
  tree.restart([], Infinity);
  best.raiseBound(tree.bound);
  if (best.isSettled) return;
  const [neighbourhoods, trials] = [new NeighbourhoodSearch(best), new TrialCosts(best)];
  for (let round = 1, work = FIRST_WORK; !best.isSettled; round++, work *= 2) {
    tree.advance(work);
    best.raiseBound(tree.bound);
    neighbourhoods.improve(work);
    trials.advance(SHARE_OF_TRIALS * work);
    if (round !== ROUNDS_BEFORE_HIGHS || best.isSettled || !applies(INTEGER_PROGRAM, best.graph)) continue;
    await searchWithHighs(best, first, Math.min(MOST_SECONDS_OF_HIGHS, SHARE_OF_HIGHS * best.run.remaining));
  }
}
