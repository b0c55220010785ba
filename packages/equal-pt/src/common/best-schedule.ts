/** The best schedule and the best bound that a solver has so far, both as delay costs, and the outcome that they make. */

import type { Instance } from "@dw/model";
import { Incumbent, isBefore, nameJobs, type Outcome, type Piece, type Run } from "@dw/model/solver";
import { DelayCosts } from "./delay-costs.js";

export class BestSchedule extends Incumbent<Piece[]> {
  readonly instance: Instance;
  readonly run: Run;
  readonly delayCosts: DelayCosts;
  /** The jobs to name if no schedule exists. By default, all that have a deadline. */
  #conflict: number[] | undefined;
  /** Why a solver may end early with time left. */
  setback = "The search reached its memory limit";

  constructor(instance: Instance, run: Run, delayCosts: DelayCosts = new DelayCosts(instance)) {
    super([], Infinity, 0);
    this.instance = instance;
    this.run = run;
    this.delayCosts = delayCosts;
    const hopeless = this.#overrunning(delayCosts.earliest);
    if (hopeless.length > 0) this.refute(hopeless.slice(0, 1));
  }

  /** Whether there is nothing left to prove, or no time to prove it. */
  get isDone(): boolean {
    return this.#isSettled || this.run.shouldStop();
  }

  /** When each job ends in the best schedule so far. */
  get ends(): Float64Array {
    return this.delayCosts.endsOf(this.plan);
  }

  /** Takes a whole schedule, which may miss deadlines, and keeps it if it is the best so far. Returns its delay cost. */
  offer(pieces: Piece[]): number {
    const delayCost = this.delayCosts.total(this.delayCosts.endsOf(pieces));
    if (this.plan.length === 0 || delayCost < this.cost) this.replace(pieces, delayCost);
    this.report();
    return delayCost;
  }

  /** Records that no schedule has a smaller delay cost than `bound`, or than the best one so far. */
  prove(bound: number): void {
    this.raiseBound(bound);
    this.report();
  }

  /** Records that these jobs, with those that they wait for, cannot all meet their deadlines. */
  refute(jobs: readonly number[]): void {
    this.raiseBound(Infinity);
    this.#conflict = jobs.toSorted((a, b) => a - b);
  }

  report(done?: number): void {
    const { base } = this.delayCosts;
    this.run.report({
      ...(this.isFeasible && { cost: base + this.cost }),
      ...(this.bound < Infinity && { lowerBound: base + this.bound }),
      ...(done !== undefined && { done }),
    });
  }

  /** To be asked once a schedule has been offered. */
  outcome(): Outcome {
    const pieces = this.plan;
    if (this.bound === Infinity) return this.#infeasible();
    if (this.isProved) return { pieces, lowerBound: "optimal" };
    const lowerBound = this.delayCosts.base + this.bound;
    if (this.#isSettled) return { pieces, lowerBound, message: "The cost is proved within epsilon of the optimum." };
    const cause = this.run.shouldStop() ? "The search was stopped" : this.setback;
    if (this.isFeasible) return { pieces, lowerBound, message: `${cause} before it had a proof.` };
    const conflict = this.#overrunning(this.ends);
    const message = `${cause} before it met every deadline; its first try missed that of ${this.#name(conflict)}.`;
    return { status: "unknown", message, conflict, lowerBound };
  }

  get #isSettled(): boolean {
    const { base } = this.delayCosts;
    return this.isProved || this.run.isGoodEnough(base + this.cost, base + this.bound);
  }

  #infeasible(): Outcome {
    const { jobs } = this.instance;
    const conflict = (this.#conflict ?? [...jobs.keys()]).filter((job) => jobs[job].deadline < Infinity);
    const deadlines = conflict.length === 1 ? "deadline" : "deadlines";
    return {
      status: "infeasible",
      message: `No schedule meets the ${deadlines} of ${this.#name(conflict)}.`,
      conflict,
    };
  }

  #overrunning(ends: Float64Array): number[] {
    return [...ends.keys()].filter((job) => isBefore(this.instance.jobs[job].deadline, ends[job]));
  }

  #name(positions: readonly number[]): string {
    return nameJobs(positions.map((job) => this.instance.jobs[job].id));
  }
}
