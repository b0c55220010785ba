/**
 * Takes the machines and the order from a rough timetable, and finds exact times for them. The rough times may be
 * fractions, and may overlap a little: they only say which alternative of each disjunction to take.
 */

import { type Alternative, type Arc, at, coincide, precedes, shortfall } from "../data/arcs.js";
import type { DisjunctiveGraph, Timetable } from "../data/disjunctive-graph.js";
import type { BestTimetable } from "../search/best-timetable.js";
import { modeDecision, ruleDecision, Selection } from "./selection.js";

/** After so many passes, a start that is still between two slots is put where the rough timetable has it. */
const PASSES_OF_ROUNDING = 8;

export class Retiming {
  readonly #best: BestTimetable;
  readonly #graph: DisjunctiveGraph;
  readonly #selection: Selection;

  constructor(best: BestTimetable) {
    this.#best = best;
    this.#graph = best.graph;
    this.#selection = new Selection(best.graph);
  }

  /** Offers the result to the incumbent. A largest cost is found by bisection, as far as time allows. */
  offer(rough: Timetable): void {
    const best = this.#best;
    if (!this.#selection.isPossible) return;
    for (let low = 0; this.#follow(rough, best.ceiling) && this.#graph.isBottleneck && !best.run.shouldStop(); ) {
      const middle = (low + best.ceiling) / 2;
      if (!this.#follow(rough, middle)) low = middle;
    }
  }

  /** The largest cost does not care how early the other jobs are, but a planner does. So their sum is made least too. */
  moveTowardsWindows(): void {
    const { plan, cost } = this.#best;
    if (!plan || !this.#follow(plan, cost * (1 + Number.EPSILON), this.#graph.costs)) return;
    if (this.#selection.cost <= cost) this.#best.keep(this.#selection, cost);
  }

  /** Returns whether the rough choices allow a schedule that costs at most `limit`. */
  #follow(rough: Timetable, limit: number, arcs: Arc[] = []): boolean {
    const selection = this.#selection;
    selection.backtrack(0);
    if (!selection.decide({ arcs, fixedCost: 0 }, limit) || !this.#assignMachines(rough, limit)) return false;
    for (let pass = 0, depth = -1; selection.depth > depth; pass++) {
      depth = selection.depth;
      if (!this.#settleDisjunctions(rough, limit) || !this.#roundToSlots(rough, limit, pass)) return false;
    }
    this.#best.offer(selection, selection.cost);
    return true;
  }

  #assignMachines({ machines }: Timetable, limit: number): boolean {
    return this.#graph.tasks.every(
      ({ modes }, task) =>
        modes.length === 1 || this.#selection.decide(modeDecision(this.#graph, task, machines[task] - 1), limit),
    );
  }

  #settleDisjunctions({ times }: Timetable, limit: number): boolean {
    const selection = this.#selection;
    return this.#graph.disjunctions.every((one, disjunction) => {
      if (selection.violation(disjunction) === 0) return true;
      const allowed = one.alternatives.filter((alternative) => selection.allows(one, alternative));
      return selection.decide({ ...nearestAlternative(allowed, times), disjunction }, limit);
    });
  }

  /** Moves each start that is between two slots towards its rough time. */
  #roundToSlots({ times }: Timetable, limit: number, pass: number): boolean {
    const { slot, isOnSlot } = this.#graph;
    return isOnSlot.every((must, node) => {
      const time = this.#selection.times[node];
      if (!slot || !must || time % slot === 0) return true;
      const [start, aim, below] = [{ node, offset: 0 }, Math.round(times[node] / slot) * slot, time - (time % slot)];
      const step = aim > time ? precedes(at(below + slot), start) : precedes(start, at(below));
      const arcs = pass < PASSES_OF_ROUNDING ? [step] : coincide(start, at(aim));
      return this.#selection.decide(ruleDecision(...arcs), limit);
    });
  }
}

/** The alternative whose rules the times come closest to meeting, and of those the first, which is the cheapest. */
export function nearestAlternative(alternatives: readonly Alternative[], times: ArrayLike<number>): Alternative {
  const misses = alternatives.map(({ arcs }) =>
    arcs.reduce((most, arc) => (arc.rate < Infinity ? most : Math.max(most, shortfall(arc, times))), 0),
  );
  return alternatives[misses.indexOf(Math.min(...misses))];
}
