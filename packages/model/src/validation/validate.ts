import { type Fault, InvalidInputError } from "../errors.js";
import { copiedInstanceError, Instance, idOf, type Settings, statedSettings } from "../problem/instance.js";
import { LIMITS } from "../problem/limits.js";
import type { Job, Problem } from "../problem/problem.js";
import { problemOf } from "../problem/restate.js";
import { quote } from "../wording.js";
import { checkJob, checkSettings, type Reject } from "./consistency.js";
import { jobShape, problemShape } from "./problem-shape.js";
import { requireDocument, shapeFaults } from "./shape-faults.js";
import { MOST_FAULTS } from "./shapes.js";

/**
 * Checks a problem from any source and fills in its defaults, in linear time. The input is left as it is.
 * An `Instance` comes back at once, so validate first when several calls share a large problem.
 *
 * @throws {InvalidInputError} with up to 20 faults, each naming its job and field.
 */
export function validateProblem(input: unknown): Instance {
  if (input instanceof Instance) return input;
  const document = requireDocument(input, "problem");
  if ("calendar" in document && "precedence" in document && "positions" in document) throw copiedInstanceError();
  const problem = withValidSettings(document);
  const positions = new Map<string, number>();
  throwAny(jobFaults(problem, positions));
  throwAny(strayPredecessors(problem.jobs, positions));
  return new Instance(problem, positions);
}

/** As `validateProblem`, where `implied` stands in for each setting that the user left out. */
export function validateWithImplied(input: Problem | Instance, implied: Settings): Instance {
  const stated = input instanceof Instance ? statedSettings(input) : input;
  const missing = Object.entries(implied).filter(([field]) => stated?.[field as keyof Settings] === undefined);
  if (missing.length === 0 || !input?.jobs) return validateProblem(input);
  const completed = { ...problemOf(input), ...Object.fromEntries(missing) };
  return input instanceof Instance ? underNewSettings(input, completed) : validateProblem(completed);
}

/** The jobs' shapes, ids and links are known to be sound. Only their agreement with the new settings is in doubt. */
function underNewSettings(instance: Instance, document: Record<string, unknown>): Instance {
  const problem = withValidSettings(document);
  const { jobs } = problem;
  const faults: Fault[] = [];
  let jobIndex = 0;
  const reject: Reject = (field, complaint) => faults.push(jobFault(jobs, jobIndex, field, complaint));
  for (; jobIndex < jobs.length && faults.length < MOST_FAULTS; jobIndex++) checkJob(jobs[jobIndex], problem, reject);
  throwAny(faults);
  return new Instance(problem, instance.positions, instance);
}

function withValidSettings(document: Record<string, unknown>): Problem {
  const { jobs } = document;
  for (const field of ["jobs", "capacity", "speeds"]) {
    const list = document[field];
    if (Array.isArray(list) && list.length > LIMITS.jobs) {
      throwAny([{ field, message: `Problem: ${field} has ${list.length} entries, and the limit is ${LIMITS.jobs}.` }]);
    }
  }
  const faults = shapeFaults(problemShape, document, "Problem");
  const reject: Reject = (field, complaint) => faults.push({ field, message: `Problem: ${field} ${complaint}.` });
  if (!Array.isArray(jobs)) reject("jobs", jobs === undefined ? "is missing" : `must be a list, but is ${quote(jobs)}`);
  const problem = document as unknown as Problem;
  if (faults.length === 0) checkSettings(problem, reject);
  throwAny(faults);
  return problem;
}

/** Checks each job by itself, and records its position under its id. */
function jobFaults(problem: Problem, positions: Map<string, number>): Fault[] {
  const { jobs } = problem;
  const faults: Fault[] = [];
  let jobIndex = 0;
  const reject: Reject = (field, complaint) => faults.push(jobFault(jobs, jobIndex, field, complaint));
  for (; jobIndex < jobs.length && faults.length < MOST_FAULTS; jobIndex++) {
    const job = jobs[jobIndex];
    if (jobShape.flawsIn(job)) {
      for (const fault of shapeFaults(jobShape, job, subject(jobs, jobIndex))) faults.push({ ...fault, jobIndex });
      continue;
    }
    checkJob(job, problem, reject);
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
