import type { ColumnKind, FieldTimes, Sheet } from "../column-kind.js";
import { unusedUnderAssign } from "../traits/job-fields.js";
import { chooseTimes, readTimeColumn, TIME_ENDINGS } from "../traits/times.js";
import { DUE_FROM } from "./due-from.js";
import { EARLY_COST } from "./early-cost.js";

/** One due time. It closes the window, and opens it too where being early matters. */
export const DUE: ColumnKind<"due"> = {
  field: "due",
  headers: {
    names: `date due, promised, promise, delivery date, delivery time, ship date, required date, target date,
      target time, Termin, fällig, Liefertermin, d, dj`,
    startNames: "appointment",
    before: /^(requested|required|promised|customer|order)$/,
    ...TIME_ENDINGS,
    hint: /^time$/,
    commonest: "due, date due, due date",
  },
  holds: "times",
  choose: chooseTimes,
  unused: unusedUnderAssign,
  times(column, sheet, order) {
    const closing: FieldTimes = {
      ...readTimeColumn(sheet, column.index, order),
      field: "dueBy",
      column,
      endsDay: true,
    };
    // An appointment, unlike a due time, is missed by coming early too.
    if (!(chargesEarliness(sheet) || column.onStart) || sheet.columns.has(DUE_FROM)) return [closing];
    return [{ ...closing, cells: [...closing.cells], field: "dueFrom", endsDay: false }, closing];
  },
};

function chargesEarliness({ columns, options }: Sheet): boolean {
  return columns.has(EARLY_COST) || String(options.earlyCost ?? "").trim() !== "";
}
