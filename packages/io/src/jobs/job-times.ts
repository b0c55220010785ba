/** Reads the columns of times in a table of jobs, and gives every time of day its date. */

import { TIME_FIELDS } from "../columns/headers.js";
import type { Column, Layout } from "../columns/layout.js";
import { holds } from "../columns/samples.js";
import { warnOfUnreadDates, warnOfUnreadTimes } from "../columns/unread-columns.js";
import type { Grid } from "../files/grid.js";
import { type DateOrder, settleDateOrder } from "../values/date-order.js";
import { revealClockTimes } from "../values/disguised-times.js";
import { type DecimalMarks, plainText } from "../values/quantities.js";
import { DAY } from "../values/stamps.js";
import {
  isQuantity,
  isStamp,
  isUndated,
  readTimeCell,
  rejectMixtures,
  type TimeCell,
  type TimeColumn,
} from "../values/time-cells.js";
import { attempt, Unreadable } from "../values/unreadable.js";

export type TimeField = "release" | "dueFrom" | "dueBy" | "deadline";

/** The times of one field. A `due` or `window` column may stand behind two. */
export interface FieldTimes extends TimeColumn {
  field: TimeField;
  column: Column;
}

export interface TimeSettings {
  marks: DecimalMarks;
  order: DateOrder | undefined;
  /** A flag or a duration speaks of clock times or minutes. */
  expectsClock: boolean;
  /** Being early has a stated cost, so that `due` is both edges of the window. */
  chargesEarliness: boolean;
}

/** Afterwards every stamp's day is in `dmy`. Also returns the order of day and month, where the table shows one. */
export function readJobTimes(layout: Layout, settings: TimeSettings): [FieldTimes[], DateOrder | undefined] {
  const { grid, columns } = layout;
  const { order } = settings;
  const times = [...columns.values()].flatMap((column) => readField(layout, column, settings));
  revealClockTimes(grid, times, order, settings.expectsClock || times.some(({ cells }) => cells.some(isStamp)));
  rejectMixtures(grid, times);

  const undated = times.filter(({ cells, column }) => column.dateIndex !== undefined || cells.some(isUndated));
  const dateIndexOf = ({ column }: FieldTimes): number | undefined => column.dateIndex ?? columns.get("date")?.index;
  const dateIndexes = new Set(undated.flatMap((own) => dateIndexOf(own) ?? []));
  const dates = [...dateIndexes].map((index) => readColumn(grid, index, settings));
  revealClockTimes(grid, dates, order, true);
  const settled = settleDateOrder(grid, [...times, ...dates], order);
  for (const column of dates) {
    const served = undated.filter((own) => dateIndexOf(own) === column.index);
    addDates(grid, column, served);
  }
  if (!dateIndexes.has(columns.get("date")?.index ?? -1)) columns.delete("date");
  if (undated.length > 0 && dates.length === 0) warnOfUnreadDates(layout);
  const closing = times.find(({ field }) => field === "dueBy");
  if (closing && holds(grid, closing.index, "dates")) warnOfUnreadTimes(layout, closing.index);
  return [times, settled ?? order];
}

function readField({ grid, columns }: Layout, column: Column, settings: TimeSettings): FieldTimes[] {
  if (!TIME_FIELDS.includes(column.field)) return [];
  if (column.field === "window") return readWindows(grid, column, settings);
  const own = { ...readColumn(grid, column.index, settings), column };
  if (column.field !== "due") return [{ ...own, field: column.field as TimeField }];
  const closing: FieldTimes = { ...own, field: "dueBy" };
  // An appointment, unlike a due time, is missed by coming early too.
  if (!(settings.chargesEarliness || column.onStart) || columns.has("dueFrom")) return [closing];
  return [{ ...own, cells: [...own.cells], field: "dueFrom" }, closing];
}

function readColumn(grid: Grid, index: number, { marks, order }: TimeSettings): TimeColumn {
  const source = marks.forColumn(index);
  const cells = grid.read(index, (cell) => readTimeCell(cell, source, order));
  if (/(utc|gmt)\W*$/i.test(grid.headers[index] ?? "")) {
    for (const cell of cells) if (isStamp(cell) && cell.time !== undefined) cell.offset ??= 0;
  }
  return { index, cells };
}

/** Splits `08:00-08:30` or `2026-03-17 08:00 to 08:30` at the first dash or word that leaves a time on each side. */
function readWindows(grid: Grid, column: Column, { marks, order }: TimeSettings): FieldTimes[] {
  const { index } = column;
  const readEdge = (text: string): TimeCell | undefined =>
    attempt(() => readTimeCell(text, marks.forColumn(index), order));
  const pairs = grid.read(index, (cell): TimeCell[] => {
    const text = plainText(cell);
    for (const { 0: dash, index: at } of text.matchAll(/-|\.\.| (?:to|until|bis) /gi)) {
      const [from, by] = shareHalfOfDay(text.slice(0, at).trim(), text.slice(at + dash.length).trim()).map(readEdge);
      if (isQuantity(from) && isQuantity(by)) return [from, by];
      if (!isStamp(from) || !isStamp(by)) continue;
      if (!isUndated(by)) return [from, by];
      const { time = 0 } = by;
      const crossesMidnight = (from.time ?? 0) - time > DAY / 2;
      return [from, { ...from, ...by, time: crossesMidnight ? time + DAY : time }];
    }
    throw new Unreadable("is not a window, such as 08:00-08:30");
  });
  const fields = ["dueFrom", "dueBy"] as const;
  return fields.map((field, edge) => ({ field, column, index, cells: pairs.map((pair) => pair?.[edge]) }));
}

/** In `1-2 pm` both edges are after noon, but in `11-1 pm` the first is not, or the window would run backwards. */
function shareHalfOfDay(from: string, by: string): [string, string] {
  const opening = /(?:^| )(0?[1-9]|1[0-2])(?::(\d\d))?$/.exec(from);
  const closing = /^(\d\d?)(?::(\d\d))? ?([ap])\.?m\.?$/i.exec(by);
  if (!opening || !closing) return [from, by];
  const [first, last] = [opening, closing].map(([, hour, minute = 0]) => (Number(hour) % 12) * 60 + Number(minute));
  const closesInMorning = closing[3].toLowerCase() === "a";
  const opensInMorning = first <= last ? closesInMorning : !closesInMorning;
  return [`${from} ${opensInMorning ? "am" : "pm"}`, by];
}

/** An empty date repeats the one above it, as in a merged cell. */
function addDates(grid: Grid, dates: TimeColumn, times: readonly FieldTimes[]): void {
  const repeated = new Set<number>();
  let day: number | undefined;
  grid.rows.forEach((row, k) => {
    const date = dates.cells[k];
    if (isStamp(date) && date.dmy !== undefined) day = date.dmy;
    else if (date) grid.reject(row, dates.index, "is not a date");
    for (const { cells, column } of times) {
      if (!cells[k] && isStamp(date) && column.dateIndex !== undefined) cells[k] = date;
      if (!isUndated(cells[k]) || day === undefined) continue;
      cells[k] = { ...cells[k], dmy: day, mdy: day };
      if (!date) repeated.add(row);
    }
  });
  grid.warnAbout([...repeated], `no date in column ${grid.columnName(dates.index)}, so the one above was used`);
}
