/** The states of one stage, in flat arrays behind an open-addressing hash table. */

import type { State } from "./recurrence.js";

const FIRST_CAPACITY = 16;
const STATES_BETWEEN_POLLS = 4096;
/** Cost, bound and choice (8 each), parent (4), two hash slots (8), and room to sort and trim the layer (36). */
const BYTES_BESIDE_STATE = 72;

export class Layer {
  readonly width: number;
  size = 0;
  costs = new Float64Array(0);
  bounds = new Float64Array(0);
  choices = new Float64Array(0);
  /** Each state's predecessor, by its position in the stage before. */
  parents = new Int32Array(0);
  #entries = new Float64Array(0);
  /** A state's position plus 1, or 0 for a free slot. At most half are taken. */
  #slots = new Int32Array(0);

  constructor(width: number) {
    this.width = width;
    this.grow();
  }

  get bytes(): number {
    return this.costs.length * (8 * this.width + BYTES_BESIDE_STATE);
  }

  get isFull(): boolean {
    return this.size === this.costs.length;
  }

  entry(index: number, k: number): number {
    return this.#entries[index * this.width + k];
  }

  /** Copies a state into `buffer`, and returns that. */
  read(index: number, buffer: Float64Array): Float64Array {
    for (let k = 0; k < this.width; k++) buffer[k] = this.entry(index, k);
    return buffer;
  }

  /** The hash slot that holds `state`, or else the free one where it belongs. */
  slotOf(state: State): number {
    const mask = this.#slots.length - 1;
    let slot = hashOf(state, this.width) & mask;
    while (this.#slots[slot] !== 0 && !this.#holds(this.#slots[slot] - 1, state)) slot = (slot + 1) & mask;
    return slot;
  }

  /** The position of the state in a slot, or -1 if the slot is free. */
  indexAt(slot: number): number {
    return this.#slots[slot] - 1;
  }

  /** Adds a state at its free slot, in a layer that is not full, and returns its position. */
  add(state: State, slot: number): number {
    for (let k = 0; k < this.width; k++) this.#entries[this.size * this.width + k] = state[k];
    this.#slots[slot] = ++this.size;
    return this.size - 1;
  }

  /** Doubles the room. If told to stop, it leaves the layer unfit for look-ups. */
  grow(shouldStop: () => boolean = () => false): void {
    const capacity = Math.max(FIRST_CAPACITY, 2 * this.costs.length);
    this.costs = filledFrom(new Float64Array(capacity), this.costs);
    this.bounds = filledFrom(new Float64Array(capacity), this.bounds);
    this.choices = filledFrom(new Float64Array(capacity), this.choices);
    this.parents = filledFrom(new Int32Array(capacity), this.parents);
    this.#entries = filledFrom(new Float64Array(capacity * this.width), this.#entries);
    this.#slots = new Int32Array(2 * capacity);
    const buffer = new Float64Array(this.width);
    for (let index = 0; index < this.size; index++) {
      if ((index + 1) % STATES_BETWEEN_POLLS === 0 && shouldStop()) return;
      this.#slots[this.slotOf(this.read(index, buffer))] = index + 1;
    }
  }

  /** Keeps the states at these ascending positions. Nothing can be looked up afterwards, until `clear`. */
  keep(indices: Int32Array): void {
    const { width } = this;
    indices.forEach((from, to) => {
      this.#entries.copyWithin(to * width, from * width, (from + 1) * width);
      this.costs[to] = this.costs[from];
      this.bounds[to] = this.bounds[from];
      this.choices[to] = this.choices[from];
      this.parents[to] = this.parents[from];
    });
    this.size = indices.length;
  }

  clear(): void {
    this.size = 0;
    this.#slots.fill(0);
  }

  /** The position of every state in the order given, with ties as they stand; or nothing if told to stop. */
  sorted(compare: (a: number, b: number) => number, shouldStop: () => boolean): Int32Array | undefined {
    const { size } = this;
    let order = new Int32Array(size).map((_, index) => index);
    let merged = new Int32Array(size);
    // A merge sort of our own, since the built-in one cannot be interrupted.
    for (let run = 1; run < size; run *= 2) {
      for (let start = 0; start < size; start += 2 * run) {
        const middle = Math.min(start + run, size);
        const end = Math.min(middle + run, size);
        for (let to = start, left = start, right = middle; to < end; to++) {
          if ((to + 1) % STATES_BETWEEN_POLLS === 0 && shouldStop()) return undefined;
          const takesLeft = right === end || (left < middle && !(compare(order[left], order[right]) > 0));
          merged[to] = takesLeft ? order[left++] : order[right++];
        }
      }
      [order, merged] = [merged, order];
    }
    return order;
  }

  /** The position of the least of `values`, which is `costs` or `bounds`, in a layer that is not empty. */
  least(values: Float64Array): number {
    let best = 0;
    for (let index = 1; index < this.size; index++) if (values[index] < values[best]) best = index;
    return best;
  }

  #holds(index: number, state: State): boolean {
    for (let k = 0; k < this.width; k++) if (this.entry(index, k) !== state[k]) return false;
    return true;
  }
}

function filledFrom<Values extends Float64Array | Int32Array>(target: Values, source: Values): Values {
  target.set(source);
  return target;
}

/** Mixes the low 32 bits of each entry and, for those that have more, the high bits and the fraction. */
function hashOf(state: State, width: number): number {
  let hash = 0;
  for (let k = 0; k < width; k++) {
    const value = state[k];
    let bits = value | 0;
    if (bits !== value) bits ^= Math.imul(value / 2 ** 32, 0x85ebca6b) ^ ((value % 1) * 2 ** 31);
    hash = Math.imul(hash ^ bits, 0x9e3779b1) + 1;
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash, 0x2c1b3c6d);
  return hash ^ (hash >>> 16);
}
