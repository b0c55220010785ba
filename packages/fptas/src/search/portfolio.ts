/**
 * P||Cmax in practice: several methods take turns at the best schedule and the bound, until the two are close enough.
 *
 * No one method suits every problem, and it is hard to tell beforehand which will. So the turn always goes to the one
 * that has worked least. Work is counted, not timed, which gives the same answer on any computer. A method that cannot
 * pause announces its work first, and so runs only once each of the others has spent as much.
 */

import { type Run, seededRandom } from "@dw/model/solver";
import { searchExactly } from "../exact/bin-completion.js";
import { runScaledProgram, tableSize } from "../exact/scaled-program.js";
import { SubsetSum } from "../exact/subset-sum.js";
import { firstFitDecreasing, isolateCriticalSet } from "../heuristics/greedy.js";
import { rebalance } from "../heuristics/rebalance.js";
import { searchPatterns } from "../patterns/pattern-search.js";
import type { BestAssignment } from "./best-assignment.js";
import { countingBound, leastSumFrom } from "./bounds.js";
import type { Task } from "./task.js";

const MOST_BIT_STEPS = 2 ** 31;
const MOST_BITS = 2 ** 24;
const MOST_HALVED_JOBS = 44;
const BYTES_PER_STATE = 16;
const WORK_PER_STATE = 20;
/** Up to here, the patterns of one machine are few enough for their relaxation to be the best bet. */
const FEW_JOBS_A_MACHINE = 5;
/** Up to here, exact search has a fair chance to end. */
const FEW_JOBS = 60;
/** How much more the work of an unpromising method counts. */
const HANDICAP = 8;
const HEAD_START = { fixed: 500_000, perJob: 500 };

interface Entry {
  task: Task;
  rate: number;
  /** Its work so far, times its rate. */
  spent: number;
}

export function runPortfolio(best: BestAssignment, run: Run, report: () => void): "time-limit" | undefined {
  const { sizes, machines } = best;
  const critical = countingBound(sizes, machines);
  if (critical.machines < machines && !best.isSettled) best.offer(isolateCriticalSet(sizes, machines, critical));

  const entries = entriesFor(best, run, report);
  while (!best.isSettled) {
    report();
    if (run.shouldStop()) return "time-limit";
    const turn = entries.reduce((least, other) => (other.spent < least.spent ? other : least));
    const step = turn.task.next();
    turn.spent += step.done ? Infinity : turn.rate * step.value;
  }
  return undefined;
}

function entriesFor(best: BestAssignment, run: Run, report: () => void): Entry[] {
  const { sizes, machines } = best;
  const random = seededRandom(run.seed);
  const memoryBytes = run.memoryBytes / 4;
  const suitsPatterns = sizes.length <= FEW_JOBS_A_MACHINE * machines;
  const entry = (task: Task, isPromising: boolean = true): Entry => ({
    task,
    rate: isPromising ? 1 : HANDICAP,
    spent: 0,
  });
  const entries = [
    entry(rebalance(best, random), !suitsPatterns),
    entry(multifit(best)),
    entry(roundBoundToSum(best)),
    entry(splitInTwo(best, memoryBytes)),
    entry(searchExactly(best, memoryBytes), sizes.length <= FEW_JOBS),
    entry(searchPatterns(best, random, memoryBytes), suitsPatterns),
    entry(scaleAndSolve(best, run, report)),
  ];
  // Rebalancing settles most problems at once.
  entries[0].spent = -(HEAD_START.fixed + HEAD_START.perJob * sizes.length);
  return entries;
}

/** Bisects on the capacity at which first fit decreasing succeeds. */
function* multifit(best: BestAssignment): Task {
  const { sizes, machines } = best;
  for (let low = best.bound; low < best.cost; ) {
    const capacity = Math.floor((low + best.cost - 1) / 2);
    const machineOf = firstFitDecreasing(sizes, machines, capacity);
    if (machineOf) best.offer(machineOf);
    else low = capacity + 1;
    yield 40 * sizes.length;
  }
}

function* roundBoundToSum(best: BestAssignment): Task {
  const bitSteps = best.sizes.length * best.cost;
  if (bitSteps > MOST_BIT_STEPS || best.cost > MOST_BITS) return;
  yield bitSteps / 32;
  best.raiseBound(yield* leastSumFrom(best.sizes, best.bound, best.cost));
}

/** Two machines are one subset sum. */
function* splitInTwo(best: BestAssignment, memoryBytes: number): Task {
  const { sizes, machines } = best;
  const listLength = 2 ** Math.ceil(sizes.length / 2);
  if (machines !== 2 || sizes.length > MOST_HALVED_JOBS || 36 * listLength > memoryBytes) return;
  yield 4 * listLength;
  const subsetSum = new SubsetSum();
  subsetSum.largestUpTo(Array.from(sizes), Math.floor(sizes.reduce((sum, size) => sum + size) / 2));
  best.offer(Int32Array.from(sizes, (_, job) => Number(subsetSum.includes(job))));
  best.raiseBound(best.cost);
}

/** The paper's program, where its table fits. It bounds the time to reach epsilon, whatever the others do. */
function* scaleAndSolve(best: BestAssignment, run: Run, report: () => void): Task {
  const states = tableSize(best);
  if (states * BYTES_PER_STATE > run.memoryBytes) return;
  yield states * WORK_PER_STATE;
  runScaledProgram(best, run, report);
}
