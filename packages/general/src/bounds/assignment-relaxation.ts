/**
 * A lower bound from prices on jobs, for machines with the same hours and not too many ticks. Let a machine run any
 * job any number of times, and earn its price each time. Its best day is then a shortest path over ticks, with an arc
 * for each start of each job. The prices of all jobs, less what all machines earn, is a bound, whatever the prices,
 * and the best prices reach the linear relaxation of the time-indexed model.
 *
 * An arc whose best path already passes the best cost is in no better schedule. Dropping such arcs makes each step
 * cheaper and the bound stronger. Source: Tanaka, Fujikuma and Araki, Journal of Scheduling 12, 2009.
 */

import { type Plant, sumOf } from "../data/problem-data.js";
import type { Incumbent } from "../search/incumbent.js";
import type { TimePricer } from "./capacity-ascent.js";
import { Outlook } from "./completion-bound.js";
import type { Relaxation } from "./relaxation.js";
import { VolumeAscent } from "./volume-ascent.js";

/** Jobs times ticks. */
const MOST_CELLS = 4e6;
const STEPS_BETWEEN_DROPS = 25;
/** A turn ends once so many steps have closed less than this share of the gap. */
const STEPS_TO_PAY = 80;
const LEAST_GAIN = 0.02;

/** The starts of a job that may be in a better schedule. */
interface Reach {
  first: number;
  last: number;
}

export class JobPrices implements Relaxation {
  readonly #best: Incumbent;
  readonly #plant: Plant;
  /** The tick that is 0 here, and how many ticks have arcs. */
  readonly #origin: number;
  readonly #ticks: number;
  /** Arcs by their start: those of tick t lie from `#offsets[t]` up to `#offsets[t + 1]`. */
  readonly #offsets: Int32Array;
  readonly #jobs: Int32Array;
  readonly #costs: Float64Array;
  readonly #lengths: Int32Array;
  /** The shortest path from each tick on, and its first job, or -1 to wait. */
  readonly #ahead: Float64Array;
  readonly #choices: Int32Array;
  readonly #ascent: VolumeAscent;

  /** Starts from what the jobs pay under the prices on time. Returns nothing where the method does not apply. */
  static from(best: Incumbent, pricer: TimePricer): JobPrices | undefined {
    const { plant } = best;
    if (plant.groups.length > 1 || plant.size * plant.meanLength > MOST_CELLS) return undefined;
    const { payments, bound } = pricer.current();
    const lastStart = lastUsefulStart(plant);
    const reaches = Array.from(payments, (payment, job) => {
      const limit = Math.min(payment + best.ceiling - bound, plant.unparkedLimit(job));
      return { first: plant.firstWithin(job, limit), last: Math.min(lastStart, plant.lastWithin(job, limit)) };
    });
    const origin = reaches.reduce((least, { first }) => Math.min(least, first), Infinity);
    const end = reaches.reduce((most, { last }, job) => Math.max(most, last + plant.length[job]), origin + 1);
    const cells = (end - origin) * plant.size;
    if (cells > Math.min(MOST_CELLS, best.budget.run.memoryBytes / 40)) return undefined;
    return new JobPrices(best, reaches, origin, end - origin, payments.slice());
  }

  private constructor(best: Incumbent, reaches: Reach[], origin: number, ticks: number, point: Float64Array) {
    const { plant } = best;
    this.#best = best;
    this.#plant = plant;
    this.#origin = origin;
    this.#ticks = ticks;
    this.#lengths = Int32Array.from(plant.length);
    this.#ahead = new Float64Array(ticks + 1);
    this.#choices = new Int32Array(ticks);
    this.#offsets = new Int32Array(ticks + 1);
    const most = reaches.reduce((sum, { first, last }) => sum + Math.max(0, last - first + 1), 0);
    this.#jobs = new Int32Array(most);
    this.#costs = new Float64Array(most);
    for (let [t, arcs] = [0, 0]; t < ticks; t++) {
      for (let job = 0, start = origin + t; job < plant.size; job++) {
        if (start < reaches[job].first || start > reaches[job].last) continue;
        if (plant.groups[0].fitFrom(start, plant.duration[job]) > start) continue;
        this.#jobs[arcs] = job;
        this.#costs[arcs++] = plant.cost(job, start);
      }
      this.#offsets[t + 1] = arcs;
    }
    this.#ascent = new VolumeAscent(this, point, plant.parking);
  }

  /** Goes on until about `work` steps are done. */
  improve(work: number): void {
    const [best, ascent] = [this.#best, this.#ascent];
    for (
      let left = work, steps = 1, mark = ascent.value;
      left > 0 && !ascent.hasConverged && !best.isSettled;
      steps++
    ) {
      if (ascent.steps % STEPS_BETWEEN_DROPS === 0) this.#dropArcs();
      ascent.step(best.target);
      best.raiseBound(ascent.value);
      left -= this.#offsets[this.#ticks] / 4 + this.#ticks + this.#plant.size;
      if (steps % STEPS_TO_PAY !== 0) continue;
      if (ascent.value - mark < LEAST_GAIN * (best.target - mark)) return;
      mark = ascent.value;
    }
  }

  evaluate(prices: Float64Array, gradient: Float64Array): number {
    const [offsets, jobs, costs, lengths, ahead] = [this.#offsets, this.#jobs, this.#costs, this.#lengths, this.#ahead];
    for (let t = this.#ticks - 1; t >= 0; t--) {
      let shortest = ahead[t + 1];
      let choice = -1;
      for (let arc = offsets[t], end = offsets[t + 1]; arc < end; arc++) {
        const job = jobs[arc];
        const path = costs[arc] - prices[job] + ahead[t + lengths[job]];
        if (path < shortest) {
          shortest = path;
          choice = job;
        }
      }
      ahead[t] = shortest;
      this.#choices[t] = choice;
    }
    const { machines } = this.#plant;
    gradient.fill(1);
    for (let t = 0; t < this.#ticks; ) {
      const job = this.#choices[t];
      if (job >= 0) gradient[job] -= machines;
      t += job >= 0 ? lengths[job] : 1;
    }
    const [owed, earned] = [sumOf(prices), -machines * ahead[0]];
    return owed - earned - this.#ticks * 2 ** -50 * (owed + earned);
  }

  /**
   * The fall of the shortest path ahead, from one tick to the next, is a price on time at which no arc pays less than
   * its job's price. So is that of the path behind, and any blend of the two: `hindsight` is the share of the second.
   */
  outlook(hindsight: number): Outlook {
    const behind = this.#dropArcs();
    const [{ size, parking }, ticks] = [this.#plant, this.#ticks];
    const ahead = this.#ahead.map((path, t) => (1 - hindsight) * path - hindsight * behind[t]);
    const edges = Float64Array.from({ length: ticks + 3 }, (_, k) => (k > ticks + 1 ? Infinity : this.#origin + k - 1));
    edges[0] = Math.min(edges[0], 0);
    const rates = new Float64Array(ticks + 2);
    const payments = new Float64Array((ticks + 2) * size);
    payments.set(parking, (ticks + 1) * size);
    for (let t = ticks - 1; t >= -1; t--) {
      const row = (t + 1) * size;
      payments.copyWithin(row, row + size, row + 2 * size);
      if (t < 0) break;
      rates[t + 1] = ahead[t + 1] - ahead[t];
      for (let arc = this.#offsets[t]; arc < this.#offsets[t + 1]; arc++) {
        const job = this.#jobs[arc];
        payments[row + job] = Math.min(
          payments[row + job],
          this.#costs[arc] + ahead[t + this.#lengths[job]] - ahead[t],
        );
      }
    }
    return new Outlook(edges, rates, payments, [rates]);
  }

  /** Returns the shortest path up to each tick. */
  #dropArcs(): Float64Array {
    const [offsets, jobs, costs, ahead] = [this.#offsets, this.#jobs, this.#costs, this.#ahead];
    const prices = this.#ascent.point;
    const bound = this.evaluate(prices, new Float64Array(prices.length));
    const longest = ahead[0] + this.#best.ceiling - bound;
    const behind = new Float64Array(this.#ticks + 1);
    for (let [t, arc, kept] = [0, 0, 0]; t < this.#ticks; t++) {
      for (const end = offsets[t + 1]; arc < end; arc++) {
        const arrival = t + this.#lengths[jobs[arc]];
        const path = behind[t] + costs[arc] - prices[jobs[arc]];
        if (path + ahead[arrival] > longest) continue;
        behind[arrival] = Math.min(behind[arrival], path);
        jobs[kept] = jobs[arc];
        costs[kept++] = costs[arc];
      }
      offsets[t + 1] = kept;
      behind[t + 1] = Math.min(behind[t + 1], behind[t]);
    }
    return behind;
  }
}

/** Once no job can be early and no machine closes, some optimal schedule keeps every machine busy to its last start. */
function lastUsefulStart(plant: Plant): number {
  const ready = plant.release.reduce((most, release, job) => Math.max(most, release, plant.firstOnTime(job)), 0);
  const lastOpening = plant.groups[0].opens.at(-1) as number;
  const busy = Math.max(ready, lastOpening) + Math.floor(sumOf(plant.length) / plant.machines);
  return Math.min(busy, Math.ceil(plant.clock.up(plant.clock.horizon) / plant.stride));
}
