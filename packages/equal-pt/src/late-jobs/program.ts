/**
 * Pm | r_j, p_j=p | ΣwU as a time-indexed integer program, whose relaxation is nearly tight however wide the windows.
 *
 * A job starts at a release or as the one before it on its machine ends, so only the times r + kp matter. One binary
 * variable starts a job at such a time, and at most m jobs start within any one length.
 */

import { LinearProgram } from "@dw/lp";
import { countUpTo, type Piece } from "@dw/model/solver";
import type { BestSchedule } from "../common/best-schedule.js";
import type { CostUnits } from "../common/cost-units.js";
import { mostVariables, type ScheduleProgram, searchProgram } from "../common/integer-search.js";
import type { StartLimit, StartWindows } from "./start-windows.js";

/** The variable that starts the candidate at `rank`. */
interface Start {
  variable: number;
  rank: number;
}

/** Does nothing if the program would pass the memory limit. */
export async function searchStartTimes(windows: StartWindows, best: BestSchedule): Promise<void> {
  best.limit = "memory-limit";
  const times = startTimes(windows, mostVariables(best));
  if (!times) return;
  const lastStarts = windows.lastStarts();
  const ranges = windows.candidates.map(({ release }, rank) => [
    countUpTo(times, release - 1),
    countUpTo(times, lastStarts[rank]),
  ]);
  if (ranges.reduce((sum, [from, to]) => sum + Math.max(0, to - from), times.length) > mostVariables(best)) return;

  await searchProgram(best, (units) => buildProgram(windows, times, ranges, units));
}

/** `ranges` has, for each candidate, the first of `times` at which it may start and the first that is too late. */
function buildProgram(windows: StartWindows, times: number[], ranges: number[][], units: CostUnits): ScheduleProgram {
  const program = new LinearProgram();
  const starts = times.map((): Start[] => []);
  windows.candidates.forEach(({ limits }, rank) => {
    const choices: number[] = [];
    const choose = (time: number): number => {
      const { delayCost } = limits.find(({ latest }) => latest >= time) as StartLimit;
      choices.push(program.addVariable({ cost: units.of(delayCost), upper: 1, integer: true }));
      return choices[choices.length - 1];
    };
    for (let k = ranges[rank][0]; k < ranges[rank][1]; k++) starts[k].push({ variable: choose(times[k]), rank });
    if (limits.some(({ latest }) => latest === Infinity)) choose(Infinity);
    program.addConstraint(choices, 1, { lower: 1, upper: 1 });
  });
  limitMachines(program, windows, times, starts);

  const toPieces = (values: Float64Array): Piece[] => {
    const chosen = starts.flat().filter(({ variable }) => values[variable] === 1);
    return windows.toPieces(chosen.map(({ rank }) => rank));
  };
  return { program, toPieces };
}

/** The times r + kp that an unbroken run of jobs can reach, in order, or nothing if there are more than `most`. */
function startTimes(windows: StartWindows, most: number): number[] | undefined {
  const { candidates, machines, length } = windows;
  const releases = candidates.map(({ release }) => release);
  // By rank: the latest start that any candidate released so far may use.
  const reach = windows.lastStarts();
  for (let rank = 1; rank < reach.length; rank++) reach[rank] = Math.max(reach[rank], reach[rank - 1]);

  const times = new Set<number>();
  // Latest release first: a run that meets a later one can stop, as that one goes at least as far.
  for (const release of releases.toReversed()) {
    for (let k = 0; k * machines < candidates.length; k++) {
      const time = release + k * length;
      if (times.has(time) || reach[countUpTo(releases, time) - 1] < time) break;
      if (times.add(time).size > most) return undefined;
    }
  }
  return [...times].sort((a, b) => a - b);
}

/** Counts the starts at each time in a variable of its own, which keeps the rows short and is good to branch on. */
function limitMachines(program: LinearProgram, windows: StartWindows, times: number[], starts: Start[][]): void {
  const counts: number[] = [];
  let oldest = 0;
  times.forEach((time, k) => {
    const variables = starts[k].map(({ variable }) => variable);
    counts.push(program.addVariable({ upper: windows.machines, integer: true }));
    program.addConstraint([...variables, counts[k]], [...variables.map(() => 1), -1], { lower: 0, upper: 0 });
    while (time >= times[oldest] + windows.length) oldest++;
    program.addConstraint(counts.slice(oldest), 1, { upper: windows.machines });
  });
}
