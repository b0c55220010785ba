import { chargesEarliness } from "../checking/cost.js";
import { extensions } from "../problem/extension.js";
import type { Instance } from "../problem/instance.js";
import { commonDivisor } from "./fractions.js";

/**
 * Whether a problem is plainly in whole times and costs that no number divides, as most large ones are. This takes one
 * quick pass, where finding a scale takes several. False settles nothing.
 */
export function isAlreadyWhole(instance: Instance): boolean {
  const { jobs, objective, shop, speeds, assign, slot = 0, calendar } = instance;
  if (
    !isWhole(slot) ||
    shop !== "parallel" ||
    speeds ||
    assign ||
    objective === "total-curve" ||
    extensions.has(instance)
  )
    return false;
  const hasWindows = chargesEarliness(objective);
  let times = slot;
  let rates = hasWindows || objective === "total-completion" ? 0 : 1;
  for (const { duration, release, dueFrom, dueBy, deadline, earlyCost, lateCost, weight } of jobs) {
    const areTimesWhole =
      isWhole(duration) && isWhole(release) && isWhole(dueFrom) && isWhole(dueBy) && isWhole(deadline);
    if (!(areTimesWhole && isWhole(earlyCost) && isWhole(lateCost) && isWhole(weight))) return false;
    if (times !== 1) times = commonDivisor(times, commonDivisor(duration, release));
    if (rates !== 1) rates = commonDivisor(rates, hasWindows ? commonDivisor(earlyCost, lateCost) : weight);
  }
  return times === 1 && rates === 1 && calendar.changes.every(isWhole);
}

/** Infinity counts as whole. */
export function isWhole(value: number): boolean {
  return Math.floor(value) === value;
}
