/**
 * Local search for P||Cmax. Its one move shares out the jobs of two machines anew, by subset sum.
 *
 * Two phases alternate. Levelling splits the jobs of a full machine and another as evenly as it can. When that stalls,
 * squeezing aims one unit below the makespan and fills one machine of a pair as near to that as it can. This gathers
 * scattered idle time on few machines, where an overloaded one can use it. No move adds to the total overload, and
 * ties fall at random, so the search drifts and never climbs.
 */

import type { BestAssignment } from "../search/best-assignment.js";
import { type Task, WORK_BETWEEN_YIELDS } from "../search/task.js";
import { MachineLoads } from "./machine-loads.js";

const MOVES_PER_MACHINE = { level: 6, squeeze: 40 };
/** How many of a pair's jobs a move may shift. Its cost doubles with every two. */
const REACH = { spare: 7, mostAtFirst: 22, most: 36 };

export function* rebalance(best: BestAssignment, random: () => number): Task {
  // To hit a load exactly, a move needs well more subsets than there are sums.
  let reach = Math.min(REACH.mostAtFirst, Math.ceil(Math.log2(best.sizes[0])) + REACH.spare);
  for (;;) {
    const current = new MachineLoads(best, random);
    for (let peak = Infinity; current.peak() < peak; ) {
      peak = current.peak();
      yield* level(current, Math.floor((peak + best.goal) / 2), reach);
      best.offer(current.machineOf);
      yield 2 * best.sizes.length;
    }
    for (const makespan = best.cost; best.cost === makespan; ) {
      if (yield* squeeze(current, makespan - 1, reach)) best.offer(current.machineOf);
      else reach = Math.min(REACH.most, reach + 1);
    }
  }
}

function level(current: MachineLoads, limit: number, reach: number): Task<boolean> {
  const { loads } = current;
  return relieve(current, limit, MOVES_PER_MACHINE.level, (heavy) => {
    const light = current.otherThan(heavy);
    current.refill(light, heavy, Math.floor((loads[light] + loads[heavy]) / 2), reach);
    return [light, heavy];
  });
}

function squeeze(current: MachineLoads, limit: number, reach: number): Task<boolean> {
  return relieve(current, limit, MOVES_PER_MACHINE.squeeze, (heavy, move) => {
    const one = move % 2 === 0 ? heavy : current.otherThan(heavy);
    const pair = [one, current.otherThan(one)];
    if (current.below(2) === 0) pair.reverse();
    current.refill(pair[0], pair[1], limit, reach);
    return pair;
  });
}

/** Makes moves for random machines above the limit, and says whether none is left. A move returns what it touched. */
function* relieve(
  current: MachineLoads,
  limit: number,
  movesPerMachine: number,
  makeMove: (heavy: number, move: number) => number[],
): Task<boolean> {
  const { loads } = current;
  // Holds every machine above the limit once, and some that no longer are.
  const listed = Array.from(loads.keys()).filter((machine) => loads[machine] > limit);
  const isListed = Uint8Array.from(loads, (load) => Number(load > limit));
  for (let move = 0; move < movesPerMachine * loads.length && listed.length > 0; ) {
    const k = current.below(listed.length);
    if (loads[listed[k]] <= limit) {
      isListed[listed[k]] = 0;
      listed[k] = listed[listed.length - 1];
      listed.pop();
      continue;
    }
    for (const machine of makeMove(listed[k], move++)) {
      if (loads[machine] > limit && !isListed[machine]) listed.push(machine);
      if (loads[machine] > limit) isListed[machine] = 1;
    }
    if (current.work > WORK_BETWEEN_YIELDS) yield current.takeWork();
  }
  return current.peak() <= limit;
}
