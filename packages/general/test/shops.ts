import { checkResult, OBJECTIVES, validateProblem } from "@dw/model";
import { operationsOf, scheduleCost } from "@dw/model/solver";
import fc from "fast-check";
import { SIZE, sometimes, WIDE_COSTS, whole } from "./exhaustive.js";

const LAST_START = 14;

/** Tries every machine and whole start for every row, and lets the checker judge. Infinity if nothing passes. */
export function optimumOverStarts(problem) {
  const instance = validateProblem(problem);
  const machines = Array.from({ length: instance.machines }, (_, k) => k + 1);
  const rows = instance.jobs.flatMap((job, index) => {
    const operations = operationsOf(instance, job).map((operation) => [operation]);
    const anywhere = machines.map((machine) => ({
      machine,
      duration: Math.round(job.duration / (instance.speeds?.[machine - 1] ?? 1)),
    }));
    return (operations.length > 0 ? operations : [anywhere]).map((modes) => ({ index, job: job.id, modes }));
  });
  const isBatch = instance.shop === "batch";
  let best = Infinity;
  const place = (placed) => {
    if (placed.length < rows.length) {
      const { index, job, modes } = rows[placed.length];
      for (const { machine, duration } of modes) {
        for (let start = instance.jobs[index].release; start <= LAST_START; start++) {
          if (start % (instance.slot ?? 1) !== 0) continue;
          const clashes = (row) =>
            (row.machine === machine || row.job === job) && row.start < start + duration && start < row.end;
          if (isBatch || !placed.some(clashes))
            place([...placed, { index, job, machine, start, end: start + duration }]);
        }
      }
      return;
    }
    const batchEnd = (row) =>
      Math.max(
        ...placed.filter((mate) => mate.machine === row.machine && mate.start === row.start).map((mate) => mate.end),
      );
    const schedule = isBatch ? placed.map((row) => ({ ...row, end: batchEnd(row) })) : placed;
    const ends = instance.jobs.map(() => 0);
    for (const { index, end } of schedule) ends[index] = Math.max(ends[index], end);
    const cost = scheduleCost(instance, ends);
    if (cost < best && checkResult(instance, { schedule: schedule.map(({ index, ...row }) => row) }).valid) best = cost;
  };
  place([]);
  return best;
}

/** Tries every order and machine, each job as soon as it can. For any numbers, where no job gains by waiting. */
export function optimumOverOrders(problem) {
  const instance = validateProblem(problem);
  const { jobs, machines, speeds } = instance;
  const place = (ends, free) => {
    if (!ends.includes(undefined)) return scheduleCost(instance, ends);
    let best = Infinity;
    for (const [index, job] of jobs.entries()) {
      if (ends[index] !== undefined || job.after.some((before) => ends[before] === undefined)) continue;
      const ready = Math.max(job.release, ...job.after.map((before) => ends[before]));
      for (let machine = 0; machine < machines; machine++) {
        const end = Math.max(ready, free[machine]) + job.duration / (speeds?.[machine] ?? 1);
        if (end <= job.deadline + 1e-7) best = Math.min(best, place(ends.with(index, end), free.with(machine, end)));
      }
    }
    return best;
  };
  return place(
    jobs.map(() => undefined),
    new Array(machines).fill(0),
  );
}

const chained = ({ isChained, jobs, ...rest }) => ({
  ...rest,
  jobs: jobs.map((one, k) => (isChained && k === jobs.length - 1 ? { ...one, after: ["1"] } : one)),
});

/** Jobs of about an hour in seconds, where one second decides, with one job that may be far off. */
export function closeCalls(settings, isChained = fc.boolean()) {
  const nearly = (hours) => fc.tuple(hours, whole(0, 3)).map(([count, seconds]) => 3600 * count + seconds);
  const job = fc.record({
    duration: nearly(whole(1, 2)),
    release: whole(0, 1),
    dueBy: nearly(whole(1, 4)),
    deadline: sometimes(nearly(whole(2, 5)), 4),
    lateCost: fc.constantFrom(...WIDE_COSTS),
    weight: fc.constantFrom(...WIDE_COSTS),
  });
  const objective = fc.constantFrom(...OBJECTIVES.filter((name) => name !== "total-curve"));
  const jobs = fc
    .tuple(fc.array(job, { minLength: 2, maxLength: 4 }), fc.constantFrom(0, 55_800_000, 1e9))
    .map(([near, release]) => [...near, { duration: 3600, release, dueBy: release + 7200 }]);
  return fc.record({ objective, isChained, jobs, ...settings }).map(chained);
}

const job = (extra, costs) =>
  fc
    .record({
      release: whole(0, 2),
      dueBy: whole(1, 5),
      earlyCost: fc.constantFrom(0, ...costs),
      lateCost: fc.constantFrom(...costs),
      weight: fc.constantFrom(...costs),
      deadline: sometimes(fc.constant(5), 6),
      rises: fc.tuple(whole(0, 6), whole(0, 6)),
      ...extra,
    })
    .map(({ rises: [first, second], ...rest }) => ({
      ...rest,
      dueFrom: rest.dueBy - 1,
      curve: [
        [rest.dueBy, 1],
        [rest.dueBy + 2, 1 + first],
        [rest.dueBy + 5, 1 + first + second],
      ],
    }));

/** Each kind of shop, with `more` jobs than exhaustive search over starts can take. */
export function shops(objectives, { costs = [1, 2, 3, 4], more = 0 } = {}) {
  const mix = (settings, extra, count) =>
    fc
      .record({
        objective: fc.constantFrom(...objectives),
        capacity: fc.constantFrom([], [{ from: 2, to: 3, machines: 1 }], [{ from: 1, to: 2, machines: 0 }]),
        slot: sometimes(fc.constant(2), 4),
        isChained: fc.boolean(),
        jobs: fc.array(job(extra, costs), { minLength: count + more, maxLength: count + more }),
        ...settings,
      })
      .map(chained);
  const operation = fc.record({ machine: whole(1, 2), duration: whole(1, 2) });
  const shop = (name) => ({ shop: fc.constant(name), machines: fc.constant(2), noWait: fc.boolean() });
  return {
    speeds: mix({ speeds: fc.constant([1, 2]) }, { duration: fc.constantFrom(2, 4) }, 3),
    "a speed of 0.7": mix({ speeds: fc.constant([0.7, 1.4]) }, { duration: fc.constantFrom(1.4, 2.8) }, 3),
    batches: mix({ shop: fc.constant("batch"), machines: whole(1, 2) }, { duration: whole(1, 3) }, 3),
    "a job shop": mix(shop("job"), { operations: fc.tuple(operation, operation) }, 2),
    "an open shop": mix(shop("open"), { duration: whole(1, 2) }, 2),
  };
}

/** The same jobs, with a window that the solver chooses. */
export function withAssignedWindow(problems, costs = [1, 2, 3, 4]) {
  const [edge, cost] = [fc.constantFrom("common", "slack"), fc.constantFrom(...costs)];
  const assign = fc.record({ from: edge, by: edge, earlyCost: cost, lateCost: cost, widthCost: cost });
  return fc
    .tuple(problems, assign, fc.constantFrom("total-deviation", "max-deviation"))
    .map(([problem, assign, objective]) => ({
      ...problem,
      assign,
      objective,
      jobs: problem.jobs.map(({ dueFrom, dueBy, earlyCost, lateCost, ...rest }) => rest),
    }));
}

/** Checks an asynchronous property on seeded samples. */
export function forAllAsync(arbitrary, runs, check) {
  return fc.assert(fc.asyncProperty(arbitrary, check), { seed: 5, numRuns: runs * SIZE });
}
