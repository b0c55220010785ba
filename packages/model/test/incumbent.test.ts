import { expect, test } from "vitest";
import { Incumbent } from "../src/solver.js";

test("an incumbent keeps the cheapest plan, and the first of a tie", () => {
  const best = new Incumbent("first", 10, 0);
  expect([best.improve("cheaper", 7), best.improve("tie", 7), best.improve("dearer", 8)]).toEqual([true, false, false]);
  expect([best.plan, best.cost]).toEqual(["cheaper", 7]);
});

test("its bound never falls, and never passes the cost", () => {
  const best = new Incumbent("plan", 10, 4);
  best.raiseBound(3);
  expect([best.bound, best.isProved]).toEqual([4, false]);
  best.raiseBound(Infinity);
  expect([best.bound, best.isProved]).toEqual([10, true]);
});

test("with no feasible plan, only an infinite bound is a proof", () => {
  const best = new Incumbent("overdue", Infinity, 0);
  best.raiseBound(1e300);
  expect(best.isProved).toBe(false);
  best.raiseBound(Infinity);
  expect([best.isFeasible, best.isProved]).toEqual([false, true]);
});
