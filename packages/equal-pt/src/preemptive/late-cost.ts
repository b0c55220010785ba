/**
 * Qm | pmtn | ΣwU: the least cost of late jobs, when jobs may be interrupted. Polynomial for equal durations and a
 * fixed number of machines, and pseudopolynomial otherwise.
 *
 * Jobs are accepted or refused in order of due date. All that the future needs from the staircase is the room S_i in
 * its i largest composite machines, the most that i more jobs can get. Accepting a job of work p needs p ≤ S_1, and
 * turns S_i into min(S_i, S_(i+1) − p). More room is never worse, and room beyond i of the longest job is no use, so
 * most states are dominated or merge; prices on work bound away most of the rest.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 10, extended to speeds.
 */

import type { Recurrence } from "@dw/dp";
import type { Instance, Solver } from "@dw/model";
import type { Outcome, Piece, Run } from "@dw/model/solver";
import { citeNote } from "../common/ten-notes.js";
import { type ScheduleRecurrence, widenBeam } from "../common/widening-beam.js";
import { Candidates } from "./candidates.js";
import { Dispatcher } from "./dispatcher.js";
import { bestScheduleOn, needMeasurableRuns, UniformMachines } from "./uniform-machines.js";
import { WorkPrices } from "./work-prices.js";

const REFUSE = 0;
const ACCEPT = 1;
/** The share by which a sum of decimal costs may be off. */
const SUM_ERROR = 1e-12;

export const preemptiveLateCostSolver: Solver<Outcome> = {
  name: "preemptive-late-cost",
  package: "@dw/equal-pt",
  function: "minimizePreemptiveLateCost",
  summary: "Jobs can be interrupted, not all can be on time, and each has its own penalty for being late.",
  notation: "Qm | pmtn | ΣwU",
  method: "dynamic program over staircase profiles",
  complexity: "polynomial for equal durations and fixed m; O(n · (Σp)^m) otherwise",
  practicalSize: "20,000 equal jobs, or 1,000 of any durations",
  source: citeNote(10),
  objectives: ["missed-windows"],
  honours: ["machines", "speeds"],
  needs: ["preemptive"],
  searches: true,
  objection: needMeasurableRuns,
  solve: chooseJobsOnTime,
};

function chooseJobsOnTime(instance: Instance, run: Run): Outcome {
  const machines = new UniformMachines(instance);
  const candidates = new Candidates(instance, machines);
  const prices = new WorkPrices(candidates, run);
  const best = bestScheduleOn(instance, machines, run);
  best.offer(dispatchKeptJobs(instance, candidates, prices));

  // Every cost is a multiple of one step, so a bound can be rounded up to one. States keep theirs, to rank the beam.
  const { costStep } = candidates;
  const roundUp = (bound: number): number =>
    Math.max(bound, Math.ceil((bound / costStep) * (1 - SUM_ERROR)) * costStep);
  best.prove(roundUp(prices.bound(0, 0)));
  const recurrence: ScheduleRecurrence = {
    ...staircaseRecurrence(candidates),
    bound(state, cost, stage) {
      const bound = cost + prices.bound(stage, state[0]);
      return roundUp(bound) >= best.cost ? Infinity : bound;
    },
    toPieces: (choices) => candidates.schedule((k) => choices[k] === ACCEPT, best),
  };
  widenBeam(recurrence, best);
  best.prove(roundUp(best.bound));
  return best.outcome();
}

/** A first schedule: the jobs that the relaxation keeps, as far as they fit without interruption. */
function dispatchKeptJobs(instance: Instance, { jobs, machines }: Candidates, { kept }: WorkPrices): Piece[] {
  const dispatcher = new Dispatcher(instance, machines);
  jobs.forEach((job, k) => {
    if (kept[k]) dispatcher.place(job, instance.jobs[job].dueBy);
  });
  return dispatcher.finish();
}

/**
 * A state is the accepted work, which stands for S_m, and then −S_1 … −S_(m−1), all at the due date of the next job.
 * So in every entry less is better.
 */
function staircaseRecurrence({ works, deadlines, lateCosts, speeds, isExact }: Candidates): Recurrence {
  const machines = speeds.length;
  const longest = works.reduce((a, b) => Math.max(a, b), 0);
  // Among fractions, room for i + 1 jobs less one job may round to less than room for i.
  const ample = isExact ? longest : longest * (1 + 1e-9);
  const jointSpeeds = [0];
  for (const speed of speeds) jointSpeeds.push(jointSpeeds[jointSpeeds.length - 1] + speed);
  const next = new Float64Array(machines);
  const advance = (time: number): Float64Array => {
    for (let i = 1; i < machines; i++) next[i] = Math.max(next[i] - jointSpeeds[i] * time, -i * ample);
    return next;
  };
  return {
    stages: works.length,
    start: advance(deadlines[0] ?? 0).slice(),
    dominance: { shared: 0 },
    expand(state, cost, stage, offer) {
      const [work, deadline] = [works[stage], deadlines[stage]];
      const wait = (deadlines[stage + 1] ?? deadline) - deadline;
      const room = (i: number): number => (i < machines ? -state[i] : jointSpeeds[i] * deadline - state[0]);
      next.set(state);
      offer(advance(wait), cost + lateCosts[stage], REFUSE);
      if (work > room(1) || work > room(machines)) return;
      next[0] = state[0] + work;
      for (let i = 1; i < machines; i++) next[i] = -Math.min(room(i), room(i + 1) - work);
      offer(advance(wait), cost, ACCEPT);
    },
  };
}
