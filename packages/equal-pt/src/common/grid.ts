/** Jobs of one duration that start only at its multiples, which turns time into whole steps. */

import type { Instance } from "@dw/model";
import { objectTo, tolerance } from "@dw/model/solver";
import { needEqualDurations } from "./preconditions.js";

/** The first step in which each job can run, when each of its predecessors takes `size` steps. */
export function firstSteps({ jobs, precedence }: Instance, size: number): Float64Array {
  const steps = new Float64Array(jobs.length);
  for (const job of precedence.order) {
    const { release, duration, after } = jobs[job];
    const released = Math.max(0, Math.ceil(release / duration));
    steps[job] = after.reduce((step, before) => Math.max(step, steps[before] + size), released);
  }
  return steps;
}

/** Whether every job can be held to a grid whose step is the common duration, at no loss. */
export function needGrid(instance: Instance): string | undefined {
  const { slot, jobs } = instance;
  const { duration } = jobs[0];
  const unequal = needEqualDurations(instance);
  if (unequal || slot === undefined) return unequal ?? needReleasesOnGrid(instance, duration);
  return objectTo(instance, `durations of one slot (${slot})`, (job) => job.duration !== slot);
}

export function needReleasesOnGrid(instance: Instance, step: number): string | undefined {
  const need = step === 1 ? "whole release dates" : `release dates that are multiples of ${step}`;
  // The jobs are named from the user's own times, where 3 × 0.1 is not 0.3.
  return objectTo(
    instance,
    need,
    ({ release }) => Math.abs(Math.round(release / step) * step - release) > tolerance(release),
  );
}
