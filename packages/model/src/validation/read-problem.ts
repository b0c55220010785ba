/** From a document to an instance, under the fields that the caller reads. */

import { type Fault, InvalidInputError } from "../errors.js";
import { copiedInstanceError, Instance, type Settings, statedSettings } from "../problem/instance.js";
import { idOf } from "../problem/instance-job.js";
import { LIMITS } from "../problem/limits.js";
import type { Job, Problem } from "../problem/problem.js";
import { problemOf } from "../problem/restate.js";
import { quote } from "../wording.js";
import { checkJob, checkSettings, type Reject } from "./consistency.js";
import { JOB_FIELDS, PROBLEM_FIELDS } from "./problem-shape.js";
import { requireDocument, shapeFaults } from "./shape-faults.js";
import { anything, MOST_FAULTS, object, type Shape } from "./shapes.js";

/** The fields that a problem may have, with the rules of any beyond the basic ones. */
export interface FieldSet {
  readonly problemShape: Shape;
  readonly jobShape: Shape;
  checkSettings?(problem: Problem, reject: Reject): void;
  jobCheckOf?(problem: Problem): (job: Job, reject: Reject) => void;
  /** Adds its fields to an instance that is being made. */
  complete?(problem: Problem, instance: Instance): void;
}

/** All fields but those of a real plant, for solvers of parallel machines. */
export const BASIC_FIELDS: FieldSet = {
  problemShape: object({ jobs: anything, ...PROBLEM_FIELDS }, { required: ["jobs"] }),
  jobShape: object(JOB_FIELDS),
};

export function readProblem(input: unknown, fields: FieldSet): Instance {
  if (input instanceof Instance) return input;
  const document = requireDocument(input, "problem");
  if ("calendar" in document && "precedence" in document && "positions" in document) throw copiedInstanceError();
  const problem = withValidSettings(document, fields);
  const positions = new Map<string, number>();
  throwAny(jobFaults(problem, fields, positions));
  throwAny(strayPredecessors(problem.jobs, positions));
  const instance = new Instance(problem, positions);
  fields.complete?.(problem, instance);
  return instance;
}

/** As `readProblem`, where `implied` stands in for each setting that the user left out. */
export function readWithImplied(input: Problem | Instance, implied: Settings, fields: FieldSet): Instance {
  const stated = input instanceof Instance ? statedSettings(input) : input;
  const missing = Object.entries(implied).filter(([field]) => stated?.[field as keyof Settings] === undefined);
  if (missing.length === 0 || !input?.jobs) return readProblem(input, fields);
  const completed = { ...problemOf(input), ...Object.fromEntries(missing) };
  return input instanceof Instance ? underNewSettings(input, completed, fields) : readProblem(completed, fields);
}

/** The jobs' shapes, ids and links are known to be sound. Only their agreement with the new settings is in doubt. */
function underNewSettings(original: Instance, document: Record<string, unknown>, fields: FieldSet): Instance {
  const problem = withValidSettings(document, fields);
  throwAny(jobFaults(problem, fields));
  const instance = new Instance(problem, original.positions, original);
  fields.complete?.(problem, instance);
  return instance;
}

function withValidSettings(document: Record<string, unknown>, fields: FieldSet): Problem {
  const { jobs } = document;
  for (const field of ["jobs", "capacity", "speeds", "machineList", "setups"]) {
    const list = document[field];
    if (Array.isArray(list) && list.length > LIMITS.jobs) {
      throwAny([{ field, message: `Problem: ${field} has ${list.length} entries, and the limit is ${LIMITS.jobs}.` }]);
    }
  }
  const faults = shapeFaults(fields.problemShape, document, "Problem");
  const reject: Reject = (field, complaint) => faults.push({ field, message: `Problem: ${field} ${complaint}.` });
  if (!Array.isArray(jobs)) reject("jobs", jobs === undefined ? "is missing" : `must be a list, but is ${quote(jobs)}`);
  const problem = document as unknown as Problem;
  if (faults.length === 0) {
    checkSettings(problem, reject);
    fields.checkSettings?.(problem, reject);
  }
  throwAny(faults);
  return problem;
}

/**
 * Checks each job by itself, and records its position under its id.
 * Without `positions`, shapes and ids are taken as sound.
 */
function jobFaults(problem: Problem, fields: FieldSet, positions?: Map<string, number>): Fault[] {
  const { jobShape } = fields;
  const { jobs } = problem;
  const faults: Fault[] = [];
  const checkFurther = fields.jobCheckOf?.(problem);
  let jobIndex = 0;
  const reject: Reject = (field, complaint) => faults.push(jobFault(jobs, jobIndex, field, complaint));
  for (; jobIndex < jobs.length && faults.length < MOST_FAULTS; jobIndex++) {
    const job = jobs[jobIndex];
    if (positions && jobShape.flawsIn(job)) {
      for (const fault of shapeFaults(jobShape, job, subject(jobs, jobIndex))) faults.push({ ...fault, jobIndex });
      continue;
    }
    checkJob(job, problem, reject);
    checkFurther?.(job, reject);
    if (!positions) continue;
    // One map operation a job matters at a million jobs, so a twin shows as a map that did not grow.
    const id = idOf(job, jobIndex);
    const known = positions.size;
    if (positions.set(id, jobIndex).size === known) {
      const first = jobs.findIndex((other, index) => idOf(other ?? {}, index) === id);
      reject("id", `is used twice, at positions ${first + 1} and ${jobIndex + 1}`);
    }
  }
  return faults;
}

function strayPredecessors(jobs: readonly Job[], positions: ReadonlyMap<string, number>): Fault[] {
  const faults: Fault[] = [];
  for (let index = 0; index < jobs.length && faults.length < MOST_FAULTS; index++) {
    const stray = jobs[index].after?.find((id) => !positions.has(String(id)));
    if (stray !== undefined) faults.push(jobFault(jobs, index, "after", `names ${quote(stray)}, which is no job's id`));
  }
  return faults;
}

function jobFault(jobs: readonly Job[], jobIndex: number, field: string, complaint: string): Fault {
  return { jobIndex, field, message: `${subject(jobs, jobIndex)}: ${field} ${complaint}.` };
}

function subject(jobs: readonly Job[], index: number): string {
  const id = jobs[index]?.id;
  return (typeof id === "string" && id !== "") || typeof id === "number"
    ? `Job ${quote(String(id))}`
    : `Job ${index + 1}`;
}

function throwAny(faults: readonly Fault[]): void {
  if (faults.length > 0) throw new InvalidInputError(faults.slice(0, MOST_FAULTS));
}
