/**
 * Whether jobs fit machines of a given capacity, if a machine may be split among patterns of jobs.
 *
 * Give each job a price. If all jobs are worth more than m times the best filling of one machine, they do not fit. A
 * linear program finds such prices whenever there are any, and the test itself is made in whole numbers. The program
 * starts with no patterns, and a knapsack supplies those that it lacks.
 */

import type { Pattern, SizeClasses } from "../exact/size-classes.js";
import type { Task } from "../search/task.js";
import { bestFillings, type KnapsackMemory } from "./knapsack.js";
import { PatternSimplex, type Share } from "./pattern-simplex.js";

/** The whole number that stands for a price of 1. The worth of all jobs stays below 2^53. */
const PRICE_UNIT = 2 ** 30;
const SLACK = 1e-6;
/**
 * Dual smoothing: the weight of the sizes in the prices shown to the knapsack. The program's own prices swing widely,
 * and patterns that also fill the machine well are the ones that last. Only if that finds nothing do its own decide.
 */
const SMOOTHINGS = [0.8, 0];

/** `unknown`: the knapsack's lists grew too long, or rounding got in the way. */
export type Verdict = "passes" | "fails" | "unknown";

export class Relaxation {
  readonly #classes: SizeClasses;
  readonly #machines: number;
  readonly #simplex: PatternSimplex;
  readonly #knapsack: KnapsackMemory;
  /** The whole prices last shown to the knapsack. */
  #prices: Float64Array = new Float64Array(0);

  /** Every class must have a job. */
  constructor(classes: SizeClasses, machines: number, knapsack: KnapsackMemory, random: () => number) {
    this.#classes = classes;
    this.#machines = machines;
    this.#simplex = new PatternSimplex(classes.counts, random);
    this.#knapsack = knapsack;
  }

  /** The capacity must not fall from call to call, since the patterns are kept. `hints` are patterns to try first. */
  *test(capacity: number, hints: readonly Pattern[] = []): Task<Verdict> {
    const simplex = this.#simplex;
    simplex.add(hints);
    while (yield* simplex.optimize()) {
      if (this.#worthAt(simplex.prices) <= this.#machines + SLACK) return "passes";
      const verdict = yield* this.#addPatterns(capacity);
      if (verdict) return verdict;
    }
    return "unknown";
  }

  /** After a test that passed: how the machines are split. */
  solution(): Share[] {
    return this.#simplex.solution();
  }

  /** After a test that failed: whether the same prices rule out this capacity too. */
  *alsoFails(capacity: number): Task<boolean> {
    return (yield* this.#fill(capacity))?.isProof === true;
  }

  *#addPatterns(capacity: number): Task<Verdict | undefined> {
    for (const smoothing of SMOOTHINGS) {
      this.#prices = this.#simplex.prices.map((price, kind) => {
        const mixed = (1 - smoothing) * price + (smoothing * this.#classes.sizes[kind]) / capacity;
        return Math.floor(Math.max(0, Math.min(1, mixed)) * PRICE_UNIT);
      });
      const filled = yield* this.#fill(capacity);
      if (!filled) return "unknown";
      if (filled.isProof) return "fails";
      if (this.#simplex.add(filled.patterns)) return undefined;
    }
    return "passes";
  }

  *#fill(capacity: number): Task<{ patterns: Pattern[]; isProof: boolean } | undefined> {
    const fillings = yield* bestFillings(this.#classes, this.#prices, capacity, this.#knapsack);
    if (!fillings) return undefined;
    const best = fillings.reduce((most, { value }) => Math.max(most, value), 0);
    return {
      patterns: fillings.map(({ pattern }) => pattern),
      isProof: this.#worthAt(this.#prices) > this.#machines * best,
    };
  }

  #worthAt(prices: Float64Array): number {
    return prices.reduce((sum, price, kind) => sum + price * this.#classes.counts[kind], 0);
  }
}
