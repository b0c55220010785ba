/** The durations and costs of a table of jobs: from their columns, or from the flags that stand in for empty cells. */

import { tidy } from "@dw/model/solver";
import type { Layout } from "../columns/layout.js";
import type { Cell, TableOptions } from "../table.js";
import type { MarkSource } from "../values/numerals.js";
import { type DecimalMarks, type Quantity, readCost, readPositiveLength } from "../values/quantities.js";
import { readFlag, Unreadable } from "../values/unreadable.js";

export type AmountField = "duration" | "earlyCost" | "lateCost" | "weight";

/** The cells of one field, and the flag that stands in for the empty ones. */
export interface Amounts {
  field: AmountField;
  cells: (Quantity | undefined)[];
  fallback: Quantity | undefined;
}

export const AMOUNT_FLAGS = {
  duration: "--duration",
  earlyCost: "--early-cost",
  lateCost: "--late-cost",
  widthCost: "--width-cost",
};

/** A header that says that `1:30` is a minute and a half. */
export const MINUTES_AND_SECONDS = /(?<![:\p{L}])(mm?|min):(ss?|sec)\b/iu;

export function readAmounts({ grid, columns }: Layout, marks: DecimalMarks, options: TableOptions): Amounts[] {
  return (["duration", "earlyCost", "lateCost", "weight"] as const).flatMap((field) => {
    const parse = field === "duration" ? readPositiveLength : readCharge;
    const hasFlag = field === "duration" || (field !== "weight" && !options.settings?.assign);
    const fallback = hasFlag
      ? readFlag(AMOUNT_FLAGS[field], options[field], (text) => parse(text, marks.forFlags))
      : undefined;
    const column = columns.get(field);
    if (!column) return fallback ? { field, fallback, cells: grid.rows.map(() => undefined) } : [];
    const source = marks.forColumn(column.index);
    // A workbook's time cells arrive as hours and minutes, however they are shown.
    const hasSeconds = grid.table.sheet === undefined && MINUTES_AND_SECONDS.test(grid.headers[column.index]);
    const spelt = (cell: Cell): Cell => (hasSeconds ? String(cell).replace(/^(\d+):([0-5]\d)$/, "$1m $2s") : cell);
    return { field, fallback, cells: grid.read(column.index, (cell) => parse(spelt(cell), source)) };
  });
}

/** Where the window is chosen, the costs that the flags give it. */
export function readRuleCosts(marks: DecimalMarks, options: TableOptions): [field: string, rate: Quantity][] {
  if (typeof options.settings?.assign !== "object") return [];
  return (["earlyCost", "lateCost", "widthCost"] as const).flatMap((field) => {
    const rate = readFlag(AMOUNT_FLAGS[field], options[field], (text) => readCharge(text, marks.forFlags));
    return rate ? [[field, rate]] : [];
  });
}

function readCharge(cell: Cell, marks: MarkSource): Quantity {
  const cost = readCost(cell, marks);
  if (cost.value < 0) throw new Unreadable("is negative, and must be zero or more");
  return cost;
}

/** To minutes, or for a rate to a cost per minute. The cell's own unit comes before its header's. */
export function scale({ value, unit }: Quantity, headerUnit: number | undefined, isRate: boolean): number {
  const minutes = unit ?? headerUnit ?? 1;
  if (minutes === 1) return value;
  return tidy(isRate ? value / minutes : value * minutes);
}
