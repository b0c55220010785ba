/** Each of the ten notes on equal processing times at a large size, through the whole `dw solve` process. */

import type { Job, Problem } from "@dw/model";
import {
  formatMegabytes,
  formatSeconds,
  printNote,
  printTable,
  Random,
  type SuiteOptions,
  solveWithDw,
} from "../harness/index.js";

interface Case {
  readonly note: number;
  readonly size: number;
  readonly settings: Omit<Problem, "jobs">;
  readonly jobs: (size: number, random: Random) => Job[];
}

const CHAIN_LENGTH = 5;

const CASES: readonly Case[] = [
  {
    note: 1,
    size: 10_000,
    settings: { objective: "missed-windows", preemptive: true, speeds: [1, 1, 2, 2, 3, 3, 4, 4, 5, 5] },
    jobs: each((random, size) => ({ duration: 6, dueBy: random.integer(1, 0.15 * size) })),
  },
  {
    note: 2,
    size: 100_000,
    settings: { objective: "total-completion", preemptive: true },
    jobs: each((random, size, id) => ({
      duration: 3,
      release: random.integer(0, 3 * size),
      after: id > 2 ? [id - 2] : [],
    })),
  },
  { note: 3, size: 300, settings: { objective: "total-completion", machines: 3 }, jobs: assembly },
  {
    note: 3,
    size: 300,
    settings: { objective: "total-completion", machines: 3, shop: "open", noWait: true },
    jobs: assembly,
  },
  {
    note: 4,
    size: 100_000,
    settings: { objective: "makespan", shop: "robot-flow", transport: [2, 3] },
    jobs: each((random, size) => ({ release: random.integer(0, 5 * size) })),
  },
  {
    note: 5,
    size: 3,
    settings: { objective: "total-completion", shop: "job", machines: 4 },
    jobs: each((random) => routedJob(random, 30, () => 2)),
  },
  {
    note: 5,
    size: 5,
    settings: { objective: "total-completion", shop: "job", machines: 4, noWait: true },
    jobs: each((random) => routedJob(random, 6, () => random.integer(1, 9))),
  },
  { note: 6, size: 2000, settings: { machines: 4 }, jobs: chains },
  {
    note: 7,
    size: 150,
    settings: { preemptive: true, machines: 3 },
    jobs: each((random, size) => ({ duration: 7, dueBy: random.integer(7, 2 * size) })),
  },
  { note: 8, size: 500, settings: { shop: "batch" }, jobs: each((random, size) => windowedJob(random, 3 * size, 10)) },
  {
    note: 8,
    size: 20,
    settings: { shop: "batch" },
    jobs: each((random, size) => windowedJob(random, 2 * size, random.integer(1, 6))),
  },
  {
    note: 9,
    size: 200,
    settings: { objective: "missed-windows", machines: 3 },
    jobs: each((random, size) => windowedJob(random, 1.25 * size, 5)),
  },
  {
    note: 10,
    size: 200,
    settings: { objective: "missed-windows", preemptive: true, machines: 3 },
    jobs: each((random, size) => ({
      duration: 7,
      dueBy: random.integer(7, 1.5 * size),
      lateCost: random.integer(1, 20),
    })),
  },
];

export default function run({ quick }: SuiteOptions): void {
  printNote("One run of the whole process each, from a JSON file to a JSON file. Every result must be proved optimal.");
  printTable(
    ["Note", "Problem", "Jobs", "Cost", "Time", "Peak memory"],
    CASES.map((row) => measure(row, quick ? Math.min(row.size, 100) : row.size)),
  );
}

function measure({ note, settings, jobs }: Case, size: number): (string | number)[] {
  const { result, seconds, megabytes } = solveWithDw({ ...settings, jobs: jobs(size, new Random(note)) });
  if (result.status !== "optimal") throw new Error(`Note ${note}: the result is ${result.status}, not optimal`);
  return [note, result.notation, size, result.cost, formatSeconds(seconds), formatMegabytes(megabytes)];
}

/** Draws the jobs independently. A job's id is its position, from 1. */
function each(draw: (random: Random, size: number, id: number) => Job): Case["jobs"] {
  return (size, random) => Array.from({ length: size }, (_, index) => draw(random, size, index + 1));
}

/** An in-tree in which each job feeds one of the next nine. */
function assembly(size: number, random: Random): Job[] {
  const feeders = Array.from({ length: size }, (): number[] => []);
  for (let id = 1; id < size; id++) feeders[Math.min(size, id + random.integer(1, 9)) - 1].push(id);
  return feeders.map((after) => ({ after }));
}

/** The jobs of a chain share a due date and a late cost, and there is as much work as four machines can do. */
function chains(size: number, random: Random): Job[] {
  return Array.from({ length: size / CHAIN_LENGTH }).flatMap((_, chain) => {
    const shared = { dueBy: random.integer(1, size / 4), lateCost: random.integer(1, 9) };
    return Array.from({ length: CHAIN_LENGTH }, (_, link) => ({
      ...shared,
      release: Math.max(0, shared.dueBy - random.integer(0, 20)),
      after: link > 0 ? [chain * CHAIN_LENGTH + link] : [],
    }));
  });
}

function routedJob(random: Random, steps: number, duration: () => number): Job {
  const operations = Array.from({ length: steps }, () => ({ machine: random.integer(1, 4), duration: duration() }));
  return { operations, release: random.integer(0, 9), weight: random.integer(1, 9) };
}

/** Due one to three durations after its release. */
function windowedJob(random: Random, lastRelease: number, duration: number): Job {
  const release = random.integer(0, lastRelease);
  return {
    duration,
    release,
    dueBy: release + random.integer(duration, 3 * duration),
    lateCost: random.integer(1, 20),
  };
}
