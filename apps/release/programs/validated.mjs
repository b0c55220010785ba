import { validateProblem } from "@dw/model";
import { minimizeMaxDeviation } from "@dw/windows-unit";
import { CLASH } from "./problems.mjs";

console.log(minimizeMaxDeviation(validateProblem(CLASH)).cost);
