/** How an assigned window divides a span of time under `max-deviation`. */

import type { WindowRule } from "../problem/problem.js";

/**
 * Cuts a span into an early part, the window and a late part that all cost the same, which makes the dearest least.
 * Gives the window's edges as shares of the span, and the cost for each unit of it. A free part takes the whole span.
 *
 * Source: Janiak, Janiak and Marek (2009), Lemma 3.
 */
export function splitSpan(rule: Required<WindowRule>): { fromShare: number; byShare: number; rate: number } {
  const { earlyCost, lateCost, widthCost } = rule;
  if (widthCost === 0) return { fromShare: 0, byShare: 1, rate: 0 };
  if (lateCost === 0) return { fromShare: 0, byShare: 0, rate: 0 };
  const [early, width, late] = [lateCost * widthCost, earlyCost * lateCost, earlyCost * widthCost];
  const whole = early + width + late;
  return { fromShare: early / whole, byShare: (early + width) / whole, rate: earlyCost * (early / whole) };
}
