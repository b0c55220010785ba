/**
 * Iterated simulated annealing. An episode heats the jobs of one span of time, cools them to a local optimum, and is
 * undone if the plan got worse. Episodes are short and local, so the plan improves steadily whatever its size.
 * They grow longer as the search goes on, and are measured in work done, never in time, so a seed fixes the result.
 */

import type { Method } from "../data/method.js";
import { Plan } from "../data/plan.js";
import type { ProblemData } from "../data/problem-data.js";
import { retime } from "../exact/timing.js";
import type { BestPlan } from "./best-plan.js";
import { MovePicker } from "./move-picker.js";
import { Moves } from "./moves.js";

/** A move is timed on its own machines alone, with nothing between one job and the next. */
export const ANNEALING: Method = { honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"] };

/** Jobs in an episode, unless there are very many jobs or machines. */
const FOCUS = 256;
/** Moves for each job in an episode: at first, its growth with each sweep over the plan, and at most. */
const FIRST_PATIENCE = 30;
const GROWTH = 1.6;
const LAST_PATIENCE = 3000;
/** The highest first temperature over the cost scale, with costs and with deadlines alone, at `FULL_HEAT_PATIENCE`. */
const HOTTEST = 2;
const HOTTEST_WITHOUT_COSTS = 0.7;
const FULL_HEAT_PATIENCE = 1000;
/** The lowest first temperature is this many times lower at least. */
const HEAT_RANGE = 10;
const TEMPERATURES = 24;
/** The last temperature as a share of the first. One more round then takes only moves that cost nothing. */
const COOLING = 0.04;
/** The work of drawing a move, beside that of one job in it. */
const WORK_OF_A_DRAW = 8;

export class Annealer {
  readonly #data: ProblemData;
  readonly #best: BestPlan;
  readonly #random: () => number;
  readonly #plan: Plan;
  readonly #moves: Moves;
  readonly #picker: MovePicker;
  readonly #focus: number;
  /** Where in the order of starts the next episode begins. */
  #cursor = Infinity;
  #patience = FIRST_PATIENCE;
  #draws = 0;

  constructor(best: BestPlan, random: () => number) {
    const { data } = best;
    this.#data = data;
    this.#best = best;
    this.#random = random;
    this.#plan = new Plan(data);
    this.#moves = new Moves(data, this.#plan, random);
    this.#picker = new MovePicker(data, this.#plan, this.#moves, random);
    this.#focus = Math.min(data.size, Math.max(FOCUS, 4 * data.machines, Math.ceil(data.size / 100)));
  }

  get #work(): number {
    return this.#moves.work + WORK_OF_A_DRAW * this.#draws;
  }

  /** Runs episodes on the best plan until about `work` steps are done. */
  improve(work: number): void {
    const { size } = this.#data;
    for (const limit = this.#work + work; this.#work < limit && !this.#best.isSettled; ) {
      if (this.#cursor >= size) this.#beginSweep();
      const first = Math.max(0, Math.min(this.#cursor, size - this.#focus));
      this.#cursor += this.#focus;
      this.#episode(this.#picker.order.subarray(first, first + this.#focus));
    }
  }

  #beginSweep(): void {
    const data = this.#data;
    const plan = this.#plan.copyFrom(this.#best.plan);
    if (this.#focus < data.size) {
      retime(data, plan, this.#best.budget);
      this.#best.offer(plan);
    }
    this.#picker.survey();
    this.#cursor = this.#focus < data.size ? -Math.floor(this.#random() * this.#focus) : 0;
    this.#patience = Math.min(LAST_PATIENCE, this.#patience * GROWTH);
  }

  #episode(jobs: Int32Array): void {
    const data = this.#data;
    const moves = this.#moves;
    const plan = this.#plan.copyFrom(this.#best.plan);
    const { overdue } = this.#best.score;
    const costScale = this.#costScale(jobs);
    moves.reset((costScale / data.meanLength) * this.#strictness());
    const troubled = jobs.filter(
      (job) => moves.charges[job] > data.least[job] && (overdue === 0 || plan.start[job] > data.latest[job]),
    );
    this.#draws += Math.ceil(data.size / WORK_OF_A_DRAW / 4);
    if (troubled.length === 0) return;

    // Where few jobs are in trouble, it is they and their neighbours that need moving.
    const movers = 8 * troubled.length < jobs.length ? this.#picker.around(troubled, this.#focus) : jobs;
    const hottest = this.#heat(costScale);
    const draws = Math.ceil((movers.length * this.#patience) / TEMPERATURES);
    for (let round = 0; round <= TEMPERATURES && moves.total > 0; round++) {
      this.#best.budget.report();
      const temperature = round < TEMPERATURES ? hottest * COOLING ** (round / TEMPERATURES) : 0;
      if (!this.#stir(movers, temperature, round < TEMPERATURES ? draws : 2 * draws)) break;
    }
    if (this.#focus === data.size) retime(data, plan, this.#best.budget);
    this.#best.offer(plan);
  }

  /**
   * The penalty for a mean length past a deadline, over the cost scale. A mild one opens paths through plans that miss
   * a deadline. But an episode that ends on such a plan is lost, which is nearly certain if it has many to meet.
   */
  #strictness(): number {
    if (this.#data.isFree) return 1;
    const isForbidding = this.#best.isFeasible && this.#random() < this.#focus / FOCUS;
    return isForbidding ? 1e9 : 3 * 100 ** this.#random();
  }

  /** What it typically costs to move one of these jobs by the length of another. */
  #costScale(jobs: Int32Array): number {
    const { costFunction, meanLength, stride } = this.#data;
    const mean =
      jobs.reduce((sum, job) => sum + Math.max(costFunction.early[job], costFunction.late[job]), 0) / jobs.length;
    if (mean === 0) return meanLength;
    return costFunction.isFlat ? mean : mean * stride * meanLength;
  }

  /**
   * A first temperature, drawn between one that melts the order of jobs and one that suits the gap that is left.
   * More machines offer more cheap moves, and so melt sooner. A short episode has no time to cool from far.
   */
  #heat(costScale: number): number {
    const { size, machines, isFree } = this.#data;
    const { score, bound } = this.#best;
    const melting = (costScale * (isFree ? HOTTEST_WITHOUT_COSTS : HOTTEST)) / machines ** 0.85;
    const hot = melting * Math.min(1, Math.sqrt(this.#patience / FULL_HEAT_PATIENCE));
    const cold = Math.min(hot / HEAT_RANGE, isFree ? hot : (2 * (score.cost - bound)) / size);
    return hot * (Math.max(cold, hot / 1000) / hot) ** this.#random();
  }

  /** Draws moves at one temperature. Returns false if the run must stop. */
  #stir(jobs: Int32Array, temperature: number, draws: number): boolean {
    const random = this.#random;
    for (let draw = 0; draw < draws && this.#moves.total > 0; draw++) {
      if ((++this.#draws & 255) === 0 && this.#best.budget.isSpent) return false;
      this.#picker.move(jobs[Math.floor(random() * jobs.length)], -temperature * Math.log(1 - random()));
    }
    return true;
  }
}
