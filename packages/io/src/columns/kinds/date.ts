import type { ColumnKind } from "../column-kind.js";
import { chooseFirst } from "../rivals.js";
import { lacksFigures } from "../samples.js";

/** The date of the times of day in its row. It is read with them, by `readJobTimes`, and only if they lack one. */
export const DATE: ColumnKind<"date"> = {
  field: "date",
  headers: { names: "day, Datum, fecha", commonest: "" },
  holds: "figures",
  misfit: lacksFigures,
  choose: chooseFirst,
  describe: () => "the date of the times",
};
