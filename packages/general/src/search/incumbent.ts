import { isBetter, Plan, type Score } from "../data/plan.js";
import { type ProblemData, sumOf } from "../data/problem-data.js";
import type { Budget } from "./budget.js";

/** The best plan and the best bound so far, which all the methods share. */
export class Incumbent {
  readonly data: ProblemData;
  readonly budget: Budget;
  readonly plan: Plan;
  score: Score;
  /** No schedule that meets the deadlines costs less. Infinite once it is proved that there is none. */
  bound: number;

  constructor(data: ProblemData, plan: Plan, budget: Budget) {
    this.data = data;
    this.budget = budget;
    this.plan = new Plan(data).copyFrom(plan);
    this.score = plan.score(data);
    this.bound = sumOf(data.least);
  }

  get isFeasible(): boolean {
    return this.score.overdue === 0;
  }

  /** Only plans that cost at most this are still of interest. */
  get ceiling(): number {
    if (this.isFeasible) return this.data.below(this.score.cost);
    return this.data.isFree ? 0 : Infinity;
  }

  /** What a bound should aim for. With no feasible plan to measure against, it is a guess. */
  get target(): number {
    return this.isFeasible ? this.score.cost : Math.max(this.score.cost, Math.min(2 * this.bound, 1e30)) + 1;
  }

  /** Whether the plan is known to be optimal, or the deadlines impossible. */
  get isProved(): boolean {
    return this.bound > this.ceiling || this.bound === Infinity;
  }

  /** Whether there is no reason, or no time, to go on. */
  get isSettled(): boolean {
    const { offset } = this.data.costFunction;
    const isPriced = this.isFeasible && !this.data.isFree;
    const isCloseEnough = isPriced && this.budget.accepts(offset + this.score.cost, offset + this.bound);
    this.budget.report();
    return this.isProved || isCloseEnough || this.budget.isSpent;
  }

  /** Keeps a copy of the plan unless it is worse. Taking ties lets the search drift across plateaus. */
  offer(plan: Plan): void {
    const score = plan.score(this.data);
    if (isBetter(this.score, score)) return;
    this.plan.copyFrom(plan);
    this.score = score;
  }

  /** Takes a bound on every schedule that costs at most the ceiling. Infinity says that there is none. */
  raiseBound(bound: number): void {
    const beyondCeiling = this.isFeasible ? this.score.cost : Infinity;
    this.bound = Math.max(this.bound, bound > this.ceiling ? beyondCeiling : this.data.roundUp(bound));
  }
}
