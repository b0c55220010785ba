/**
 * A far-off job makes a plan so long that `max-deviation` cannot divide its ticks finely enough for a proof. The jobs
 * before the idle gap are then solved again by themselves. Fewer jobs never cost more, so their bound holds for the
 * whole, and their new schedule can stand in for the old one if it too ends before the others start.
 */

import type { Instance } from "@dw/model";
import { endsOf, type Outcome, type Piece, partOf, Run, type Scheduled, scheduleCost } from "@dw/model/solver";

/** A gap must be this many times as long as the plan before it, or little would be gained. */
const LONG_GAP = 10;

export class NearPart {
  readonly instance: Instance;
  /** It stops with the whole run, and reports nothing, as its costs are not those of the whole. */
  readonly run: Run;
  readonly #whole: Scheduled;
  readonly #jobs: number[];
  readonly #farPieces: Piece[];

  /** Returns nothing unless precision is all that the outcome lacks, and its schedule has a long gap. */
  static of(instance: Instance, outcome: Outcome, run: Run): NearPart | undefined {
    if (outcome.stopReason !== "precision" || !("pieces" in outcome) || instance.assign) return undefined;
    const pieces = outcome.pieces.toSorted((a, b) => a.start - b.start);
    let end = pieces[0].end;
    let gap = 0;
    for (const [k, piece] of pieces.entries()) {
      if (piece.start > LONG_GAP * end) gap = k;
      end = Math.max(end, piece.end);
    }
    const near = new Set(pieces.slice(0, gap).map(({ job }) => job));
    const far = pieces.slice(gap);
    return gap > 0 && !far.some(({ job }) => near.has(job))
      ? new NearPart(instance, outcome, [...near], far, run)
      : undefined;
  }

  private constructor(instance: Instance, whole: Scheduled, jobs: number[], farPieces: Piece[], run: Run) {
    this.instance = partOf(instance, jobs);
    const signal = {
      get aborted() {
        return run.shouldStop();
      },
    };
    this.run = new Run({ seed: run.seed, memoryLimit: run.memoryBytes / 2 ** 20, timeLimit: run.remaining, signal });
    this.#whole = whole;
    this.#jobs = jobs;
    this.#farPieces = farPieces;
  }

  /** The outcome of the whole problem, given that of this part. */
  merge(part: Outcome): Scheduled {
    const whole = this.#whole;
    if (!("pieces" in part) || part.stopReason === "time-limit") return whole;
    if (part.pieces.some(({ end }) => end > this.#farPieces[0].start)) return whole;
    const ends = endsOf(this.instance, part.pieces);
    const bound = part.lowerBound === "optimal" ? scheduleCost(this.instance, ends) : part.lowerBound;
    return {
      ...whole,
      pieces: [...part.pieces.map((piece) => ({ ...piece, job: this.#jobs[piece.job] })), ...this.#farPieces],
      lowerBound: Math.max(Number(whole.lowerBound), bound),
    };
  }
}
