import { type Problem, validateProblem } from "@dw/model";
import { isBottleneck, jobCost } from "@dw/model/solver";
import fc from "fast-check";

/** `METAMORPHIC_SIZE=100` runs a hundred times as many problems. */
export const SIZE = Number(process.env.METAMORPHIC_SIZE ?? 1);
export const WIDE_COSTS = [0.01, 1, 3, 1000, 1e6];

/** The optimum on identical machines, trying every set of jobs at every multiple of `step`. Infinity if infeasible. */
export function exhaustiveOptimum(problem: Problem, step = 1) {
  const { jobs, machines, calendar, objective, slot } = validateProblem(problem);
  const join = isBottleneck(objective) ? Math.max : (a, b) => a + b;
  const nothing = isBottleneck(objective) ? -Infinity : 0;
  const lastEvent = Math.max(0, ...calendar.changes, ...jobs.flatMap((job) => [job.release, job.dueFrom]));
  const steps = Math.ceil((lastEvent + jobs.reduce((sum, job) => sum + job.duration + (slot ?? 0), 0)) / step) + 1;
  const sets = 2 ** jobs.length;

  let best = Array.from({ length: sets }, (_, set) => (set === 0 ? nothing : Infinity));
  for (let machine = 1; machine <= Math.min(machines, jobs.length); machine++) {
    const prices = jobs.map((job) =>
      Float64Array.from({ length: steps + 1 }, (_, t) => {
        const [start, end] = [t * step - job.duration, t * step];
        const isOnSlot = !slot || Math.abs(start / slot - Math.round(start / slot)) < 1e-9;
        const fits = start >= job.release - 1e-9 && end <= job.deadline + 1e-9 && isOnSlot;
        return fits && calendar.openDuring(start, end) >= machine ? jobCost(objective, job, end) : Infinity;
      }),
    );
    // table[set][t]: the set is done, on this machine by step t and on those before it at any time.
    const table = best.map((cost) => new Float64Array(steps + 1).fill(cost));
    for (let set = 1; set < sets; set++) {
      for (let t = 1; t <= steps; t++) {
        table[set][t] = table[set][t - 1];
        for (let job = 0; job < jobs.length; job++) {
          if (!(set & (1 << job)) || prices[job][t] === Infinity) continue;
          const before = table[set ^ (1 << job)][t - Math.round(jobs[job].duration / step)];
          table[set][t] = Math.min(table[set][t], join(before, prices[job][t]));
        }
      }
    }
    best = table.map((row) => row[steps]);
  }
  return best[sets - 1];
}

export const whole = (min, max) => fc.integer({ min, max });
export const sometimes = (arbitrary, oneIn) =>
  fc.tuple(whole(1, oneIn), arbitrary).map(([k, v]) => (k === oneIn ? v : undefined));

/** Whole times, with every feature that `minimizeCost` takes. */
export function problems(objectives, { fewest = 1, most = 6, costs = [0, 1, 2, 2.35, 5, 9] } = {}) {
  const job = fc
    .record({
      duration: whole(1, 7),
      release: sometimes(whole(0, 15), 2),
      due: whole(-3, 25),
      width: whole(0, 4),
      sides: fc.constantFrom("both", "both", "both", "from", "by"),
      slack: sometimes(whole(0, 14), 4),
      earlyCost: fc.constantFrom(...costs),
      lateCost: fc.constantFrom(...costs),
      weight: fc.constantFrom(...costs),
      rises: fc.tuple(whole(0, 9), whole(0, 9)),
    })
    .map(({ due, width, sides, slack, rises, ...rest }) => ({
      ...rest,
      dueFrom: sides === "by" ? undefined : due,
      dueBy: sides === "from" ? undefined : due + width,
      deadline: slack === undefined ? undefined : (rest.release ?? 0) + rest.duration + slack,
      curve: [
        [due, -2],
        [due + 3, rises[0]],
        [due + 4 + width, rises[0] + rises[1]],
      ],
    }));
  const period = fc
    .tuple(whole(0, 25), whole(1, 8), whole(0, 2))
    .map(([from, length, machines]) => ({ from, to: from + length, machines }));
  return fc
    .record({
      objective: fc.constantFrom(...objectives),
      machines: whole(1, 3),
      slot: sometimes(whole(1, 4), 3),
      capacity: sometimes(fc.array(period, { minLength: 1, maxLength: 4 }), 2),
      jobs: fc.array(job, { minLength: fewest, maxLength: most, size: "max" }),
    })
    .filter(({ objective, jobs }) => objective !== "max-lateness" || jobs.some((job) => job.dueBy !== undefined));
}

/** Stops a search after it has asked so many times whether to, which no clock affects. */
export function stopAfter(polls) {
  return {
    asked: 0,
    get aborted() {
      return this.asked++ >= polls;
    },
  };
}

/** Checks a property on seeded samples. */
export function forAll(arbitrary, runs, check) {
  fc.assert(fc.property(arbitrary, check), { seed: 5, numRuns: runs * SIZE });
}
