/** A problem with some of its features taken away, to learn whether a solver would take the rest. */

import { type Instance, InvalidInputError, type Job, type Objective, type Problem, validateProblem } from "@dw/model";
import { type Feature, problemOf } from "@dw/model/solver";

/** The instance under `objective` and without the `dropped` features, unless that makes no valid problem. */
export function simplify(instance: Instance, dropped: readonly Feature[], objective: Objective): Instance | undefined {
  // A feature is named for its field, whether on the problem, a machine or a job.
  const without = <Fields extends object>(fields: Fields, names: readonly string[]): Fields =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name))) as Fields;
  const isAlone = dropped.includes("machines");
  const gone = [...dropped, ...(isAlone ? ["speeds", "on"] : [])];
  const { jobs, machineList, ...settings } = problemOf(instance);
  const problem: Problem = {
    ...without(settings, gone),
    objective,
    machines: isAlone ? undefined : instance.machines,
    machineList: machineList
      ?.slice(0, isAlone ? 1 : undefined)
      .map((machine) => without(machine, gone.includes("speeds") ? [...gone, "speed"] : gone)),
    // A duration that came from `slot` or `on` must outlive them.
    jobs: jobs.map(
      (job, k): Job => without(job.operations ? job : { ...job, duration: instance.jobs[k].duration }, gone),
    ),
  };
  try {
    return validateProblem(problem);
  } catch (error) {
    if (error instanceof InvalidInputError) return undefined;
    throw error;
  }
}
