/** Durations as whole numbers of their greatest common unit, so that sums are exact and bounds may be rounded up. */

import { decimalScale } from "@dw/model/solver";

/** Twice this is still exact, and the machines never hold more than twice the work at any capacity that we try. */
const MOST_WORK = 2 ** 52;
/** Past this, a scaled duration may look whole only because it has no digits left for a fraction. */
const MOST_SCALED = 2 ** 48;
/** Times in hours or days that were once whole seconds or minutes. */
const CLOCK_SCALE = 86_400;

export interface WholeSizes {
  /** Positive, in the order of the durations. Durations that round down to nothing are left off the end. */
  sizes: Float64Array;
  toTime(size: number): number;
  /** If not, the sizes were rounded down to a very fine grid, so that their bounds still hold for the durations. */
  isExact: boolean;
}

/** `durations` must descend. */
export function toWholeSizes(durations: readonly number[]): WholeSizes {
  const work = durations.reduce((sum, duration) => sum + duration, 0);
  for (const factor of [1, CLOCK_SCALE]) {
    const digits = decimalScale(durations.map((duration) => duration * factor));
    if (digits === undefined) continue;
    const scale = factor * digits;
    if (scale > 1 && durations[0] * scale > MOST_SCALED) continue;
    const scaled = Float64Array.from(durations, (duration) => Math.round(duration * scale));
    const unit = scaled.reduce(greatestCommonDivisor);
    if ((work * scale) / unit > MOST_WORK) continue;
    return { sizes: scaled.map((size) => size / unit), toTime: (size) => (size * unit) / scale, isExact: true };
  }
  const grid = 2 ** Math.ceil(Math.log2(work / MOST_WORK));
  const sizes = Float64Array.from(durations, (duration) => Math.floor(duration / grid)).filter((size) => size > 0);
  return { sizes, toTime: (size) => size * grid, isExact: false };
}

function greatestCommonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
