/**
 * Maximizes a smooth relaxation by limited-memory BFGS, with multipliers held at zero while their gradient points
 * below it. It learns the curvature from its last few steps, and so can raise the prices of a whole queue at once.
 */

import type { Relaxation } from "./relaxation.js";

const MEMORY = 12;

/** A step that was taken, and how much the gradient fell over it. */
interface Correction {
  move: Float64Array;
  fall: Float64Array;
  curvature: number;
}

export class QuasiNewtonAscent {
  point: Float64Array;
  steps = 0;
  readonly #relaxation: Relaxation;
  readonly #corrections: Correction[] = [];
  #gradient: Float64Array;
  #value: number;
  /** The step for a unit of gradient in directions about which nothing has been learnt. */
  #scale: number;
  #direction: Float64Array;

  /** No multiplier changes by more than `firstMove` in the first step. */
  constructor(relaxation: Relaxation, point: Float64Array, firstMove: number) {
    this.#relaxation = relaxation;
    this.point = point;
    this.#gradient = new Float64Array(point.length);
    this.#value = relaxation.evaluate(point, this.#gradient);
    this.#scale = firstMove / this.#free(this.#gradient).reduce((most, slope) => Math.max(most, Math.abs(slope)), 1e-9);
    this.#direction = this.#aim();
  }

  /** Evaluates one point. If it is no better, the next one will be nearer. */
  step(): void {
    this.steps++;
    const trial = this.point.map((value, k) => Math.max(0, value + this.#direction[k]));
    const gradient = new Float64Array(trial.length);
    const value = this.#relaxation.evaluate(trial, gradient);
    if (!(value > this.#value)) {
      this.#direction = this.#direction.map((move) => move / 4);
      return;
    }
    const move = trial.map((value, k) => value - this.point[k]);
    const fall = gradient.map((slope, k) => (move[k] === 0 ? 0 : this.#gradient[k] - slope));
    const curvature = dot(move, fall);
    if (curvature > 1e-6 * (value - this.#value)) {
      if (this.#corrections.push({ move, fall, curvature }) > MEMORY) this.#corrections.shift();
      this.#scale = curvature / dot(fall, fall);
    } else this.#scale *= 4;
    this.point = trial;
    this.#gradient = gradient;
    this.#value = value;
    this.#direction = this.#aim();
  }

  /** The gradient times the inverse of the learnt curvature, by the usual two loops. */
  #aim(): Float64Array {
    const direction = this.#free(this.#gradient);
    const shares = this.#corrections.toReversed().map(({ move, fall, curvature }) => {
      const share = dot(move, direction) / curvature;
      addTo(direction, -share, fall);
      return share;
    });
    for (let k = 0; k < direction.length; k++) direction[k] *= this.#scale;
    for (const { move, fall, curvature } of this.#corrections) {
      addTo(direction, (shares.pop() as number) - dot(fall, direction) / curvature, move);
    }
    return this.#free(direction);
  }

  #free(vector: Float64Array): Float64Array {
    return vector.map((value, k) => (this.point[k] > 0 || this.#gradient[k] > 0 ? value : 0));
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function addTo(vector: Float64Array, factor: number, other: Float64Array): void {
  for (let k = 0; k < vector.length; k++) vector[k] += factor * other[k];
}
