/**
 * Opening hours repeat for ever, and `capacity` is a finite list. The list is therefore carried on past the last time
 * that the problem mentions, until the machines could have run every job since then. Some best schedule ends by
 * that time, because after it no job gains by waiting.
 */

import type { CapacityPeriod, Instance } from "@dw/model";
import { isBefore, tidy } from "@dw/model/solver";
import type { Grid } from "../files/grid.js";
import type { Clock } from "../values/clock.js";
import { type OpeningHours, readOpeningHours } from "../values/opening-hours.js";
import { DAY } from "../values/stamps.js";
import { flagError, readFlag } from "../values/unreadable.js";

const MOST_YEARS = 200;
/** Whole weeks repeat, and two of them show every stretch of open time in full, wherever they begin. */
const DAYS_SAMPLED = 14;

/** The `capacity` that `--open` stands for. Rejects the rows of jobs that are longer than any stretch of open time. */
export function closedPeriods(open: string, clock: Clock, instance: Instance, grid: Grid): CapacityPeriod[] {
  const hours = readFlag("--open", open, (text) => readOpeningHours(String(text))) as OpeningHours;
  if (hours.needsDates && !clock.hasDates) {
    throw flagError("--open", open, "names days, but the table has no dates. Give the first day with --start");
  }
  const firstDay = Math.floor(clock.wall(0) / DAY);
  const lastDay = Math.max(Math.floor(clock.wall(lastTime(instance)) / DAY), hours.lastDate);
  const requireReach = (day: number): void => {
    if (day - firstDay <= MOST_YEARS * 365) return;
    throw flagError("--open", open, `would pass the limit of ${MOST_YEARS} years. Is a date mistyped?`);
  };
  requireReach(lastDay);

  const sample = stepsOf(hours, clock, lastDay + 1, lastDay + 1 + DAYS_SAMPLED);
  const stretches = openStretches(sample, instance.slot);
  if (stretches.length === 0) throw flagError("--open", open, "leaves no time open for a job to start in");
  const isAlwaysOpen = sample.every(({ machines }) => machines > 0);
  const pieces = lengthsOf(instance);
  if (!isAlwaysOpen && !instance.preemptive) rejectOverlong(grid, pieces, stretches, open);
  const load = samplesToDrain(instance, pieces, stretches, isAlwaysOpen) / lanesOf(instance, sample);
  // No lane stands idle before the last job starts, and that job needs its own length on top.
  const longestJob = pieces.reduce((most, length) => Math.max(most, length), 0);
  const lastJob = Math.ceil(longestJob / stretches.reduce((sum, length) => sum + length));
  const endDay = lastDay + 2 + DAYS_SAMPLED * (Math.ceil(load) + lastJob);
  requireReach(endDay);
  return stepsOf(hours, clock, firstDay, endDay).filter(({ to, machines }) => to > 0 && machines < instance.machines);
}

function lastTime({ jobs, calendar }: Instance): number {
  let last = calendar.changes.at(-1) ?? 0;
  for (const { release, dueFrom, dueBy, deadline } of jobs) {
    last = Math.max(last, release, dueFrom, dueBy === Infinity ? 0 : dueBy, deadline === Infinity ? 0 : deadline);
  }
  return last;
}

/** The days from `firstDay` up to `endDay`, cut where the number of open machines changes. */
function stepsOf(hours: OpeningHours, clock: Clock, firstDay: number, endDay: number): CapacityPeriod[] {
  const steps: CapacityPeriod[] = [];
  for (let day = firstDay; day < endDay; day++) {
    const lastNight = hours.on(day - 1).map((span) => ({ ...span, from: span.from - DAY, to: span.to - DAY }));
    const spans = [...lastNight, ...hours.on(day)];
    const inner = spans.flatMap(({ from, to }) => [from, to]).filter((edge) => edge > 0 && edge < DAY);
    const edges = [0, ...inner.sort((a, b) => a - b), DAY];
    for (let k = 1; k < edges.length; k++) {
      const covering = spans.filter(({ from, to }) => from <= edges[k - 1] && edges[k] <= to);
      const machines =
        covering.length === 0 ? 0 : covering.reduce((least, span) => Math.min(least, span.machines), Infinity);
      const [from, to] = [edges[k - 1], edges[k]].map((edge) => clock.fromWall(day * DAY + edge));
      const last = steps.at(-1);
      if (last?.machines === machines) last.to = to;
      else if (to > from) steps.push({ from, to, machines });
    }
  }
  return steps;
}

/** The length of each stretch in which machine 1 is open, from its first slot on. */
function openStretches(steps: readonly CapacityPeriod[], slot: number | undefined): number[] {
  const stretches: number[] = [];
  let start: number | undefined;
  steps.forEach(({ from, to, machines }, k) => {
    if (machines === 0) return;
    start ??= slot === undefined ? from : Math.ceil(tidy(from / slot)) * slot;
    if (steps[k + 1]?.machines > 0) return;
    if (to > start) stretches.push(to - start);
    start = undefined;
  });
  return stretches;
}

/** For each job, the longest that it runs without a break on machine 1. */
function lengthsOf({ jobs, speeds }: Instance): number[] {
  return jobs.map(({ duration, operations }) =>
    operations.length > 0
      ? operations.reduce((most, step) => Math.max(most, step.duration), 0)
      : duration / (speeds?.[0] ?? 1),
  );
}

function rejectOverlong(grid: Grid, pieces: readonly number[], stretches: readonly number[], open: string): void {
  const longest = stretches.reduce((most, length) => Math.max(most, length));
  pieces.forEach((length, jobIndex) => {
    if (!isBefore(longest, length)) return;
    const message = `the job takes ${length} minutes in one piece, but --open ${open} leaves at most ${tidy(longest)}.`;
    grid.add(grid.rows[jobIndex], undefined, { jobIndex, field: "duration", flag: "--open", message });
  });
  grid.throwFaults();
}

/** How many machines are sure to share the work: those open whenever any is, if jobs can go anywhere at any time. */
function lanesOf({ shop, speeds, precedence, machines }: Instance, steps: readonly CapacityPeriod[]): number {
  if (shop !== "parallel" || speeds || !precedence.isEmpty) return 1;
  return steps.reduce((least, step) => (step.machines > 0 ? Math.min(least, step.machines) : least), machines);
}

/** How often the sampled stretches must repeat to hold all the work, in any order, on one machine. */
function samplesToDrain(
  instance: Instance,
  pieces: readonly number[],
  stretches: number[],
  isAlwaysOpen: boolean,
): number {
  const { jobs, slot = 0, shop, machines, preemptive } = instance;
  const longest = pieces.reduce((most, length) => Math.max(most, length), 0);
  const visits = (index: number): number => jobs[index].operations.length || (shop === "parallel" ? 1 : machines + 1);
  const count = pieces.reduce((sum, _, index) => sum + visits(index), 0);
  const work = pieces.reduce((sum, length, index) => sum + (length + slot) * visits(index), 0);
  // A stretch that fits the longest piece takes at least one, and is filled to within that length.
  const waste = preemptive || isAlwaysOpen ? 0 : longest;
  const roomy = stretches.filter((length) => !isBefore(length, waste));
  const byWork = work / roomy.reduce((sum, length) => sum + Math.max(0, length - waste), 0);
  return waste === 0 ? byWork : Math.min(byWork, count / roomy.length);
}
