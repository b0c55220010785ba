import { validateProblem } from "@dw/model";
import { seededRandom, solveWith } from "@dw/model/solver";
import { describe, expect, test } from "vitest";
import { expectToStop } from "../../model/test/stopping.js";
import { solvers } from "../src/index.js";

/** A problem of the rule's class, whose times come from `draw`. */
function problemFor({ name, objectives: [objective], shops: [shop] = [], needs = [], honours }, size, draw) {
  const route = () => [1, 2].map((machine) => ({ machine, duration: draw() }));
  const jobs = Array.from({ length: size }, (_, k) => ({
    ...(shop === "job" ? { operations: route() } : { duration: name === "hu" ? Math.E : draw() }),
    dueBy: (size * draw()) / 3,
    release: /^(shortest-remaining|preemptive|release)/.test(name) ? (size * draw()) / 2 : 0,
    after: honours.includes("after") && k > 0 ? [(k + 1) >> 1] : [],
  }));
  const machines = honours.includes("machines") ? 2 : 1;
  return validateProblem({ objective, shop, machines, preemptive: needs.includes("preemptive"), jobs });
}

describe.each(solvers)("$name", (rule) => {
  const solve = (problem, options) => solveWith(rule, problem, options);

  test("stops at once, early or late in its run", () => {
    const random = seededRandom(1);
    const draw = () => 1 + Math.floor(99 * random());
    expectToStop(solve, problemFor(rule, rule.name === "lawler" ? 500 : 17_000, draw), 1);
  });

  test("takes times that have no exact form", () => {
    const random = seededRandom(2);
    expect(solve(problemFor(rule, 500, () => 1 + 99 * Math.sqrt(random()))).status).toBe("optimal");
  });
});

test.each(["shortest-remaining", "preemptive-due-date", "mcnaughton"])("%s leaves no piece of no length", (name) => {
  const rule = solvers.find((solver) => solver.name === name);
  const random = seededRandom(3);
  // At so late an origin, a release that should meet a job's end misses it by less than a double can show.
  const draw = (most) => Math.SQRT2 * Math.ceil(most * random());
  const machines = name === "mcnaughton" ? 3 : 1;
  for (let round = 0; round < 100; round++) {
    const jobs = Array.from({ length: 8 }, () => ({
      duration: draw(4),
      release: 1.8e9 + (machines > 1 ? 0 : draw(9)),
      dueBy: 1.8e9 + draw(20),
    }));
    const { cost, lowerBound } = solveWith(rule, { objective: rule.objectives[0], preemptive: true, machines, jobs });
    expect(cost - lowerBound).toBeLessThan(1e-5);
  }
});
