/** Whether `03/04/2026` has the day or the month first, which only whole columns can settle. */

import type { Grid } from "../files/grid.js";
import { DAY, type Stamp } from "./stamps.js";
import { type DateOrder, isStamp, rejectTimes, type TimeCell, type TimeColumn } from "./time-cells.js";
import { oneOf, readFlag } from "./unreadable.js";

type YearLast = "dmy" | "mdy";

export function readDateOrder(option: string | undefined): DateOrder | undefined {
  const spelt = option?.replace(/^day.?first$/i, "dmy").replace(/^month.?first$/i, "mdy");
  return readFlag("--date-order", spelt, oneOf(["dmy", "mdy", "ymd", "serial"]));
}

/**
 * Leaves each stamp's day in `dmy`, and returns the order used. One date that fits only one order settles all the
 * columns. Failing that, dates are read so as to lie nearer to `nearDay`; with no such day, it is a fault.
 */
export function settleDateOrder(
  grid: Grid,
  columns: TimeColumn[],
  stated: DateOrder | undefined,
  nearDay?: number,
): YearLast | undefined {
  const stamps = columns.flatMap(({ cells }) => cells.filter(isOpen));
  if (stamps.length === 0) return undefined;
  const order = stated === "dmy" || stated === "mdy" ? stated : likelierOrder(stamps, nearDay);
  const inDoubt = order === undefined || (stated !== order && mayBeYearFirst(stamps, order));
  if (inDoubt) {
    const complaint = order ? readings(stamps[0], order, "ymd") : readings(stamps[0], "dmy", "mdy");
    rejectTimes(grid, columns, (cell) => cell === stamps[0], complaint, "--date-order");
    throw grid.error();
  }
  const why = stated === order ? `--date-order ${order} says` : "the other dates have it";
  const complaint = `is no date with the ${order === "dmy" ? "day" : "month"} first, as ${why}`;
  rejectTimes(grid, columns, (cell) => isOpen(cell) && Number.isNaN(cell[order]), complaint);
  for (const stamp of stamps) stamp.dmy = stamp.mdy = stamp[order];
  return order;
}

/** Goes on from a quoted date that reads two ways. */
export function readings(stamp: Stamp, ...orders: (YearLast | "ymd")[]): string {
  const name = (day = 0): string => new Date(day * DAY).toUTCString().slice(5, 16).replace(/^0/, "");
  return `is ${orders.map((order) => `${name(stamp[order])} with --date-order ${order}`).join(", or ")}. Say which`;
}

function isOpen(cell: TimeCell | undefined): cell is Stamp {
  return isStamp(cell) && cell.dmy !== cell.mdy;
}

function likelierOrder(stamps: readonly Stamp[], nearDay: number | undefined): YearLast | undefined {
  const misfits = (order: YearLast): number => stamps.filter((stamp) => Number.isNaN(stamp[order])).length;
  const [dayFirst, monthFirst] = [misfits("dmy"), misfits("mdy")];
  if (dayFirst + monthFirst > 0) return dayFirst <= monthFirst ? "dmy" : "mdy";
  if (nearDay === undefined) return undefined;
  const distance = (order: YearLast): number =>
    stamps.reduce((sum, stamp) => sum + Math.abs((stamp[order] ?? 0) - nearDay), 0);
  return distance("dmy") <= distance("mdy") ? "dmy" : "mdy";
}

/** 26-03-17 and 26-03-18 lie a year apart with the year last, and only a day with the year first. */
function mayBeYearFirst(stamps: readonly Stamp[], order: YearLast): boolean {
  const span = (days: number[]): number =>
    days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
  const [yearLast, yearFirst] = [order, "ymd" as const].map((key) =>
    span(stamps.map((stamp) => stamp[key] ?? Number.NaN)),
  );
  return yearLast >= 365 && yearFirst < yearLast;
}
