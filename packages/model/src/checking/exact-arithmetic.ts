/** Arithmetic on whole numbers of any size, so that a huge number in the evidence cannot swallow a small one. */

/**
 * a·x − b·y + p − q, rounded only once, at the end: its sign is always right. Doubles serve while every term is small
 * enough to be exact, and also for numbers that are not whole.
 */
export function exactDifference(a: number, x: number, b: number, y: number, p: number, q: number): number {
  const size = Math.abs(a * x) + Math.abs(b * y) + Math.abs(p) + Math.abs(q);
  if (size <= Number.MAX_SAFE_INTEGER || ![a, x, b, y, p, q].every(Number.isInteger)) return a * x - b * y + (p - q);
  return Number(BigInt(a) * BigInt(x) - BigInt(b) * BigInt(y) + BigInt(p) - BigInt(q));
}

/** Whether the line from point a to b is at least as steep as that from b to c. The x must ascend. */
export function isSteeperBefore(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
): boolean {
  const [left, right] = [xs[b] - xs[a], xs[c] - xs[b]];
  const size = (Math.abs(ys[a]) + Math.abs(ys[b]) + Math.abs(ys[c])) * (left + right);
  if (size <= Number.MAX_SAFE_INTEGER || ![ys[a], ys[b], ys[c], left, right].every(Number.isInteger)) {
    return (ys[b] - ys[a]) * right >= (ys[c] - ys[b]) * left;
  }
  return (BigInt(ys[b]) - BigInt(ys[a])) * BigInt(right) >= (BigInt(ys[c]) - BigInt(ys[b])) * BigInt(left);
}
