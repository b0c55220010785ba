/** The solver for small problems of any kind without preemption: an exact model, solved by HiGHS. */

import { type ProgramOptions, type ProgramSolution, solveProgram } from "@dw/lp";
import { checkResult, type Instance, OBJECTIVES, type Solver } from "@dw/model";
import {
  nameJobs,
  type Outcome,
  operationsOf,
  type Piece,
  type Run,
  type Scheduled,
  tidy,
  type Unscheduled,
} from "@dw/model/solver";
import { closuresOf, type Task, tasksOf, timescaleOf } from "./data/tasks.js";
import { Formulation } from "./exact/formulation.js";
import { ObjectiveModel } from "./exact/objective.js";
import { UNPROVED } from "./search/budget.js";
import { firstSchedule } from "./search/first-schedule.js";

const MOST_JOBS = 40;
const MOST_OPERATIONS = 120;
const MOST_CLOSURES = 60;
const MOST_CURVE_POINTS = 100;
/** HiGHS takes 0.999999 for 1, which lets tasks overlap by a millionth of the horizon. That must stay negligible. */
const LONGEST_HORIZON = 50_000;
/** Seconds kept back for making the best schedule exact. */
const POLISHING_TIME = 0.05;

export const smallMix: Solver<Promise<Outcome>> = {
  name: "small-mix",
  package: "@dw/general",
  function: "minimizeSmallMix",
  summary: "A short plan mixes rules that no specialist takes together, such as precedence, speeds and due windows.",
  notation: "Q, J, O, batch | prec, r_j, d̄_j | any objective",
  method: "disjunctive mixed-integer model",
  complexity: "NP-hard; exponential",
  practicalSize: `proofs to about 10 jobs; takes up to ${MOST_JOBS}`,
  source: "Manne 1960",
  objectives: OBJECTIVES,
  shops: ["parallel", "batch", "job", "open", "robot-flow"],
  honours: ["machines", "speeds", "slot", "capacity", "noWait", "assign", "release", "deadline", "after", "dueFrom"],
  searches: true,
  objection,
  solve,
};

function objection(instance: Instance): string | undefined {
  const { jobs, speeds, assign } = instance;
  const tooMany = (count: number, most: number, what: string): string | undefined =>
    count > most ? `takes at most ${most} ${what}, but there are ${count}` : undefined;
  if (assign === "due-date") return 'does not take assign "due-date"';
  const refusal =
    tooMany(jobs.length, MOST_JOBS, "jobs") ??
    tooMany(speeds?.length ?? 0, MOST_JOBS, "speeds") ??
    tooMany(
      jobs.reduce((most, job) => Math.max(most, job.curve.length), 0),
      MOST_CURVE_POINTS,
      "points on a curve",
    ) ??
    tooMany(
      jobs.reduce((sum, job) => sum + operationsOf(instance, job).length, 0),
      MOST_OPERATIONS,
      "operations",
    );
  if (refusal) return refusal;
  const timescale = timescaleOf(instance, tasksOf(instance));
  const { origin, horizon, unit } = timescale;
  if ((horizon - origin) / unit > LONGEST_HORIZON) {
    return `needs all times within ${LONGEST_HORIZON} of the shortest durations, but they may run from ${origin} to ${tidy(horizon)}`;
  }
  return tooMany(closuresOf(instance, timescale).length, MOST_CLOSURES, "closed periods");
}

/** A schedule that the checker has accepted. */
interface Candidate extends Pick<Scheduled, "pieces" | "window"> {
  cost: number;
}

async function solve(instance: Instance, run: Run): Promise<Outcome> {
  const tasks = tasksOf(instance);
  const quick = firstSchedule(instance, tasks);
  const first = accepted(
    instance,
    quick,
    instance.assign && { from: 0, by: Math.max(...quick.map((piece) => piece.end)) },
  );
  const start = first && (await new Model(instance, tasks).pinStarts(quick).solve({ timeLimit: run.remaining })).values;

  const model = new Model(instance, tasks);
  const { objective } = model;
  let isCloseEnough = false;
  const found = await model.solve({
    timeLimit: Math.max(0, run.remaining - POLISHING_TIME),
    start,
    signal: {
      get aborted() {
        return isCloseEnough || run.shouldStop();
      },
    },
    onProgress: (progress) => {
      const [cost, lowerBound] = [objective.costOf(progress.cost), objective.costOf(Math.max(0, progress.lowerBound))];
      run.report({ lowerBound, ...(cost < Infinity && { cost }) });
      isCloseEnough = run.epsilon > 0 && run.isGoodEnough(cost, lowerBound);
    },
  });
  // With every choice fixed, what is left is a linear program, whose times are exact.
  const polished = found.values && model.read((await model.pinChoices(found.values).solve({})).values);
  const best = polished && (!first || polished.cost <= first.cost) ? polished : first;
  if (!best) return unscheduled(instance, found.status === "infeasible", quick);

  const { cost, ...schedule } = best;
  const bound = found.status === "infeasible" ? 0 : Math.max(0, found.lowerBound);
  const tolerance = 1e-6 * (1 + model.formulation.length) + 1e-9 * bound;
  if (found.status === "optimal" && cost <= objective.costOf(bound + tolerance))
    return { ...schedule, lowerBound: "optimal" };
  const message = isCloseEnough ? undefined : UNPROVED;
  return { ...schedule, lowerBound: Math.min(cost, objective.costOf(Math.max(0, bound - tolerance))), message };
}

/** The program of a problem, and the way between its values and schedules. */
class Model {
  readonly formulation: Formulation;
  readonly objective: ObjectiveModel;

  constructor(instance: Instance, tasks: readonly Task[]) {
    this.formulation = new Formulation(instance, tasks, timescaleOf(instance, tasks));
    this.objective = new ObjectiveModel(this.formulation);
  }

  solve(options: ProgramOptions): Promise<ProgramSolution> {
    return solveProgram(this.formulation.program, options);
  }

  /** Takes one piece for each task. */
  pinStarts(pieces: readonly Piece[]): this {
    const { formulation } = this;
    for (const [k, { task, start, uses }] of formulation.tasks.entries()) {
      this.#pin(start, formulation.at(pieces[k].start));
      this.#pin(uses[task.modes.findIndex((mode) => mode.machine === pieces[k].machine)], 1);
    }
    return this;
  }

  pinChoices(values: Float64Array): this {
    for (const variable of this.formulation.integers) this.#pin(variable, values[variable]);
    return this;
  }

  read(values: Float64Array | undefined): Candidate | undefined {
    if (!values) return undefined;
    const { instance, tasks, timescale, length } = this.formulation;
    const timeOf = (variable: number): number =>
      Math.max(0, tidy(timescale.origin + values[variable] * timescale.unit, 1e3 * length * timescale.unit));
    const pieces = tasks.map(({ task, start, end, uses }) => {
      const { machine } = task.modes[uses.findIndex((use) => values[use] === 1)];
      return { job: task.job, machine, start: timeOf(start), end: timeOf(end) };
    });
    const { window } = this.objective;
    return accepted(instance, pieces, window && { from: timeOf(window.from), by: timeOf(window.by) });
  }

  #pin(variable: number, value: number): void {
    this.formulation.require([[variable, 1]], value, value);
  }
}

function accepted(instance: Instance, pieces: Piece[], window: Scheduled["window"]): Candidate | undefined {
  const schedule = pieces.map((piece) => ({ ...piece, job: instance.jobs[piece.job].id }));
  const { valid, cost } = checkResult(instance, { schedule, window });
  return valid && cost !== undefined ? { pieces: [...pieces], window, cost } : undefined;
}

function unscheduled({ jobs, noWait, slot }: Instance, isProved: boolean, quick: readonly Piece[]): Unscheduled {
  const named = (conflict: number[]): string => nameJobs(conflict.map((job) => jobs[job].id));
  const late = [...new Set(quick.filter((piece) => piece.end > jobs[piece.job].deadline).map((piece) => piece.job))];
  if (!isProved) {
    const miss = late.length > 0 ? ` A first attempt misses the deadline of ${named(late)}.` : "";
    return { status: "unknown", message: `The search was stopped before it found a schedule.${miss}`, conflict: late };
  }
  const isOffGrid = ({ job, start, end }: Piece, k: number): boolean =>
    quick[k + 1]?.job === job && !Number.isInteger(tidy((end - start) / (slot as number), 1e6));
  const offGrid = noWait && slot ? [...new Set(quick.filter(isOffGrid).map((piece) => piece.job))] : [];
  if (offGrid.length > 0) {
    return {
      status: "infeasible",
      message: `No schedule exists: the operations of ${named(offGrid)} cannot both start on slots and follow with no wait.`,
      conflict: offGrid,
    };
  }
  const conflict = [...jobs.keys()].filter((job) => jobs[job].deadline < Infinity);
  return { status: "infeasible", message: `No schedule meets the deadlines of ${named(conflict)}.`, conflict };
}
