/** A conflict as a proof that no schedule exists: jobs that must all run within a span too small to hold them. */

import { featuresOf } from "../problem/features.js";
import type { Instance, InstanceJob } from "../problem/instance.js";
import type { TimeSpan } from "../result/result.js";
import { isBefore } from "../ticks/numbers.js";
import { slotGridOf } from "../ticks/slot-grid.js";

/**
 * Whether the jobs named in `conflict` are confined to `span` and outnumber its seats.
 * `undefined` for a problem whose jobs do not take one slot each, where counting proves nothing either way.
 */
export function confirmsConflict(instance: Instance, conflict: readonly string[], span: TimeSpan): boolean | undefined {
  const jobs = [...new Set(conflict)].map(
    (id): InstanceJob | undefined => instance.jobs[instance.positions.get(id) ?? -1],
  );
  if (jobs.length === 0 || jobs.includes(undefined)) return false;
  const features = featuresOf(instance);
  const countable = instance.shop === "parallel" && !features.has("speeds") && !features.has("preemptive");
  const grid = countable && !features.has("after") && slotGridOf(instance);
  if (typeof grid !== "object") return undefined;

  let first = Infinity;
  let last = -Infinity;
  for (const job of jobs as InstanceJob[]) {
    if (isBefore(job.release, span.from) || job.deadline === Infinity || isBefore(span.to, job.deadline)) return false;
    first = Math.min(first, grid.firstFor(job));
    last = Math.max(last, grid.lastFor(job));
  }
  return grid.seatsIn(first, last) < jobs.length;
}
