/** A conflict as a proof that no schedule exists: jobs that must all run within a span too small to hold them. */

import { featuresOf } from "../problem/features.js";
import type { Instance } from "../problem/instance.js";
import type { Feature, TimeSpan } from "../problem/problem.js";
import { isBefore } from "../ticks/numbers.js";
import { slotGridOf } from "../ticks/slot-grid.js";
import { timeBaseOf } from "../ticks/time-base.js";

const COUNTED: readonly Feature[] = ["machines", "slot", "capacity", "assign", "release", "deadline", "dueFrom"];

/**
 * Whether the jobs named in `conflict` are confined to `span` and outnumber its seats.
 * `undefined` for a problem whose jobs do not take one slot each, where counting proves nothing either way.
 */
export function confirmsConflict(instance: Instance, conflict: readonly string[], span: TimeSpan): boolean | undefined {
  const jobs = [...new Set(conflict)].map((id) => instance.positions.get(id) ?? -1);
  if (jobs.length === 0 || jobs.includes(-1)) return false;
  const whole = timeBaseOf(instance).instance;
  const isCountable = [...featuresOf(instance).keys()].every((feature) => COUNTED.includes(feature));
  const grid = isCountable && instance.shop === "parallel" && slotGridOf(whole);
  if (typeof grid !== "object") return undefined;

  let first = Infinity;
  let last = -Infinity;
  for (const index of jobs) {
    const job = instance.jobs[index];
    if (isBefore(job.release, span.from) || job.deadline === Infinity || isBefore(span.to, job.deadline)) return false;
    first = Math.min(first, grid.firstFor(whole.jobs[index]));
    last = Math.max(last, grid.lastFor(whole.jobs[index]));
  }
  return grid.seatsIn(first, last) < jobs.length;
}
