/**
 * A disjunctive graph as a mixed-integer program: a variable for each time, and a yes-or-no variable for each
 * alternative (Manne, Operations Research 8, 1960). Each time is counted from its own earliest value, in units of
 * about the shortest task, and each big M is the most by which its own arc can fall short.
 */

import { LinearProgram } from "@dw/lp";
import { type TimeWindows, timeWindowsOf } from "../bounds/time-windows.js";
import { type Alternative, type Arc, type Disjunction, shortfall } from "../data/arcs.js";
import type { DisjunctiveGraph, GraphTask, Timetable } from "../data/disjunctive-graph.js";
import { hasAlikeMachines } from "../data/tasks.js";
import { nearestAlternative } from "./retiming.js";

/** A variable and its coefficient. */
type Term = readonly [variable: number, coefficient: number];

/** Where a time ranges over more of the shortest tasks, one can vanish into a tolerance, and the program is no use. */
const LONGEST_RANGE = 1e6;

/** The sizes of a program's numbers, in the graph's units. They say how far a tolerance can reach. */
export interface Magnitudes {
  /** The largest big M, or range of a time. */
  longest: number;
  /** The cost of each unit that is charged for, and each fixed cost. */
  rates: number[];
  fixedCosts: number[];
}

export class IntegerProgram {
  readonly program = new LinearProgram();
  /** The value of each variable in the known timetable. */
  readonly start: number[] = [];
  readonly magnitudes: Magnitudes;
  /** The graph's cost for a unit of the program's. */
  readonly costUnit: number;
  readonly #graph: DisjunctiveGraph;
  readonly #windows: TimeWindows;
  readonly #known: Timetable;
  readonly #cost: number;
  readonly #timeUnit: number;
  /** For each task and mode, whether it is the one. Variable k is the time of node k. */
  readonly #uses: number[][];
  readonly #largest: number | undefined;

  /**
   * Keeps some optimal schedule. `cost` is that of `known`, or infinite if `known` breaks a rule.
   * Returns nothing where the numbers are too far apart for any solver that works to a tolerance.
   */
  static of(graph: DisjunctiveGraph, known: Timetable, cost: number): IntegerProgram | undefined {
    const windows = timeWindowsOf(graph, cost);
    const lengths = graph.tasks.flatMap(({ modes }) =>
      modes.map(({ duration }) => duration * graph.subdivision.factor),
    );
    const unit = Math.min(...lengths);
    const ranges = windows.latest.map((latest, node) => latest - windows.earliest[node]);
    const isUseful = Math.max(...ranges, ...lengths) <= LONGEST_RANGE * unit;
    return isUseful ? new IntegerProgram(graph, windows, unit, known, cost) : undefined;
  }

  private constructor(graph: DisjunctiveGraph, windows: TimeWindows, unit: number, known: Timetable, cost: number) {
    const { tasks, slot } = graph;
    this.#graph = graph;
    this.#windows = windows;
    this.#known = hasAlikeMachines(graph.instance) ? numberedByFirstTask(known) : known;
    this.#cost = cost;
    this.#timeUnit = unit;
    // The smallest charge is about 1, so that it does not drown in the tolerance, unless the largest is then too large.
    const { weights } = graph;
    this.costUnit = unit * Math.max(Math.min(...weights), Math.max(...weights) * 1e-9);
    this.magnitudes = { longest: 0, rates: [], fixedCosts: [] };
    for (let node = 0; node < graph.nodeCount; node++) this.#addTime(node);
    if (slot) for (const [node, must] of graph.isOnSlot.entries()) if (must && node > 0) this.#putOnSlot(node);
    this.#largest = graph.isBottleneck ? this.#variable(cost / this.costUnit, Infinity, 1) : undefined;
    this.#uses = tasks.map((task, index) => this.#chooseMode(task, index));
    for (const arc of [...graph.rules, ...graph.costs]) this.#addArc(arc);
    for (const disjunction of graph.disjunctions) this.#addDisjunction(disjunction);
  }

  /** The times are only as exact as the solver's tolerances. */
  timetableOf(values: Float64Array): Timetable {
    return {
      times: this.#windows.earliest.map((earliest, node) => Math.round(earliest + values[node] * this.#timeUnit)),
      machines: this.#graph.tasks.map(
        ({ modes }, task) => modes[this.#uses[task].findIndex((use) => values[use] === 1)].machine,
      ),
    };
  }

  #variable(start: number, upper: number, cost = 0): number {
    this.start.push(start);
    return this.program.addVariable({ upper, cost });
  }

  #choice(isTaken: boolean, fixedCost = 0, upper = 1): number {
    this.start.push(Number(isTaken));
    if (fixedCost > 0) this.magnitudes.fixedCosts.push(fixedCost);
    return this.program.addVariable({ upper, cost: fixedCost / this.costUnit, integer: true });
  }

  #require(terms: readonly Term[], lower: number, upper = Infinity): void {
    const [variables, coefficients] = [terms.map((term) => term[0]), terms.map((term) => term[1])];
    this.program.addConstraint(variables, coefficients, { lower, upper });
  }

  #addTime(node: number): void {
    const { earliest, latest } = this.#windows;
    const range = latest[node] - earliest[node];
    this.magnitudes.longest = Math.max(this.magnitudes.longest, range);
    this.#variable((this.#known.times[node] - earliest[node]) / this.#timeUnit, range / this.#timeUnit);
  }

  #putOnSlot(node: number): void {
    const { slot } = this.#graph;
    const { earliest, latest } = this.#windows;
    const first = Math.ceil(earliest[node] / slot);
    const count = this.program.addVariable({ upper: Math.floor(latest[node] / slot) - first, integer: true });
    this.start.push(this.#known.times[node] / slot - first);
    const lead = (first * slot - earliest[node]) / this.#timeUnit;
    this.#require([term(node, 1), term(count, -slot / this.#timeUnit)], lead, lead);
  }

  /** Alike machines can be numbered by their first task, so task k needs only the first k of them. */
  #chooseMode({ modes, start, end, lengths }: GraphTask, task: number): number[] {
    const { instance, subdivision } = this.#graph;
    const uses = modes.map(({ machine }, mode) =>
      this.#choice(machine === this.#known.machines[task], 0, hasAlikeMachines(instance) && mode > task ? 0 : 1),
    );
    this.#require(
      uses.map((use) => term(use, 1)),
      1,
      1,
    );
    if (lengths[0].length === 0) return uses;
    const units = modes.map(({ duration }) => duration * subdivision.factor);
    const { earliest } = this.#windows;
    const lead = (earliest[start.node] - earliest[end.node]) / this.#timeUnit;
    const length = uses.map((use, mode) => term(use, -units[mode] / this.#timeUnit));
    this.#require([term(end.node, 1), term(start.node, -1), ...length], lead, lead);
    return uses;
  }

  /** The most by which an arc can fall short within the time windows. */
  #bigM({ from, to, lag }: Arc): number {
    return this.#windows.latest[from] + lag - this.#windows.earliest[to];
  }

  /** The arc counts if `condition` is absent or 1. */
  #addArc(arc: Arc, condition?: number): void {
    const { magnitudes } = this;
    const bigM = this.#bigM(arc);
    if (bigM <= 0) return;
    magnitudes.longest = Math.max(magnitudes.longest, bigM);
    const terms = [term(arc.to, 1), term(arc.from, -1)];
    const release = condition === undefined ? 0 : bigM;
    if (condition !== undefined) terms.push(term(condition, -bigM / this.#timeUnit));
    if (arc.rate < Infinity)
      terms.push(term(this.#addExcess(arc, condition === undefined || this.start[condition] === 1), 1));
    this.#require(terms, (shortfall(arc, this.#windows.earliest) - release) / this.#timeUnit);
  }

  #addExcess(arc: Arc, countsAtStart: boolean): number {
    const cost = (arc.rate * this.#timeUnit) / this.costUnit;
    const start = countsAtStart ? Math.max(0, shortfall(arc, this.#known.times)) / this.#timeUnit : 0;
    const excess = this.#variable(start, Infinity, this.#largest === undefined ? cost : 0);
    if (this.#largest !== undefined) this.#require([term(this.#largest, 1), term(excess, -cost)], 0);
    this.magnitudes.rates.push(arc.rate);
    return excess;
  }

  #addDisjunction({ tasks, firstMachine, alternatives }: Disjunction): void {
    const isCertain = ({ arcs, fixedCost, partner }: Alternative): boolean =>
      fixedCost === 0 && partner === undefined && arcs.every((arc) => this.#bigM(arc) <= 0);
    if (alternatives.some(isCertain)) return;
    const possible = alternatives.filter((alternative) => this.#isPossible(alternative));
    const { times, machines } = this.#known;
    const binds = tasks.every((task) => machines[task] === machines[tasks[0]] && machines[task] >= firstMachine);
    const allowed = possible.filter(({ partner }) => partner === undefined || machines[partner] === machines[tasks[0]]);
    const taken = binds ? nearestAlternative(allowed, times) : undefined;
    const any = possible.map((one) => term(this.#addAlternative(one, one === taken, tasks[0]), 1));
    this.#require(any, tasks.length > 0 ? 0 : 1, 1);
    for (const [mode, { machine }] of this.#graph.tasks[tasks[0]]?.modes.entries() ?? []) {
      const elsewhere = tasks.map((task) => term(this.#uses[task][mode], -1));
      if (machine >= firstMachine) this.#require([...any, ...elsewhere], 1 - tasks.length);
    }
  }

  #isPossible({ arcs, fixedCost }: Alternative): boolean {
    const { earliest, latest } = this.#windows;
    return (
      fixedCost <= this.#cost &&
      arcs.every(({ from, to, lag, rate }) => rate < Infinity || earliest[from] + lag <= latest[to])
    );
  }

  #addAlternative({ arcs, fixedCost, partner }: Alternative, isTaken: boolean, task: number): number {
    const choice = this.#choice(isTaken, fixedCost);
    for (const arc of arcs) this.#addArc(arc, choice);
    if (partner === undefined) return choice;
    for (const [mode, use] of this.#uses[task].entries()) {
      this.#require([term(this.#uses[partner][mode], 1), term(use, -1), term(choice, -1)], -1);
    }
    return choice;
  }
}

function term(variable: number, coefficient: number): Term {
  return [variable, coefficient];
}

function numberedByFirstTask({ times, machines }: Timetable): Timetable {
  const order = [...new Set(Array.from(machines))];
  return { times, machines: Array.from(machines, (machine) => order.indexOf(machine) + 1) };
}
