/** The rules that a plant's fields add to those of every schedule. */

import { machineName, type Piece, type TimeFormat } from "../checking/piece.js";
import type { Report } from "../problem/extension.js";
import type { Instance } from "../problem/instance.js";
import { familyOf } from "../problem/instance-job.js";
import { isBefore, isSameTime, tidy, tolerance } from "../ticks/numbers.js";
import { quote } from "../wording.js";
import { hoursOf } from "./machines.js";

/** Reports what the sorted pieces break. */
export function inspect(instance: Instance, pieces: readonly Piece[], time: TimeFormat, report: Report): void {
  const onMachines = pieces.filter(
    ({ machine }) => Number.isInteger(machine) && machine >= 1 && machine <= instance.machines,
  );
  for (const piece of onMachines) checkMachine(instance, piece, time, report);
  checkStarts(instance, pieces, time, report);
  checkSetups(instance, onMachines, time, report);
  checkResources(instance, pieces, time, report);
}

/** The time that a piece works: all of it, less its pauses. */
export function workingTime(instance: Instance, { job, machine, start, end }: Piece): number {
  return instance.jobs[job].pausable ? hoursOf(instance, machine).openBetween(start, end) : end - start;
}

/** The machine must suit the job and be open: throughout, or at the start and the end of a job that may pause. */
function checkMachine(instance: Instance, piece: Piece, time: TimeFormat, report: Report): void {
  const { machine, start, end } = piece;
  const job = instance.jobs[piece.job];
  const name = (): string => machineName(instance, machine);
  if (job.on && !job.on.machines.includes(machine)) report("on", job, `is on ${name()}, which may not run it`);
  const reportClosed = (what: string): void => report("closed", job, `${what}, when ${name()} is closed`);
  const [first, last] = [start + tolerance(start), end - tolerance(end)];
  if (job.pausable) {
    const hours = hoursOf(instance, machine);
    if (!hours.isOpenAt(first)) reportClosed(`starts at ${time(start)}`);
    else if (!hours.isOpenAt(last - tolerance(end))) reportClosed(`ends at ${time(end)}`);
  } else if (instance.machineList?.[machine - 1].closed.length && machine <= instance.calendar.openDuring(start, end)) {
    if (!hoursOf(instance, machine).isOpenThroughout(first, last))
      reportClosed(`runs from ${time(start)} to ${time(end)}`);
  }
}

/** Fixed starts and lags. A start before a predecessor's very end is reported as `after`. */
function checkStarts({ jobs }: Instance, pieces: readonly Piece[], time: TimeFormat, report: Report): void {
  const starts = new Float64Array(jobs.length).fill(Infinity);
  const ends = new Float64Array(jobs.length).fill(-Infinity);
  for (const { job, start, end } of pieces) {
    starts[job] = Math.min(starts[job], start);
    ends[job] = Math.max(ends[job], end);
  }
  jobs.forEach((job, index) => {
    const start = starts[index];
    if (job.startAt !== undefined && start < Infinity && !isSameTime(start, job.startAt)) {
      report("startAt", job, `starts at ${time(start)}, but its start is fixed at ${time(job.startAt)}`);
    }
    if (!job.lag) return;
    for (const before of job.after) {
      if (isBefore(start, ends[before]) || !isBefore(start, ends[before] + job.lag)) continue;
      report(
        "lag",
        job,
        `starts less than its lag of ${job.lag} after job ${quote(jobs[before].id)} ends`,
        jobs[before],
      );
    }
  });
}

/** The set-up that each of the sorted pieces needs before it. */
export function setupTimes({ jobs, setups, machineList }: Instance, pieces: readonly Piece[]): Float64Array {
  const times = new Float64Array(pieces.length);
  if (!setups) return times;
  const families = new Map<number, string>();
  pieces.forEach(({ job, machine }, k) => {
    const family = familyOf(jobs[job]);
    times[k] = setups.between(machine, families.get(machine) ?? machineList?.[machine - 1]?.family, family);
    families.set(machine, family);
  });
  return times;
}

/** Each set-up must fit in the open time since the machine's last piece. */
function checkSetups(instance: Instance, pieces: readonly Piece[], time: TimeFormat, report: Report): void {
  if (!instance.setups) return;
  const needs = setupTimes(instance, pieces);
  const lastOn = new Map<number, Piece>();
  pieces.forEach((piece, k) => {
    const { machine, start } = piece;
    const last = lastOn.get(machine);
    lastOn.set(machine, piece);
    if (needs[k] === 0) return;
    const room = hoursOf(instance, machine).openBetween(last?.end ?? 0, start);
    if (room >= needs[k] - tolerance(start)) return;
    const other = last && instance.jobs[last.job];
    const where = `${machineName(instance, machine)} at ${time(start)}`;
    const has = `${tidy(Math.max(0, room), start)}${other ? ` after job ${quote(other.id)}` : ""}`;
    report(
      "setups",
      instance.jobs[piece.job],
      `starts on ${where}, with room for ${has} where its set-up takes ${needs[k]}`,
      other,
    );
  });
}

/** No resource may be held by more jobs than it can serve. The job that takes the one too many is reported. */
function checkResources(instance: Instance, pieces: readonly Piece[], time: TimeFormat, report: Report): void {
  const { jobs, resources } = instance;
  if (resources.length === 0) return;
  const holders = pieces.filter((piece) => jobs[piece.job].uses?.length);
  const byEnd = holders.toSorted((a, b) => a.end - b.end);
  const held = new Float64Array(resources.length);
  let ended = 0;
  for (const { job, start } of holders) {
    for (; ended < byEnd.length && !isBefore(start, byEnd[ended].end); ended++) {
      for (const { resource, amount } of jobs[byEnd[ended].job].uses ?? []) held[resource] -= amount;
    }
    for (const { resource, amount } of jobs[job].uses ?? []) {
      const { name, size } = resources[resource];
      held[resource] += amount;
      if (held[resource] <= size) continue;
      report(
        "uses",
        jobs[job],
        `starts at ${time(start)}, so that ${held[resource]} of ${quote(name)} are in use, and there are ${size}`,
      );
    }
  }
}
