/** Instances that are made from a validated one, for solvers. */

import { extensions } from "./extension.js";
import type { Instance } from "./instance.js";
import { Precedence } from "./precedence.js";

/** The same problem, with its plant's rules, but for `changes`. These are not validated. */
export function copyOf(instance: Instance, changes: Partial<Instance>): Instance {
  const copy: Instance = Object.assign(Object.create(Object.getPrototypeOf(instance)), instance, changes);
  const extension = extensions.get(instance);
  if (extension) extensions.set(copy, extension);
  return copy;
}

/** The same problem with only the jobs at these positions, and the links among them. */
export function partOf(instance: Instance, positions: readonly number[]): Instance {
  const places = new Map(positions.map((position, place) => [position, place]));
  const jobs = positions.map((position) => {
    const job = instance.jobs[position];
    return { ...job, after: job.after.flatMap((before) => places.get(before) ?? []) };
  });
  return copyOf(instance, {
    jobs,
    precedence: new Precedence(jobs),
    positions: new Map(jobs.map(({ id }, place) => [id, place])),
  });
}
