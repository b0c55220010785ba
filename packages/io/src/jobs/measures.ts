/** Reads the times, durations and costs of a table of jobs, and brings them to one unit of time. */

import type { WindowRule } from "@dw/model";
import type { Layout } from "../columns/layout.js";
import type { TableOptions } from "../table.js";
import type { Clock } from "../values/clock.js";
import { readDateOrder } from "../values/date-order.js";
import { type DecimalMarks, readPositiveLength } from "../values/quantities.js";
import { isQuantity, isStamp, type TimeCell } from "../values/time-cells.js";
import { flagError, readFlag } from "../values/unreadable.js";
import { AMOUNT_FLAGS, type AmountField, type Amounts, readAmounts, readRuleCosts, scale } from "./amounts.js";
import { type FieldTimes, readJobTimes, type TimeField } from "./job-times.js";
import { chooseClock, fieldMinutes } from "./timeline.js";
import { warnOfUnits } from "./unit-doubts.js";

export type MeasuredField = TimeField | AmountField;

export interface Measures {
  /** For each field that a column or a flag gives, one entry for each job. */
  values: Map<MeasuredField, (number | undefined)[]>;
  /** The column behind each of them. */
  sources: Map<MeasuredField, number>;
  /** Where the window is chosen, the costs that the flags give it. */
  ruleCosts: WindowRule;
  slot: number | undefined;
  clock: Clock | undefined;
  /** Times and durations are minutes. Otherwise they are the table's own numbers. */
  inMinutes: boolean;
  /** A miss costs the same however long it is. */
  flatCosts: boolean;
}

export function readMeasures(layout: Layout, marks: DecimalMarks, options: TableOptions): Measures {
  const { grid, columns } = layout;
  const [startFlag, zone, open] = [options.start, options.zone, options.open].map((flag) => flag?.trim() || undefined);
  const isPlainStart = /^\d+(\.\d+)?$/.test(startFlag ?? "");
  const start = isPlainStart ? undefined : startFlag;
  const slotFlag = readFlag("--slot", options.slot, (text) => readPositiveLength(text, marks.forFlags));
  const slot = slotFlag?.value ?? options.settings?.slot;
  const amounts = readAmounts(layout, marks, options);
  const rates = readRuleCosts(marks, options);
  const namesUnit =
    slotFlag?.unit !== undefined ||
    rates.some(([, rate]) => hasUnit(rate)) ||
    amounts.some(({ cells, fallback }) => fallback?.unit || cells.some(hasUnit));

  const [times, order] = readJobTimes(layout, {
    marks,
    order: readDateOrder(options.dateOrder),
    expectsClock: namesUnit || (start ?? zone ?? open) !== undefined,
    chargesEarliness: amounts.some(({ field }) => field === "earlyCost"),
  });
  const inWholeDays =
    times.some(({ cells }) => cells.some(isStamp)) && !times.some(({ cells }) => cells.some(hasTimeOfDay));
  const clock = chooseClock(grid, times, { start, zone, open, slot, order });
  // Headers that agree on a unit need no conversion, so a table in hours keeps its own numbers.
  const measured = [...times.map(({ column }) => column), ...amounts.map(({ field }) => columns.get(field))];
  const headerUnits = new Set(measured.flatMap((column) => column?.unit ?? []));
  const inMinutes =
    clock !== undefined ||
    namesUnit ||
    headerUnits.size > 1 ||
    headerUnits.has(1) ||
    times.some(({ cells }) => cells.some(hasUnit));

  const ruleCosts = Object.fromEntries(rates.map(([field, rate]) => [field, scale(rate, 1, true)]));
  const flatCosts = options.settings?.objective === "missed-windows";
  const measures: Measures = { values: new Map(), sources: new Map(), ruleCosts, slot, clock, inMinutes, flatCosts };
  for (const own of times) {
    measures.values.set(own.field, timeValues(layout, own, measures));
    measures.sources.set(own.field, own.index);
  }
  for (const own of amounts) {
    if (inMinutes) warnOfUnits(layout, own, { inWholeDays, flatCosts });
    measures.values.set(own.field, amountValues(layout, own, measures));
    const column = columns.get(own.field);
    if (column) measures.sources.set(own.field, column.index);
  }
  if (isPlainStart) holdUntil(measures, grid.rows, Number(startFlag));
  return measures;
}

/** In a table of plain numbers, `--start` is a number too. The times keep their values, and no job starts before it. */
function holdUntil({ values, clock }: Measures, rows: readonly number[], start: number): void {
  if (clock) throw flagError("--start", start, "is a plain number, but clock times are in use. Write as in 08:30");
  const releases = values.get("release");
  values.set(
    "release",
    rows.map((_, k) => Math.max(start, releases?.[k] ?? 0)),
  );
}

function hasUnit(cell: TimeCell | undefined): boolean {
  return isQuantity(cell) && cell.unit !== undefined;
}

function hasTimeOfDay(cell: TimeCell | undefined): boolean {
  return isStamp(cell) && cell.time !== undefined;
}

function timeValues({ grid }: Layout, times: FieldTimes, { clock, inMinutes }: Measures): (number | undefined)[] {
  if (clock && !times.cells.some(isQuantity)) return fieldMinutes(grid, clock, times);
  const { unit } = times.column;
  if (inMinutes && unit === undefined && times.cells.some((cell) => cell && !hasUnit(cell))) {
    const from = clock ? ` from ${clock.format(0)}` : "";
    grid.warnings.push(`The plain numbers in column ${grid.columnName(times.index)} were read as minutes${from}.`);
  }
  return times.cells.map((cell) => (isQuantity(cell) ? scale(cell, inMinutes ? unit : 1, false) : undefined));
}

function amountValues(
  { grid, columns }: Layout,
  amounts: Amounts,
  { slot, inMinutes }: Measures,
): (number | undefined)[] {
  const { field, cells, fallback } = amounts;
  const column = columns.get(field);
  const isRate = field !== "duration";
  const standIn = fallback && scale(fallback, 1, isRate);
  if (column && standIn === undefined) {
    const empty = grid.rows.filter((row, k) => !cells[k] && grid.cell(row, column.index) === "");
    const advice = field === "weight" ? "" : `. Set another with ${AMOUNT_FLAGS[field]}`;
    const unit = !inMinutes || (column.unit ?? 1) === 1 ? "" : isRate ? " per minute" : " min";
    grid.warnAbout(
      empty,
      `column ${grid.columnName(column.index)} is empty, so ${isRate ? 1 : (slot ?? 1)}${unit} was used${advice}`,
    );
  }
  return cells.map((cell) => (cell ? scale(cell, inMinutes ? column?.unit : 1, isRate) : standIn));
}
