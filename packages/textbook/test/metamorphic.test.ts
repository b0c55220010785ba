import { solveWith } from "@dw/model/solver";
import { testMetamorphic } from "../../model/test/metamorphic.js";
import { solvers } from "../src/index.js";
import { PROBLEMS } from "./problems.js";

const TAKE_A_FAR_JOB = ["shortest-remaining", "preemptive-due-date"];

for (const rule of solvers) {
  const hasCosts = rule.objectives.some((objective) => objective !== "makespan");
  const without = [
    ...(hasCosts ? [] : ["cents", "largeCosts", "irrationalCosts"]),
    ...(TAKE_A_FAR_JOB.includes(rule.name) ? [] : ["farJob"]),
  ];
  testMetamorphic(rule.name, (problem) => solveWith(rule, problem), PROBLEMS[rule.name], { without });
}
