/** `@dw/assignment` beside npm's munkres, both given the same array of rows. */

import { bottleneckAssignment, minSumAssignment } from "@dw/assignment";
import { munkres } from "munkres";
import {
  formatRatio,
  formatSeconds,
  printNote,
  printTable,
  Random,
  requireSameCost,
  type SuiteOptions,
  time,
} from "../harness/index.js";

interface Case {
  readonly name: string;
  readonly cost: (row: number, column: number) => number;
  /** Columns for each row. Default 1. */
  readonly width?: number;
}

/** A short call is repeated more, so that both sides are measured once they are fully compiled. */
const REPEATS = { least: 3, most: 20, seconds: 3 };

export default function run({ quick }: SuiteOptions): void {
  const size = quick ? 200 : 1000;
  const random = new Random();
  const points = Array.from({ length: 2 * size }, () => [random.uniform(0, 1e6), random.uniform(0, 1e6)]);
  const distance = ([x, y]: number[], [u, v]: number[]): number => Math.round(Math.hypot(x - u, y - v));
  const cases: Case[] = [
    { name: "random, to 1,000,000", cost: () => random.integer(1, 1e6) },
    { name: "random, to 100", cost: () => random.integer(1, 100) },
    { name: "product", cost: (row, column) => (row + 1) * (column + 1) },
    { name: "distances in a plane", cost: (row, column) => distance(points[row], points[size + column]) },
    { name: "random, wide", cost: () => random.integer(1, 1e6), width: 2 },
  ];
  printNote(
    `The fastest of ${REPEATS.least} to ${REPEATS.most} calls each, input checks included. The costs must agree.`,
  );
  printTable(
    ["Costs", "Size", "Least sum", "munkres", "dw", "Speed-up", "dw, bottleneck"],
    cases.map((each) => measure(each, size)),
  );
}

function measure({ name, cost, width = 1 }: Case, rows: number): (string | number)[] {
  const columns = rows * width;
  const costs = Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, at) => cost(row, at)));
  const affordable = Math.floor(REPEATS.seconds / time(() => munkres(costs)).seconds);
  const repeats = Math.max(REPEATS.least, Math.min(REPEATS.most, affordable));
  const peer = time(() => munkres(costs), repeats);
  const ours = time(() => minSumAssignment(costs), repeats);
  const bottleneck = time(() => bottleneckAssignment(costs), repeats);
  const least = peer.value.reduce((sum, [row, column]) => sum + costs[row][column], 0);
  requireSameCost(name, ours.value.status === "optimal" ? ours.value.cost : undefined, least);
  return [
    name,
    `${rows} × ${columns}`,
    least,
    formatSeconds(peer.seconds),
    formatSeconds(ours.seconds),
    formatRatio(peer.seconds / ours.seconds),
    formatSeconds(bottleneck.seconds),
  ];
}
