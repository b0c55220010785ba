/** Drops the states of a layer that another one makes needless. */

import type { Layer } from "./layer.js";
import type { Dominance, State } from "./recurrence.js";

const ENTRIES_BETWEEN_POLLS = 2 ** 16;

/**
 * Sorts by group and then by cost, so that a state need only be compared with those kept before it in its group.
 * Keeping a needless state is harmless, so when told to stop it leaves the layer as it is.
 */
export function dropDominated(layer: Layer, dominance: Dominance, stage: number, shouldStop: () => boolean): void {
  const { shared, covers = isNowhereLarger } = dominance;
  const compare = (a: number, b: number, from: number, to: number): number => {
    for (let k = from; k < to; k++) {
      if (layer.entry(a, k) !== layer.entry(b, k)) return layer.entry(a, k) - layer.entry(b, k);
    }
    return 0;
  };
  const order = layer.sorted(
    (a, b) => compare(a, b, 0, shared) || layer.costs[a] - layer.costs[b] || compare(a, b, shared, layer.width),
    shouldStop,
  );
  if (!order) return;

  const [state, rival] = [new Float64Array(layer.width), new Float64Array(layer.width)];
  let kept = 0;
  let groupStart = 0;
  let comparisons = 0;
  for (const index of order) {
    if (kept > 0 && compare(order[groupStart], index, 0, shared) !== 0) groupStart = kept;
    layer.read(index, state);
    let k = kept - 1;
    while (k >= groupStart && !covers(layer.read(order[k], rival), state, stage)) k--;
    comparisons += kept - k;
    if (k < groupStart) order[kept++] = index;
    if (comparisons * (layer.width + 1) < ENTRIES_BETWEEN_POLLS) continue;
    if (shouldStop()) return;
    comparisons = 0;
  }
  layer.keep(order.subarray(0, kept).sort());
}

function isNowhereLarger(state: State, other: State): boolean {
  for (let k = state.length - 1; k >= 0; k--) if (state[k] > other[k]) return false;
  return true;
}
