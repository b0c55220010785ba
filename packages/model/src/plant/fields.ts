/** The fields of a real plant: how they enter an instance, and the extension that they give it. */

import { type Extension, extensions, PLANT_SETTINGS } from "../problem/extension.js";
import type { Instance, InstanceMachine } from "../problem/instance.js";
import { type Eligibility, hasPlantFields, type ResourceUse } from "../problem/instance-job.js";
import type { Job, Machine, Problem } from "../problem/problem.js";
import { exactSum } from "../ticks/numbers.js";
import { type MachineFinder, machineFinderOf } from "./machine-ids.js";
import { durationOn } from "./machines.js";
import { OpenHours } from "./open-hours.js";
import { restate } from "./restate.js";
import { inspect, setupTimes, workingTime } from "./rules.js";
import { Setups } from "./setups.js";
import { extraHorizon, forEachInstant, forEachLength, inTicks, latestOrigin } from "./times.js";
import { addFeatures, notation } from "./traits.js";

const PLANT: Extension = {
  restate,
  addFeatures,
  notation,
  forEachLength,
  forEachInstant,
  latestOrigin,
  extraHorizon,
  inTicks,
  durationOn,
  workingTime,
  inspect,
  setupTime: (instance, pieces) => (instance.setups ? exactSum(setupTimes(instance, pieces)) : 0),
};

/** Adds the fields to an instance that is being made. */
export function addPlantFields(problem: Problem, instance: Instance): void {
  if (PLANT_SETTINGS.every((field) => problem[field] === undefined) && !problem.jobs.some(hasPlantFields)) return;
  const { machineList, setups, setupCost = 0 } = problem;
  const findMachine = machineFinderOf(problem);
  const resources = Object.entries(problem.resources ?? {}).map(([name, size]) => ({ name, size }));
  const speeds = machineList?.map(({ speed = 1 }) => speed);
  const settings: Partial<Instance> = {
    machineList: machineList?.map(machineWithDefaults),
    speeds: speeds?.some((speed) => speed !== 1) ? speeds : problem.speeds,
    setups: setups?.length ? Setups.of(setups, findMachine) : undefined,
    setupCost,
    resources,
  };
  Object.assign(instance, settings);
  extensions.set(instance, PLANT);

  const positions = new Map(resources.map(({ name }, k) => [name, k]));
  problem.jobs.forEach((job, index) => {
    if (!hasPlantFields(job)) return;
    const { lag, pausable, startAt } = job;
    const on = job.on && eligibilityOf(job.on, findMachine);
    const duration = on?.durations?.reduce((least, time) => Math.min(least, time)) ?? instance.jobs[index].duration;
    const uses = job.uses && usesOf(job.uses, positions);
    Object.assign(instance.jobs[index], { duration, on, family: job.family?.toString(), lag, pausable, startAt, uses });
  });
}

function machineWithDefaults({ id, family, closed = [] }: Machine): InstanceMachine {
  return { id: String(id), family: family?.toString(), closed: new OpenHours(closed).closed };
}

function eligibilityOf(on: NonNullable<Job["on"]>, findMachine: MachineFinder): Eligibility {
  const numberOf = (id: string | number): number => findMachine(id) as number;
  if (Array.isArray(on)) return { machines: [...new Set(on.map(numberOf))].sort((a, b) => a - b) };
  const entries = Object.entries(on as Record<string, number>).map(([id, duration]) => [numberOf(id), duration]);
  entries.sort(([a], [b]) => a - b);
  return { machines: entries.map(([machine]) => machine), durations: entries.map(([, duration]) => duration) };
}

function usesOf(uses: Readonly<Record<string, number>>, positions: ReadonlyMap<string, number>): ResourceUse[] {
  const held = Object.entries(uses).filter(([, amount]) => amount > 0);
  return held.map(([name, amount]) => ({ resource: positions.get(name) as number, amount }));
}
