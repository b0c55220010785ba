import { AFTER } from "./kinds/after.js";
import { CURVE } from "./kinds/curve.js";
import { DATE } from "./kinds/date.js";
import { DEADLINE } from "./kinds/deadline.js";
import { DUE } from "./kinds/due.js";
import { DUE_BY } from "./kinds/due-by.js";
import { DUE_FROM } from "./kinds/due-from.js";
import { DURATION } from "./kinds/duration.js";
import { EARLY_COST } from "./kinds/early-cost.js";
import { ID } from "./kinds/id.js";
import { LATE_COST } from "./kinds/late-cost.js";
import { OPERATIONS } from "./kinds/operations.js";
import { RELEASE } from "./kinds/release.js";
import { WEIGHT } from "./kinds/weight.js";
import { WINDOW } from "./kinds/window.js";

/** Every kind of column. One that builds on what another put in the jobs comes after it. */
export const COLUMN_KINDS = [
  ID,
  DURATION,
  RELEASE,
  DUE_FROM,
  DUE_BY,
  DUE,
  WINDOW,
  DEADLINE,
  DATE,
  EARLY_COST,
  LATE_COST,
  WEIGHT,
  AFTER,
  CURVE,
  OPERATIONS,
] as const;

/**
 * What a column can be read as: a job's field, `due` (one edge or both), `window` (both edges), or the times'
 * `date`.
 */
export type ColumnField = (typeof COLUMN_KINDS)[number]["field"];
