/** The time limit for a direct method, which has no schedule to show until it is done. */

import type { Outcome } from "./outcome.js";
import type { Run } from "./run.js";

/** About a millisecond of work. A problem that takes fewer steps is always solved. */
const STEPS_PER_POLL = 2 ** 14;

/** Checking and writing a result takes up to about this share of the time that reaching its schedule took. */
const RESULT_SHARE = 0.5;
/** A run may pass its limit by this many seconds, or by this share of the limit. */
const GRACE = 0.1;

class Stopped extends Error {}

/** Counts a method's small steps, and ends it from within once the run must stop. */
export class Steps {
  readonly #run: Run;
  #untilPoll = STEPS_PER_POLL;
  #hasPolled = false;

  private constructor(run: Run) {
    this.#run = run;
  }

  /** The method's outcome, or `unknown` if the run had to stop first, or has no time left to check the schedule. */
  static within(run: Run, method: (steps: Steps) => Outcome): Outcome {
    try {
      const steps = new Steps(run);
      const outcome = method(steps);
      if (steps.#hasPolled && "pieces" in outcome && !hasTimeForResult(run)) throw new Stopped();
      return outcome;
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      const message = "The run was stopped before the one schedule that this method builds was finished and checked.";
      return { status: "unknown", message, stopReason: "time-limit" };
    }
  }

  take(count = 1): void {
    this.#untilPoll -= count;
    if (this.#untilPoll > 0) return;
    this.#untilPoll = STEPS_PER_POLL;
    this.#hasPolled = true;
    this.#run.report({});
    if (this.#run.shouldStop()) throw new Stopped();
  }

  /** Calls `visit` for each item, at one step each. */
  forEach<Item>(items: readonly Item[], visit: (item: Item, index: number) => void): void {
    for (let index = 0; index < items.length; index++) {
      this.take();
      visit(items[index], index);
    }
  }

  /** The positions in ascending order of `keyOf`, which may be infinite. Ties keep their order. */
  sortBy(positions: readonly number[], keyOf: (position: number) => number): number[] {
    const keys = new Float64Array(positions.reduce((size, position) => Math.max(size, position + 1), 0));
    this.forEach(positions, (position) => {
      keys[position] = keyOf(position);
    });
    return positions.toSorted((a, b) => {
      this.take();
      return keys[a] < keys[b] ? -1 : Number(keys[a] > keys[b]);
    });
  }
}

function hasTimeForResult({ elapsed, remaining }: Run): boolean {
  return remaining > 0 && RESULT_SHARE * elapsed <= remaining + GRACE * Math.max(1, elapsed + remaining);
}
