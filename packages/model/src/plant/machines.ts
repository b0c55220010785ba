/** What tells one machine from another: its name, its hours, and how long a job takes on it. Numbers run from 1. */

import type { Instance } from "../problem/instance.js";
import type { InstanceJob } from "../problem/instance-job.js";
import { OpenHours } from "./open-hours.js";

export function machineIdOf({ machineList }: Instance, machine: number): string {
  return machineList?.[machine - 1]?.id ?? String(machine);
}

/** The open time that a job needs on a parallel machine, or `undefined` where it may not run. */
export function durationOn({ speeds }: Instance, { on, duration }: InstanceJob, machine: number): number | undefined {
  const place = on?.machines.indexOf(machine);
  if (place === -1) return undefined;
  return on?.durations?.[place as number] ?? duration / (speeds?.[machine - 1] ?? 1);
}

const knownHours = new WeakMap<Instance, Map<number, OpenHours>>();

/** A machine's hours under `capacity` and its own `closed` together. */
export function hoursOf(instance: Instance, machine: number): OpenHours {
  const byMachine = knownHours.get(instance) ?? new Map<number, OpenHours>();
  knownHours.set(instance, byMachine);
  let hours = byMachine.get(machine);
  if (!hours) {
    const { changes, open } = instance.calendar;
    const shared = changes.flatMap((from, k) => (open[k + 1] < machine ? [{ from, to: changes[k + 1] }] : []));
    hours = new OpenHours([...shared, ...(instance.machineList?.[machine - 1]?.closed ?? [])]);
    byMachine.set(machine, hours);
  }
  return hours;
}
