/** The list of rules, and the choice among them. */

import {
  type Instance,
  type Objective,
  type Problem,
  type Result,
  type SolveOptions,
  type Solver,
  UnsupportedProblemError,
} from "@dw/model";
import { emptyResult, type Outcome, obstaclesTo, Run, runSolver, validateWithImplied } from "@dw/model/solver";
import { hornTrees } from "./one-machine/horn-trees.js";
import { jackson } from "./one-machine/jackson.js";
import { lawler } from "./one-machine/lawler.js";
import { mooreHodgson } from "./one-machine/moore-hodgson.js";
import { preemptiveDueDate } from "./one-machine/preemptive-due-date.js";
import { releaseOrder } from "./one-machine/release-order.js";
import { shortestRemaining } from "./one-machine/shortest-remaining.js";
import { smith } from "./one-machine/smith.js";
import { smithDeadlines } from "./one-machine/smith-deadlines.js";
import { hu } from "./parallel/hu.js";
import { mcNaughton } from "./parallel/mcnaughton.js";
import { shortestFirst } from "./parallel/shortest-first.js";
import { gonzalezSahni } from "./shops/gonzalez-sahni.js";
import { johnson } from "./shops/johnson.js";

/** Where two rules take a problem, the simpler comes first. */
export const rules: readonly Solver<Outcome>[] = [
  smith,
  smithDeadlines,
  hornTrees,
  shortestRemaining,
  shortestFirst,
  mooreHodgson,
  jackson,
  preemptiveDueDate,
  releaseOrder,
  lawler,
  mcNaughton,
  hu,
  johnson,
  gonzalezSahni,
];

/** Applies the first rule that takes the problem. It must have one of `objectives`, and the first is the default. */
export function applyRule(
  caller: string,
  objectives: readonly Objective[],
  problem: Problem | Instance,
  options?: SolveOptions,
): Result {
  const run = new Run(options);
  const instance = validateWithImplied(problem, { objective: objectives[0] });
  const refusal = (reason: string): Error =>
    new UnsupportedProblemError(`${caller} cannot solve this problem:${reason}`);
  if (!objectives.includes(instance.objective)) throw refusal(` it does not take the objective ${instance.objective}.`);
  if (instance.jobs.length === 0) return emptyResult(instance);

  const reasons: string[] = [];
  for (const rule of rules.filter((candidate) => candidate.objectives.includes(instance.objective))) {
    const obstacles = obstaclesTo(rule, instance);
    if (obstacles.length === 0) return runSolver(rule, instance, run);
    reasons.push(`\n- ${rule.name} ${obstacles.join(", and ")}.`);
  }
  throw refusal(reasons.join(""));
}
