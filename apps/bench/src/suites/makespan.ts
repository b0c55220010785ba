/** `@dw/fptas` beside HiGHS on the plain assignment model: the time to a proved 1%, and to a proved optimum. */

import { minimizeMakespan } from "@dw/fptas";
import { LinearProgram, solveProgram } from "@dw/lp";
import type { SolvedResult } from "@dw/model";
import {
  formatRatio,
  formatSeconds,
  printNote,
  printTable,
  Random,
  type SuiteOptions,
  type Timed,
  time,
  timeAsync,
} from "../harness/index.js";

interface Case {
  readonly name: string;
  readonly jobs: number;
  readonly machines: number;
  readonly duration: (random: Random, job: number) => number;
}

interface Bounds {
  readonly cost: number;
  readonly lowerBound: number;
}

const EPSILON = 0.01;
const REPEATS = 3;

const uniform = (jobs: number, machines: number, least: number, most: number): Case => ({
  name: `${least} to ${most}`,
  jobs,
  machines,
  duration: (random) => random.integer(least, most),
});

const CASES: readonly Case[] = [
  uniform(30, 10, 100, 800),
  uniform(50, 5, 1, 10_000),
  uniform(100, 25, 1, 1000),
  uniform(100, 25, 1, 10_000),
  uniform(144, 48, 20, 100),
  uniform(200, 80, 50, 100),
  { name: "normal, 100 ± 20", jobs: 180, machines: 80, duration: (random) => Math.round(random.normal(100, 20)) },
  {
    name: "900 to 1000, 2% short",
    jobs: 500,
    machines: 25,
    duration: (random, job) => (job % 50 === 0 ? random.integer(1, 200) : random.integer(900, 1000)),
  },
  uniform(1000, 25, 1, 10_000),
  uniform(10_000, 50, 1, 1000),
];

export default async function run({ quick }: SuiteOptions): Promise<void> {
  const timeLimit = quick ? 0.5 : 6;
  printNote(
    `Both stop at a proved gap of 1%, or after ${timeLimit} s; where HiGHS ran out of time, the speed-up is a floor. ` +
      `HiGHS is loaded and its model built beforehand. dw's time is the fastest of ${REPEATS} calls, checks included. ` +
      "The last two columns are one call of dw with no epsilon.",
  );
  await solveProgram(assignmentModel([3, 3, 2, 2, 2], 2));
  const rows: (string | number)[][] = [];
  for (const each of quick ? CASES.slice(0, 3) : CASES) rows.push(await measure(each, timeLimit));
  printTable(["Durations", "Jobs", "Machines", "HiGHS", "Gap", "dw", "Gap", "Speed-up", "dw, exact", "Gap"], rows);
}

async function measure({ name, jobs, machines, duration }: Case, timeLimit: number): Promise<(string | number)[]> {
  const random = new Random();
  const durations = Array.from({ length: jobs }, (_, job) => duration(random, job));
  const problem = { machines, jobs: durations.map((each) => ({ duration: each })) };
  const program = assignmentModel(durations, machines);
  // HiGHS measures its gap from the cost, and epsilon is measured from the bound.
  const peer = await timeAsync(() => solveProgram(program, { timeLimit, relativeGap: EPSILON / (1 + EPSILON) }));
  const near = time(() => minimizeMakespan(problem, { timeLimit, epsilon: EPSILON }) as SolvedResult, REPEATS);
  const exact = time(() => minimizeMakespan(problem, { timeLimit }) as SolvedResult);
  if (exact.value.lowerBound > peer.value.cost + 1e-3 || peer.value.lowerBound > exact.value.cost + 1e-3) {
    throw new Error(`${name}: the bounds of dw and HiGHS contradict each other`);
  }
  const speedUp = formatRatio(peer.seconds / near.seconds);
  return [name, jobs, machines, ...cellsOf(peer), ...cellsOf(near), speedUp, ...cellsOf(exact)];
}

function cellsOf({ seconds, value: { cost, lowerBound } }: Timed<Bounds>): string[] {
  const gap = cost < Infinity && lowerBound > 0 ? `${(100 * (cost / lowerBound - 1)).toFixed(2)}%` : "none";
  return [formatSeconds(seconds), cost === lowerBound ? "0" : gap];
}

/** One binary variable for each job and machine; every job has one machine, and no load passes the makespan. */
function assignmentModel(durations: readonly number[], machines: number): LinearProgram {
  const program = new LinearProgram();
  const makespan = program.addVariable({ cost: 1, integer: true });
  const runsOn = durations.map(() =>
    Array.from({ length: machines }, () => program.addVariable({ upper: 1, integer: true })),
  );
  for (const choices of runsOn) program.addConstraint(choices, 1, { lower: 1, upper: 1 });
  for (let machine = 0; machine < machines; machine++) {
    program.addConstraint([makespan, ...runsOn.map((choices) => choices[machine])], [-1, ...durations], { upper: 0 });
  }
  return program;
}
