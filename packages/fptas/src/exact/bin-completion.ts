/**
 * Decides exactly whether the jobs fit the machines at a given capacity, by filling one machine at a time.
 *
 * Each machine starts with the longest job left and goes on with ever shorter ones, so no two branches differ only in
 * the names of machines or of equal jobs. A branch ends when it wastes more room than all machines have to spare, when
 * an exchange would fill its machine better, when the counting bound fails for the rest, or when the same jobs were
 * left before on as many machines. Exponential time.
 */

import { countUpTo } from "@dw/model/solver";
import type { BestAssignment } from "../search/best-assignment.js";
import { countingBound } from "../search/bounds.js";
import { type Task, WORK_BETWEEN_YIELDS } from "../search/task.js";
import { assignmentOf, classesOf, type Pattern, type SizeClasses } from "./size-classes.js";

const MEMO = { bytesPerEntry: 128, mostEntries: 2 ** 22 };
/** Exchanges of two jobs for one are tried among this many of a machine's shortest jobs. */
const PAIRED_JOBS = 5;

/** Searches at the deciding capacity, and starts again whenever a better schedule lowers it. */
export function* searchExactly(best: BestAssignment, memoryBytes: number): Task {
  const classes = classesOf(best.sizes);
  // Jobs that do not fit at one capacity fit at no lower one, so the failures outlive each search.
  const failures = new Map<number, number>();
  const mostFailures = Math.min(MEMO.mostEntries, memoryBytes / MEMO.bytesPerEntry);
  while (!best.isSettled) {
    const capacity = best.target;
    const search = new BinCompletion(classes, best.machines, capacity, failures, mostFailures);
    let verdict: boolean | undefined;
    while (verdict === undefined && best.target === capacity) {
      verdict = search.advance();
      yield search.work;
    }
    if (verdict === true) best.offer(assignmentOf(classes, search.patterns()));
    else if (verdict === false) best.raiseBound(capacity + 1);
  }
}

/** One pattern for each machine in use, or nothing if the jobs do not fit, or `unknown` after `mostWork`. */
export function* packExactly(
  classes: SizeClasses,
  machines: number,
  capacity: number,
  mostWork: number,
): Task<Pattern[] | undefined | "unknown"> {
  const search = new BinCompletion(classes, machines, capacity, new Map(), mostWork);
  for (let work = 0; work < mostWork; work += search.work) {
    const verdict = search.advance();
    yield search.work;
    if (verdict !== undefined) return verdict ? search.patterns() : undefined;
  }
  return "unknown";
}

/** A machine that is full or being filled. */
interface Bin {
  kinds: number[];
  room: number;
  /** The room that this machine and the later ones may leave unused, in all. */
  spare: number;
  /** The jobs that were left when it was opened, as digits of one number. Exact only if a safe integer. */
  key: number;
}

class BinCompletion {
  /** The work of the last call to `advance`. */
  work = 0;
  readonly #sizes: Float64Array;
  readonly #ascending: Float64Array;
  readonly #counts: Int32Array;
  readonly #left: Int32Array;
  /** For each class after the open machine's last, the total size left in it and in all shorter ones. */
  readonly #tails: Float64Array;
  readonly #machines: number;
  readonly #capacity: number;
  /** For a key, the most machines that its jobs are known not to fit. */
  readonly #failures: Map<number, number>;
  readonly #mostFailures: number;
  readonly #bins: Bin[] = [];
  /** The open machine's next job is of this class or a shorter one. */
  #from = 0;

  constructor(classes: SizeClasses, machines: number, capacity: number, failures: Map<number, number>, most: number) {
    this.#sizes = classes.sizes;
    this.#ascending = classes.sizes.toReversed();
    this.#counts = classes.counts;
    this.#left = classes.counts.slice();
    this.#tails = new Float64Array(classes.sizes.length + 1);
    this.#machines = machines;
    this.#capacity = capacity;
    this.#failures = failures;
    this.#mostFailures = most;
    this.#openBin();
  }

  /** Searches for a short while. Says whether the jobs fit, once that is known. */
  advance(): boolean | undefined {
    for (this.work = 0; this.work < WORK_BETWEEN_YIELDS; this.work += 12) {
      const bin = this.#bins.at(-1);
      if (!bin) return false;
      const kind = this.#longestFitting(bin.room, this.#from);
      if (kind < this.#sizes.length) {
        const available = this.#left[kind] * this.#sizes[kind] + this.#tails[kind + 1];
        if (bin.room - available <= bin.spare) this.#place(bin, kind);
        else this.#retreat();
      } else if (bin.room > bin.spare || this.#isDominated(bin)) this.#retreat();
      else if (this.#longestFitting(Infinity, 0) === this.#sizes.length) return true;
      else if (!this.#openBin()) this.#retreat();
    }
    return undefined;
  }

  patterns(): Pattern[] {
    return this.#bins.map((bin) => bin.kinds);
  }

  /** The first class from `from` on that has a job left within `room`, or one past the last class. */
  #longestFitting(room: number, from: number): number {
    const first = Math.max(from, this.#sizes.length - countUpTo(this.#ascending, room));
    let kind = first;
    while (kind < this.#sizes.length && this.#left[kind] === 0) kind++;
    this.work += 4 + (kind - first) / 2;
    return kind;
  }

  #place(bin: Bin, kind: number): void {
    bin.kinds.push(kind);
    bin.room -= this.#sizes[kind];
    this.#left[kind]--;
    this.#from = kind;
  }

  /** Takes back the last job that was a choice. A machine's first job is none, so that machine goes with it. */
  #retreat(): void {
    for (let bin = this.#bins.at(-1); bin; bin = this.#bins.at(-1)) {
      const kind = bin.kinds.pop() as number;
      bin.room += this.#sizes[kind];
      this.#left[kind]++;
      this.#from = kind + 1;
      if (bin.kinds.length > 0) return;
      this.#bins.pop();
      if (Number.isSafeInteger(bin.key) && this.#failures.size < this.#mostFailures) {
        this.#failures.set(bin.key, this.#machines - this.#bins.length);
      }
      const previous = this.#bins.at(-1);
      if (previous) this.#sumTails(previous);
    }
  }

  /** Opens a machine with the longest job left, unless the jobs left cannot fit the machines left. */
  #openBin(): boolean {
    const machines = this.#machines - this.#bins.length;
    const rest: number[] = [];
    let key = 0;
    for (let kind = 0; kind < this.#sizes.length; kind++) {
      key = key * (this.#counts[kind] + 1) + this.#left[kind];
      for (let copy = 0; copy < this.#left[kind]; copy++) rest.push(this.#sizes[kind]);
    }
    this.work += 2 * this.#sizes.length + 10 * rest.length + 40;
    if (machines <= (this.#failures.get(key) ?? 0) || countingBound(rest, machines).load > this.#capacity) return false;
    const bin: Bin = { kinds: [], room: this.#capacity, spare: 0, key };
    this.#sumTails(bin);
    bin.spare = machines * this.#capacity - this.#tails[0];
    this.#bins.push(bin);
    this.#place(bin, this.#longestFitting(Infinity, 0));
    return true;
  }

  /** Sums the jobs as they were when `bin` was opened. Its own jobs come in order, so later classes stay untouched. */
  #sumTails({ kinds }: Bin): void {
    for (let kind = this.#sizes.length - 1, own = kinds.length - 1; kind >= 0; kind--) {
      let count = this.#left[kind];
      for (; own >= 0 && kinds[own] === kind; own--) count++;
      this.#tails[kind] = this.#tails[kind + 1] + count * this.#sizes[kind];
    }
    this.work += this.#sizes.length;
  }

  /** Whether a job left could join the machine, or replace one shorter job or two no longer: that is never worse. */
  #isDominated({ kinds, room }: Bin): boolean {
    const canReplace = (size: number, least: number): boolean =>
      this.#sizes[this.#longestFitting(room + size, 0)] >= least;
    if (canReplace(0, 1)) return true;
    for (let a = kinds.length - 1; a > 0; a--) {
      const size = this.#sizes[kinds[a]];
      if (canReplace(size, size + 1)) return true;
      for (let b = a - 1; b > 0 && b >= kinds.length - PAIRED_JOBS; b--) {
        const pair = size + this.#sizes[kinds[b]];
        if (canReplace(pair, pair)) return true;
      }
    }
    return false;
  }
}
