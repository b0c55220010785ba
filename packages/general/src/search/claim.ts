import type { Scheduled } from "@dw/model/solver";
import type { Subdivision } from "../data/subdivision.js";

type Claim = Pick<Scheduled, "lowerBound" | "stopReason" | "message">;

const STOPPED = "The search was stopped before it could prove the optimum.";
const TOO_FINE = "The best starts are finer fractions than can be counted over so long a time.";

/**
 * What may be said of a search's schedule. `bound` is a cost of the problem, and it and `isProved` speak of schedules
 * in whole units. A search that ends with no proof and with time left has met the caller's epsilon.
 */
export function claimOf(bound: number, isProved: boolean, subdivision: Subdivision, isOutOfTime: boolean): Claim {
  const lowerBound = subdivision.boundBetween(bound);
  if (!isProved)
    return isOutOfTime
      ? { lowerBound, stopReason: "time-limit", message: STOPPED }
      : { lowerBound, stopReason: "epsilon" };
  return lowerBound === bound ? { lowerBound: "optimal" } : { lowerBound, stopReason: "precision", message: TOO_FINE };
}
