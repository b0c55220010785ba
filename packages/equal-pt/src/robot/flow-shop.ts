/**
 * F3, R1 | r_j, t_k, p_ij=1 | Cmax: three machines in a row, and one robot that carries each job between them.
 *
 * The jobs are alike, so they keep their order of release throughout, and what remains is the order of the robot's
 * moves. If a move takes no time, the robot has one kind of move at most, and there is nothing to choose. Moves of 1 or
 * more space the jobs out so that no machine is contested. When the robot then fetches a job, at most one earlier job
 * need still wait for its delivery: an older one can go first, since the other is left to fill the robot's wait at
 * machine 2. So there are two states, "clear" and "holding", and the earliest time in each is all that counts. That
 * takes O(n log n) time. With a shorter move jobs can queue at a machine, and it is only the start of a search.
 *
 * Source: Baptiste, Brucker, Knust and Timkovsky, 4OR 2, 2004, note 4, whose greedy rule needs whole times.
 */

import type { Instance, Solver } from "@dw/model";
import type { Outcome, Run } from "@dw/model/solver";
import { BestSchedule } from "../common/best-schedule.js";
import { citeNote } from "../common/ten-notes.js";
import { widenBeam } from "../common/widening-beam.js";
import { DELIVER, FETCH, RobotMoves, type Transport } from "./moves.js";

export const robotFlowShopSolver: Solver<Outcome> = {
  name: "robot-flow-shop",
  package: "@dw/equal-pt",
  function: "minimizeRobotMakespan",
  summary: "Identical parts pass three stations, one robot carries them all, and the last should leave soonest.",
  notation: "F3, R1 | r_j, t_k, p_ij=1 | Cmax",
  method: "recurrence on the robot's moves",
  complexity: "O(n log n); a search if a move is shorter than an operation",
  practicalSize: "300,000 jobs",
  source: citeNote(4),
  objectives: ["makespan"],
  shops: ["robot-flow"],
  honours: ["machines", "release"],
  wholeNumbers: true,
  searches: true,
  solve: scheduleRobot,
};

function scheduleRobot(instance: Instance, run: Run): Outcome {
  const transport = instance.transport as Transport;
  const operation = instance.jobs[0].duration;
  const releases = instance.jobs.map((job) => job.release).sort((a, b) => a - b);
  const shorter = Math.min(...transport);
  const held = shorter > 0 ? chooseHeldJobs(releases, transport, operation) : new Uint8Array(releases.length);
  const choices: number[] = [];
  held.forEach((isHeld, rank) => {
    choices.push(FETCH);
    if (held[rank - 1]) choices.push(DELIVER);
    if (!isHeld) choices.push(DELIVER);
  });
  const best = new BestSchedule(instance, run);
  const moves = new RobotMoves(instance, best.delayCosts.base);
  if (shorter === 0 || shorter >= operation) return { pieces: moves.toPieces(choices), lowerBound: "optimal" };

  best.offer(moves.toPieces(choices));
  best.prove(moves.bound(moves.start, 0, 0));
  widenBeam(moves, best);
  return best.outcome();
}

/** Marks the jobs whose second move waits until after the next job's first move. `releases` ascend. */
function chooseHeldJobs(releases: readonly number[], [first, second]: Transport, operation: number): Uint8Array {
  // For each job, and for each choice of holding it (1) or not (0): whether the best way there holds the job before.
  const follows = [new Uint8Array(releases.length), new Uint8Array(releases.length)];
  let clear = 0;
  let holding = Infinity;
  releases.forEach((release, rank) => {
    const afterClear = Math.max(clear, release + operation) + first;
    const afterHolding = Math.max(holding, release + operation) + first + second;
    // With no held job to deliver meanwhile, the robot waits one operation for machine 2.
    follows[0][rank] = Number(afterHolding < afterClear + operation);
    follows[1][rank] = Number(afterHolding < afterClear);
    clear = Math.min(afterHolding, afterClear + operation) + second;
    holding = Math.min(afterHolding, afterClear);
  });
  const held = new Uint8Array(releases.length);
  for (let rank = releases.length - 1; rank > 0; rank--) held[rank - 1] = follows[held[rank]][rank];
  return held;
}
