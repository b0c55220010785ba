/**
 * The approximation scheme for Pm||Cmax: round the sizes down to multiples of δ, and solve that problem exactly.
 *
 * A state is the machines' scaled loads after the longest jobs, in descending order, so that states which differ only
 * in the names of machines merge. δ times the scaled optimum is a lower bound, and putting back what was rounded off
 * adds less than n·δ ≤ ε·L to any machine, for a lower bound L. O(n·(n/ε)^(m−1)) states.
 * Source: Janiak, Janiak and Kovalyov (2014), Section 3.
 */

import { minimizeOverStates, type Recurrence } from "@dw/dp";
import type { Run } from "@dw/model/solver";
import { type BestAssignment, makespanOf } from "../search/best-assignment.js";
import { countingBound } from "../search/bounds.js";

/** Reaches epsilon, or else raises the bound as far as it got and returns the limit that it met. */
export function runScaledProgram(
  best: BestAssignment,
  run: Run,
  report: () => void,
): "time-limit" | "memory-limit" | undefined {
  const { machines } = best;
  const grain = grainOf(best);
  const scaled = best.sizes.map((size) => Math.floor(size / grain));
  // If no path beats the schedule in hand, then that is itself a scaled optimum, and has the guarantee.
  const upperBound = makespanOf(scaled, best.plan, machines);
  const {
    status,
    lowerBound,
    best: path,
  } = minimizeOverStates(loadRecurrence(scaled, machines, upperBound - 1), {
    upperBound,
    memoryBytes: run.memoryBytes,
    shouldStop: () => run.shouldStop(),
    onStage: report,
  });
  best.raiseBound(grain * lowerBound);
  if (path) best.offer(replay(scaled, machines, path.choices));
  if (status === "optimal" || best.isSettled) return undefined;
  return status === "memory" ? "memory-limit" : "time-limit";
}

/** About how many states the table has at worst: for each job, the ways to choose m − 1 scaled loads in order. */
export function tableSize(best: BestAssignment): number {
  const loads = best.cost / grainOf(best) + 1;
  let states = best.sizes.length;
  for (let k = 1; k < best.machines && states < Infinity; k++) states *= (loads + k) / (k + 1);
  return states;
}

/** δ. Where the paper's formula gives 0, the sizes are small enough as they are. */
function grainOf({ epsilon, bound, sizes }: BestAssignment): number {
  return Math.max(1, Math.floor(Math.min(epsilon, 1) * (bound / sizes.length)));
}

/** A choice is the rank, by load, of the machine that takes the job. */
function loadRecurrence(sizes: Float64Array, machines: number, capacity: number): Recurrence {
  const next = new Float64Array(machines);
  const floor = countingBound(sizes, machines).load;
  const shortest = sizes[sizes.length - 1];
  const spare = machines * capacity - sizes.reduce((sum, size) => sum + size);
  return {
    stages: sizes.length,
    start: new Float64Array(machines),
    expand(loads, _cost, job, offer) {
      for (let rank = 0; rank < machines; rank++) {
        if (loads[rank] === loads[rank - 1] || loads[rank] + sizes[job] > capacity) continue;
        next.set(loads);
        addInOrder(next, rank, sizes[job]);
        offer(next, next[0], rank);
      }
    },
    bound(loads, cost) {
      // Room that not even the shortest job fits is lost.
      let lost = 0;
      for (let rank = 0; rank < machines && capacity - loads[rank] < shortest; rank++) lost += capacity - loads[rank];
      return lost > spare ? Infinity : Math.max(cost, floor);
    },
  };
}

/** Adds to one of the descending loads and moves it to its new rank, which it returns. */
function addInOrder(loads: Float64Array, from: number, size: number): number {
  const load = loads[from] + size;
  let rank = from;
  for (; rank > 0 && loads[rank - 1] < load; rank--) loads[rank] = loads[rank - 1];
  loads[rank] = load;
  return rank;
}

function replay(sizes: Float64Array, machines: number, ranks: readonly number[]): Int32Array {
  const loads = new Float64Array(machines);
  const ranked = Array.from(loads.keys());
  return Int32Array.from(ranks, (rank, job) => {
    const [machine] = ranked.splice(rank, 1);
    ranked.splice(addInOrder(loads, rank, sizes[job]), 0, machine);
    return machine;
  });
}
