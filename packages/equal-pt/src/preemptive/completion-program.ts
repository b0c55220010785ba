/**
 * The linear program for the ends C_1 ≤ … ≤ C_n of equal preemptive jobs with convex costs, and a check of its answer.
 *
 * The ends can be met exactly when the capacity by C_k, s_1·C_k + … + s_m·C_(k−m+1), is at least k·p for every k. Each
 * row states how the surplus capacity changes from one job to the next, so the program has O(n · distinct speeds)
 * entries, where note 7 has n² variables. HiGHS works to a tolerance, so the bound is recomputed from its duals.
 */

import { LinearProgram, solveProgram } from "@dw/lp";
import type { Instance } from "@dw/model";
import { jobCost, type Run, tidy } from "@dw/model/solver";
import type { ConvexCosts, Segment } from "./convex-costs.js";
import { type Tier, tiersOf, type UniformMachines } from "./uniform-machines.js";

/** What HiGHS takes for each coefficient, with its share of rows, columns and factors. */
const BYTES_PER_ENTRY = 250;
const ENTRIES_PER_SECOND = 100_000;
/** The widest ratio between two costs that HiGHS is shown as it is. */
const COST_RANGE = 1e9;
/** The share of the largest term that rounding may take from the bound. */
const ROUNDING = 1e-13;

export class CompletionProgram {
  readonly #instance: Instance;
  readonly #costs: ConvexCosts;
  readonly #machines: UniformMachines;
  readonly #tiers: readonly Tier[];
  /** A job's time on the fastest machine. */
  readonly #shortest: number;
  /** The program's units: powers of two, by which scaling is exact. Speeds count in units of the fastest. */
  readonly #timeUnit: number;
  readonly #slopeUnit: number;

  constructor(instance: Instance, machines: UniformMachines, costs: ConvexCosts) {
    this.#instance = instance;
    this.#costs = costs;
    this.#machines = machines;
    this.#tiers = tiersOf(machines.speeds.map((speed) => speed / machines.speeds[0]));
    this.#shortest = instance.jobs[0].duration / machines.speeds[0];
    const slopes = Float64Array.from(costs.segments.flat(), ({ slope }) => slope)
      .filter((slope) => slope > 0)
      .sort();
    this.#timeUnit = powerOfTwoNear(this.#shortest);
    this.#slopeUnit = powerOfTwoNear(Math.max(slopes[0] ?? 1, (slopes.at(-1) ?? 1) / COST_RANGE));
  }

  get bytes(): number {
    return BYTES_PER_ENTRY * this.#entries;
  }

  /** In less time than this, HiGHS would not get far past reading the program, which cannot be interrupted. */
  get leastSeconds(): number {
    return this.#entries / ENTRIES_PER_SECOND;
  }

  get #entries(): number {
    const perJob = this.#tiers.length + 6;
    return this.#costs.segments.reduce((sum, segments) => sum + perJob + segments.length, 0);
  }

  /** The cost if every job ended as early as its place in the order allows. */
  get simpleBound(): number {
    return this.#costs.order.reduce((sum, _, k) => sum + this.#costAt(k, this.#earliest(k)), 0);
  }

  /** The optimal ends, in the order of the costs, with a true bound and the rounding error that it may carry. */
  async solve(run: Run): Promise<{ ends: Float64Array; lowerBound: number; error: number } | undefined> {
    const signal = {
      get aborted(): boolean {
        run.report({});
        return run.shouldStop();
      },
    };
    const { values, duals } = await solveProgram(this.#build(), { timeLimit: run.remaining, signal });
    if (!values || !duals) return undefined;
    const { order, horizon } = this.#costs;
    const ends = values.slice(0, order.length).map((end) => tidy(end * this.#timeUnit, 16 * horizon));
    return { ends, ...this.#boundFrom(duals.map((dual) => dual * this.#slopeUnit)) };
  }

  /** Variable k is C_k. Row k is the surplus at job k, and row n + k puts C_k before C_(k+1). */
  #build(): LinearProgram {
    const { order, horizon, segments } = this.#costs;
    const unit = this.#timeUnit;
    const program = new LinearProgram();
    for (const k of order.keys()) program.addVariable({ lower: this.#earliest(k) / unit, upper: horizon / unit });
    for (const k of order.keys()) {
      const surplus = program.addVariable();
      const tiers = this.#tiers.filter(({ count }) => count <= k);
      const variables = [k, surplus, ...tiers.map(({ count }) => k - count), ...(k > 0 ? [surplus - 1] : [])];
      const coefficients = [1, -1, ...tiers.map(({ drop }) => -drop), ...(k > 0 ? [1] : [])];
      // Surplus may go to waste. As equations, the rows would send HiGHS on a long search for dependent ones.
      program.addConstraint(variables, coefficients, { lower: this.#shortest / unit });
    }
    for (let k = 1; k < order.length; k++) program.addConstraint([k, k - 1], [1, -1], { lower: 0 });
    order.forEach((job, k) => {
      // Convexity makes the program use up the flatter segments first.
      const lengths = segments[job].map(({ until, slope }, index, all) =>
        program.addVariable({ cost: slope / this.#slopeUnit, upper: (until - (all[index - 1]?.until ?? 0)) / unit }),
      );
      program.addConstraint([k, ...lengths], [-1, ...lengths.map(() => 1)], { lower: 0 });
    });
    return program;
  }

  /** Moves the rows into the costs. Any prices give a true bound, if none is negative and the surplus's never rise. */
  #boundFrom(duals: Float64Array): { lowerBound: number; error: number } {
    const { order, segments, horizon } = this.#costs;
    const size = order.length;
    const surplusPrices = new Float64Array(size + 1);
    for (let k = size - 1; k >= 0; k--) surplusPrices[k] = Math.max(duals[k], surplusPrices[k + 1]);
    const orderPrice = (k: number): number => (k > 0 && k < size ? Math.max(0, duals[size + k - 1]) : 0);

    let lowerBound = 0;
    let largest = 0;
    order.forEach((job, k) => {
      let reward = surplusPrices[k] + orderPrice(k) - orderPrice(k + 1);
      for (const { count, drop } of this.#tiers) reward -= drop * surplusPrices[Math.min(size, k + count)];
      const end = Math.max(this.#earliest(k), lastTimeBelow(segments[job], reward));
      lowerBound += surplusPrices[k] * this.#shortest + this.#costAt(k, end) - reward * end;
      largest = Math.max(largest, (surplusPrices[k] + orderPrice(k)) * horizon, Math.abs(lowerBound));
    });
    return { lowerBound, error: ROUNDING * largest };
  }

  #earliest(k: number): number {
    const { totalSpeed, speeds } = this.#machines;
    return Math.min(this.#costs.horizon, this.#shortest * Math.max(1, ((k + 1) * speeds[0]) / totalSpeed));
  }

  #costAt(k: number, end: number): number {
    const { objective, jobs } = this.#instance;
    return jobCost(objective, jobs[this.#costs.order[k]], end);
  }
}

/** Where a convex cost stops rising more slowly than `slope`. */
function lastTimeBelow(segments: readonly Segment[], slope: number): number {
  return segments.findLast((segment) => segment.slope < slope)?.until ?? 0;
}

function powerOfTwoNear(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}
