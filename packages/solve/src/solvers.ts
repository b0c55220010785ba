import { solvers as equalProcessingTimes } from "@dw/equal-pt";
import { solvers as fptas } from "@dw/fptas";
import { solvers as general } from "@dw/general";
import type { Solver } from "@dw/model";
import { solvers as textbook } from "@dw/textbook";
import { solvers as windowAssignment } from "@dw/window-assignment";
import { solvers as unitJobs } from "@dw/windows-unit";

/** These may take exponential time on problems that a textbook rule settles at once, so the rules are asked first. */
const yieldsToRules = ({ name }: Solver): boolean => name === "preemptive-late-cost" || name === "job-shop";

/** Every solver as data, in the order in which `solve` asks them: exact specialists first, general methods last. */
export const solvers: readonly Solver[] = [
  ...unitJobs,
  ...windowAssignment,
  ...fptas,
  ...equalProcessingTimes.filter((solver) => !yieldsToRules(solver)),
  ...textbook,
  ...equalProcessingTimes.filter(yieldsToRules),
  ...general,
];
