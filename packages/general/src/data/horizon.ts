import type { Instance, InstanceJob } from "@dw/model";
import { chargesEarliness } from "@dw/model/solver";

/**
 * A time by which some optimal schedule of `jobs` has ended, if each job takes `timeFor` it at most, and any job can run while
 * `machines` are open.
 *
 * Once every job is released and none can be early, waiting gains nothing. From there something is always running,
 * except at the end of an open stretch, where less than the longest job is lost.
 */
export function horizonOf(
  instance: Instance,
  jobs: readonly InstanceJob[],
  timeFor: (job: InstanceJob) => number,
  machines: number,
): number {
  const { objective, calendar, slot = 0 } = instance;
  let [time, work, longest] = [0, 0, 0];
  for (const job of jobs) {
    time = Math.max(time, job.release, chargesEarliness(objective) && job.earlyCost > 0 ? job.dueFrom : 0);
    work += timeFor(job) + slot;
    longest = Math.max(longest, timeFor(job) + 2 * slot);
  }
  for (const [step, change] of calendar.changes.entries()) {
    if (change <= time) continue;
    const usable = calendar.open[step] >= machines ? Math.max(0, change - time - longest) : 0;
    if (usable >= work) break;
    work -= usable;
    time = change;
  }
  return time + work + longest;
}
