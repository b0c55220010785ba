import { commonDivisor } from "@dw/model/solver";

/** The greatest whole number that divides all the values, or 0 if one is a fraction or all are 0. */
export function divisorOfAll(values: Iterable<number>): number {
  let divisor = 0;
  for (const value of values) {
    if (!Number.isInteger(value)) return 0;
    divisor = commonDivisor(divisor, value);
  }
  return divisor;
}

/** The least common multiple of two positive whole numbers, or Infinity if it is too large to be exact. */
export function commonMultiple(first: number, second: number): number {
  if (Math.max(first, second) > Number.MAX_SAFE_INTEGER) return Infinity;
  const multiple = (first / commonDivisor(first, second)) * second;
  return multiple > Number.MAX_SAFE_INTEGER ? Infinity : multiple;
}
