/** The catalogue entries: two problems, each by the portfolio or by the paper's program alone. */

import type { Solver } from "@dw/model";
import type { Outcome } from "@dw/model/solver";
import { runScaledProgram } from "./exact/scaled-program.js";
import { scheduleWithWindow } from "./reduction/common-window.js";
import { scheduleForMakespan } from "./reduction/makespan.js";
import { runPortfolio } from "./search/portfolio.js";

const SHARED = {
  package: "@dw/fptas",
  method: "bounds, rebalancing and exact bin packing",
  complexity: "NP-hard; O(n·(n/ε)^(m−1)) states for 1 + ε",
  practicalSize: "100,000 jobs to 1%; usually a thousand exactly",
  source: "Janiak, Janiak and Kovalyov (2014)",
  searches: true,
};
const SCALED_METHOD = "scaled dynamic program";

export const parallelMakespan: Solver<Outcome> = {
  ...SHARED,
  name: "parallel-makespan",
  function: "minimizeMakespan",
  summary: "Identical machines share a pile of work, and all of it should be done as early as possible.",
  notation: "P || Cmax",
  objectives: ["makespan"],
  honours: ["machines"],
  wholeNumbers: true,
  solve: (instance, run) => scheduleForMakespan(instance, run, runPortfolio),
};

export const parallelWindowCost: Solver<Outcome> = {
  ...SHARED,
  name: "parallel-window-cost",
  function: "minimizeParallelWindowCost",
  summary: "Several machines, and you choose one window to promise so that the worst single charge is least.",
  notation: "P | r_j, common/common window | max(αE, βT, γW)",
  objectives: ["max-deviation"],
  honours: ["machines", "release"],
  wholeNumbers: true,
  needs: ["assign"],
  objection: ({ assign }) =>
    typeof assign === "object" && assign.from === "common" && assign.by === "common"
      ? undefined
      : "needs a window whose edges are both common; slack edges are solved on one machine only",
  solve: (instance, run) => scheduleWithWindow(instance, run, runPortfolio),
};

export const scaledMakespan: Solver<Outcome> = {
  ...parallelMakespan,
  function: "approximateMakespan",
  method: SCALED_METHOD,
  solve: (instance, run) => scheduleForMakespan(instance, run, runScaledProgram),
};

export const scaledWindowCost: Solver<Outcome> = {
  ...parallelWindowCost,
  function: "approximateParallelWindowCost",
  method: SCALED_METHOD,
  solve: (instance, run) => scheduleWithWindow(instance, run, runScaledProgram),
};
