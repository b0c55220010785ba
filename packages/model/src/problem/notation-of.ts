import { validateProblem } from "../validation/validate.js";
import type { Instance } from "./instance.js";
import { notationOfInstance } from "./notation.js";
import type { Problem } from "./problem.js";

/** The problem in three-field notation, such as `P2 | r_j, p_j=1 | Σ(αE+βT)`. Linear time. */
export function notationOf(problem: Problem | Instance): string {
  return notationOfInstance(validateProblem(problem));
}
