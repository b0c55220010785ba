/**
 * The largest subset sum up to a limit, by meeting in the middle: list the distinct sums of each half in order, and walk
 * the two lists towards each other. O(min(2^(k/2), k·limit)) for k sizes.
 */

/** Distinct sums in ascending order, each with its subset as a bit mask. */
class SumList {
  sums = new Float64Array(256);
  subsets = new Int32Array(256);
  length = 0;
}

/** Keeps its lists from call to call, since a search makes very many small calls. */
export class SubsetSum {
  /** Steps taken since the caller last reset this. */
  work = 0;
  #left = new SumList();
  #right = new SumList();
  #spare = new SumList();
  #half = 0;
  #leftSubset = 0;
  #rightSubset = 0;

  /** The largest sum of some of `sizes` (60 at most) that does not pass `limit`, which is zero or more. */
  largestUpTo(sizes: readonly number[], limit: number): number {
    this.#half = sizes.length >> 1;
    this.#left = this.#listSums(this.#left, sizes, 0, this.#half, limit);
    this.#right = this.#listSums(this.#right, sizes, this.#half, sizes.length, limit);
    const left = this.#left;
    const right = this.#right;
    let best = -1;
    for (let a = 0, b = right.length - 1; a < left.length && best < limit; a++) {
      while (left.sums[a] + right.sums[b] > limit) b--;
      if (left.sums[a] + right.sums[b] <= best) continue;
      best = left.sums[a] + right.sums[b];
      this.#leftSubset = left.subsets[a];
      this.#rightSubset = right.subsets[b];
    }
    return best;
  }

  /** Whether the last answer includes the size at position `k`. */
  includes(k: number): boolean {
    return ((k < this.#half ? this.#leftSubset >> k : this.#rightSubset >> (k - this.#half)) & 1) === 1;
  }

  #listSums(buffer: SumList, sizes: readonly number[], from: number, to: number, limit: number): SumList {
    let list = buffer;
    list.sums[0] = list.subsets[0] = 0;
    list.length = 1;
    for (let k = from; k < to; k++) {
      const merged = this.#spare;
      mergeWithShifted(list, sizes[k], 1 << (k - from), limit, merged);
      this.work += 2 * merged.length + 8;
      this.#spare = list;
      list = merged;
    }
    return list;
  }
}

function mergeWithShifted(
  { sums, subsets, length }: SumList,
  size: number,
  bit: number,
  limit: number,
  into: SumList,
): void {
  if (into.sums.length < 2 * length) {
    into.sums = new Float64Array(2 * length);
    into.subsets = new Int32Array(2 * length);
  }
  let count = 0;
  let plain = 0;
  for (let shifted = 0; shifted < length && sums[shifted] + size <= limit; shifted++) {
    const sum = sums[shifted] + size;
    for (; plain < length && sums[plain] <= sum; plain++) {
      into.sums[count] = sums[plain];
      into.subsets[count++] = subsets[plain];
    }
    if (into.sums[count - 1] === sum) continue;
    into.sums[count] = sum;
    into.subsets[count++] = subsets[shifted] | bit;
  }
  for (; plain < length; plain++) {
    into.sums[count] = sums[plain];
    into.subsets[count++] = subsets[plain];
  }
  into.length = count;
}
