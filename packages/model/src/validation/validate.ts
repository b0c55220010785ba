import { checkPlantJob, checkPlantSettings } from "../plant/consistency.js";
import { addPlantFields } from "../plant/fields.js";
import { machineFinderOf } from "../plant/machine-ids.js";
import { jobShape, problemShape } from "../plant/shapes.js";
import type { Instance } from "../problem/instance.js";
import { type FieldSet, readProblem } from "./read-problem.js";
import { checkShopJob, checkShopSettings } from "./shop-consistency.js";

/** Every field of the format. */
export const ALL_FIELDS: FieldSet = {
  problemShape,
  jobShape,
  checkSettings(problem, reject) {
    checkShopSettings(problem, reject);
    checkPlantSettings(problem, reject);
  },
  jobCheckOf(problem) {
    const findMachine = machineFinderOf(problem);
    return (job, reject) => {
      checkShopJob(job, problem, reject);
      if (job.on || job.uses) checkPlantJob(job, problem, findMachine, reject);
    };
  },
  complete: addPlantFields,
};

/**
 * Checks a problem from any source and fills in its defaults, in linear time. The input is left as it is.
 * An `Instance` comes back at once, so validate first when several calls share a large problem.
 *
 * @throws {InvalidInputError} with up to 20 faults, each naming its job and field.
 */
export function validateProblem(input: unknown): Instance {
  return readProblem(input, ALL_FIELDS);
}
