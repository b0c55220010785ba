import { readCharge } from "../../values/quantities.js";
import type { ColumnKind } from "../column-kind.js";
import { readAmounts, warnOfEmptyCells } from "../traits/amounts.js";
import { numberCell } from "../traits/job-fields.js";
import { LATE_COST } from "./late-cost.js";

/** A job's weight in the total completion time. Elsewhere it is not read, so a truck's "12 t" is no fault. */
export const WEIGHT: ColumnKind<"weight"> = {
  field: "weight",
  headers: { names: "w, wj" },
  holds: "figures",
  unused({ columns }, { settings: { objective } = {} }) {
    if (objective === "total-completion") return undefined;
    if (columns.has(LATE_COST) || objective === "makespan") return "";
    return "a weight counts only under total-completion. To charge lateness by it, add --column lateCost=weight";
  },
  amounts: (column, sheet) =>
    readAmounts(sheet, column, {
      parse: readCharge,
      isRate: true,
      put(job, weight) {
        job.weight = weight;
      },
      warn: (grid, amounts, units) => warnOfEmptyCells(grid, amounts, units, 1),
    }),
  write: numberCell("weight"),
};
