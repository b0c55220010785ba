/** Turns a schema's findings into sentences that name the field and the value. */

import type * as z from "zod";
import { type Fault, InvalidInputError } from "../errors.js";
import { LIMITS } from "../problem/limits.js";
import { FORMAT_VERSION } from "../problem/problem.js";
import { nearestWord, quote } from "../wording.js";
import { jobSchema, operationSchema, periodSchema, settingsSchema, windowRuleSchema } from "./schema.js";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

/** A report stops after this many faults. */
export const MOST_FAULTS = 20;

const TYPE_NAMES: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  tuple: "a pair of numbers",
  object: "an object",
};

/** Names from the literature and from other schedulers, which no spelling distance would find. */
const OTHER_NAMES: Record<string, string> = {
  due: "dueBy",
  dueDate: "dueBy",
  latest: "dueBy",
  earliest: "dueFrom",
  processingTime: "duration",
  ready: "release",
  releaseDate: "release",
  name: "id",
  predecessors: "after",
};

/** Throws unless `input` is an object of a format version that this release reads. */
export function requireDocument(input: unknown, kind: "problem" | "result"): Record<string, unknown> {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    const list = kind === "problem" ? "jobs" : "schedule";
    throw new InvalidInputError(`A ${kind} must be an object with a "${list}" list, but this is ${quote(input)}.`);
  }
  const document = input as Record<string, unknown>;
  if (typeof document.version === "number" && document.version > FORMAT_VERSION) {
    const message = `This ${kind} has format version ${document.version}, which is newer than version ${FORMAT_VERSION} that this release reads. Upgrade dw to open it.`;
    throw new InvalidInputError([{ message, field: "version" }]);
  }
  return document;
}

/** What is wrong with `value` under `schema`. Each message opens with `subject`, such as `Job "A"`. */
export function shapeFaults(schema: z.ZodType, value: unknown, subject: string): Fault[] {
  const issues = schema.safeParse(value).error?.issues ?? [];
  return issues
    .slice(0, MOST_FAULTS)
    .flatMap(narrowUnion)
    .flatMap((issue) => {
      if (issue.code !== "unrecognized_keys") {
        const field = issue.path.length > 0 ? String(issue.path[0]) : undefined;
        return {
          field,
          message: `${subject}: ${pathName(issue.path)} ${complaint(issue, valueAt(value, issue.path))}.`,
        };
      }
      return issue.keys.slice(0, MOST_FAULTS).map((key) => ({
        field: String(issue.path[0] ?? key),
        message: `${subject}: unknown field ${quote(pathName([...issue.path, key]))}. ${advice(key, schema, issue.path)}`,
      }));
    });
}

/** Of a union's branches, reports the one whose type the value has. */
function narrowUnion(issue: Issue): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const fits = (inner: Issue): boolean => inner.path.length > 0 || inner.code === "unrecognized_keys";
  const branch = issue.errors.find((issues) => issues.every(fits));
  return branch?.map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue];
}

function complaint(issue: Issue, value: unknown): string {
  if (value === undefined) return "is missing";
  const actual = `but is ${quote(value)}`;
  switch (issue.code) {
    case "invalid_type":
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, ${actual}`;
    case "invalid_value": {
      const meant = typeof value === "string" ? nearestWord(value, issue.values.map(String)) : undefined;
      return `must be ${meant ? `a known name such as ${quote(meant)}` : `one of ${issue.values.join(", ")}`}, ${actual}`;
    }
    case "too_small":
      if (typeof value !== "number") return issue.minimum === 1 ? "must not be empty" : "must be a pair of numbers";
      if (issue.minimum === -LIMITS.number) return `must be above -2^53 to stay exact, ${actual}`;
      return `must be ${issue.minimum === LIMITS.shortest && value <= 0 ? "positive" : `at least ${issue.minimum}`}, ${actual}`;
    case "too_big":
      return typeof value === "number" ? `must be below 2^53 to stay exact, ${actual}` : "must be a pair of numbers";
    default:
      return `must be ${issue.path[0] === "assign" ? '"due-date" or an object' : "text that is not empty"}, ${actual}`;
  }
}

function advice(key: string, schema: z.ZodType, path: Path): string {
  const jobFields = Object.keys(jobSchema.shape);
  const problemFields = ["jobs", ...Object.keys(settingsSchema.shape)];
  const nested = { operations: operationSchema, capacity: periodSchema, assign: windowRuleSchema };
  const inJob = schema === jobSchema;
  const parent = path.length > 0 ? nested[path[0] as keyof typeof nested] : undefined;
  const known = parent ? Object.keys(parent.shape) : inJob ? jobFields : problemFields;
  const otherName = nearestWord(key, Object.keys(OTHER_NAMES));
  const meant = nearestWord(key, known) ?? (otherName && OTHER_NAMES[otherName]);
  if (meant && known.includes(meant)) return `Did you mean "${meant}"?`;
  if (parent) return `The fields there are ${known.join(", ")}.`;
  if ((inJob ? problemFields : jobFields).includes(key)) return `It belongs on ${inJob ? "the problem" : "a job"}.`;
  return 'Put your own data under "meta".';
}

function pathName(path: Path): string {
  if (path.length === 0) return "it";
  return path.map((key, k) => (typeof key === "number" ? `[${key}]` : `${k > 0 ? "." : ""}${String(key)}`)).join("");
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}
