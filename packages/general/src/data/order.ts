const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;

/**
 * The positions of `keys` in ascending order of key, ties by position. A radix sort on the bits of the numbers: O(n),
 * and on a million keys many times faster than a sort that calls a comparison.
 */
export function ascendingOrder(keys: Float64Array): Int32Array {
  let order = new Int32Array(keys.length).map((_, position) => position);
  let spare = new Int32Array(keys.length);
  for (const words of sortableWords(keys)) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      const places = new Int32Array(DIGIT_MASK + 2);
      for (let k = 0; k < words.length; k++) places[((words[k] >>> shift) & DIGIT_MASK) + 1]++;
      if (places.includes(keys.length)) continue;
      for (let digit = 0; digit < DIGIT_MASK; digit++) places[digit + 1] += places[digit];
      for (let k = 0; k < order.length; k++) spare[places[(words[order[k]] >>> shift) & DIGIT_MASK]++] = order[k];
      [order, spare] = [spare, order];
    }
  }
  return order;
}

/** The low and the high half of each key, changed so that unsigned order is the order of the numbers. */
function sortableWords(keys: Float64Array): Int32Array[] {
  const low = new Int32Array(keys.length);
  const high = new Int32Array(keys.length);
  const bits = new DataView(new ArrayBuffer(8));
  for (let k = 0; k < keys.length; k++) {
    bits.setFloat64(0, keys[k]);
    const sign = bits.getInt32(0) >> 31;
    high[k] = bits.getInt32(0) ^ (sign | 0x80000000);
    low[k] = bits.getInt32(4) ^ sign;
  }
  return [low, high];
}
