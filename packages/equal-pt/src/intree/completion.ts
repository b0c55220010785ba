/**
 * Pm | intree, p_j=p | ΣC, and the no-wait open shop Om | no-wait, intree, p_ij=p | ΣC that reduces to it.
 *
 * Equal jobs without release dates start at multiples of their length, so the problem is one of unit steps. Hu's rule
 * gives a first schedule, which is often optimal; a search over the schedule's tail improves it or proves it.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 3.
 */

import type { Instance, Solver } from "@dw/model";
import { needEqual, type Outcome, objectTo, type Run, type Scheduled } from "@dw/model/solver";
import { needEqualDurations } from "../common/preconditions.js";
import { citeNote } from "../common/ten-notes.js";
import { toNoWaitOpenShop } from "../open-shop/latin-square.js";
import { Intree } from "./intree.js";
import { searchTails } from "./tail-search.js";

export const intreeSolver: Solver<Outcome> = {
  name: "intree-completion",
  package: "@dw/equal-pt",
  function: "minimizeIntreeCompletion",
  summary: "Equal parts are assembled into ever larger ones, and the average part should be done soonest.",
  notation: "Pm | intree, p_j=p | ΣC",
  method: "Hu's rule, with branch and bound on the last steps",
  complexity: "O(n^m) for fixed m",
  practicalSize: "10,000 jobs on 10 machines",
  source: citeNote(3),
  objectives: ["total-completion"],
  honours: ["machines", "after"],
  wholeNumbers: true,
  searches: true,
  objection: (instance) =>
    needEqualDurations(instance) ?? needEqual(instance, "weights", (job) => job.weight) ?? needIntree(instance),
  solve: (instance, run) => scheduleIntree(instance, instance.jobs[0].duration, run),
};

export const intreeOpenShopSolver: Solver<Outcome> = {
  ...intreeSolver,
  name: "intree-open-shop",
  function: "minimizeIntreeOpenShopCompletion",
  summary:
    "Each part of an assembly visits every station without a pause, and the average part should be done soonest.",
  notation: "Om | no-wait, intree, p_ij=p | ΣC",
  method: "Hu's rule, with branch and bound on the last steps, and a Latin square",
  shops: ["open"],
  // The schedule never waits, but one that may wait can be better.
  needs: ["noWait"],
  solve(instance, run) {
    const { machines, jobs } = instance;
    const blocks = scheduleIntree(instance, machines * jobs[0].duration, run);
    return { ...blocks, pieces: toNoWaitOpenShop(blocks.pieces, machines, jobs[0].duration) };
  },
};

function needIntree(instance: Instance): string | undefined {
  const forks = new Intree(instance).forks(instance);
  return objectTo(instance, "an in-tree, where a job feeds one other at most", (_, job) => forks.has(job));
}

function scheduleIntree(instance: Instance, length: number, run: Run): Scheduled {
  const { machines, jobs } = instance;
  const costOfStep = length * jobs[0].weight;
  const tree = new Intree(instance);
  const first = tree.schedule(machines);
  const firstCost = first.reduce((sum, piece) => sum + piece.end, 0);
  run.reserveForResult();
  const { cost, lowerBound, tail } = searchTails(tree, machines, firstCost, (search) => {
    const news = { cost: search.cost * costOfStep, lowerBound: search.lowerBound * costOfStep };
    run.report(news);
    return run.isGoodEnough(news.cost, news.lowerBound) || run.shouldStop();
  });
  const steps = tail ? tree.schedule(machines, tail) : first;
  return {
    pieces: steps.map((piece) => ({ ...piece, start: piece.start * length, end: piece.end * length })),
    lowerBound: lowerBound === cost ? "optimal" : lowerBound * costOfStep,
    stopReason: run.isGoodEnough(cost * costOfStep, lowerBound * costOfStep) ? "epsilon" : "time-limit",
    message: "The search ended before it had a proof.",
  };
}
