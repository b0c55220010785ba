import { readPairs, writePairs } from "../../values/pairs.js";
import type { ColumnKind } from "../column-kind.js";
import { fillField } from "../traits/job-fields.js";

/** A job's cost by the time that it ends, as in `0:0; 10:5`. */
export const CURVE: ColumnKind<"curve"> = {
  field: "curve",
  headers: {},
  holds: "figures",
  fill(column, sheet, { jobs }) {
    const marks = sheet.marks.forColumn(column.index);
    fillField(sheet, column, jobs, "curve", (cell) => readPairs(cell, marks, "time:cost points, such as 0:0; 10:5"));
  },
  write: ({ curve = [] }) => writePairs(curve),
};
