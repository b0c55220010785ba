/** What became of each column: the ones carried through, and the words that tell the user. */

import type { Job } from "@dw/model";
import { type Column, indexesOf, type Layout } from "../columns/layout.js";
import { columnLetters } from "../files/grid.js";
import { requireCount } from "../files/limits.js";
import type { ColumnReading } from "../table.js";
import { unitName } from "../values/units.js";
import type { Measures } from "./measures.js";

/** A column that goes into each job's `meta`, under `key`. */
export interface CarriedColumn {
  index: number;
  key: string;
}

/** Copies the filled cells of the columns that are not read into each job's `meta`. */
export function carryColumns(layout: Layout, jobs: readonly Job[]): CarriedColumn[] {
  const { grid } = layout;
  const carried = unreadColumns(layout);
  if (carried.length === 0) return carried;
  requireCount("cells", carried.length * jobs.length);
  grid.rows.forEach((row, k) => {
    const cells = carried.map(({ key, index }) => [key, grid.cell(row, index)]);
    jobs[k].meta = Object.fromEntries(cells.filter(([, cell]) => cell !== ""));
  });
  return carried;
}

/** Leaves out those with neither a header nor a value. */
function unreadColumns(layout: Layout): CarriedColumn[] {
  const { grid } = layout;
  const indexes = new Set(grid.headers.flatMap((header, index) => (header === "" ? [] : index)));
  for (const row of grid.rows) {
    const { length } = grid.table.rows[row];
    for (let index = 0; index < length; index++)
      if (!grid.headers[index] && grid.cell(row, index) !== "") indexes.add(index);
  }
  for (const index of indexesOf(layout)) indexes.delete(index);
  const keys = new Set<string>();
  return [...indexes]
    .sort((a, b) => a - b)
    .map((index) => {
      let key = grid.headers[index]?.replace(/^meta\.(?=.)/, "") || `Column ${columnLetters(index)}`;
      while (keys.has(key)) key += ` (${columnLetters(index)})`;
      keys.add(key);
      return { index, key };
    });
}

export function describeColumns(
  layout: Layout,
  measures: Measures,
  carried: readonly CarriedColumn[],
): ColumnReading[] {
  const { headers } = layout.grid;
  const readings: ColumnReading[] = carried.map(({ index, key }) => ({
    index,
    header: headers[index] || key,
    meaning: "carried through",
  }));
  for (const column of layout.columns.values()) {
    const { index, field, dateIndex } = column;
    readings.push({ index, header: headers[index], field, meaning: meaningInWords(column, layout, measures) });
    if (dateIndex === undefined) continue;
    readings.push({ index: dateIndex, header: headers[dateIndex], field: "date", meaning: `the date of ${field}` });
  }
  return readings.sort((a, b) => a.index - b.index);
}

function meaningInWords(
  { field, index, unit }: Column,
  { windowsOn }: Layout,
  { sources, inMinutes, flatCosts }: Measures,
): string {
  if (field === "date") return "the date of the times";
  if (field === "duration") return inMinutes ? `duration, in ${unitName(unit ?? 1)}s` : field;
  if (field.endsWith("Cost") && inMinutes && !flatCosts) return `${field}, per ${unitName(unit ?? 1)}`;
  const edges = (["dueFrom", "dueBy"] as const).filter((edge) => sources.get(edge) === index);
  if (edges.length === 0) return field;
  return `${edges.join(" and ")}${windowsOn === "start" ? ", on the start" : ""}`;
}
