export type { Assignment, Infeasible, Options, Shortage, Stopped } from "./assignment.js";
export { type BottleneckAssignment, bottleneckAssignment } from "./bottleneck.js";
export { type CostMatrix, type FlatMatrix, LARGEST_MATRIX } from "./cost-matrix.js";
export { type MaximumMatching, maximumMatching } from "./matching.js";
export { type MinSumAssignment, minSumAssignment } from "./min-sum.js";
