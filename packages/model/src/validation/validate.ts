import { ALL_FIELDS } from "../plant/fields.js";
import type { Instance } from "../problem/instance.js";
import { readProblem } from "./read-problem.js";

/**
 * Checks a problem from any source and fills in its defaults, in linear time. The input is left as it is.
 * An `Instance` comes back at once, so validate first when several calls share a large problem.
 *
 * @throws {InvalidInputError} with up to 20 faults, each naming its job and field.
 */
export function validateProblem(input: unknown): Instance {
  return readProblem(input, ALL_FIELDS);
}
