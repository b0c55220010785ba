/**
 * Delay costs in a form that an engine with a limited range can take. A cost is capped, divided by a power of two and
 * rounded down, so no schedule gets dearer, and every bound that the engine proves is true.
 */

import type { BestSchedule } from "./best-schedule.js";

export class CostUnits {
  /** What one of the engine's units is worth: 1, unless the costs are too large for it. */
  readonly size: number;
  /** No schedule that beats the best one pays this much for one job. */
  readonly cap: number;

  /** No cost will pass `range`. Until a schedule meets the deadlines, nothing shows which costs matter. */
  constructor(best: BestSchedule, range: number) {
    this.cap = best.isFeasible ? 2 * best.cost : range;
    this.size = 2 ** Math.max(0, Math.ceil(Math.log2(this.cap / range)));
  }

  of(delayCost: number): number {
    return Math.floor(Math.min(delayCost, this.cap) / this.size);
  }

  /** Whether units chosen for the best schedule as it now is would lose much less. */
  isOutdated(best: BestSchedule): boolean {
    return best.isFeasible && (best.cost > this.cap || (this.size > 1 && 4 * best.cost < this.cap));
  }
}
