/** One run of the solver, which can be stopped or abandoned. */

import type { TableReading } from "@dw/io";
import { type Progress, type Result, solveInWorker } from "@dw/solve/worker";

const TICK_MILLISECONDS = 250;

export class Search {
  readonly result: Promise<Result>;
  readonly #controller = new AbortController();
  readonly #ticker: number;

  /** Progress comes by the clock, since a solver may have no news for long. */
  constructor({ instance, clock }: TableReading, timeLimit: number | undefined, tell: (progress: Progress) => void) {
    const began = performance.now();
    let latest: Partial<Progress> = {};
    this.#ticker = setInterval(
      () => tell({ ...latest, elapsed: (performance.now() - began) / 1000 }),
      TICK_MILLISECONDS,
    );
    this.result = solveInWorker(instance, {
      timeLimit,
      formatTime: clock?.formatTime,
      signal: this.#controller.signal,
      onProgress: (progress) => {
        latest = { ...latest, ...progress };
      },
    }).finally(() => clearInterval(this.#ticker));
  }

  /** Asks for the best plan so far. */
  stop(): void {
    this.#controller.abort();
  }

  /** Stops, and tells of no more progress. */
  abandon(): void {
    this.stop();
    clearInterval(this.#ticker);
  }
}
