/**
 * The best plan that a solver has so far, and the best bound: bound ≤ the optimum ≤ cost. Costs are compared exactly.
 * A plan that breaks a hard constraint has an infinite cost, and an infinite bound says that every plan does.
 */
export class Incumbent<Plan> {
  #plan: Plan;
  #cost: number;
  #bound: number;

  /** Starts from a first plan, so that there is an answer whenever the solver is stopped. */
  constructor(plan: Plan, cost: number, bound: number) {
    this.#plan = plan;
    this.#cost = cost;
    this.#bound = bound;
  }

  get plan(): Plan {
    return this.#plan;
  }

  get cost(): number {
    return this.#cost;
  }

  get bound(): number {
    return this.#bound;
  }

  get isFeasible(): boolean {
    return this.#cost < Infinity;
  }

  /** Whether the plan is known to be optimal, or the problem infeasible. */
  get isProved(): boolean {
    return this.#bound >= this.#cost;
  }

  /** Keeps the plan itself, not a copy, if it is cheaper than the best so far, and says whether it was. */
  improve(plan: Plan, cost: number): boolean {
    if (!(cost < this.#cost)) return false;
    this.replace(plan, cost);
    return true;
  }

  /** Keeps the plan whatever it costs, for a solver with its own rule for ties or for ranking infeasible plans. */
  replace(plan: Plan, cost: number): void {
    this.#plan = plan;
    this.#cost = cost;
  }

  /**
   * Takes a bound on the plans that are cheaper than the best so far, so a search may prune all the others.
   * Infinity says that there is no such plan.
   */
  raiseBound(bound: number): void {
    this.#bound = Math.max(this.#bound, Math.min(bound, this.#cost));
  }
}
