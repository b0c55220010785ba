/** The shape of each document. Rules that tie two fields together are in `consistency.ts`. */

import * as z from "zod";
import { LIMITS } from "../problem/limits.js";
import { FORMAT_VERSION, OBJECTIVES, SHOPS } from "../problem/problem.js";

const time = z.number().min(-LIMITS.number).max(LIMITS.number);
const length = z.number().min(LIMITS.shortest).max(LIMITS.number);
const amount = z.number().min(0).max(LIMITS.number);
const machine = z.int().min(1);
const id = z.union([z.string().min(1), z.number()]);
const edge = z.enum(["common", "slack"]);
const version = z.int().min(1).max(FORMAT_VERSION);

export const operationSchema = z.strictObject({ machine, duration: length.optional() });

export const periodSchema = z.strictObject({ from: time, to: time, machines: z.int().min(0) });

export const windowRuleSchema = z
  .strictObject({ from: edge, by: edge, earlyCost: amount, lateCost: amount, widthCost: amount })
  .partial();

export const jobSchema = z
  .strictObject({
    id,
    duration: length,
    release: time,
    dueFrom: time,
    dueBy: time,
    deadline: time,
    earlyCost: amount,
    lateCost: amount,
    weight: amount,
    curve: z.array(z.tuple([time, time])).min(1),
    after: z.array(id),
    operations: z.array(operationSchema).min(1),
    meta: z.unknown(),
  })
  .partial();

/** A problem less its jobs, which are checked one at a time so that a bad file fails fast. */
export const settingsSchema = z
  .strictObject({
    $schema: z.string(),
    version,
    objective: z.enum(OBJECTIVES),
    machines: machine,
    speeds: z.array(length).min(1),
    slot: length,
    capacity: z.array(periodSchema),
    preemptive: z.boolean(),
    shop: z.enum(SHOPS),
    noWait: z.boolean(),
    transport: z.tuple([amount, amount]),
    assign: z.union([windowRuleSchema, z.literal("due-date")]),
    meta: z.unknown(),
  })
  .partial();

export const rowSchema = z.object({ job: id, machine: z.int(), start: time, end: time });

/** A result less its schedule. Every claim is optional, so that a plan made by hand can be checked too. */
export const claimsSchema = z
  .object({
    version,
    status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
    cost: z.number(),
    lowerBound: z.number(),
    algorithm: z.string(),
    notation: z.string(),
    window: z.object({ from: time, by: time }),
    prices: z.array(z.object({ start: time, price: z.number() })),
    message: z.string(),
    stopReason: z.string(),
    grid: z.number(),
    conflict: z.array(z.string()),
    span: z.object({ from: time, to: time }),
  })
  .partial();

/** A test for each entry of a list. Compiling makes it several times faster, which repays itself on a long list. */
export function entryTest(schema: z.ZodType, list: readonly unknown[]): (entry: unknown) => boolean {
  const checker = list.length > 500 ? z.compile(schema) : schema;
  return (entry) => checker.validate(entry);
}

/** The JSON Schema (draft 2020-12) of the problem or the result document. */
export function jsonSchema(document: "problem" | "result"): Record<string, unknown> {
  const schema =
    document === "problem"
      ? settingsSchema.extend({ jobs: z.array(jobSchema).max(LIMITS.jobs) })
      : claimsSchema.extend({ schedule: z.array(rowSchema) });
  return z.toJSONSchema(schema.meta({ title: `dw ${document}, format version ${FORMAT_VERSION}` }), { io: "input" });
}
