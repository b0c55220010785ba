/** The shape of a problem with the fields of a real plant. */

import type { Job, Machine, Problem, Setup, SetupMatrix } from "../problem/problem.js";
import { amount, id, JOB_FIELDS, jobsShape, length, PROBLEM_FIELDS, time } from "../validation/problem-shape.js";
import { either, filledList, flag, list, object, record, wholeNumber } from "../validation/shapes.js";

const span = object({ from: time, to: time }, { required: ["from", "to"] });
const machine = object<keyof Machine>({ id, speed: length, family: id, closed: list(span) }, { required: ["id"] });
const setup = object<keyof Setup>({ from: id, to: id, machine: id, duration: amount }, { required: ["duration"] });
const setupMatrix = object<keyof SetupMatrix>(
  { families: filledList(id), matrix: list(list(amount)), machine: id },
  { required: ["families", "matrix"] },
);
const counts = record(wholeNumber(0));

export const jobShape = object<keyof Job>({
  ...JOB_FIELDS,
  lag: amount,
  on: either([list(id), record(length)], "a list of machines, or an object with a duration for each"),
  family: id,
  uses: counts,
  pausable: flag,
  startAt: amount,
});

export const problemShape = object<keyof Problem | "$schema">(
  {
    jobs: jobsShape(jobShape),
    ...PROBLEM_FIELDS,
    machineList: filledList(machine),
    setups: list(either([setup, setupMatrix], "an object")),
    setupCost: amount,
    resources: counts,
  },
  { required: ["jobs"] },
);
