/**
 * A bound from branch and bound. A depth-first tree leaves its bound low until it ends, but one that looks only for
 * schedules a little above the bound ends soon. If it finds none, the bound rises to that trial cost.
 */

import { BranchAndBound } from "../exact/branch-and-bound.js";
import type { BestTimetable } from "../search/best-timetable.js";

export class TrialCosts {
  readonly #best: BestTimetable;
  readonly #tree: BranchAndBound;
  /** How far from the bound towards the cost the next trial lies. */
  #share = 1 / 256;

  constructor(best: BestTimetable) {
    this.#best = best;
    this.#tree = new BranchAndBound(best);
  }

  advance(work: number): void {
    const [best, tree] = [this.#best, this.#tree];
    for (const end = tree.work + work; best.isFeasible && tree.work < end && !best.isSettled; ) {
      const before = tree.work;
      tree.restart([], best.bound + this.#share * (best.cost - best.bound));
      tree.advance(end - before);
      best.raiseBound(tree.bound);
      if (!tree.isDone) this.#share /= 2;
      else if (tree.work - before < work / 16) this.#share = Math.min(1, 2 * this.#share);
    }
  }
}
