/** Warnings for the durations and costs whose unit may not be the one that the user meant. */

import type { Layout } from "../columns/layout.js";
import { minutesIn, PER } from "../values/units.js";
import { AMOUNT_FLAGS, type Amounts, MINUTES_AND_SECONDS } from "./amounts.js";

/** What is known of a table that counts in minutes. */
export interface UnitContext {
  /** It has dates, and none has a time of day. */
  inWholeDays: boolean;
  /** A miss costs the same however long it is. */
  flatCosts: boolean;
}

export function warnOfUnits(layout: Layout, amounts: Amounts, context: UnitContext): void {
  if (amounts.field === "duration") doubtDurations(layout, amounts, context);
  else doubtCosts(layout, amounts, context);
  if (!context.flatCosts || amounts.field === "duration") doubtFlag(layout, amounts);
}

/** Plain numbers pass for minutes, unless the header, the other cells or dates with no time suggest otherwise. */
function doubtDurations({ grid, columns }: Layout, { cells }: Amounts, { inWholeDays }: UnitContext): void {
  const column = columns.get("duration");
  if (!column) return;
  const [header, name] = [grid.headers[column.index], grid.columnName(column.index)];
  if (PER.test(header)) grid.warnings.push(`Column ${name} was read as the duration of the whole job.`);
  if (grid.table.sheet !== undefined && MINUTES_AND_SECONDS.test(header))
    grid.warnings.push(`In column ${name}, a cell typed as 1:30 is an hour and a half. Type 0:01:30 or 90s.`);
  if (column.unit !== undefined) return;
  const looksLikeHours = cells.some((cell) => cell && (cell.unit || (cell.value < 10 && cell.value % 1 !== 0)));
  if (!inWholeDays && !looksLikeHours && !/[([]/.test(header)) return;
  grid.warnAbout(
    grid.rows.filter((_, k) => cells[k] && cells[k].unit === undefined),
    `column ${name} has no unit, so minutes were used. Write 1.5h or 2d, or put (h) or (days) in the header`,
  );
}

function doubtCosts({ grid, columns }: Layout, { field, cells, fallback }: Amounts, context: UnitContext): void {
  if (field === "weight") return;
  const column = columns.get(field);
  const name = column ? `Column ${grid.columnName(column.index)}` : AMOUNT_FLAGS[field];
  const isRate =
    fallback?.unit !== undefined || cells.some((cell) => cell && (cell.unit ?? column?.unit) !== undefined);
  if (context.flatCosts) {
    if (isRate) grid.warnings.push(`${name} is a rate, but missed-windows charges each miss once, as one minute.`);
    return;
  }
  const per = column && PER.exec(grid.headers[column.index])?.groups?.name;
  if (isRate || !(context.inWholeDays || (per && minutesIn(per) === undefined))) return;
  const advice = column ? "Put (per hour) or (per day) in the header" : "Write as in 30/h or 200/day";
  grid.warnings.push(`${name} was read as a cost for each minute. ${advice}.`);
}

/** A flag with no unit counts in minutes, even where it fills the gaps of a column that counts in hours. */
function doubtFlag({ grid, columns }: Layout, { field, cells, fallback }: Amounts): void {
  const column = columns.get(field);
  if (field === "weight" || !column || (column.unit ?? 1) === 1 || !fallback || fallback.unit) return;
  const [reading, example] = field === "duration" ? ["in minutes", "2h"] : ["per minute", "30/h"];
  grid.warnAbout(
    grid.rows.filter((_, k) => !cells[k]),
    `${AMOUNT_FLAGS[field]} was read ${reading}, unlike column ${grid.columnName(column.index)}. Give it a unit, as in ${example}`,
  );
}
