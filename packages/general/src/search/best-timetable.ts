import { Incumbent, type Run } from "@dw/model/solver";
import { costBelow } from "../data/cost-function.js";
import type { DisjunctiveGraph, Timetable } from "../data/disjunctive-graph.js";

/** The best timetable of a disjunctive graph and the best bound so far, in the graph's costs. */
export class BestTimetable extends Incumbent<Timetable | undefined> {
  readonly graph: DisjunctiveGraph;
  readonly run: Run;

  constructor(graph: DisjunctiveGraph, run: Run) {
    super(undefined, Infinity, 0);
    this.graph = graph;
    this.run = run;
  }

  /** Only timetables that cost at most this are still of interest. Half a step allows for rounding in their sums. */
  get ceiling(): number {
    return this.isFeasible ? costBelow(this.cost, this.graph.quantum / 2) : Infinity;
  }

  /** Whether there is no reason, or no time, to go on. Asking also tells the caller how things stand. */
  get isSettled(): boolean {
    const { graph, run } = this;
    if (this.isProved) return true;
    const [cost, lowerBound] = [graph.costOf(this.cost), graph.subdivision.boundBetween(graph.costOf(this.bound))];
    run.report({ lowerBound, ...(this.isFeasible && { cost }) });
    return (run.epsilon > 0 && run.isGoodEnough(cost, lowerBound)) || run.shouldStop();
  }

  /** Keeps a copy of the timetable if it is the cheapest so far. */
  offer(timetable: Timetable, cost: number): void {
    if (cost < this.cost) this.keep(timetable, cost);
  }

  /** Keeps a copy whatever it costs. */
  keep({ times, machines }: Timetable, cost: number): void {
    this.replace({ times: Float64Array.from(times), machines: Int32Array.from(machines) }, cost);
  }

  override raiseBound(bound: number): void {
    super.raiseBound(bound > this.ceiling ? Infinity : bound);
  }
}
