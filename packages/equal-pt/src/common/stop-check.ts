/** For inner loops whose steps differ widely in size: asks the run whether to stop once in so much work. */

import type { Run } from "@dw/model/solver";

/** In passes through an inner loop. It is about a millisecond, so a small problem is never cut short. */
const WORK_BETWEEN_POLLS = 2 ** 16;

/** Counts work that was done, and says whether to stop. Once it has said so, it always does. */
export type StopCheck = (work: number) => boolean;

export function stopCheckFor(run: Run): StopCheck {
  let unpolled = 0;
  let isStopped = false;
  return (work) => {
    unpolled += work;
    if (isStopped || unpolled < WORK_BETWEEN_POLLS) return isStopped;
    unpolled = 0;
    isStopped = run.shouldStop();
    return isStopped;
  };
}
