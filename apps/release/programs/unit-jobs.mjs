import { minimizeTotalDeviation } from "@dw/windows-unit";
import { CLASH } from "./problems.mjs";

console.log(minimizeTotalDeviation(CLASH).cost);
