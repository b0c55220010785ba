import type { ColumnKind } from "../column-kind.js";
import { TIME_ENDINGS, timesOf } from "../traits/times.js";

/** The time by which a job must end, whatever it costs. */
export const DEADLINE: ColumnKind<"deadline"> = {
  field: "deadline",
  headers: { names: "hard deadline, cutoff", ...TIME_ENDINGS },
  ...timesOf("deadline", "end"),
};
