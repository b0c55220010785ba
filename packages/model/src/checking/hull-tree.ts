import { exactDifference, isSteeperBefore } from "./exact-arithmetic.js";

const SMALLEST_BLOCK = 16;

/**
 * Points (x, y) in order of x, and the question: which point in a range makes slope·x + y least?
 * That point lies on the range's lower convex hull. Each aligned block of 2^k points keeps its hull, so a range needs
 * O(log n) blocks and a binary search in each. Blocks are built when first asked for.
 */
export class HullTree {
  readonly #x: ArrayLike<number>;
  readonly #y: ArrayLike<number>;
  readonly #hulls = new Map<number, Int32Array>();

  constructor(x: ArrayLike<number>, y: ArrayLike<number>) {
    this.#x = x;
    this.#y = y;
  }

  /** The best point from `from` up to `to`, which must not be empty. */
  lowest(from: number, to: number, slope: number): number {
    let best = from;
    for (let start = from; start < to; ) {
      const size = Math.min(start & -start || Infinity, 1 << (31 - Math.clz32(to - start)));
      const point = size < SMALLEST_BLOCK ? start : this.#lowestOnHull(this.#hull(start, size), slope);
      if (this.#rise(best, point, slope) < 0) best = point;
      start += size < SMALLEST_BLOCK ? 1 : size;
    }
    return best;
  }

  #rise(a: number, b: number, slope: number): number {
    return exactDifference(slope, this.#x[b], slope, this.#x[a], this.#y[b], this.#y[a]);
  }

  #lowestOnHull(hull: Int32Array, slope: number): number {
    let low = 0;
    let high = hull.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#rise(hull[middle], hull[middle + 1], slope) < 0) low = middle + 1;
      else high = middle;
    }
    return hull[low];
  }

  #hull(start: number, size: number): Int32Array {
    // No two aligned blocks have the same middle.
    const key = start + size / 2;
    const built = this.#hulls.get(key);
    if (built) return built;
    const points: number[] = [];
    for (let point = start; point < start + size; point++) {
      for (
        let k = points.length - 1;
        k > 0 && isSteeperBefore(this.#x, this.#y, points[k - 1], points[k], point);
        k--
      ) {
        points.pop();
      }
      points.push(point);
    }
    const hull = Int32Array.from(points);
    this.#hulls.set(key, hull);
    return hull;
  }
}
