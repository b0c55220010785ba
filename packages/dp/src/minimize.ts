/**
 * Forward dynamic programming over the reachable states, one stage at a time.
 *
 * Invariant: if some whole path costs less than the upper bound, then a cheapest one passes through the current layer
 * or through a state that the beam dropped. The least bound among those is therefore a true bound at any moment.
 * Only two layers hold states; of the earlier ones there remain a parent and a choice for each state.
 */

import { dropDominated } from "./dominance.js";
import { Layer } from "./layer.js";
import type { Limits, Offer, Path, Recurrence, Solution } from "./recurrence.js";

/** Wide states take longer to expand and to bound, so they are polled after fewer steps. */
const BETWEEN_POLLS = { steps: 256, entries: 8192 };
const DEFAULT_MEMORY_BYTES = 512 * 2 ** 20;
const TRAIL_BYTES = { perState: 12, perStage: 400 };

/**
 * Finds a cheapest path of `recurrence.stages` moves, by Bellman's recursion over the states that can be reached.
 * Equal states merge; states that are dominated, or whose bound reaches `upperBound`, are dropped. A limit that ends
 * the search early still leaves a true lower bound. Takes expected time linear in the entries of all states offered,
 * plus a sort of each stage under dominance or a beam.
 *
 * @throws {RangeError} if a limit is out of range, or an offer has a state of the wrong length or a cost of NaN.
 */
export function minimizeOverStates(recurrence: Recurrence, limits: Limits = {}): Solution {
  const { stages } = recurrence;
  const { upperBound = Infinity, memoryBytes = DEFAULT_MEMORY_BYTES, beamWidth = Infinity } = limits;
  demand(Number.isInteger(stages) && stages >= 0, `stages must be a whole number, zero or more, but is ${stages}`);
  demand(!Number.isNaN(upperBound), "upperBound must be a number, but is NaN");
  demand(memoryBytes >= 0, `memoryBytes must be zero or more, but is ${memoryBytes}`);
  demand(beamWidth >= 1, `beamWidth must be 1 or more, but is ${beamWidth}`);
  const { shouldStop = () => false, onStage = () => {} } = limits;
  return new Sweep(recurrence, { upperBound, memoryBytes, beamWidth, shouldStop, onStage }).solve();
}

function demand(holds: boolean, complaint: string): void {
  if (!holds) throw new RangeError(`${complaint}.`);
}

class Sweep {
  readonly #recurrence: Recurrence;
  readonly #limits: Required<Limits>;
  readonly #trail: { parents: Int32Array; choices: Float64Array }[] = [];
  #trailBytes = 0;
  #current: Layer;
  #next: Layer;
  /** The stage of the states being offered, and the position of the state that they come from. */
  #stage = 0;
  #parent = -1;
  #steps = 0;
  #halt: "stopped" | "memory" | undefined;
  #leastDropped = Infinity;
  #lowerBound = -Infinity;

  constructor(recurrence: Recurrence, limits: Required<Limits>) {
    this.#recurrence = recurrence;
    this.#limits = limits;
    this.#current = new Layer(recurrence.start.length);
    this.#next = new Layer(recurrence.start.length);
  }

  solve(): Solution {
    this.#offer(this.#recurrence.start, 0, 0);
    this.#advance();
    while (this.#stage < this.#recurrence.stages && this.#current.size > 0) {
      this.#stage++;
      this.#expandLayer();
      if (!this.#halt) this.#trimLayer();
      if (this.#halt) {
        const partial = this.#pathTo(this.#current.least(this.#current.bounds));
        return { status: this.#halt, lowerBound: this.#lowerBound, partial };
      }
      this.#advance();
      this.#limits.onStage({ stage: this.#stage, states: this.#current.size, lowerBound: this.#lowerBound });
    }
    const best = this.#current.size > 0 ? this.#pathTo(this.#current.least(this.#current.costs)) : undefined;
    const isProved = this.#lowerBound >= (best?.cost ?? this.#limits.upperBound);
    return { status: isProved ? "optimal" : "beam", lowerBound: this.#lowerBound, ...(best && { best }) };
  }

  #expandLayer(): void {
    const current = this.#current;
    const state = new Float64Array(current.width);
    if (this.#limits.shouldStop()) this.#halt = "stopped";
    else if (this.#bytes() > this.#limits.memoryBytes) this.#halt = "memory";
    for (let index = 0; index < current.size && !this.#halt; index++) {
      this.#parent = index;
      this.#recurrence.expand(current.read(index, state), current.costs[index], this.#stage - 1, this.#offer);
      this.#poll();
    }
  }

  readonly #offer: Offer = (state, cost, choice) => {
    if (this.#halt) return;
    const next = this.#next;
    if (state.length !== next.width) demand(false, `A state must have ${next.width} entries, but has ${state.length}`);
    this.#poll();
    if (next.isFull && !this.#makeRoom()) return;
    const slot = next.slotOf(state);
    let index = next.indexAt(slot);
    if (index >= 0 && next.costs[index] <= cost) return;

    const isWhole = this.#stage === this.#recurrence.stages;
    const estimate = this.#recurrence.bound?.(state, cost, this.#stage) ?? cost;
    if (Number.isNaN(cost) || Number.isNaN(estimate)) demand(false, `A cost or bound at stage ${this.#stage} is NaN`);
    const bound = isWhole && estimate < Infinity ? cost : estimate;
    if (bound >= this.#limits.upperBound) return;
    if (index < 0) index = next.add(state, slot);
    next.costs[index] = cost;
    next.bounds[index] = bound;
    next.choices[index] = choice;
    next.parents[index] = this.#parent;
  };

  #poll(): void {
    if (++this.#steps < BETWEEN_POLLS.steps && this.#steps * this.#next.width < BETWEEN_POLLS.entries) return;
    this.#steps = 0;
    this.#shouldStop();
  }

  readonly #shouldStop = (): boolean => {
    if (this.#limits.shouldStop()) this.#halt = "stopped";
    return this.#halt !== undefined;
  };

  #bytes(): number {
    return this.#trailBytes + this.#current.bytes + this.#next.bytes;
  }

  /** While a layer doubles, its old arrays and its new ones are both alive. */
  #makeRoom(): boolean {
    if (this.#bytes() + 2 * this.#next.bytes > this.#limits.memoryBytes) this.#halt = "memory";
    else this.#next.grow(this.#shouldStop);
    return !this.#halt;
  }

  #trimLayer(): void {
    const next = this.#next;
    const { dominance, stages } = this.#recurrence;
    const { beamWidth } = this.#limits;
    if (this.#stage === stages) return;
    if (dominance) dropDominated(next, dominance, this.#stage, this.#shouldStop);
    if (this.#halt || next.size <= beamWidth) return;
    const order = next.sorted((a, b) => next.bounds[a] - next.bounds[b], this.#shouldStop);
    if (!order) return;
    this.#leastDropped = Math.min(this.#leastDropped, next.bounds[order[Math.floor(beamWidth)]]);
    next.keep(order.subarray(0, beamWidth).sort());
  }

  #advance(): void {
    const layer = this.#next;
    [this.#current, this.#next] = [layer, this.#current];
    this.#next.clear();
    this.#trail.push({ parents: layer.parents.slice(0, layer.size), choices: layer.choices.slice(0, layer.size) });
    this.#trailBytes += TRAIL_BYTES.perStage + TRAIL_BYTES.perState * layer.size;
    const least = layer.size > 0 ? layer.bounds[layer.least(layer.bounds)] : this.#limits.upperBound;
    this.#lowerBound = Math.max(this.#lowerBound, Math.min(least, this.#leastDropped));
  }

  #pathTo(last: number): Path {
    const choices: number[] = [];
    for (let stage = this.#trail.length - 1, index = last; stage > 0; stage--) {
      choices.push(this.#trail[stage].choices[index]);
      index = this.#trail[stage].parents[index];
    }
    const state = Array.from(this.#current.read(last, new Float64Array(this.#current.width)));
    return { cost: this.#current.costs[last], choices: choices.reverse(), state };
  }
}
