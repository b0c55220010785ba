/** Small random problems of each rule's class, rich in ties, free jobs and jobs that are never due. */

import fc from "fast-check";

const between = (min, max) => fc.noBias(fc.integer({ min, max }));
const oneOf = fc.constantFrom;
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 4 });

const dueBy = sometimes(between(0, 14));
const deadline = sometimes(between(3, 22));
const release = between(0, 9);
const equalCost = oneOf(3, 3, 3, 0);
const anyCost = between(0, 6);
const lateness = oneOf("max-lateness", "max-deviation");

/** Each shape gives a job's predecessors, by position, from two random numbers a job. */
const SHAPES = {
  none: () => [],
  any: (draws, job) => draws[job].map((draw) => draw % (2 * job + 1)).filter((before) => before < job),
  outTree: (draws, job) => [draws[job][0] % (job + 1)].filter((before) => before < job),
  inTree: (draws, job) =>
    [...draws.keys()].filter((before) => before < job && before + 1 + (draws[before][0] % 4) === job),
};

function problems(settings, fields, { shapes = ["none"], most = 6 } = {}) {
  const job = fc.record({ ...(!fields.operations && { duration: between(1, 5) }), ...fields });
  const draws = fc.array(fc.tuple(between(0, 99), between(0, 99)), { minLength: most, maxLength: most });
  const jobs = fc.array(job, { minLength: 1, maxLength: most, size: "max" });
  return fc
    .tuple(
      fc.record({ preemptive: fc.boolean(), ...settings }),
      fc.noBias(jobs),
      oneOf(0, 0, 2),
      oneOf(...shapes),
      draws,
      fc.boolean(),
    )
    .map(([given, own, release, shape, drawn, isReversed]) => {
      // Listed backwards, jobs come ahead of their predecessors.
      const idOf = (position) => (isReversed ? own.length - position : position + 1);
      const linked = own.map((job, k) => ({ release, ...job, after: SHAPES[shape](drawn, k).map(idOf) }));
      return { ...given, jobs: isReversed ? linked.reverse() : linked };
    })
    .filter(({ objective, jobs }) => objective !== "max-lateness" || jobs.some((job) => job.dueBy !== undefined));
}

const completion = { objective: oneOf("total-completion") };
const makespan = { objective: oneOf("makespan") };
const missed = { objective: oneOf("missed-windows") };
const interrupted = { preemptive: oneOf(true) };
const whole = { preemptive: oneOf(false) };
const linked = { shapes: ["none", "any"] };
const machines = between(2, 3);
const speeds = fc.array(oneOf(1, 2, 3, 0.7), { minLength: 1, maxLength: 3 });
const routes = oneOf([1, 2], [1, 2], [2, 1], [1], [2], [1, 1, 2], [2, 1, 1]).chain((route) =>
  fc.tuple(...route.map((machine) => fc.record({ machine: oneOf(machine), duration: between(1, 7) }))),
);
const flow = fc.tuple(...[1, 3].map((machine) => fc.record({ machine: oneOf(machine), duration: between(1, 9) })));
const equalJobs = { duration: oneOf(2), dueBy, lateCost: equalCost };

export const PROBLEMS = {
  smith: problems(completion, { weight: anyCost }),
  "smith-deadlines": problems(completion, { deadline, weight: oneOf(2) }),
  "horn-trees": problems(completion, { weight: anyCost }, { shapes: ["inTree", "outTree"], most: 7 }),
  "shortest-remaining": problems({ ...completion, ...interrupted }, { release, weight: equalCost }, { most: 5 }),
  "shortest-first": fc.oneof(
    problems({ ...completion, machines }, { weight: equalCost }, { most: 5 }),
    problems({ ...completion, ...whole, speeds }, { weight: equalCost }, { most: 5 }),
  ),
  "moore-hodgson": fc.oneof(
    problems({ ...missed, ...whole }, { dueBy, lateCost: equalCost }, { most: 8 }),
    problems({ ...missed, ...interrupted }, { dueBy }, { most: 5 }),
  ),
  jackson: problems({ objective: lateness }, { dueBy, lateCost: equalCost }, linked),
  "preemptive-due-date": problems(
    { objective: lateness, ...interrupted },
    { release, dueBy, lateCost: equalCost },
    linked,
  ),
  "release-order": problems(makespan, { release }, linked),
  lawler: problems(
    { objective: oneOf("max-deviation", "max-lateness", "makespan") },
    { dueBy, deadline, lateCost: anyCost },
    linked,
  ),
  mcnaughton: problems({ ...makespan, ...interrupted, machines }, { duration: between(1, 3) }, { most: 4 }),
  hu: fc.oneof(
    problems({ ...makespan, ...whole, machines }, equalJobs, { shapes: ["inTree", "outTree"], most: 7 }),
    problems({ objective: lateness, ...whole, machines }, equalJobs, { shapes: ["inTree"], most: 7 }),
  ),
  johnson: fc.oneof(
    ...[routes, flow].map((operations) =>
      problems({ ...makespan, ...whole, shop: oneOf("job") }, { operations }, { most: 4 }),
    ),
  ),
  "gonzalez-sahni": problems(
    { ...makespan, ...whole, shop: oneOf("open"), machines: oneOf(2) },
    { duration: between(1, 9) },
    { most: 4 },
  ),
};
