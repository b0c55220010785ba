import type { Instance } from "./instance.js";
import { Precedence } from "./precedence.js";

/** The same problem with only the jobs at these positions, and the links among them. */
export function partOf(instance: Instance, positions: readonly number[]): Instance {
  const places = new Map(positions.map((position, place) => [position, place]));
  const jobs = positions.map((position) => {
    const job = instance.jobs[position];
    return { ...job, after: job.after.flatMap((before) => places.get(before) ?? []) };
  });
  const changes: Partial<Instance> = {
    jobs,
    precedence: new Precedence(jobs),
    positions: new Map(jobs.map(({ id }, place) => [id, place])),
  };
  return Object.assign(Object.create(Object.getPrototypeOf(instance)), instance, changes);
}
