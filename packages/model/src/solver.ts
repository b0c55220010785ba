/** `@dw/model/solver`: what the other dw packages are built with. */

export { chargesEarliness, isBottleneck, jobCost, scheduleCost } from "./checking/cost.js";
export { priceGap } from "./checking/price-gap.js";
export type { Piece } from "./checking/rules.js";
export { type Feature, featuresOf } from "./problem/features.js";
export { operationsOf } from "./problem/instance.js";
export { problemOf } from "./problem/restate.js";
export { emptyResult, obstaclesTo, runSolver, solveWith } from "./solving/contract.js";
export { Incumbent } from "./solving/incumbent.js";
export { type Outcome, overflowError, type Scheduled, type Unscheduled } from "./solving/outcome.js";
export { seededRandom } from "./solving/random.js";
export { Run } from "./solving/run.js";
export { splitSpan } from "./solving/window-split.js";
export { commonDivisor } from "./ticks/fractions.js";
export { countUpTo, decimalScale, isBefore, isSameCost, tidy, tolerance } from "./ticks/numbers.js";
export { type SlotGrid, slotGridOf } from "./ticks/slot-grid.js";
export { ticksAtSpeed } from "./ticks/time-base.js";
export { nameJobs, nearestWord, quote } from "./wording.js";
