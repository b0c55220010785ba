/** One sheet of a workbook as a table. Date cells become ISO text, so that every format is read by the same rules. */

import { quote } from "@dw/model/solver";
import readWorkbook from "read-excel-file/universal";
import { findHeaderRow } from "../columns/header-row.js";
import { kindOf } from "../columns/headers.js";
import type { Cell, Table } from "../table.js";
import { DAY, SERIAL_1970 } from "../values/stamps.js";
import { flagError } from "../values/unreadable.js";
import { damagedError, vetWorkbook } from "./xlsx-archive.js";

/** A cell formatted as a time of day or a duration counts from day 0 of one of the two date systems. */
const DAY_0_OF_1900 = -SERIAL_1970 * DAY;
const DAY_0_OF_1904 = DAY_0_OF_1900 + 1462 * DAY;
const LONGEST_DURATION = 366 * DAY;

export async function readXlsx(bytes: Uint8Array, wanted: string | undefined): Promise<Table> {
  const { archive, hidden } = vetWorkbook(bytes);
  const found = await readWorkbook(archive, { trim: false }).catch(() => []);
  if (found.length === 0) throw damagedError();
  const sheets = found.map(({ sheet }) => sheet);
  const tables = found.map(({ data }) => toRows(data));
  if (wanted !== undefined) {
    const index = sheetIndex(sheets, wanted);
    return { rows: tables[index], sheet: sheets[index], sheets, warnings: [] };
  }
  // A cover sheet may name a field or two by chance, and a table of jobs names more.
  const fields = tables.map((rows, k) => (hidden[k] ? -1 : Math.min(2, findHeaderRow(rows, fieldOf).fields)));
  const scores = fields.map((count, k) => (tables[k].length > 0 ? count : -2));
  const index = scores.indexOf(scores.reduce((best, score) => Math.max(best, score)));
  const others = sheets.filter((_, k) => k !== index && scores[k] >= 0 && scores[k] === scores[index]);
  const warning = `Sheet ${quote(sheets[index])} was read, and not ${listNames(others)}. Choose with --sheet.`;
  return { rows: tables[index], sheet: sheets[index], sheets, warnings: others.length > 0 ? [warning] : [] };
}

function fieldOf(header: Cell): string | undefined {
  return kindOf(header)?.field;
}

function listNames(sheets: readonly string[]): string {
  return sheets.slice(0, 20).map(quote).join(", ");
}

function sheetIndex(sheets: readonly string[], wanted: string): number {
  const named = sheets.findIndex((name) => name.trim().toLowerCase() === wanted.toLowerCase());
  const index = named >= 0 ? named : Number(wanted) - 1;
  if (sheets[index] === undefined)
    throw flagError("--sheet", wanted, `is not a sheet. The workbook has ${listNames(sheets)}`);
  return index;
}

function toRows(data: readonly (readonly unknown[])[]): Cell[][] {
  // Midnight is a time like any other in a column that has times, and otherwise means that it has dates alone.
  const timed = new Set<number>();
  for (const row of data) {
    row.forEach((cell, column) => {
      if (cell instanceof Date && toSecond(cell) % DAY !== 0) timed.add(column);
    });
  }
  return data.map((row) =>
    row.map((cell, column) => {
      if (cell instanceof Date) return dateText(toSecond(cell), timed.has(column));
      // Spreadsheets show 15 digits, and what lies past them is the noise of their formulas.
      if (typeof cell === "number") return Number.isInteger(cell) ? cell : Number(cell.toPrecision(15));
      return String(cell ?? "");
    }),
  );
}

function toSecond(date: Date): number {
  return Math.round(date.getTime() / 1000) * 1000;
}

function dateText(wall: number, withTime: boolean): string {
  if (Number.isNaN(wall)) return "#####";
  const [date, time] = new Date(wall)
    .toISOString()
    .replace(/(:00)?\.000Z$/, "")
    .split("T");
  const dayZero = [DAY_0_OF_1900, DAY_0_OF_1904].find((zero) => wall >= zero && wall < zero + LONGEST_DURATION);
  if (dayZero === undefined) return withTime ? `${date} ${time}` : date;
  return `${String(Math.floor(((wall - dayZero) * 24) / DAY)).padStart(2, "0")}${time.slice(2)}`;
}
