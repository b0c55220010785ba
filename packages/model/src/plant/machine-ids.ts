/** How many machines a problem has, and which of them an id names. Numbers run from 1. */

import type { Problem } from "../problem/problem.js";

/** Finds a machine's number from its id. Without `machineList`, the id is the number. */
export type MachineFinder = (id: string | number) => number | undefined;

export function machineCount(problem: Problem): number {
  if (problem.shop === "robot-flow") return 4;
  const stated = problem.machineList?.length ?? problem.speeds?.length ?? problem.machines;
  if (stated !== undefined || problem.shop !== "job") return stated ?? 1;
  const operations = problem.jobs.flatMap((job) => job?.operations ?? []);
  return operations.reduce((highest, operation) => Math.max(highest, operation?.machine), 1);
}

export function machineFinderOf(problem: Problem): MachineFinder {
  if (problem.machineList) {
    const numbers = new Map(problem.machineList.map(({ id }, k) => [String(id), k + 1]));
    return (id) => numbers.get(String(id));
  }
  let count: number | undefined;
  return (id) => {
    count ??= machineCount(problem);
    return /^[1-9]\d*$/.test(String(id)) && Number(id) <= count ? Number(id) : undefined;
  };
}
