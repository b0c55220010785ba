/** What the kinds that hold points in time have in common. */

import type { Grid } from "../../files/grid.js";
import { type DateOrder, isStamp, readTimeCell, type TimeColumn } from "../../values/time-cells.js";
import type { Column, ColumnKind, HeaderNames, NumberField, Sheet } from "../column-kind.js";
import { headerKey } from "../header-words.js";
import { DATE } from "../kinds/date.js";
import { chooseByName } from "../rivals.js";
import { numberCell } from "./job-fields.js";

/** The words that may follow the name of a time, as in "Ready at". */
export const TIME_ENDINGS: HeaderNames = { after: /^(date|day|time|datetime|at|on|in|local|utc)$/, takesUnit: true };

/** The steps of a kind whose cells are the times of one field. A date alone means that `edge` of its day. */
export function timesOf(field: NumberField, edge: "start" | "end"): Omit<ColumnKind, "field" | "headers"> {
  return {
    holds: "times",
    choose: chooseTimes,
    times: (column, sheet, order) => [
      { ...readTimeColumn(sheet, column.index, order), field, column, endsDay: edge === "end" },
    ],
    write: numberCell(field),
  };
}

/** "Due date" and "Due time" are no rivals, but two halves of one time. */
export function chooseTimes(rivals: readonly Column[], grid: Grid): Column {
  const dates = rivals.find(({ index }) => headerKey(grid.headers[index]).endsWith("date"));
  const times = dates && rivals.find(({ index }) => isPair(grid, dates.index, index));
  if (rivals.length === 2 && dates && times) return { ...times, companions: [{ ...dates, kind: DATE }] };
  return chooseByName(rivals, grid);
}

/** The position of the column that holds the dates of these times alone. */
export function ownDatesOf({ companions }: Column): number | undefined {
  return companions?.find(({ kind }) => kind === DATE)?.index;
}

/** As "Due date" and "Due time" are. */
export function isPair({ headers }: Grid, dates: number, times: number): boolean {
  const key = headerKey(headers[dates] ?? "");
  return key.endsWith("date") && headerKey(headers[times]) === key.replace(/date$/, "time");
}

export function readTimeColumn({ grid, marks }: Sheet, index: number, order: DateOrder | undefined): TimeColumn {
  const source = marks.forColumn(index);
  const cells = grid.read(index, (cell) => readTimeCell(cell, source, order));
  if (/(utc|gmt)\W*$/i.test(grid.headers[index] ?? "")) {
    for (const cell of cells) if (isStamp(cell) && cell.time !== undefined) cell.offset ??= 0;
  }
  return { index, cells };
}

/** "From" and "To" may be gates or postcodes, so such a word names an edge only as a last resort. */
export function vagueEdge(word: RegExp): HeaderNames["lastResort"] {
  return ([first = "", ...rest]) => word.test(first) && rest.every((other) => other === "time");
}
