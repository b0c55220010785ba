import type { Incumbent, Run } from "@dw/model/solver";
import type { ProblemData } from "../data/problem-data.js";

/** What it takes to write out and check one job of the answer, once the search has returned. */
const SECONDS_FOR_A_JOB = 3.5e-6;

/** A run's limits, less the time that the answer itself will need. */
export class Budget {
  readonly run: Run;
  readonly #reserve: number;
  #news: { cost?: number; lowerBound?: number } = {};

  constructor(run: Run, jobs: number) {
    this.run = run;
    this.#reserve = jobs * SECONDS_FOR_A_JOB;
  }

  /** Tells the caller the latest cost and bound again, which gives it a chance to stop the run. */
  report(): void {
    this.run.report(this.#news);
  }

  /** Notes a search's cost and bound, and says whether they are within the caller's epsilon. */
  accepts(data: ProblemData, best: Incumbent<unknown>): boolean {
    const cost = data.problemCost(best.cost);
    const lowerBound = data.grid.subdivision.boundBetween(data.problemCost(best.bound));
    this.#news = { cost, lowerBound: Math.min(cost, lowerBound) };
    return this.run.epsilon > 0 && this.run.isGoodEnough(cost, lowerBound);
  }

  /** Whether there is no longer time for a pass over the jobs that cannot be stopped halfway. */
  get isShort(): boolean {
    return this.run.remaining <= 1.5 * this.#reserve;
  }

  get isSpent(): boolean {
    return this.run.remaining <= this.#reserve;
  }
}
