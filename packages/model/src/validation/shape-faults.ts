/** Turns the flaws that a shape finds into sentences that name the field and the value. */

import { type Fault, InvalidInputError } from "../errors.js";
import { PLANT_JOB_FIELDS, PLANT_SETTINGS } from "../problem/extension.js";
import { FORMAT_VERSION } from "../problem/problem.js";
import { nearestWord, quote } from "../wording.js";
import { JOB_FIELDS, PROBLEM_FIELDS } from "./problem-shape.js";
import { type Flaw, isObject, MOST_FAULTS, type Path, type Shape } from "./shapes.js";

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
  if (!isObject(input)) {
    const list = kind === "problem" ? "jobs" : "schedule";
    throw new InvalidInputError(`A ${kind} must be an object with a "${list}" list, but this is ${quote(input)}.`);
  }
  if (typeof input.version === "number" && input.version > FORMAT_VERSION) {
    const message = `This ${kind} has format version ${input.version}, which is newer than version ${FORMAT_VERSION} that this release reads. Upgrade dw to open it.`;
    throw new InvalidInputError([{ message, field: "version" }]);
  }
  return input;
}

/** What is wrong with `value` under `shape`. Each message opens with `subject`, such as `Job "A"`. */
export function shapeFaults(shape: Shape, value: unknown, subject: string): Fault[] {
  return (shape.flawsIn(value) ?? []).slice(0, MOST_FAULTS).map((flaw) => {
    const { path } = flaw;
    if (flaw.kind === "field") {
      const name = quote(path.length > 0 ? `${pathName(path)}.${flaw.key}` : flaw.key);
      const message = `${subject}: unknown field ${name}. ${advice(flaw.key, flaw.known, path)}`;
      return { field: String(path[0] ?? flaw.key), message };
    }
    const field = path.length > 0 ? String(path[0]) : undefined;
    return { field, message: `${subject}: ${pathName(path)} ${complaint(flaw, valueAt(value, path))}.` };
  });
}

function complaint(flaw: Exclude<Flaw, { kind: "field" }>, value: unknown): string {
  if (value === undefined) return "is missing";
  const actual = `but is ${quote(value)}`;
  if (flaw.kind !== "name") return flaw.kind === "size" ? `must ${flaw.must}` : `must ${flaw.must}, ${actual}`;
  const meant = typeof value === "string" ? nearestWord(value, flaw.known) : undefined;
  return `must be ${meant ? `a known name such as ${quote(meant)}` : `one of ${flaw.known.join(", ")}`}, ${actual}`;
}

function advice(key: string, known: readonly string[], path: Path): string {
  const otherName = nearestWord(key, Object.keys(OTHER_NAMES));
  const meant = nearestWord(key, known) ?? (otherName && OTHER_NAMES[otherName]);
  if (meant && known.includes(meant)) return `Did you mean "${meant}"?`;
  if (path.length > 0) return `The fields there are ${known.join(", ")}.`;
  if (["jobs", ...Object.keys(PROBLEM_FIELDS), ...PLANT_SETTINGS].includes(key)) return "It belongs on the problem.";
  if ([...Object.keys(JOB_FIELDS), ...PLANT_JOB_FIELDS].includes(key)) return "It belongs on a job.";
  return 'Put your own data under "meta".';
}

/** As in JavaScript: `capacity[0].from`, or `on["Line 1"]` for a key that is not a short word. */
function pathName(path: Path): string {
  if (path.length === 0) return "it";
  const steps = path.map((key) => (/^[a-z$]\w{0,30}$/i.test(String(key)) ? `.${key}` : `[${quote(key)}]`));
  return steps.join("").replace(/^\./, "");
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}
