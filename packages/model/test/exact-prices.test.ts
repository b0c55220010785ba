import fc from "fast-check";
import { expect, test } from "vitest";
import { checkResult } from "../src/index.js";

const plan = (order, prices, length = 1, origin = 0) => ({
  schedule: order.map((job, k) => ({ job, machine: 1, start: origin + k * length, end: origin + (k + 1) * length })),
  prices: prices.map((price, k) => ({ start: origin + k * length, price })),
});

test.each([0, 1e9, 1e16, 1e300])("prices of %d prove the best order, and no other", (price) => {
  const jobs = [1, 2].map((dueBy) => ({ dueBy, deadline: 2 }));
  expect(checkResult({ jobs }, plan(["1", "2"], [price, price])).proved).toBe("optimal");
  expect(checkResult({ jobs }, plan(["2", "1"], [price, price])).violations).toMatchObject([{ rule: "prices" }]);
});

test("a cost that every schedule pays does not swallow the gap", () => {
  const jobs = [{ dueBy: -1e15, deadline: 1 }, { dueBy: 2, lateCost: 0.5 }, { dueBy: 3 }];
  expect(checkResult({ jobs }, plan(["1", "3", "2"], [1, 0, 0])).valid).toBe(false);
  expect(checkResult({ jobs }, plan(["1", "2", "3"], [1, 0, 0])).proved).toBe("optimal");
});

test("prices of any size prove just what arithmetic in big integers says", () => {
  const count = 40;
  const job = fc.record({ dueBy: fc.integer({ min: 0, max: count }), lateCost: fc.constantFrom(0, 4, 8) });
  const base = fc.constantFrom(0, 2 ** 53, 2 ** 54);
  const agrees = (drawn, offset, bumps) => {
    // Dearest first is optimal when all are overdue; a bump or a later due date may spoil the proof.
    const jobs = drawn.toSorted((a, b) => b.lateCost - a.lateCost).map((job) => ({ ...job, deadline: count }));
    for (const [k, job] of jobs.entries()) if (k !== bumps[1]) job.dueBy = 0;
    const prices = jobs.map((_, k) => offset + jobs.slice(k + 1).reduce((sum, job) => sum + job.lateCost, 0));
    prices[bumps[0]] += 4;
    const total = (k, slot) => BigInt(jobs[k].lateCost * Math.max(0, slot + 1 - jobs[k].dueBy)) + BigInt(prices[slot]);
    const isProof = jobs.every((_, k) => jobs.every((_, slot) => total(k, slot) >= total(k, k)));
    const order = jobs.map((_, k) => String(k + 1));
    expect(checkResult({ jobs }, plan(order, prices.slice(0, count))).valid).toBe(isProof);
  };
  const bump = fc.integer({ min: 0, max: 2 * count });
  const jobs = fc.array(job, { minLength: count, maxLength: count });
  fc.assert(fc.property(jobs, base, fc.tuple(bump, bump), agrees), { seed: 1 });
});

test("prices are checked in thirds, far from time 0", () => {
  const [origin, third] = [3e7, 1 / 3];
  const jobs = [2, 1].map((lateCost) => ({ duration: third, release: origin, dueBy: origin, lateCost }));
  expect(checkResult({ jobs }, plan(["1", "2"], [2 * third, third], third, origin)).proved).toBe("optimal");
  expect(checkResult({ jobs }, plan(["2", "1"], [2 * third, third], third, origin)).valid).toBe(false);
});

test("prices prove nothing for a job that two tolerances carry out of its window", () => {
  const problem = { objective: "missed-windows", jobs: [{ dueBy: 1, lateCost: 5 }] };
  const planOf = (start, end) => ({ schedule: [{ job: "1", machine: 1, start, end }], prices: [] });
  expect(checkResult(problem, planOf(9e-7, 1.0000018))).toMatchObject({ valid: false, cost: 5 });
  expect(checkResult(problem, planOf(9e-7, 1.0000009))).toMatchObject({ proved: "optimal", cost: 0 });
});

test("prices prove nothing where a slot is shorter than the tolerance", () => {
  const jobs = [{ duration: 0.001, release: 1.8e12 }];
  expect(checkResult({ jobs }, plan(["1"], [0], 0.001, 1.8e12)).violations[0].message).toMatch(/cannot be told apart/);
});
