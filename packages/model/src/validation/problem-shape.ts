/** The shape of a problem, less the fields of a real plant. Rules that tie two fields together are in `consistency.ts`. */

import { LIMITS } from "../problem/limits.js";
import { FORMAT_VERSION, OBJECTIVES, SHOPS } from "../problem/problem.js";
import {
  anyNumber,
  anything,
  either,
  exactly,
  filledList,
  filledText,
  flag,
  list,
  number,
  object,
  oneOf,
  pair,
  type Shape,
  text,
  wholeNumber,
} from "./shapes.js";

export const time = number();
export const length = number(LIMITS.shortest);
export const id = either([filledText, anyNumber], "text that is not empty");
export const amount = number(0);
const machine = wholeNumber(1);
const edge = oneOf(["common", "slack"]);

/** `requireDocument` has turned a newer version away, with advice, before any shape is tested. */
export const version: Shape = { ...wholeNumber(1), schema: { type: "integer", minimum: 1, maximum: FORMAT_VERSION } };

const operation = object({ machine, duration: length }, { required: ["machine"] });
const period = object({ from: time, to: time, machines: wholeNumber(0) }, { required: ["from", "to", "machines"] });
const windowRule = object({ from: edge, by: edge, earlyCost: amount, lateCost: amount, widthCost: amount });

export const JOB_FIELDS = {
  id,
  duration: length,
  release: time,
  dueFrom: time,
  dueBy: time,
  deadline: time,
  earlyCost: amount,
  lateCost: amount,
  weight: amount,
  curve: filledList(pair(time)),
  after: list(id),
  operations: filledList(operation),
  meta: anything,
};

export const PROBLEM_FIELDS = {
  $schema: text,
  version,
  objective: oneOf(OBJECTIVES),
  machines: machine,
  speeds: filledList(length),
  slot: length,
  capacity: list(period),
  preemptive: flag,
  shop: oneOf(SHOPS),
  noWait: flag,
  transport: pair(amount),
  assign: either([windowRule, exactly("due-date")], '"due-date" or an object'),
  meta: anything,
};

/** Jobs are tested one at a time, so that each fault can name its job. */
export function jobsShape(job: Shape): Shape {
  return { ...anything, schema: { ...list(job).schema, maxItems: LIMITS.jobs } };
}
