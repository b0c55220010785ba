/** Rules for the fields that name machines, families and resources. */

import type { Job, Problem, SetupMatrix } from "../problem/problem.js";
import type { Reject } from "../validation/consistency.js";
import { nearestWord, quote } from "../wording.js";
import { type MachineFinder, machineFinderOf } from "./machine-ids.js";
import { isMatrix } from "./setups.js";

export function checkPlantSettings(problem: Problem, reject: Reject): void {
  const { machineList, machines, speeds, shop = "parallel" } = problem;
  const find = machineFinderOf(problem);
  if (machineList) {
    if (speeds) reject("speeds", "cannot stand beside machineList; give each machine its speed there");
    if (machines !== undefined && machines !== machineList.length) {
      reject("machines", `is ${machines}, but machineList has ${machineList.length}`);
    }
    if (shop === "robot-flow") reject("machineList", 'cannot be set in shop "robot-flow"');
    const twin = firstTwin(machineList.map(({ id }) => id));
    if (twin !== undefined) reject("machineList", `has two machines with the id ${quote(twin)}`);
    for (const { id, speed = 1, closed } of machineList) {
      const name = `gives machine ${quote(String(id))}`;
      if (speed !== 1 && shop !== "parallel") reject("machineList", `${name} a speed, but shop is "${shop}"`);
      const span = closed?.find(({ from, to }) => from > to);
      if (span) reject("machineList", `${name} a closed time that runs backwards, from ${span.from} to ${span.to}`);
    }
  }
  if (problem.setups && shop === "batch") reject("setups", 'cannot be set in shop "batch"');
  if (problem.setupCost && problem.assign) reject("setupCost", "cannot be set when assign chooses the window");
  problem.setups?.forEach((entry, k) => {
    const rejectEntry: Reject = (field, complaint) => reject(field, `entry ${k + 1} ${complaint}`);
    if (entry.machine !== undefined) checkMachines("setups", [entry.machine], problem, find, rejectEntry);
    if (isMatrix(entry)) checkMatrix(entry, rejectEntry);
  });
}

export function checkPlantJob({ on, uses }: Job, problem: Problem, find: MachineFinder, reject: Reject): void {
  const { shop = "parallel", resources = {} } = problem;
  if (on) {
    const ids = Array.isArray(on) ? on : Object.keys(on);
    if (ids.length === 0) reject("on", "is empty, so no machine may run the job");
    if (shop === "parallel") checkMachines("on", ids, problem, find, reject);
    else reject("on", `needs parallel machines, but shop is "${shop}"`);
  }
  for (const [name, amount] of Object.entries(uses ?? {})) {
    if (!Object.hasOwn(resources, name)) {
      reject("uses", `names ${quote(name)}, which is not in resources${hint(name, Object.keys(resources))}`);
    } else if (amount > resources[name]) {
      reject("uses", `needs ${amount} of ${quote(name)}, but resources has only ${resources[name]}`);
    }
  }
}

function checkMachines(
  field: string,
  ids: readonly (string | number)[],
  problem: Problem,
  find: MachineFinder,
  reject: Reject,
): void {
  const stray = ids.find((id) => find(id) === undefined)?.toString();
  if (stray === undefined) return;
  const known = problem.machineList?.map(({ id }) => String(id));
  const why = known
    ? `which is not in machineList${hint(stray, known)}`
    : `but without machineList the machines are the numbers from 1 to ${problem.speeds?.length ?? problem.machines ?? 1}`;
  reject(field, `names machine ${quote(stray)}, ${why}`);
}

function checkMatrix({ families, matrix }: SetupMatrix, reject: Reject): void {
  const { length } = families;
  const twin = firstTwin(families);
  if (twin !== undefined) reject("setups", `lists the family ${quote(twin)} twice`);
  if (matrix.length !== length) {
    reject("setups", `has ${length} families, but its matrix has ${matrix.length} rows`);
    return;
  }
  const row = matrix.findIndex((times) => times.length !== length);
  if (row < 0) return;
  reject("setups", `has ${length} families, but the row for ${quote(families[row])} has ${matrix[row].length} times`);
}

function firstTwin(names: readonly (string | number)[]): string | undefined {
  const seen = new Set<string>();
  return names.map(String).find((name) => seen.size === seen.add(name).size);
}

function hint(name: string, known: readonly string[]): string {
  const meant = nearestWord(name, known);
  return meant ? `; the nearest is ${quote(meant)}` : "";
}
