/**
 * Minimizes a sum of costs, by giving each method its turn in rounds of growing work.
 *
 * Annealing improves the plan. Prices on time give a bound and good orders at any size, and prices on jobs sharpen
 * the bound where ticks are few. The beam search, guided by either, finds plans and in the end a proof. A problem
 * small enough for the round is settled over all subsets. The clock only ever stops the search, and never steers it.
 */

import { seededRandom } from "@dw/model/solver";
import { JobPrices } from "../bounds/assignment-relaxation.js";
import { dearestJobBound } from "../bounds/bottleneck-bound.js";
import { TimePricer } from "../bounds/capacity-ascent.js";
import { outlookOf } from "../bounds/completion-bound.js";
import { Beam } from "../exact/beam.js";
import { solveBySubsets, workOfSubsets } from "../exact/subsets.js";
import { Annealer } from "./annealer.js";
import type { Incumbent } from "./incumbent.js";

/** A step of work is about one job priced at one start. */
const FIRST_WORK_FOR_A_JOB = 3000;
const MOST_JOBS_FOR_THE_BEAM = 400;
/** The bounding methods get their full share of work up to this gap, or this many jobs, and less beyond both. */
const SMALL_GAP = 0.06;
const FEW_JOBS = 50;
const BEAM_SHARE = 8;
/** Beams take turns with different prices, so that a wider one does not repeat the mistakes of the last. */
const HINDSIGHTS = [0, 0.3, 0.1];

export class Search {
  readonly #best: Incumbent;
  readonly #annealer: Annealer;
  readonly #isLarge: boolean;
  #timePricer: TimePricer | undefined;
  #jobPrices: JobPrices | undefined;
  /** What annealing gets in this round. The others get multiples of it. */
  #work: number;
  #timePricingShare: number;
  #width = 24;
  #beams = 0;
  #hasTriedSubsets = false;

  constructor(best: Incumbent, seed: number) {
    this.#best = best;
    this.#annealer = new Annealer(best, seededRandom(seed));
    this.#isLarge = best.plant.size > MOST_JOBS_FOR_THE_BEAM;
    this.#work = FIRST_WORK_FOR_A_JOB * best.plant.size;
    this.#timePricingShare = best.plant.isFree ? 0.5 : this.#isLarge ? 1 : 10;
  }

  /** Runs that many more rounds, or fewer if the matter is settled. */
  advance(rounds: number): void {
    const best = this.#best;
    for (let round = 0; round < rounds && !best.isSettled; round++) {
      for (const method of this.#methods) if (!best.isSettled) method.call(this);
      this.#work *= 2;
    }
  }

  get #methods(): (() => void)[] {
    if (!this.#isLarge)
      return [this.#anneal, this.#confine, this.#trySubsets, this.#priceTime, this.#priceJobs, this.#searchBeam];
    // A long queue is cheaper to order by prices than to repair, but deadlines alone are best met by repair.
    return this.#best.plant.isFree ? [this.#anneal, this.#priceTime] : [this.#priceTime, this.#anneal];
  }

  get #boundingWork(): number {
    const { plant, score, bound, isFeasible } = this.#best;
    const gap = isFeasible ? (score.cost - bound) / score.cost : 1;
    return this.#work * Math.min(1, Math.max(0.05, (SMALL_GAP / gap) ** 2, (FEW_JOBS / plant.size) ** 2));
  }

  #anneal(): void {
    this.#annealer.improve(this.#work);
  }

  #confine(): void {
    const best = this.#best;
    if (!best.plant.isFree) best.raiseBound(dearestJobBound(best.plant, best.bound, best.target));
  }

  #trySubsets(): void {
    const best = this.#best;
    if (this.#hasTriedSubsets || workOfSubsets(best.plant) > 16 * this.#work) return;
    this.#hasTriedSubsets = true;
    const found = solveBySubsets(best.plant, best.ceiling, best.budget);
    if (found === "stopped") return;
    if (found !== "none") best.offer(found);
    best.raiseBound(Infinity);
  }

  /** The more of the gap it closes, the more work it gets next time. */
  #priceTime(): void {
    if (this.#jobPrices) return;
    const best = this.#best;
    const gap = best.target - best.bound;
    this.#timePricer ??= new TimePricer(best);
    this.#timePricer.improve(this.#timePricingShare * this.#work);
    const left = (best.target - best.bound) / gap;
    this.#timePricingShare = left < 0.5 ? 2 : left < 0.9 ? 0.5 : 0.1;
  }

  #priceJobs(): void {
    this.#jobPrices ??= JobPrices.from(this.#best, this.#timePricer as TimePricer);
    this.#jobPrices?.improve(10 * this.#boundingWork);
  }

  #searchBeam(): void {
    const best = this.#best;
    const { size, machines } = best.plant;
    const widest = best.budget.run.memoryBytes / (1500 + 60 * machines + 100 * size);
    if (this.#width > widest) return;
    const outlook =
      this.#jobPrices?.outlook(HINDSIGHTS[this.#beams++ % HINDSIGHTS.length]) ??
      outlookOf(best.plant, (this.#timePricer as TimePricer).current());
    const work = BEAM_SHARE * this.#boundingWork;
    const beam = new Beam(best, outlook);
    if (!beam.search(this.#width, 1.5 * work)) return;
    // The next round has twice the work, and a search that used little of this one's may grow faster still.
    this.#width = Math.ceil(this.#width * Math.max(1.2, Math.min(8, (2 * work) / beam.work)));
  }
}
