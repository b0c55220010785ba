/**
 * O | prec, r_j, p_ij=1 | Σf. Strongly NP-hard, even for ΣU with no precedence, so only a search will do.
 *
 * Machines can be named afterwards, so a job is just m operations in different steps, with at most m operations to a
 * step. One binary variable says that a job has done its k-th operation by the end of a given step. Every rule but the
 * capacity then compares two variables, which makes the relaxation tight, and HiGHS closes what gap is left.
 *
 * The flow of note 6 does not apply, whatever its closing remark says: only a job's last operation carries a cost.
 */

import { LinearProgram } from "@dw/lp";
import type { Instance, Solver } from "@dw/model";
import type { Outcome, Piece, Run } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { BestSchedule } from "../common/best-schedule.js";
import type { CostUnits } from "../common/cost-units.js";
import { DelayCosts, SUM_OBJECTIVES } from "../common/delay-costs.js";
import { firstSteps, needGrid } from "../common/grid.js";
import { mostVariables, type ScheduleProgram, searchProgram } from "../common/integer-search.js";
import { type Dispatch, searchOrders } from "../common/order-search.js";
import { citeNote } from "../common/ten-notes.js";
import { withOpenShopMachines } from "./edge-colouring.js";

/** Given less time than this allows, HiGHS does not get through its root node, parts of which cannot be interrupted. */
const VARIABLES_PER_SECOND = 2500;

export const openShopSumSolver: Solver<Promise<Outcome>> = {
  name: "unit-open-shop-sum",
  package: "@dw/equal-pt",
  function: "minimizeOpenShopCost",
  summary: "Every vehicle needs each of a few equally long checks, in any order, and each has its own cost of delay.",
  notation: "O | prec, r_j, p_ij=1 | Σf",
  method: "time-indexed integer program, then edge colouring",
  complexity: "exponential: the problem is strongly NP-hard",
  practicalSize: "20 jobs on 4 machines",
  source: citeNote(6),
  objectives: SUM_OBJECTIVES,
  shops: ["open"],
  honours: ["machines", "slot", "release", "deadline", "after"],
  wholeNumbers: true,
  searches: true,
  objection: needGrid,
  solve: solveOpenShopSum,
};

async function solveOpenShopSum(instance: Instance, run: Run): Promise<Outcome> {
  const { jobs, machines } = instance;
  const first = firstSteps(instance, machines);
  const earliest = first.map((step) => (step + machines) * jobs[0].duration);
  const best = new BestSchedule(instance, run, new DelayCosts(instance, earliest));
  best.offer(dispatch(instance, first, (job) => Math.min(jobs[job].deadline, jobs[job].dueBy)));
  if (!best.isDone) best.offer(dispatch(instance, first, (job) => -delayCostAt(best, job, jobs.length)));
  const byRanks: Dispatch = (ranks) => dispatch(instance, first, (job) => ranks[job]);
  searchOrders(best, byRanks, 1 / 3);

  const delays = best.isDone ? [] : longestDelays(best);
  const variables = delays.reduce((sum, delay) => sum + machines * (delay + 1), 0);
  const fitsTime = variables <= VARIABLES_PER_SECOND * (1 + run.remaining);
  const fitsMemory = variables <= mostVariables(best);
  if (fitsTime && fitsMemory) await searchProgram(best, (units) => new ProgressModel(best, first, delays, units));
  else {
    best.limit = fitsMemory ? "time-limit" : "memory-limit";
    searchOrders(best, byRanks, 1);
  }
  return withOpenShopMachines(instance, best.outcome());
}

/** The delay cost of a job that ends this many steps after its earliest end. */
function delayCostAt({ instance, delayCosts }: BestSchedule, job: number, delay: number): number {
  return delayCosts.of(job, delayCosts.earliest[job] + delay * instance.jobs[job].duration);
}

function operationAt({ jobs }: Instance, job: number, step: number): Piece {
  return { job, machine: 0, start: step * jobs[job].duration, end: (step + 1) * jobs[job].duration };
}

/** Gives each step to the ready jobs of least rank. */
function dispatch(instance: Instance, first: Float64Array, rank: (job: number) => number): Piece[] {
  const { jobs, machines, precedence } = instance;
  const waiting = jobs.map((job) => job.after.length);
  const left = jobs.map(() => machines);
  const [coming, ready] = [new FlatQueue<number>(), new FlatQueue<number>()];
  for (const job of jobs.keys()) if (waiting[job] === 0) coming.push(job, first[job]);

  const pieces: Piece[] = [];
  for (let step = 0; coming.length + ready.length > 0; step++) {
    if (ready.length === 0) step = Math.max(step, coming.peekValue() as number);
    while ((coming.peekValue() ?? Infinity) <= step) {
      const job = coming.pop() as number;
      ready.push(job, rank(job));
    }
    for (let busy = 0; busy < machines && ready.length > 0; busy++) {
      const job = ready.pop() as number;
      pieces.push(operationAt(instance, job, step));
      if (--left[job] > 0) coming.push(job, step);
      else for (const next of precedence.successors(job)) if (--waiting[next] === 0) coming.push(next, first[next]);
    }
  }
  return pieces;
}

/**
 * The most steps by which each job can be delayed in a schedule that cannot be shifted left and beats the best one.
 * Until the job ends, each step is full, or else brings forward the longest chain that ends in the job.
 */
function longestDelays(best: BestSchedule): number[] {
  const { jobs, machines, precedence } = best.instance;
  const depths = new Int32Array(jobs.length);
  for (const job of precedence.order) {
    depths[job] = jobs[job].after.reduce((depth, before) => Math.max(depth, depths[before] + 1), 0);
  }
  return jobs.map((_, job) => {
    let [low, high] = [0, jobs.length - 1 + (machines - 1) * depths[job]];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (delayCostAt(best, job, middle) < best.cost) low = middle;
      else high = middle - 1;
    }
    return low;
  });
}

/** The variable of (job, k, delay) is 1 if the job's k-th operation is at most that many steps behind its earliest. */
class ProgressModel implements ScheduleProgram {
  readonly program = new LinearProgram();
  readonly #instance: Instance;
  readonly #first: Float64Array;
  readonly #delays: number[];
  /** Each job's first variable. */
  readonly #offsets: number[];

  constructor(best: BestSchedule, first: Float64Array, delays: number[], units: CostUnits) {
    const { instance } = best;
    this.#instance = instance;
    this.#first = first;
    this.#delays = delays;
    this.#offsets = instance.jobs.map((_, job) => this.#addOperations(job, best, units));
    for (const job of instance.jobs.keys()) this.#addPrecedence(job);
    this.#addCapacity();
  }

  toPieces(values: Float64Array): Piece[] {
    return this.#delays.flatMap((_, job) =>
      Array.from({ length: this.#instance.machines }, (_, k) => {
        const delay = values.indexOf(1, this.#variable(job, k, 0)) - this.#variable(job, k, 0);
        return operationAt(this.#instance, job, this.#first[job] + k + delay);
      }),
    );
  }

  #variable(job: number, k: number, delay: number): number {
    return this.#offsets[job] + k * (this.#delays[job] + 1) + delay;
  }

  #implies(variable: number, other: number): void {
    this.program.addConstraint([variable, other], [1, -1], { upper: 0 });
  }

  /** What is done stays done, and no operation is less delayed than the one before. The costs telescope. */
  #addOperations(job: number, best: BestSchedule, units: CostUnits): number {
    const { machines } = this.#instance;
    const longest = this.#delays[job];
    const charge = (delay: number): number => (delay > longest ? 0 : units.of(delayCostAt(best, job, delay)));
    const offset = this.program.variableCount;
    for (let k = 0; k < machines; k++) {
      for (let delay = 0; delay <= longest; delay++) {
        const cost = k === machines - 1 ? charge(delay) - charge(delay + 1) : 0;
        const variable = this.program.addVariable({ cost, lower: delay === longest ? 1 : 0, upper: 1, integer: true });
        if (delay > 0) this.#implies(variable - 1, variable);
        if (k > 0) this.#implies(variable, variable - longest - 1);
      }
    }
    return offset;
  }

  #addPrecedence(job: number): void {
    const { machines, jobs } = this.#instance;
    for (const before of jobs[job].after) {
      const slack = this.#first[job] - this.#first[before] - machines;
      for (let delay = 0; delay <= this.#delays[job] && delay + slack < this.#delays[before]; delay++) {
        this.#implies(this.#variable(job, 0, delay), this.#variable(before, machines - 1, delay + slack));
      }
    }
  }

  /** An operation runs in the step where its variable turns from 0 to 1. */
  #addCapacity(): void {
    const { machines } = this.#instance;
    const rows = new Map<number, { variables: number[]; signs: number[] }>();
    const count = (step: number, variable: number, sign: number): void => {
      const row = rows.get(step) ?? { variables: [], signs: [] };
      rows.set(step, row);
      row.variables.push(variable);
      row.signs.push(sign);
    };
    this.#delays.forEach((longest, job) => {
      for (let k = 0; k < machines; k++) {
        for (let delay = 0; delay <= longest; delay++) {
          const [step, variable] = [this.#first[job] + k + delay, this.#variable(job, k, delay)];
          count(step, variable, 1);
          if (delay > 0) count(step, variable - 1, -1);
        }
      }
    });
    for (const { variables, signs } of rows.values()) this.program.addConstraint(variables, signs, { upper: machines });
  }
}
