/** `@dw/general`: its cost beside CP-SAT's, how far its proofs reach, and a large plan beside a dispatching rule. */

import { minimizeCost } from "@dw/general";
import type { Result } from "@dw/model";
import {
  formatMegabytes,
  formatRatio,
  formatSeconds,
  printHeading,
  printNote,
  printTable,
  type SuiteOptions,
  solveWithDw,
  time,
} from "../harness/index.js";
import { CP_SAT_PACKAGE, loadCpSat } from "../peers/cp-sat.js";
import { deviationOf, earliestDueDateCost, ordersOf } from "../workloads/orders.js";

const BUSY = 0.95;
const BACKLOG = 1.5;

export default async function run({ quick }: SuiteOptions): Promise<void> {
  printNote(
    "Total deviation of orders that take 5 to 99. The load is the work that falls due, as a share of what the machines can do. The gap is how far the proved bound lies below the cost.",
  );
  measureProofs(quick);
  measureLargePlans(quick);
  await measureAgainstCpSat(quick);
}

function measureProofs(quick: boolean): void {
  printHeading("Time to a proof");
  const sizes = quick ? [12] : [12, 20, 30, 40];
  const rows = sizes.map((count) => [
    count,
    ...[1, 3].map((machines) => {
      const { seconds, value } = time(() => minimizeCost(ordersOf(count, machines, BACKLOG), { timeLimit: 2 }));
      return value.status === "optimal" ? formatSeconds(seconds) : `gap ${gapOf(value)} after 2 s`;
    }),
  ]);
  printTable(["Jobs", "1 machine", "3 machines"], rows);
}

function measureLargePlans(quick: boolean): void {
  printHeading("Large plans");
  printNote("The whole `dw solve` process on 20 machines, beside earliest-due-date dispatch with optimal timing.");
  const count = quick ? 1000 : 10_000;
  const rows = [BUSY, BACKLOG].map((load) => {
    const orders = ordersOf(count, 20, load);
    const { result, seconds, megabytes } = solveWithDw(orders, quick ? ["--time-limit", "1"] : []);
    const [cost, plain] = [result.cost ?? Infinity, earliestDueDateCost(orders)];
    const memory = formatMegabytes(megabytes);
    return [count, load, formatSeconds(seconds), memory, cost, gapOf(result), plain, formatRatio(plain / cost)];
  });
  printTable(["Jobs", "Load", "Time", "Memory", "dw", "Gap", "Dispatch", "Dispatch ÷ dw"], rows);
}

async function measureAgainstCpSat(quick: boolean): Promise<void> {
  printHeading("Beside CP-SAT");
  const cpSat = await loadCpSat();
  const seconds = quick ? 2 : 30;
  printNote(
    `dw has 1 s and CP-SAT (${CP_SAT_PACKAGE}) has ${seconds} s, each on one thread. Native CP-SAT, with its portfolio of searches, is not measured.`,
  );
  const rows: (string | number)[][] = [];
  for (const [count, machines, load] of [
    [50, 1, BUSY],
    [50, 3, BACKLOG],
    [200, 1, BACKLOG],
    [200, 4, BUSY],
  ]) {
    const orders = ordersOf(count, machines, load);
    const ours = minimizeCost(orders, { timeLimit: 1 });
    const row = [count, machines, load, ours.cost ?? "none", gapOf(ours)];
    const starts = await cpSat?.(orders, seconds);
    const theirs = starts && orders.jobs.reduce((sum, job, k) => sum + deviationOf(job, starts[k] + job.duration), 0);
    if (theirs === undefined) rows.push([...row, cpSat ? "none" : "skipped"]);
    else if (theirs < (ours.lowerBound ?? 0)) throw new Error(`CP-SAT's cost ${theirs} lies below dw's bound`);
    else rows.push([...row, theirs, formatRatio((ours.cost ?? Infinity) / theirs)]);
  }
  printTable(["Jobs", "Machines", "Load", "dw", "Gap", "CP-SAT", "dw ÷ CP-SAT"], rows);
}

function gapOf({ cost = Infinity, lowerBound = 0 }: Result): string {
  return `${(100 * (1 - lowerBound / cost || 0)).toFixed(1)}%`;
}
