/**
 * Bounds and schedules from the pattern relaxation.
 *
 * The least capacity at which the relaxation passes is a lower bound, and nearly always the optimum. So we dive for a
 * schedule there: fix some of the patterns that the relaxation uses most, test the jobs that are left, and go on, or
 * fix fewer if they fail. The last few machines go to bin completion. A dive that fails proves nothing.
 */

import { packExactly } from "../exact/bin-completion.js";
import { assignmentOf, classesOf, type Pattern, type SizeClasses } from "../exact/size-classes.js";
import type { BestAssignment } from "../search/best-assignment.js";
import type { Task } from "../search/task.js";
import type { KnapsackMemory } from "./knapsack.js";
import { KnapsackList } from "./knapsack-list.js";
import { KnapsackTable } from "./knapsack-table.js";
import type { Share } from "./pattern-simplex.js";
import { Relaxation } from "./relaxation.js";

const MOST_CLASSES = 1200;
const MOST_TABLE_LOADS = 2 ** 16;
/** The part of the relaxation's patterns that each try at one depth fixes. */
const FIXED_PARTS = [0.1, 0.03];
const FAILURES_PER_DIVE = 12;
const ENDGAME = { machines: 14, work: 500_000 };
/** A pattern's score is its amount, plus noise, less a charge a job: short jobs are best kept for the last gaps. */
const SCORE = { noise: 0.2, perJob: 0.3 };

export function* searchPatterns(best: BestAssignment, random: () => number, memoryBytes: number): Task {
  const classes = classesOf(best.sizes);
  const count = classes.sizes.length;
  if (count > MOST_CLASSES || 32 * count * count > memoryBytes) return;
  const knapsack = knapsackFor(best, classes, memoryBytes / 2);
  const relaxation = new Relaxation(classes, best.machines, knapsack, random);
  for (let dives = 0; ; ) {
    const capacity = best.bound;
    const verdict = yield* relaxation.test(capacity);
    if (verdict === "unknown") return;
    if (verdict === "fails") {
      best.raiseBound(capacity + 1);
      yield* raiseFurther(best, relaxation);
      continue;
    }
    // If dives keep failing, the bound may be out of reach, so every second one settles for beating the best schedule.
    const margin = dives++ % 2 === 0 ? 0 : Math.floor(random() * (best.cost - best.goal));
    const dive = new Dive(classes.sizes, best.goal + margin, knapsack, random);
    const patterns = yield* dive.pack({
      counts: classes.counts,
      machines: best.machines,
      shares: relaxation.solution(),
    });
    if (patterns) best.offer(assignmentOf(classes, patterns));
    yield 100 * count;
  }
}

/** Every capacity that is tried lies below the makespan so far. */
function knapsackFor(
  { cost: makespan }: BestAssignment,
  { sizes, counts }: SizeClasses,
  memoryBytes: number,
): KnapsackMemory {
  const jobs = sizes.reduce((sum, size, kind) => sum + Math.min(counts[kind], Math.floor(makespan / size)), 0);
  const fitsTable = makespan < MOST_TABLE_LOADS && jobs * makespan < memoryBytes;
  return fitsTable ? new KnapsackTable(jobs, makespan) : new KnapsackList(memoryBytes);
}

/** Gallops upward for as long as the prices of a failed test still hold. */
function* raiseFurther(best: BestAssignment, relaxation: Relaxation): Task {
  for (let step = 1; step >= 1 && !best.isSettled; ) {
    const capacity = Math.min(best.bound + step - 1, best.target);
    const fails = yield* relaxation.alsoFails(capacity);
    if (fails) best.raiseBound(capacity + 1);
    step = fails ? 2 * step : Math.floor(step / 4);
  }
}

/** The jobs and machines that are left, and how the relaxation shares them out. */
interface Remainder {
  counts: Int32Array;
  machines: number;
  shares: Share[];
}

class Dive {
  readonly #sizes: Float64Array;
  readonly #capacity: number;
  readonly #knapsack: KnapsackMemory;
  readonly #random: () => number;
  #failures = 0;

  constructor(sizes: Float64Array, capacity: number, knapsack: KnapsackMemory, random: () => number) {
    this.#sizes = sizes;
    this.#capacity = capacity;
    this.#knapsack = knapsack;
    this.#random = random;
  }

  /** Depth first, with a stack: an entry holds what is left, the patterns that led to it, and its tries so far. */
  *pack(all: Remainder): Task<Pattern[] | undefined> {
    const stack = [{ ...all, fixed: [] as Pattern[], tries: 0 }];
    for (let top = stack.at(-1); top && this.#failures < FAILURES_PER_DIVE; top = stack.at(-1)) {
      if (top.tries === FIXED_PARTS.length) {
        stack.pop();
        continue;
      }
      const counts = top.counts.slice();
      const fixed = this.#fix(top.shares, FIXED_PARTS[top.tries++], counts);
      const machines = top.machines - fixed.length;
      const rest = yield* this.#examine({ counts, machines, shares: top.shares });
      if (!rest) this.#failures++;
      else if ("packing" in rest) return stack.flatMap((entry) => entry.fixed).concat(fixed, rest.packing);
      else stack.push({ counts, machines, shares: rest.shares, fixed, tries: 0 });
    }
    return undefined;
  }

  /** Takes the jobs of the most used patterns out of `counts`, and returns one pattern for each machine filled. */
  #fix(shares: readonly Share[], part: number, counts: Int32Array): Pattern[] {
    const ranked = shares
      .map((share) => ({
        ...share,
        score: share.amount + SCORE.noise * this.#random() - SCORE.perJob * share.pattern.length,
      }))
      .sort((a, b) => b.score - a.score);
    const fixed: Pattern[] = [];
    let quota = Math.max(1, part * shares.length);
    for (const { pattern, amount } of ranked) {
      const before = fixed.length;
      while (fixed.length - before < Math.max(1, Math.floor(amount + 1e-4)) && take(pattern, counts))
        fixed.push(pattern);
      if (fixed.length > before && --quota <= 0) break;
    }
    return fixed;
  }

  /** A whole packing of a remainder, or else its relaxation's solution, or nothing if it looks hopeless. */
  *#examine({ counts, machines, shares }: Remainder): Task<{ packing: Pattern[] } | { shares: Share[] } | undefined> {
    const kinds = Array.from(counts.keys()).filter((kind) => counts[kind] > 0);
    yield 100 * counts.length;
    if (machines < Math.min(1, kinds.length)) return undefined;
    if (kinds.length === 0) return { packing: [] };
    // The methods below see only the classes that have jobs left, numbered anew.
    const classes: SizeClasses = {
      sizes: Float64Array.from(kinds, (kind) => this.#sizes[kind]),
      counts: Int32Array.from(kinds, (kind) => counts[kind]),
    };
    const restore = (pattern: Pattern): Pattern => pattern.map((kind) => kinds[kind]);
    if (machines <= ENDGAME.machines) {
      const packing = yield* packExactly(classes, machines, this.#capacity, ENDGAME.work);
      if (packing !== "unknown") return packing && { packing: packing.map(restore) };
    }
    const renumbered = new Map(kinds.map((kind, k) => [kind, k]));
    const hints = shares.map(({ pattern }) => partLeft(pattern, counts).map((kind) => renumbered.get(kind) as number));
    const relaxation = new Relaxation(classes, machines, this.#knapsack, this.#random);
    if ((yield* relaxation.test(this.#capacity, hints)) !== "passes") return undefined;
    return { shares: relaxation.solution().map(({ pattern, amount }) => ({ pattern: restore(pattern), amount })) };
  }
}

/** As much of a pattern as `counts` holds. Were a relaxation to use more, no pattern of it might be there to fix. */
function partLeft(pattern: Pattern, counts: Int32Array): Pattern {
  // Equal classes stand together in a pattern.
  return pattern.filter((kind, k) => counts[kind] > 0 && pattern[k - counts[kind]] !== kind);
}

/** Takes a pattern's jobs out of `counts`, if they are all there. */
function take(pattern: Pattern, counts: Int32Array): boolean {
  for (const kind of pattern) counts[kind]--;
  if (pattern.every((kind) => counts[kind] >= 0)) return true;
  for (const kind of pattern) counts[kind]++;
  return false;
}
