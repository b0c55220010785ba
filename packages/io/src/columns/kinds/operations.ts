import { readPairs, writePairs } from "../../values/pairs.js";
import type { ColumnKind } from "../column-kind.js";
import { fillField } from "../traits/job-fields.js";

/** A job's steps, each with its machine and duration, as in `1:3; 2:4`. */
export const OPERATIONS: ColumnKind<"operations"> = {
  field: "operations",
  headers: {},
  holds: "figures",
  fill(column, sheet, { jobs }) {
    const marks = sheet.marks.forColumn(column.index);
    fillField(sheet, column, jobs, "operations", (cell) => {
      const pairs = readPairs(cell, marks, "machine:duration steps, such as 1:3; 2:4");
      return pairs.map(([machine, duration]) => ({ machine, duration }));
    });
  },
  write: (_, { operations }) => writePairs(operations.map(({ machine, duration }) => [machine, duration])),
};
