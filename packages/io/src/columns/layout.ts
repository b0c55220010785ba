/** Decides which column of a table of jobs is read as which field. */

import { nearestWord, quote } from "@dw/model/solver";
import { columnLetters, Grid } from "../files/grid.js";
import type { Cell, ColumnField, Table, TableOptions } from "../table.js";
import { flagError, oneOf, readFlag } from "../values/unreadable.js";
import { listHeaders, requireSomeField, warnOfMisspellings } from "./header-advice.js";
import { emptyTableError, findHeaderRow } from "./header-row.js";
import { COLUMN_FIELDS, type HeaderMeaning, headerKey, LAST_RANK, meaningOf, TIME_FIELDS, unitOf } from "./headers.js";
import { holds, sampleOf } from "./samples.js";

/** A column that is read as a field. */
export interface Column extends HeaderMeaning {
  index: number;
  /** The unit of time that its header names, in minutes. */
  unit?: number;
  /** The column that holds the dates of these times, as "Due date" does beside "Due time". */
  dateIndex?: number;
}

export interface Layout {
  grid: Grid;
  columns: Map<ColumnField, Column>;
  windowsOn: "start" | "end";
}

/** One `--column`. An empty `header` means that no column is that field. */
interface Mapping {
  field: ColumnField;
  header: string;
  text: string;
}

const MAPPED = -1;

const OWN_WINDOW: readonly ColumnField[] = ["dueFrom", "dueBy", "due", "window", "earlyCost", "lateCost"];

export function readLayout(table: Table, options: TableOptions): Layout {
  const mappings = (options.columns ?? []).map(readMapping);
  const mappedField = (cell: Cell): string | undefined => mappings.find(({ header }) => isNamed(cell, header))?.field;
  const { row } = findHeaderRow(table.rows, (cell) => mappedField(cell) ?? meaningOf(cell)?.field);
  if (row < 0) throw emptyTableError();
  const grid = new Grid(table, row);
  const mapped = mappings.filter(({ header }) => header !== "").map((mapping) => mappedColumn(grid, mapping));
  const recognised = recognisedColumns(grid).filter(
    ({ index, field }) =>
      !mapped.some((column) => column.index === index) && !mappings.some((other) => other.field === field),
  );
  const candidates = withoutVague(withDueDates(grid, [...mapped, ...recognised]));
  const columns = new Map<ColumnField, Column>();
  for (const field of COLUMN_FIELDS) {
    const rivals = candidates.filter((column) => column.field === field).sort((a, b) => a.rank - b.rank);
    if (rivals.length > 0) columns.set(field, field === "id" ? chooseId(grid, rivals) : choose(grid, rivals));
  }
  const layout: Layout = { grid, columns, windowsOn: "end" };
  dropUnused(layout, options.settings);
  keepOneWindow(layout);
  layout.windowsOn = settleWindows(layout, options.windowsOn);
  warnOfMisspellings(layout, candidates);
  requireSomeField(layout, options);
  return layout;
}

/** The positions of all columns that are read. */
export function indexesOf({ columns }: Layout): number[] {
  return [...columns.values()].flatMap(({ index, dateIndex }) =>
    dateIndex === undefined ? index : [index, dateIndex],
  );
}

function readMapping(text: string): Mapping {
  const [, name, header] = /^([^=]*)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw flagError("--column", text, "is not of the form field=Header, as in dueBy=Promised");
  const field = meaningOf(name)?.field ?? readFlag("--column", name.trim() || text, oneOf(COLUMN_FIELDS));
  return { field: field as ColumnField, header: header.trim(), text };
}

function isNamed(cell: Cell, header: string): boolean {
  return (
    header !== "" && (String(cell) === header || (headerKey(header) !== "" && headerKey(cell) === headerKey(header)))
  );
}

/** A mapping names a header or, for columns with the same header or none, a letter. */
function mappedColumn(grid: Grid, { field, header, text }: Mapping): Column {
  const { headers } = grid;
  const index = [
    headers.indexOf(header),
    headers.findIndex((cell) => isNamed(cell, header)),
    headers.findIndex((_, k) => columnLetters(k) === header),
  ].find((found) => found >= 0);
  if (index === undefined) {
    const meant = nearestWord(
      header,
      headers.filter((cell) => cell.length < 100),
    );
    const advice = meant ? `The nearest is ${quote(meant)}` : listHeaders(grid);
    throw flagError("--column", text, `names no column. ${advice}`);
  }
  return { field, index, rank: MAPPED, onStart: false, unit: unitOf(headers[index]) };
}

function recognisedColumns(grid: Grid): Column[] {
  return grid.headers.flatMap((header, index) => {
    const meaning = meaningOf(header);
    if (!meaning) return [];
    const column = { ...meaning, index, unit: unitOf(header) };
    const isOwnName = meaning.rank < 1 && meaning.field !== "date";
    if (isOwnName || meaning.field === "id" || meaning.field === "after") return column;
    // "From" may hold places and "Ready" yes or no, so an everyday name counts only above figures.
    const cells = sampleOf(grid, index);
    if (cells.some((cell) => /\p{N}/u.test(cell)) || cells.length === 0) return column;
    grid.warnings.push(`Column ${quote(header)} holds no numbers or times, so it is only carried through.`);
    return [];
  });
}

function isDue({ field }: Column): boolean {
  return /^(due|window)/.test(field);
}

/** Beside an "Appointment", or "From" and "To", that hold times of day, a "Delivery date" says which day they are on. */
function withDueDates(grid: Grid, candidates: Column[]): Column[] {
  const dues = candidates.filter(isDue);
  const dates = dues.find(
    ({ field, rank, index }) => field === "due" && rank !== MAPPED && holds(grid, index, "dates"),
  );
  if (!dates || candidates.some(({ field }) => field === "date")) return candidates;
  const givesDates = dues.some(
    ({ field, index }) => field !== "dueFrom" && holds(grid, index, "times") && !isPair(grid, dates.index, index),
  );
  return candidates.map((column) => (givesDates && column === dates ? { ...column, field: "date" } : column));
}

/** As "Due date" and "Due time" are. */
function isPair({ headers }: Grid, dates: number, times: number): boolean {
  const key = headerKey(headers[dates] ?? "");
  return key.endsWith("date") && headerKey(headers[times]) === key.replace(/date$/, "time");
}

/** "From" and "To" give the window only where no clearer header does. */
function withoutVague(candidates: Column[]): Column[] {
  const hasPlainDue = candidates.some(
    (column) => isDue(column) && column.field !== "dueFrom" && column.rank < LAST_RANK,
  );
  return hasPlainDue ? candidates.filter((column) => !isDue(column) || column.rank < LAST_RANK) : candidates;
}

/** Of "Order", "Truck" and "Name", the first that tells all rows apart. */
function chooseId(grid: Grid, rivals: Column[]): Column {
  if (rivals.length === 1 || rivals[0].rank <= 0) return rivals[0];
  const distinct = rivals.map(({ index }) => new Set(grid.rows.map((row) => grid.cell(row, index))).size);
  return rivals[distinct.indexOf(distinct.reduce((most, count) => Math.max(most, count)))];
}

function choose(grid: Grid, rivals: Column[]): Column {
  const { field } = rivals[0];
  const dates = rivals.find(({ index }) => headerKey(grid.headers[index]).endsWith("date"));
  const times = dates && rivals.find(({ index }) => isPair(grid, dates.index, index));
  if (TIME_FIELDS.includes(field) && rivals.length === 2 && dates && times) return { ...times, dateIndex: dates.index };
  const [first, ...others] = rivals;
  if (others[0]?.rank === first.rank && first.rank < LAST_RANK && field !== "date") {
    const [a, b] = [first, others[0]].map(({ index }) => columnLetters(index));
    const complaint = `and column ${a} would both be ${field}. Choose with --column ${field}=${a} or --column ${field}=${b}`;
    grid.reject(grid.headerRow, others[0].index, complaint, "--column");
    throw grid.error();
  }
  for (const other of others) leaveOut(grid, other, `${grid.columnName(first.index)} is read as ${field}`);
  return first;
}

function leaveOut(grid: Grid, { index }: Column, reason: string): void {
  grid.warnings.push(`Column ${grid.columnName(index)} is only carried through, since ${reason}.`);
}

function drop({ grid, columns }: Layout, field: ColumnField, reason?: string): void {
  const column = columns.get(field);
  if (column && reason) leaveOut(grid, column, reason);
  columns.delete(field);
}

/** Leaves out the columns that this problem has no use for, so that a truck's "Weight" of "12 t" is no fault. */
function dropUnused(layout: Layout, { assign, objective }: TableOptions["settings"] = {}): void {
  if (assign) for (const field of OWN_WINDOW) drop(layout, field, "one window and its costs are chosen for all jobs");
  if (objective === "total-completion") return;
  const hint = "a weight counts only under total-completion. To charge lateness by it, add --column lateCost=weight";
  drop(layout, "weight", layout.columns.has("lateCost") || objective === "makespan" ? undefined : hint);
}

/** Of `dueBy`, `window` and `due`, which all close the window, one stays. */
function keepOneWindow(layout: Layout): void {
  const { grid, columns } = layout;
  const due = columns.get("due");
  if (due?.rank === MAPPED) {
    for (const field of ["dueBy", "window"] as const) drop(layout, field, "another column is read as due");
    return;
  }
  if (columns.has("dueBy") || columns.has("dueFrom")) drop(layout, "window", "other columns give the window");
  if (!due || !(columns.has("dueBy") || columns.has("window"))) return;
  // Beside "Earliest" and "Latest", a "Delivery date" says which day they are on.
  const givesDates = !columns.has("date") && headerKey(grid.headers[due.index]).endsWith("date");
  if (givesDates) columns.set("date", { ...due, field: "date" });
  drop(layout, "due", givesDates ? undefined : "another column closes the window");
}

function settleWindows({ grid, columns }: Layout, option: string | undefined): "start" | "end" {
  const stated = readFlag("--windows-on", option, oneOf(["start", "end"] as const));
  const from = columns.get("dueFrom");
  const closing = columns.get("dueBy") ?? columns.get("due") ?? columns.get("window");
  // Unless the window closes on the start too, "Earliest start" is the usual name of a release.
  if (from?.onStart && !closing?.onStart && stated !== "start") {
    if (columns.has("release")) leaveOut(grid, from, "another column is read as release");
    else columns.set("release", { ...from, field: "release" });
    columns.delete("dueFrom");
  }
  return stated ?? (closing?.onStart ? "start" : "end");
}
