import { type Piece, tidy } from "@dw/model/solver";
import type { BestSchedule } from "../common/best-schedule.js";
import { stopCheckFor } from "../common/stop-check.js";
import { Dispatcher } from "./dispatcher.js";
import { type Tier, tiersOf, type UniformMachines } from "./uniform-machines.js";

/** Lengths below this share of the time at which they lie are rounding errors, and make no piece. */
const ROUNDING = 2 ** -51;
/** Nor does less work than the slowest machine does in this time, a tenth of what the checker can tell. */
const SLIVER = 1e-7;
const NEAT_UP_TO = 1e7;
const BYTES_PER_PIECE = 200;
/** So many are always allowed. */
const PIECES_PER_JOB = 4;

/** From `from` until the next stretch begins, a composite is on the machine of this rank, counted from the fastest. */
interface Stretch {
  readonly from: number;
  readonly rank: number;
}
type Composite = Stretch[];

/**
 * A whole schedule in which the jobs of `order` end by `deadlines`, which ascend, and the other jobs follow. A job
 * that does not fit ends as soon after as it can. Jobs are interrupted only if plain dispatching misses a deadline.
 * If the layout would pass the limits of the run, the plain schedule is returned, misses and all.
 */
export function meetDeadlines(
  best: BestSchedule,
  machines: UniformMachines,
  order: readonly number[],
  deadlines: ArrayLike<number>,
): Piece[] {
  const { instance, run } = best;
  const whole = new Dispatcher(instance, machines);
  const missed = order.filter((job, k) => !whole.place(job, deadlines[k]));
  if (missed.length === 0) return whole.finish();

  const staircase = new Staircase(machines);
  const mustStop = stopCheckFor(run);
  for (const [k, job] of order.entries()) {
    staircase.place(job, instance.jobs[job].duration, deadlines[k]);
    const extra = staircase.stretchCount - PIECES_PER_JOB * order.length;
    if (extra * BYTES_PER_PIECE > run.memoryBytes) {
      best.limit = "memory-limit";
      return whole.finish();
    }
    if (mustStop(machines.speeds.length) || (extra > 0 && run.shouldStop())) return whole.finish();
  }
  return new Dispatcher(instance, machines, staircase.pieces).finish();
}

class Staircase {
  readonly pieces: Piece[] = [];
  /** How many stretches were ever begun. Each becomes one piece at most, beside the cuts. */
  stretchCount = 0;
  readonly #machines: UniformMachines;
  readonly #tiers: readonly Tier[];
  /** The last stretch of composite i is on a machine as fast as that of rank i, and runs on to `#now`. */
  readonly #composites: Composite[];
  readonly #sliver: number;
  #now = 0;

  constructor(machines: UniformMachines) {
    this.#machines = machines;
    this.#tiers = tiersOf(machines.speeds);
    this.#sliver = SLIVER * Math.min(1, machines.speeds[machines.speeds.length - 1]);
    this.#composites = machines.speeds.map((_, rank) => [{ from: 0, rank }]);
  }

  place(job: number, work: number, deadline: number): void {
    const composites = this.#composites;
    const { speeds } = this.#machines;
    this.#now = Math.max(this.#now, deadline);
    const margin = this.#sliver + this.#now * speeds[0] * ROUNDING;
    const shortfall = work - this.#room(composites[0]);
    if (shortfall > margin) this.#now = later(this.#now, shortfall / speeds[0]);

    const index = this.#lastWithRoom(work - margin);
    const [fast, slow = []] = composites.slice(index, index + 2);
    if (this.#room(fast) <= work + margin) {
      this.#assign(job, fast, 0, this.#now);
      this.#retire(index);
      return;
    }
    const cut = this.#cut(fast, slow, work - this.#room(slow));
    this.#assign(job, fast, 0, cut);
    this.#assign(job, slow, cut, this.#now);
    const atCut = fast.findLastIndex((stretch) => stretch.from <= cut);
    const before = slow.filter((stretch) => stretch.from < cut);
    composites[index] = [...before, { from: cut, rank: fast[atCut].rank }, ...fast.slice(atCut + 1)];
    if (slow.length > 0) this.#retire(index + 1);
  }

  #room(composite: Composite): number {
    const { speeds } = this.#machines;
    return composite.reduce(
      (sum, { from, rank }, k) => sum + speeds[rank] * ((composite[k + 1]?.from ?? this.#now) - from),
      0,
    );
  }

  #lastWithRoom(work: number): number {
    let low = 0;
    let high = this.#composites.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#room(this.#composites[middle]) >= work) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The first time by which `fast` has done `lead` more work than `slow`. */
  #cut(fast: Composite, slow: Composite, lead: number): number {
    const { speeds } = this.#machines;
    const speedOf = (stretch: Stretch | undefined): number => (stretch ? speeds[stretch.rank] : 0);
    let [time, missing, nextFast, nextSlow] = [fast[0].from, lead, 0, 0];
    while (time < this.#now) {
      while (fast[nextFast]?.from <= time) nextFast++;
      while (slow[nextSlow]?.from <= time) nextSlow++;
      const until = Math.min(fast[nextFast]?.from ?? this.#now, slow[nextSlow]?.from ?? this.#now);
      const rate = speedOf(fast[nextFast - 1]) - speedOf(slow[nextSlow - 1]);
      if (rate > 0 && rate * (until - time) >= missing) return Math.min(until, later(time, missing / rate));
      missing -= rate * (until - time);
      time = until;
    }
    return this.#now;
  }

  #assign(job: number, composite: Composite, first: number, last: number): void {
    const { numbers, speeds } = this.#machines;
    composite.forEach(({ from, rank }, k) => {
      const start = Math.max(from, first);
      const end = Math.min(composite[k + 1]?.from ?? last, last);
      if (end - start <= this.#sliver / speeds[rank] + end * ROUNDING) return;
      const previous = this.pieces.at(-1);
      if (previous?.job === job && previous.machine === numbers[rank] && previous.end === start) previous.end = end;
      else this.pieces.push({ job, machine: numbers[rank], start, end });
    });
  }

  /** Drops a spent composite. Each that thereby moves up a tier takes the faster machine, and hands its own down. */
  #retire(index: number): void {
    const composites = this.#composites;
    let { rank } = composites.splice(index, 1)[0].at(-1) as Stretch;
    for (const { count } of this.#tiers) {
      if (count <= index || count > composites.length) continue;
      const composite = composites[count - 1];
      const own = composite.at(-1) as Stretch;
      if (own.from === this.#now) composite.pop();
      else this.stretchCount++;
      composite.push({ from: this.#now, rank });
      rank = own.rank;
    }
    composites.push([{ from: this.#now, rank }]);
  }
}

/** Keeps decimals neat, but not in times so large that the nudges could add up past the checker's tolerance. */
function later(time: number, wait: number): number {
  return Math.max(time, tidy(time + wait, Math.min(time + wait, NEAT_UP_TO)));
}
