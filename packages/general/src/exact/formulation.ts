/**
 * The rules of any shop without preemption as a mixed-integer program in continuous time. Each task has a start and
 * an end, and for each pair that may meet, a yes-or-no variable says which goes first (Manne, Operations Research 8,
 * 1960). Its size is quadratic in the tasks, and does not depend on the times.
 */

import { LinearProgram } from "@dw/lp";
import type { Instance } from "@dw/model";
import { choosesMachines, closuresOf, hasAlikeMachines, type Task, type Timescale } from "../data/tasks.js";

/** A variable and its coefficient. */
export type Term = readonly [variable: number, coefficient: number];

/** The variables of a task, or of a whole job. */
interface Span {
  start: number;
  end: number;
}

export interface TaskVariables extends Span {
  task: Task;
  /** For each mode, whether it is the one. */
  uses: number[];
}

export class Formulation {
  readonly program = new LinearProgram();
  readonly instance: Instance;
  readonly timescale: Timescale;
  /** The horizon, in the model's time. No two times differ by more. */
  readonly length: number;
  readonly integers: number[] = [];
  readonly tasks: TaskVariables[];
  readonly jobs: Span[];

  constructor(instance: Instance, tasks: readonly Task[], timescale: Timescale) {
    this.instance = instance;
    this.timescale = timescale;
    this.length = this.at(timescale.horizon);
    this.tasks = tasks.map((task) => this.#addTask(task));
    this.jobs = instance.jobs.map((_, job) => this.#addJob(this.tasks.filter(({ task }) => task.job === job)));
    for (const [job, { after }] of instance.jobs.entries()) {
      for (const before of after) this.#order(this.jobs[before], this.jobs[job]);
    }
    const batchmates = this.tasks.map((): Term[] => []);
    for (let second = 1; second < tasks.length; second++) {
      for (let first = 0; first < second; first++) this.#separate(first, second, batchmates);
    }
    for (const [k, task] of this.tasks.entries()) this.#setLength(task, batchmates[k]);
    this.#respectClosures();
  }

  /** A time of the problem in the model's time. */
  at(time: number): number {
    return (time - this.timescale.origin) / this.timescale.unit;
  }

  /** Adds a whole variable from 0 to `upper`. */
  choice(cost = 0, upper = 1): number {
    const variable = this.program.addVariable({ cost, upper, integer: true });
    this.integers.push(variable);
    return variable;
  }

  require(terms: readonly Term[], lower: number, upper = Infinity): void {
    this.program.addConstraint(
      terms.map((term) => term[0]),
      terms.map((term) => term[1]),
      { lower, upper },
    );
  }

  /** Requires `later` − `earlier` ≥ 0, if `condition` is absent or 1. */
  #noEarlier(later: number, earlier: number, condition?: number): void {
    const gap: Term[] = [
      [later, 1],
      [earlier, -1],
    ];
    if (condition === undefined) this.require(gap, 0);
    else this.require([...gap, [condition, -this.length]], -this.length);
  }

  #order(first: Span, second: Span, condition?: number): void {
    this.#noEarlier(second.start, first.end, condition);
  }

  #addSpan(job: number): Span {
    const { release, deadline } = this.instance.jobs[job];
    const start = this.program.addVariable({ lower: this.at(release), upper: this.length });
    const end = this.program.addVariable({ upper: this.length });
    if (deadline < this.timescale.horizon) this.require([[end, -1]], -Math.max(-1, this.at(deadline)));
    return { start, end };
  }

  #addTask(task: Task): TaskVariables {
    const span = this.#addSpan(task.job);
    const uses = task.modes.map((_, mode) =>
      this.choice(0, hasAlikeMachines(this.instance) && mode > task.job ? 0 : 1),
    );
    this.require(
      uses.map((use) => [use, 1]),
      1,
      1,
    );
    if (this.instance.slot) {
      const slot = this.instance.slot / this.timescale.unit;
      this.require(
        [
          [span.start, 1],
          [this.choice(0, Math.ceil(this.length / slot)), -slot],
        ],
        0,
        0,
      );
    }
    return { ...span, task, uses };
  }

  #addJob(tasks: readonly TaskVariables[]): Span {
    const { shop, noWait } = this.instance;
    if (shop === "open") return this.#addOpenJob(tasks);
    for (let k = 1; k < tasks.length; k++) {
      this.require(
        [
          [tasks[k].start, 1],
          [tasks[k - 1].end, -1],
        ],
        0,
        noWait ? 0 : Infinity,
      );
    }
    return { start: tasks[0].start, end: tasks[tasks.length - 1].end };
  }

  /** Its end must be that of some operation, or it could dodge a cost for being early. */
  #addOpenJob(tasks: readonly TaskVariables[]): Span {
    const { job, modes } = tasks[0].task;
    const span = this.#addSpan(job);
    const lasts = tasks.map((task) => {
      const isLast = this.choice();
      this.#noEarlier(task.start, span.start);
      this.#noEarlier(span.end, task.end);
      this.#noEarlier(task.end, span.end, isLast);
      return isLast;
    });
    this.require(
      lasts.map((isLast) => [isLast, 1]),
      1,
      1,
    );
    const work = (tasks.length * modes[0].duration) / this.timescale.unit;
    this.require(
      [
        [span.end, 1],
        [span.start, -1],
      ],
      work,
      this.instance.noWait ? work : Infinity,
    );
    return span;
  }

  /** Two tasks on one machine go one after the other, or in one batch. So do two of one job in an open shop. */
  #separate(first: number, second: number, batchmates: Term[][]): void {
    const [a, b] = [this.tasks[first], this.tasks[second]];
    const { shop } = this.instance;
    const mayMeet =
      a.task.job === b.task.job
        ? shop === "open"
        : choosesMachines(this.instance) || a.task.modes[0].machine === b.task.modes[0].machine;
    if (!mayMeet) return;
    const ways = [this.choice(), this.choice()];
    this.#order(a, b, ways[0]);
    this.#order(b, a, ways[1]);
    if (shop === "batch") ways.push(this.#share(a, b, batchmates[first], batchmates[second]));
    const anyWay = ways.map((way): Term => [way, 1]);
    this.require(anyWay, 0, 1);
    for (let mode = 0; mode < a.uses.length; mode++) {
      this.require([...anyWay, [a.uses[mode], -1], [b.uses[mode], -1]], -1);
    }
  }

  /** Whether two tasks share a batch. If so, the shorter may be stretched to the longer, which goes on its list. */
  #share(a: TaskVariables, b: TaskVariables, matesOfA: Term[], matesOfB: Term[]): number {
    const shares = this.choice();
    for (const [one, other, mates] of [
      [a, b, matesOfA],
      [b, a, matesOfB],
    ] as const) {
      this.#noEarlier(one.start, other.start, shares);
      this.#noEarlier(one.end, other.end, shares);
      for (const [mode, use] of one.uses.entries()) {
        this.require(
          [
            [other.uses[mode], 1],
            [use, -1],
            [shares, -1],
          ],
          -1,
        );
      }
      const longer = (other.task.modes[0].duration - one.task.modes[0].duration) / this.timescale.unit;
      if (longer <= 0) continue;
      const leads = this.choice();
      this.#noEarlier(shares, leads);
      mates.push([leads, -longer]);
    }
    return shares;
  }

  /** A task lasts for its mode's duration, or for that of the one batchmate that leads it. */
  #setLength({ task, start, end, uses }: TaskVariables, mates: readonly Term[]): void {
    const own = uses.map((use, mode): Term => [use, -task.modes[mode].duration / this.timescale.unit]);
    this.require([[end, 1], [start, -1], ...own, ...mates], 0, 0);
    if (mates.length > 0)
      this.require(
        mates.map(([leads]) => [leads, 1]),
        0,
        1,
      );
  }

  /** A task on a machine that a closure shuts ends before it or starts after it. */
  #respectClosures(): void {
    for (const { from, to, open } of closuresOf(this.instance, this.timescale)) {
      for (const { task, start, end, uses } of this.tasks) {
        const shut = uses.filter((_, mode) => task.modes[mode].machine > open);
        if (shut.length === 0) continue;
        const [before, after] = [this.choice(), this.choice()];
        this.require(
          [
            [end, -1],
            [before, this.at(from) - this.length],
          ],
          -this.length,
        );
        this.require(
          [
            [start, 1],
            [after, -this.at(to)],
          ],
          0,
        );
        this.require([[before, 1], [after, 1], ...shut.map((use): Term => [use, -1])], 0);
      }
    }
  }
}
