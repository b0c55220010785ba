import fc from "fast-check";
import { expect, test } from "vitest";
import { minimizeIntreeCompletion, minimizeIntreeOpenShopCompletion } from "../../src/index.js";
import { expectAroundOptimum, provedCost } from "../common/expectations.js";
import { dice } from "../common/problems.js";

/** Job k feeds job k + gaps[k], if there is one. */
function forest(gaps, fields = {}) {
  const jobs = gaps.map(() => ({ ...fields, after: [] }));
  for (const [k, gap] of gaps.entries()) jobs[k + gap]?.after.push(k + 1);
  return jobs;
}

/** Tries every set of ready jobs that fills as many machines as can be filled, at every step. Sets are bit masks. */
function exhaustive(jobs, machines) {
  const needs = jobs.map(({ after }) => after.reduce((set, id) => set | (1 << (id - 1)), 0));
  const known = new Map([[2 ** jobs.length - 1, 0]]);
  const choose = (done, ready, from, count) => {
    if (count === 0) return rest(done);
    if (from + count > ready.length) return Infinity;
    return Math.min(choose(done | ready[from], ready, from + 1, count - 1), choose(done, ready, from + 1, count));
  };
  const rest = (done) => {
    if (!known.has(done)) {
      const open = needs.map((_, k) => k).filter((k) => !((done >> k) & 1));
      const ready = open.filter((k) => (needs[k] & ~done) === 0).map((k) => 1 << k);
      known.set(done, open.length + choose(done, ready, 0, Math.min(machines, ready.length)));
    }
    return known.get(done);
  };
  return rest(0);
}

/** Tries, at every step, every way to start or continue each job on a machine that it has not seen. */
function exhaustiveOpenShop(jobs, machines) {
  const all = 2 ** machines - 1;
  const known = new Map();
  const moves = (seen, k, busy) => {
    if (k === jobs.length) return [[]];
    const mayRest = seen[k] === 0 || seen[k] === all;
    const isReady = jobs[k].after.every((id) => seen[id - 1] === all);
    const usable = Array.from({ length: machines }, (_, i) => 1 << i).filter(
      (bit) => isReady && !(bit & (seen[k] | busy)),
    );
    return [...(mayRest ? [0] : []), ...usable].flatMap((bit) =>
      moves(seen, k + 1, busy | bit).map((rest) => [seen[k] | bit, ...rest]),
    );
  };
  const rest = (seen) => {
    const open = seen.filter((set) => set !== all).length;
    if (open > 0 && !known.has(`${seen}`)) {
      known.set(
        `${seen}`,
        open +
          Math.min(
            ...moves(seen, 0, 0)
              .filter((next) => `${next}` !== `${seen}`)
              .map(rest),
          ),
      );
    }
    return known.get(`${seen}`) ?? 0;
  };
  return rest(jobs.map(() => 0));
}

const gaps = (minLength, maxLength) =>
  fc.array(fc.constantFrom(1, 1, 1, 2, 3, 5, 8), { minLength, maxLength, size: "max" });

test("matches exhaustive search, also where Hu's rule falls short", () => {
  let improved = 0;
  const property = fc.property(gaps(12, 22), fc.integer({ min: 1, max: 5 }), (gaps, machines) => {
    const problem = { objective: "total-completion", machines, jobs: forest(gaps, { duration: 1.5, weight: 2 }) };
    const optimum = 3 * exhaustive(problem.jobs, machines);
    expect(provedCost(problem, minimizeIntreeCompletion(problem))).toBe(optimum);
    const stopped = minimizeIntreeCompletion(problem, { timeLimit: 0 });
    expectAroundOptimum(problem, stopped, optimum);
    if (stopped.cost > optimum) improved++;
  });
  fc.assert(property, { seed: 3, numRuns: 250 });
  expect(improved).toBeGreaterThan(5);
});

test("the no-wait open shop matches a search over its operations", () => {
  const property = fc.property(gaps(1, 5), fc.integer({ min: 1, max: 3 }), (gaps, machines) => {
    const jobs = forest(gaps, { duration: 0.1 });
    const problem = { objective: "total-completion", shop: "open", noWait: true, machines, jobs };
    expect(provedCost(problem, minimizeIntreeOpenShopCompletion(problem))).toBe(
      exhaustiveOpenShop(jobs, machines) / 10,
    );
  });
  fc.assert(property, { seed: 3, numRuns: 50 });
});

test("a deep tree is proved on few machines and on a billion", () => {
  const roll = dice(1);
  const jobs = forest(Array.from({ length: 3000 }, () => roll(1, 9)));
  const [few, many] = [6, 1e9].map((machines) => {
    const problem = { objective: "total-completion", machines, jobs };
    return provedCost(problem, minimizeIntreeCompletion(problem));
  });
  expect(many).toBeLessThan(few);
});

test("an arc that a longer path implies is no fork, and a real fork is named", () => {
  const jobs = [{ id: "A" }, { id: "B", after: ["A"] }, { id: "C", after: ["A", "B"] }];
  expect(minimizeIntreeCompletion({ machines: 2, jobs }).cost).toBe(6);
  const forked = jobs.with(2, { id: "C", after: ["A"] });
  expect(() => minimizeIntreeCompletion({ machines: 2, jobs: forked })).toThrow(/in-tree.*unlike job "A"/);
});

test("an open shop that may wait is refused", () => {
  expect(() => minimizeIntreeOpenShopCompletion({ machines: 2, noWait: false, jobs: [{}] })).toThrow("needs noWait");
});
