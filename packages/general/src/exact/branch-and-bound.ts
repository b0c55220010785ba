/**
 * Depth-first branch and bound on a disjunctive graph, in whole units and with no tolerance.
 *
 * A node's bound is the cost of the cheapest times for its decisions. If those times break a disjunction, the node
 * has a child for each alternative; if not, the next task tries each machine, or a start between two slots tries each
 * side. When nothing is left to mend, the times are a schedule. Exponential time; memory follows the depth.
 */

import { shortfall } from "../data/arcs.js";
import type { DisjunctiveGraph } from "../data/disjunctive-graph.js";
import type { Method } from "../data/method.js";
import type { BestTimetable } from "../search/best-timetable.js";
import { Retiming } from "./retiming.js";
import { type Decision, modeDecision, ruleDecision, Selection } from "./selection.js";

/** It honours what the graph describes, and takes machines of one speed with the same hours to be interchangeable. */
export const BRANCH_AND_BOUND: Method = {
  honours: ["machines", "speeds", "slot", "capacity", "noWait", "assign", "release", "deadline", "after", "dueFrom"],
};

/** A step of work is about one arc or disjunction looked at. */
const WORK_BETWEEN_POLLS = 50_000;
const WORK_OF_A_RESTART = 100;

/** A decision that waits to be tried, on top of the first `depth` of those in force. */
interface OpenNode {
  decision: Decision;
  depth: number;
  bound: number;
  /** How far the times were from meeting it. It breaks ties between bounds. */
  distance: number;
}

export class BranchAndBound {
  readonly #best: BestTimetable;
  readonly #graph: DisjunctiveGraph;
  readonly #selection: Selection;
  readonly #retiming: Retiming;
  readonly #open: OpenNode[] = [];
  /** The tasks in the order in which they get machines: those that cost most to make room for come first. */
  readonly #order: number[];
  /** The disjunctions that can be branched on before every task has a machine. */
  readonly #early: number[];
  /** For each disjunction, how often it has ended a branch. Those that do are taken sooner. */
  readonly #failures: Float64Array;
  #limit = Infinity;
  #steps = 0;

  constructor(best: BestTimetable) {
    const { tasks, weights, disjunctions } = best.graph;
    this.#best = best;
    this.#graph = best.graph;
    this.#selection = new Selection(best.graph);
    this.#retiming = new Retiming(best);
    const sizes = tasks.map(({ job, modes }) => weights[job] * modes[0].duration);
    this.#order = [...tasks.keys()].sort((a, b) => sizes[b] - sizes[a]);
    this.#early = [...disjunctions.keys()].filter((k) =>
      disjunctions[k].alternatives.every((one) => one.partner === undefined),
    );
    this.#failures = new Float64Array(disjunctions.length).fill(1);
  }

  get work(): number {
    return this.#steps + this.#selection.work;
  }

  get isDone(): boolean {
    return this.#open.length === 0;
  }

  /** No schedule that obeys the decisions of the last `restart`, and beats the incumbent, costs less. */
  get bound(): number {
    const { quantum } = this.#graph;
    const beyondLimit = quantum > 0 ? this.#limit + quantum / 2 : this.#limit;
    return this.#open.reduce((least, { bound }) => Math.min(least, bound), beyondLimit);
  }

  get #ceiling(): number {
    return Math.min(this.#limit, this.#best.ceiling);
  }

  /** Begins a search among the schedules that obey these decisions, and cost at most about `limit`. */
  restart(decisions: readonly Decision[], limit: number): void {
    const selection = this.#selection;
    const { quantum, nodeCount } = this.#graph;
    // Halfway between two costs, no rounding can put a schedule on the wrong side.
    this.#limit = quantum > 0 ? (Math.floor(limit / quantum) + 0.5) * quantum : limit;
    this.#open.length = 0;
    this.#steps += WORK_OF_A_RESTART * nodeCount;
    selection.backtrack(0);
    if (!selection.isPossible || !decisions.every((decision) => selection.decide(decision, this.#ceiling))) return;
    this.#open.push({ decision: ruleDecision(), depth: selection.depth, bound: selection.bound, distance: 0 });
  }

  /** Goes on until about `work` more steps are done, or the search is, or the incumbent is settled. */
  advance(work: number): void {
    for (const end = this.work + work; this.work < end && !this.isDone && !this.#best.isSettled; ) {
      const poll = this.work + WORK_BETWEEN_POLLS;
      while (!this.isDone && this.work < poll) this.#visit(this.#open.pop() as OpenNode);
    }
  }

  #visit(node: OpenNode): void {
    const [best, selection] = [this.#best, this.#selection];
    if (node.bound > this.#ceiling) return;
    selection.backtrack(node.depth);
    if (!selection.decide(node.decision, this.#ceiling)) return;
    const decisions = this.#branches();
    if (decisions) {
      this.#expand(decisions);
      return;
    }
    best.offer(selection, selection.cost);
    if (!this.#graph.isBottleneck) return;
    // The times only keep every cost within the old ceiling, so the node may hold better schedules still.
    this.#retiming.offer(selection);
    this.#open.push(node);
    this.#steps += WORK_BETWEEN_POLLS;
  }

  /** Opens the children that may hold a better schedule, the most promising last. */
  #expand(decisions: readonly Decision[]): void {
    const selection = this.#selection;
    const { depth } = selection;
    const children: OpenNode[] = [];
    for (const decision of decisions) {
      const distance = decision.arcs.reduce((sum, arc) => sum + Math.max(0, shortfall(arc, selection.times)), 0);
      if (selection.decide(decision, this.#ceiling))
        children.push({ decision, depth, bound: selection.bound, distance: distance + this.#crowding(decision) });
      else if (decision.disjunction !== undefined) this.#failures[decision.disjunction]++;
      selection.backtrack(depth);
      this.#steps += 2 * this.#graph.nodeCount;
    }
    this.#open.push(...children.sort((a, b) => a.bound - b.bound || a.distance - b.distance).reverse());
  }

  /** For how long a task that has just got its machine overlaps the others there. */
  #crowding({ task, machine }: Decision): number {
    if (task === undefined) return 0;
    const { tasks } = this.#graph;
    const { times, machines } = this.#selection;
    const lead = (a: number, b: number): number =>
      times[tasks[a].end.node] + tasks[a].end.offset - times[tasks[b].start.node];
    let overlap = 0;
    for (let other = 0; other < tasks.length; other++) {
      if (other !== task && machines[other] === machine)
        overlap += Math.max(0, Math.min(lead(task, other), lead(other, task)));
    }
    return overlap;
  }

  /** Decisions of which every schedule below this node obeys one, or nothing if the times are a schedule. */
  #branches(): Decision[] | undefined {
    const selection = this.#selection;
    const { disjunctions } = this.#graph;
    const task = this.#order.find((one) => selection.machines[one] === 0);
    const disjunction = this.#worstViolated(task === undefined ? disjunctions.keys() : this.#early);
    if (disjunction >= 0) {
      const broken = disjunctions[disjunction];
      return broken.alternatives
        .filter((alternative) => selection.allows(broken, alternative))
        .map(({ arcs, fixedCost }) => ({ arcs, fixedCost, disjunction }));
    }
    return this.#slotBranches() ?? (task === undefined ? undefined : this.#machineBranches(task));
  }

  #worstViolated(disjunctions: Iterable<number>): number {
    let worst = -1;
    let most = 0;
    for (const disjunction of disjunctions) {
      const violation = this.#selection.violation(disjunction) * this.#failures[disjunction];
      this.#steps++;
      if (violation <= most) continue;
      most = violation;
      worst = disjunction;
    }
    return worst;
  }

  /** Of the idle machines that are interchangeable, only the first is tried. */
  #machineBranches(task: number): Decision[] {
    const { modes } = this.#graph.tasks[task];
    const { speeds, calendar } = this.#graph.instance;
    const isIdle = (machine: number): boolean => !this.#selection.machines.includes(machine);
    const areAlike = (a: number, b: number): boolean =>
      speeds?.[a - 1] === speeds?.[b - 1] && calendar.open.every((open) => a <= open === b <= open);
    const idle = modes.map(({ machine }) => machine).filter(isIdle);
    return modes.flatMap(({ machine }, mode) =>
      idle.includes(machine) && idle.find((other) => areAlike(other, machine)) !== machine
        ? []
        : [modeDecision(this.#graph, task, mode)],
    );
  }

  /** Jobs may slide together with an assigned window, so there the starts are first put whole slots from each other. */
  #slotBranches(): Decision[] | undefined {
    const { slot, window, isOnSlot } = this.#graph;
    const { times } = this.#selection;
    const offSlotFrom = (other: number): number =>
      isOnSlot.findIndex((must, node) => must && node > 0 && (times[node] - times[other]) % slot !== 0);
    if (!slot || offSlotFrom(0) < 0) return undefined;
    const from = window && offSlotFrom(1) >= 0 ? 1 : 0;
    const to = offSlotFrom(from);
    const below = Math.floor((times[to] - times[from]) / slot) * slot;
    return [
      ruleDecision({ from, to, lag: below + slot, rate: Infinity }),
      ruleDecision({ from: to, to: from, lag: -below, rate: Infinity }),
    ];
  }
}
