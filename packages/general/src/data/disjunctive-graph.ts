/**
 * Any shop without preemption as a disjunctive graph in whole units of time. Arcs hold the rules and costs that always
 * apply, and disjunctions hold the choices: which of two tasks goes first, which side of a closure a task is on, which
 * convex part of its cost a job ends in. The branch and bound and the integer program both read this one description.
 * Its size is quadratic in the tasks, and does not depend on the times.
 */

import type { Instance, InstanceJob } from "@dw/model";
import { chargesEarliness, type Feature, featuresOf, isBottleneck, type Piece, type Scheduled } from "@dw/model/solver";
import { type Alternative, type Arc, at, coincide, type Disjunction, type Instant, precedes, shifted } from "./arcs.js";
import { divisorOfAll } from "./divisors.js";
import { assignedCost, ownCost, type WindowInstants } from "./objective-arcs.js";
import { Subdivision } from "./subdivision.js";
import { choosesMachines, closuresOf, shopHorizonOf, type Task, tasksOf } from "./tasks.js";

/** What rounding may take from an operation. A job must be free to wait that long, or its gaps would lose exact fits. */
const LOST_TICKS = 3;

/** When a task, or a whole job, runs. */
export interface Interval {
  start: Instant;
  end: Instant;
}

export interface GraphTask extends Task, Interval {
  /** For each mode, the arcs that give the task its length there. */
  lengths: Arc[][];
}

/** A time for each node, and a machine for each task. */
export interface Timetable {
  times: ArrayLike<number>;
  machines: ArrayLike<number>;
}

export class DisjunctiveGraph {
  readonly instance: Instance;
  /** What a method must honour to be used here. */
  readonly features: readonly Feature[];
  readonly subdivision: Subdivision;
  /** Some optimal schedule has ended by this unit. */
  readonly horizon: number;
  /** Units in a slot, or 0 without slots. */
  readonly slot: number;
  /** For each node, whether it must lie on a slot. */
  readonly isOnSlot: boolean[] = [true];
  readonly tasks: GraphTask[];
  readonly jobs: Interval[];
  readonly window: WindowInstants | undefined;
  readonly rules: Arc[] = [];
  /** The objective is the sum of these, and of what the chosen alternatives cost, or else the largest of them. */
  readonly costs: Arc[] = [];
  readonly isBottleneck: boolean;
  readonly disjunctions: Disjunction[] = [];
  /** What the objective adds to those costs. */
  offset = 0;
  /** The least cost for any choices is a multiple of this, which is 0 if no such number is known. */
  readonly quantum: number;
  /** For each job, roughly what it costs to move it by a unit. Never 0. */
  readonly weights: number[];

  /** Under `noWait`, the units that may still pass between two operations. */
  readonly #longestWait: number;

  /** `areRounded` says that the ticks are rounded ones. */
  constructor(instance: Instance, areRounded = false) {
    const tasks = tasksOf(instance);
    const horizon = shopHorizonOf(instance, tasks);
    this.instance = instance;
    this.features = [...featuresOf(instance).keys()];
    this.subdivision = new Subdivision(instance, horizon);
    this.horizon = this.#units(horizon);
    this.#longestWait = areRounded ? this.#units(LOST_TICKS) : 0;
    this.slot = this.#units(instance.slot ?? 0);
    this.isBottleneck = isBottleneck(instance.objective);
    this.tasks = tasks.map((task) => this.#addTask(task));
    this.jobs = instance.jobs.map((job, index) => this.#addJob(job, index));
    this.window = instance.assign && { from: this.#addNode(false), by: this.#addNode(false) };
    const rates = instance.jobs.map((job, index) => this.#addCost(job, this.jobs[index].end));
    const least = Math.min(...rates.filter((rate) => rate > 0), Math.max(1, ...rates));
    this.weights = rates.map((rate) => rate || least / 2);
    for (const [job, { after }] of instance.jobs.entries()) {
      for (const before of after) this.rules.push(precedes(this.jobs[before].end, this.jobs[job].start));
    }
    for (let second = 1; second < tasks.length; second++) {
      for (let first = 0; first < second; first++) this.#separate(first, second);
    }
    this.#avoidClosures(horizon);
    if (instance.shop === "batch") for (const task of tasks.keys()) this.#limitBatch(task);
    const alternatives = this.disjunctions.flatMap((disjunction) => disjunction.alternatives);
    const charges = [...this.costs, ...alternatives.flatMap(({ arcs }) => arcs)].map(({ rate }) => rate);
    this.quantum = divisorOfAll([
      ...charges.filter(Number.isFinite),
      ...alternatives.map(({ fixedCost }) => fixedCost),
    ]);
  }

  get nodeCount(): number {
    return this.isOnSlot.length;
  }

  /** A cost of the graph as one of the problem. */
  costOf(cost: number): number {
    return this.offset + cost / this.subdivision.factor;
  }

  scheduleOf({ times, machines }: Timetable): Pick<Scheduled, "pieces" | "window"> {
    const tickOf = ({ node, offset }: Instant): number => (times[node] + offset) / this.subdivision.factor;
    const pieces = this.tasks.map(({ job, start, end }, task) => {
      return { job, machine: machines[task], start: tickOf(start), end: tickOf(end) };
    });
    return { pieces, window: this.window && { from: tickOf(this.window.from), by: tickOf(this.window.by) } };
  }

  /** Takes one piece for each task, in the same order. An assigned window is left at 0. */
  timetableOf(pieces: readonly Piece[]): Timetable {
    const times = new Float64Array(this.nodeCount);
    const place = ({ start, end }: Interval, own: readonly Piece[]): void => {
      times[start.node] = this.#units(Math.min(...own.map((piece) => piece.start)));
      times[end.node] = this.#units(Math.max(...own.map((piece) => piece.end))) - end.offset;
    };
    for (const [k, task] of this.tasks.entries()) place(task, [pieces[k]]);
    for (const [k, job] of this.jobs.entries())
      place(
        job,
        pieces.filter((piece) => piece.job === k),
      );
    return { times, machines: pieces.map((piece) => piece.machine) };
  }

  #units(ticks: number): number {
    return ticks * this.subdivision.factor;
  }

  #addNode(isOnSlot: boolean): Instant {
    return { node: this.isOnSlot.push(isOnSlot) - 1, offset: 0 };
  }

  #addDisjunction(tasks: number[], weight: number, alternatives: Alternative[], firstMachine = 1): void {
    this.disjunctions.push({ tasks, firstMachine, alternatives, weight });
  }

  /** A task's end needs a node of its own only where its length depends on its machine or its batch. */
  #addTask(task: Task): GraphTask {
    const start = this.#addNode(true);
    const lengths = task.modes.map((mode) => this.#units(mode.duration));
    const isBatch = this.instance.shop === "batch";
    const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
    if (shortest === longest && !isBatch) {
      return { ...task, start, end: shifted(start, shortest), lengths: lengths.map(() => []) };
    }
    const end = this.#addNode(false);
    this.rules.push(precedes(shifted(start, shortest), end));
    if (!isBatch) this.rules.push(precedes(end, shifted(start, longest)));
    return { ...task, start, end, lengths: lengths.map((one) => (isBatch ? [] : coincide(shifted(start, one), end))) };
  }

  #addJob({ release, deadline }: InstanceJob, index: number): Interval {
    const tasks = this.tasks.filter(({ job }) => job === index);
    const { start, end } = this.instance.shop === "open" ? this.#addOpenJob(tasks) : this.#addRoute(tasks);
    this.rules.push(precedes(at(this.#units(release)), start));
    if (this.#units(deadline) < this.horizon) this.rules.push(precedes(end, at(this.#units(deadline))));
    return { start, end };
  }

  #addRoute(tasks: readonly GraphTask[]): Interval {
    for (let k = 1; k < tasks.length; k++) {
      this.rules.push(precedes(tasks[k - 1].end, tasks[k].start));
      if (this.instance.noWait) this.rules.push(precedes(tasks[k].start, shifted(tasks[k - 1].end, this.#longestWait)));
    }
    return { start: tasks[0].start, end: tasks[tasks.length - 1].end };
  }

  /** The operations are equally long, and lie in any order between the start of the first and that of the last. */
  #addOpenJob(tasks: readonly GraphTask[]): Interval {
    const { jobs, objective, noWait } = this.instance;
    const [first, last] = [this.#addNode(true), this.#addNode(true)];
    const length = tasks[0].end.offset;
    for (const { start } of tasks) this.rules.push(precedes(first, start), precedes(start, last));
    const packed = shifted(first, (tasks.length - 1) * length);
    this.rules.push(precedes(packed, last));
    if (noWait) this.rules.push(precedes(last, shifted(packed, (tasks.length - 1) * this.#longestWait)));
    // Its end must be that of some operation, or it could dodge a cost for being early.
    else if (chargesEarliness(objective)) {
      const lasts = tasks.map(({ start }) => free(precedes(last, start)));
      this.#addDisjunction([], Math.max(1, jobs[tasks[0].job].earlyCost), lasts);
    }
    return { start: first, end: shifted(last, length) };
  }

  /** Returns the job's steepest cost for a unit. */
  #addCost(job: InstanceJob, end: Instant): number {
    const { instance, window } = this;
    const { assign } = instance;
    const length = this.#units(job.duration);
    const isAssigned = window && typeof assign === "object";
    if (isAssigned) {
      const least = assign.from === "slack" && assign.by === "common" ? length : 0;
      this.rules.push(precedes(shifted(window.from, least), window.by));
    }
    const { ranges, offset } = isAssigned
      ? assignedCost(assign, window, length, end)
      : ownCost(instance, job, end, this.subdivision.factor);
    this.offset = this.isBottleneck ? offset : this.offset + offset;
    const rates = ranges.flatMap(({ arcs, fixedCost }) => [fixedCost / length, ...arcs.map(({ rate }) => rate)]);
    const weight = Math.max(0, ...rates.filter(Number.isFinite));
    if (ranges.length === 1) this.costs.push(...ranges[0].arcs);
    else this.#addDisjunction([], weight, ranges);
    return weight;
  }

  /** Two tasks on one machine go one after the other, or in one batch. So do two of one job in an open shop. */
  #separate(first: number, second: number): void {
    const [a, b] = [this.tasks[first], this.tasks[second]];
    const { shop } = this.instance;
    const orders = [free(precedes(a.end, b.start)), free(precedes(b.end, a.start))];
    if (shop === "batch") orders.push(free(...together(a, b)));
    const weight = Math.min(this.weights[a.job], this.weights[b.job]);
    if (a.job === b.job) {
      if (shop === "open") this.#addDisjunction([], weight, orders);
    } else if (choosesMachines(this.instance) || a.modes[0].machine === b.modes[0].machine) {
      this.#addDisjunction([first, second], weight, orders);
    }
  }

  /** A task on a machine that a closure shuts ends before it or starts after it. */
  #avoidClosures(horizon: number): void {
    for (const { from, to, open } of closuresOf(this.instance, horizon)) {
      for (const [k, { job, modes, start, end }] of this.tasks.entries()) {
        if (modes.every(({ machine }) => machine <= open)) continue;
        const sides = [free(precedes(end, at(this.#units(from)))), free(precedes(at(this.#units(to)), start))];
        this.#addDisjunction([k], this.weights[job], sides, open + 1);
      }
    }
  }

  /** A batch ends with its longest task: this one, or a longer one that it runs with. */
  #limitBatch(index: number): void {
    const task = this.tasks[index];
    const lasts = ({ modes }: Task): Arc => precedes(task.end, shifted(task.start, this.#units(modes[0].duration)));
    const longer = this.tasks.flatMap((other, partner) =>
      other.modes[0].duration > task.modes[0].duration
        ? [{ ...free(lasts(other), ...together(task, other)), partner }]
        : [],
    );
    this.#addDisjunction([index], this.weights[task.job], [free(lasts(task)), ...longer]);
  }
}

function free(...arcs: Arc[]): Alternative {
  return { arcs, fixedCost: 0 };
}

/** The two run in one batch. */
export function together(a: Interval, b: Interval): Arc[] {
  return [...coincide(a.start, b.start), ...coincide(a.end, b.end)];
}
