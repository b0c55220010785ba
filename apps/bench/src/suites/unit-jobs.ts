/** Unit jobs in short queues: `dw solve` beside LEMON, and its growth up to a million jobs. */

import { minimizeTotalDeviation } from "@dw/windows-unit";
import {
  formatCount,
  formatMegabytes,
  formatRatio,
  formatSeconds,
  printHeading,
  printNote,
  printTable,
  type SuiteOptions,
  time,
} from "../harness/index.js";
import { compareWithLemon, proveWithDw } from "../peers/against-lemon.js";
import { buildLemon } from "../peers/lemon.js";
import { OBJECTIVES, unitJobs } from "../workloads/unit-jobs.js";

const REPEATS = 3;

export default function run({ quick }: SuiteOptions): void {
  besideLemon(quick ? 2000 : 40_000);
  growth(quick ? 1000 : 100_000);
}

function besideLemon(jobs: number): void {
  printHeading(`total-deviation on ${formatCount(jobs)} jobs, beside LEMON`);
  const lemon = buildLemon();
  const rows = (["steady", "peaks"] as const).map((shape) => {
    const problem = unitJobs(shape, jobs);
    const { ours, peer } = compareWithLemon(shape, problem, lemon, REPEATS);
    const call = time(() => minimizeTotalDeviation(problem), REPEATS);
    const row = [shape, ours.result.cost, formatSeconds(call.seconds), formatSeconds(ours.seconds)];
    return peer ? [...row, peer.arcs, formatSeconds(peer.seconds), formatRatio(peer.seconds / ours.seconds)] : row;
  });
  printNote(
    `dw's times are the fastest of ${REPEATS}. The speed-up sets its whole process against LEMON's solver alone.`,
  );
  printTable(["Workload", "Cost", "Library call", "Whole process", "LEMON's arcs", "LEMON", "Speed-up"], rows);
}

function growth(fewer: number): void {
  printHeading("Growth on the steady workload, whole process");
  const [small, large] = [unitJobs("steady", fewer), unitJobs("steady", 10 * fewer)];
  const rows = OBJECTIVES.map((objective) => {
    const before = proveWithDw({ ...small, objective }, REPEATS).seconds;
    const { seconds, megabytes } = proveWithDw({ ...large, objective });
    const memory = formatMegabytes(megabytes);
    return [objective, formatSeconds(before), formatSeconds(seconds), formatRatio(seconds / before), memory];
  });
  printTable(
    ["Objective", `${formatCount(fewer)} jobs`, `${formatCount(10 * fewer)} jobs`, "Growth", "Peak memory"],
    rows,
  );
}
