/**
 * The linear program that covers the jobs with the fewest patterns from a pool, by the revised simplex method.
 *
 * A place meant for a job may also go to a shorter one. These exchanges leave the optimum as it is, but keep the prices
 * in the order of the sizes, which saves most of the steps. A search solves hundreds of these small programs and adds
 * patterns between steps, which is why they do not go to a general solver. The numbers only guide that search: every
 * bound and schedule drawn from them is checked in whole numbers. O(classes²) a step.
 */

import type { Pattern } from "../exact/size-classes.js";
import { type Task, WORK_BETWEEN_YIELDS } from "../search/task.js";

const TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-7;
const NOISE = 1e-12;
/** Each demand is lowered by up to this much, which breaks the ties on which the method could cycle. */
const PERTURBATION = 1e-7;
const PATTERNS_KEPT_PER_ROW = 3;

/** Covers one job of each class in `gives`. A pattern costs a machine, and an exchange a place of the class `takes`. */
interface Column {
  gives: Pattern;
  takes: number;
}

const MACHINE = -1;

/** A pattern, and the number of machines that run it, which need not be whole. */
export interface Share {
  pattern: Pattern;
  amount: number;
}

export class PatternSimplex {
  /** The dual value of a job of each class. */
  readonly prices: Float64Array;
  readonly #rows: number;
  readonly #exchanges: Column[];
  #pool: Column[];
  readonly #basis: Column[];
  /** The inverse of the basis, column by column. */
  readonly #inverse: Float64Array;
  readonly #amounts: Float64Array;
  readonly #direction: Float64Array;
  #work = 0;

  /** Starts with every job on a machine of its own. Every count must be positive. */
  constructor(counts: Int32Array, random: () => number) {
    const rows = counts.length;
    this.#rows = rows;
    this.prices = new Float64Array(rows).fill(1);
    this.#inverse = new Float64Array(rows * rows);
    for (let kind = 0; kind < rows; kind++) this.#inverse[kind * rows + kind] = 1;
    this.#amounts = Float64Array.from(counts, (count) => count - PERTURBATION * random());
    this.#direction = new Float64Array(rows);
    this.#basis = Array.from(counts, (_, kind) => ({ gives: [kind], takes: MACHINE }));
    this.#exchanges = Array.from(counts, (_, kind) => ({ gives: kind + 1 < rows ? [kind + 1] : [], takes: kind }));
    this.#pool = this.#exchanges.slice();
  }

  solution(): Share[] {
    return this.#basis.flatMap(({ gives, takes }, row) =>
      takes === MACHINE && this.#amounts[row] > 1e-4 ? [{ pattern: gives, amount: this.#amounts[row] }] : [],
    );
  }

  /** Adds those patterns that would lower the count of machines, and says whether there were any. */
  add(patterns: readonly Pattern[]): boolean {
    const gaining = patterns
      .map((gives) => ({ gives, takes: MACHINE }))
      .filter((column) => this.#reducedCost(column) < -10 * TOLERANCE);
    if (this.#pool.length > (PATTERNS_KEPT_PER_ROW + 2) * this.#rows) this.#dropWorstPatterns();
    this.#pool = this.#pool.concat(gaining);
    return gaining.length > 0;
  }

  /** Finds the optimum over the pool. Says false if rounding errors kept it from one. */
  *optimize(): Task<boolean> {
    for (let steps = 100 * this.#rows; steps > 0; steps--) {
      const entering = this.#mostGaining();
      if (!entering) return true;
      const leaving = this.#firstToEmpty(entering);
      if (leaving < 0) break;
      this.#pivot(leaving, entering);
      if (this.#work < WORK_BETWEEN_YIELDS) continue;
      yield this.#work;
      this.#work = 0;
    }
    return false;
  }

  /** Every step scans the pool, and a pattern that is wanted again is quickly found again. */
  #dropWorstPatterns(): void {
    const kept = this.#pool
      .slice(this.#rows)
      .map((column) => ({ column, cost: this.#reducedCost(column) }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, PATTERNS_KEPT_PER_ROW * this.#rows);
    this.#pool = this.#exchanges.concat(kept.map(({ column }) => column));
  }

  #reducedCost({ gives, takes }: Column): number {
    let cost = takes === MACHINE ? 1 : this.prices[takes];
    for (let k = 0; k < gives.length; k++) cost -= this.prices[gives[k]];
    return cost;
  }

  #mostGaining(): Column | undefined {
    let best: Column | undefined;
    let least = -TOLERANCE;
    for (const column of this.#pool) {
      const cost = this.#reducedCost(column);
      if (cost >= least) continue;
      best = column;
      least = cost;
    }
    this.#work += 4 * this.#pool.length;
    return best;
  }

  /** Sets the direction in which the column moves the amounts, and returns the row that it empties first, or -1. */
  #firstToEmpty({ gives, takes }: Column): number {
    const direction = this.#direction.fill(0);
    if (takes !== MACHINE) addMultiple(direction, 0, -1, this.#inverseColumn(takes));
    for (const kind of gives) addMultiple(direction, 0, 1, this.#inverseColumn(kind));
    let leaving = -1;
    for (let row = 0, shortest = Infinity; row < this.#rows; row++) {
      if (direction[row] < LEAST_PIVOT) continue;
      // Among rows that are already empty, the small term favours the largest pivot.
      const length = (Math.max(0, this.#amounts[row]) + 1e-12) / direction[row];
      if (length >= shortest) continue;
      leaving = row;
      shortest = length;
    }
    this.#work += this.#rows * (gives.length + 4);
    return leaving;
  }

  #pivot(leaving: number, entering: Column): void {
    const rows = this.#rows;
    const inverse = this.#inverse;
    const direction = this.#direction;
    const gain = this.#reducedCost(entering);
    for (let kind = 0, offset = 0; kind < rows; kind++, offset += rows) {
      const factor = inverse[offset + leaving] / direction[leaving];
      if (Math.abs(factor) < NOISE) continue;
      this.prices[kind] += gain * factor;
      addMultiple(inverse, offset, -factor, direction);
      inverse[offset + leaving] = factor;
      this.#work += rows / 3;
    }
    const amount = this.#amounts[leaving] / direction[leaving];
    addMultiple(this.#amounts, 0, -amount, direction);
    this.#amounts[leaving] = amount;
    this.#basis[leaving] = entering;
  }

  #inverseColumn(kind: number): Float64Array {
    return this.#inverse.subarray(kind * this.#rows, (kind + 1) * this.#rows);
  }
}

/** Nearly all of the method's time is spent here, and four entries a pass halve it. */
function addMultiple(target: Float64Array, offset: number, factor: number, values: Float64Array): void {
  let k = 0;
  for (let at = offset; k + 3 < values.length; k += 4, at += 4) {
    target[at] += factor * values[k];
    target[at + 1] += factor * values[k + 1];
    target[at + 2] += factor * values[k + 2];
    target[at + 3] += factor * values[k + 3];
  }
  for (; k < values.length; k++) target[offset + k] += factor * values[k];
}
