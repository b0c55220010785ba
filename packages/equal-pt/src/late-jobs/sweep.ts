/**
 * Pm | r_j, p_j=p | ΣwU as a sweep over the releases.
 *
 * Each job is accepted or given up as it is released. Of two accepted jobs that are both waiting, the more urgent can
 * always go first, so a state needs only the times at which the machines are free and the latest starts of the waiting
 * jobs. Between two releases the one choice is how many of them to start, since a machine may do better to wait.
 * The states of a stage are exponential only in the number of windows that overlap, not in the number of jobs.
 */

import type { Dominance, Offer, State } from "@dw/dp";
import { countUpTo, type Piece } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import type { ScheduleRecurrence } from "../common/widening-beam.js";
import type { StartWindows } from "./start-windows.js";

/** The latest start of an empty place in the queue. */
const VACANT = 2 ** 60;

/**
 * A state lists when the machines are free, in order, and then the latest starts in the queue, in order but negated,
 * so that smaller is better throughout. A choice is twice the number of jobs started, plus the rank of the limits.
 */
export class ReleaseSweep implements ScheduleRecurrence {
  readonly stages: number;
  readonly start: Float64Array;
  readonly dominance: Dominance = { shared: 0 };
  readonly #windows: StartWindows;
  readonly #machines: number;
  readonly #next: Float64Array;

  constructor(windows: StartWindows) {
    const { candidates, machines } = windows;
    const places = windows.overlaps().reduce((most, count) => Math.max(most, count), 1);
    this.#windows = windows;
    this.#machines = Math.min(machines, places);
    this.stages = candidates.length;
    this.start = new Float64Array(this.#machines + places).fill(-VACANT).fill(candidates[0].release, 0, this.#machines);
    this.#next = this.start.slice();
  }

  expand(state: State, cost: number, stage: number, offer: Offer): void {
    const { candidates } = this.#windows;
    const later = candidates[stage + 1]?.release ?? VACANT;
    candidates[stage].limits.forEach(({ latest, delayCost }, option) => {
      const queue = this.#queueOf(state, latest);
      if (queue.some((limit, place) => limit < this.#turn(state, place))) return;
      for (let started = 0; ; started++) {
        const turn = started < queue.length ? this.#turn(state, started) : Infinity;
        const mayPause = turn >= later || this.#isOvertaken(stage, turn, queue[started]);
        if (mayPause && this.#setNext(state, queue, started, later)) {
          offer(this.#next, cost + delayCost, 2 * started + option);
        }
        if (turn >= later) return;
      }
    });
  }

  toPieces(choices: readonly number[]): Piece[] {
    const queue = new FlatQueue<number>();
    const sequence: number[] = [];
    choices.forEach((choice, rank) => {
      const { latest } = this.#windows.candidates[rank].limits[choice % 2];
      if (latest < Infinity) queue.push(rank, latest);
      for (let started = Math.floor(choice / 2); started > 0; started--) sequence.push(queue.pop() as number);
    });
    return this.#windows.toPieces(sequence);
  }

  /** A job that could start at `turn` need only be held back if a more urgent one arrives before it would end. */
  #isOvertaken(stage: number, turn: number, latest: number): boolean {
    const { candidates, length } = this.#windows;
    for (let rank = stage + 1; candidates[rank]?.release < turn + length; rank++) {
      if (candidates[rank].limits[0].latest < latest) return true;
    }
    return false;
  }

  /** The latest starts in the state's queue, with `latest` among them if it is finite. */
  #queueOf(state: State, latest: number): number[] {
    const queue: number[] = [];
    for (let k = this.#machines; k < state.length && state[k] > -VACANT; k++) queue.push(-state[k]);
    if (latest < Infinity) queue.splice(countUpTo(queue, latest), 0, latest);
    return queue;
  }

  /** When the job at this place in the queue can start. The machines come free within one length of each other. */
  #turn(state: State, place: number): number {
    return state[place % this.#machines] + Math.floor(place / this.#machines) * this.#windows.length;
  }

  /** Builds the state at time `later`, once the first jobs have started. False if the others can no longer all fit. */
  #setNext(state: State, queue: number[], started: number, later: number): boolean {
    const next = this.#next.fill(-VACANT);
    for (let k = 0; k < this.#machines; k++) next[k] = Math.max(later, this.#turn(state, started + k));
    for (let place = 0; started + place < queue.length; place++) {
      if (queue[started + place] < this.#turn(next, place)) return false;
      next[this.#machines + place] = -queue[started + place];
    }
    return true;
  }
}
