/** Optima by trying every schedule, with none of the rules' theorems. Whole numbers only; Infinity is infeasible. */

const isSum = ({ objective }) => objective === "total-completion" || objective === "missed-windows";
const combine = (problem, a, b) => (isSum(problem) ? a + b : Math.max(a, b));
const nothing = (problem) => (isSum(problem) ? 0 : -Infinity);

function charge({ objective }, { weight = 1, lateCost = 1, dueBy = Infinity, deadline = Infinity }, end) {
  if (end > deadline) return Infinity;
  return {
    "total-completion": weight * end,
    "missed-windows": end > dueBy ? lateCost : 0,
    "max-deviation": lateCost * Math.max(0, end - dueBy),
    "max-lateness": end - dueBy,
    makespan: end,
  }[objective];
}

/** Each job's operations, and for each the `[machine, duration]` that it may take. */
function operationsOf({ shop, machines = 1, speeds = Array(machines).fill(1) }, job) {
  if (shop === "job") return job.operations.map(({ machine, duration }) => [[machine - 1, duration]]);
  const everywhere = speeds.map((speed, machine) => [machine, job.duration / speed]);
  return shop === "open" ? everywhere.map((choice) => [choice]) : [everywhere];
}

/** No cost falls with time, so it is enough to add operations in every order and place, each as early as it can go. */
function withoutPreemption(problem) {
  const { jobs } = problem;
  const operations = jobs.map((job) => operationsOf(problem, job));
  const known = new Map();
  const search = (left, ready, free) => {
    if (left.every((own) => own.length === 0)) return nothing(problem);
    const awaited = (job) => left[job].length > 0 || jobs.some(({ after = [] }) => after.includes(job + 1));
    const key = JSON.stringify([left, ready.filter((_, job) => awaited(job)), free]);
    if (known.has(key)) return known.get(key);
    let best = Infinity;
    jobs.forEach(({ after = [] }, job) => {
      if (after.some((id) => left[id - 1].length > 0)) return;
      for (const step of problem.shop === "open" ? left[job] : left[job].slice(0, 1)) {
        const rest = left[job].filter((other) => other !== step);
        for (const [machine, duration] of operations[job][step]) {
          const end = Math.max(ready[job], free[machine], ...after.map((id) => ready[id - 1])) + duration;
          const own = rest.length === 0 ? charge(problem, jobs[job], end) : nothing(problem);
          const others = search(left.with(job, rest), ready.with(job, end), free.with(machine, end));
          best = Math.min(best, combine(problem, own, others));
        }
      }
    });
    known.set(key, best);
    return best;
  };
  const releases = jobs.map(({ release = 0 }) => release);
  return search(
    operations.map((own) => [...own.keys()]),
    releases,
    [0, 0, 0],
  );
}

/** Tries every set of jobs in every step. Steps of 1/m fit any even share of the work among m identical machines. */
function withPreemption(problem) {
  const { jobs, machines = 1 } = problem;
  const perUnit = problem.objective === "makespan" ? machines : 1;
  const known = new Map();
  const search = (step, left) => {
    if (left.every((work) => work === 0)) return nothing(problem);
    const key = `${step} ${left}`;
    if (known.has(key)) return known.get(key);
    let sets = [[]];
    jobs.forEach(({ release = 0, after = [] }, job) => {
      if (left[job] === 0 || release * perUnit > step || after.some((id) => left[id - 1] > 0)) return;
      sets = sets.flatMap((set) => (set.length < machines ? [set, [...set, job]] : [set]));
    });
    let best = Infinity;
    // With preemption, work that is done in place of idle time harms nothing.
    const fullest = Math.max(...sets.map((set) => set.length));
    for (const set of sets.filter(({ length }) => length === fullest)) {
      const others = search(
        step + 1,
        left.map((work, job) => work - Number(set.includes(job))),
      );
      const own = set.filter((job) => left[job] === 1).map((job) => charge(problem, jobs[job], (step + 1) / perUnit));
      best = Math.min(
        best,
        own.reduce((a, b) => combine(problem, a, b), others),
      );
    }
    known.set(key, best);
    return best;
  };
  return search(
    0,
    jobs.map(({ duration }) => duration * perUnit),
  );
}

export function optimumOf(problem) {
  return problem.preemptive ? withPreemption(problem) : withoutPreemption(problem);
}
