/** Clock times that pass for numbers: 46098.25, 20260317, 0830 and 8.30. */

import type { Grid } from "../files/grid.js";
import { DAY, readStamp, SERIAL_1970, type Stamp } from "./stamps.js";
import { type DateOrder, isQuantity, type TimeColumn } from "./time-cells.js";
import { attempt } from "./unreadable.js";

interface Disguise {
  name: string;
  /** The clock time, if the number has this form. */
  reveal(value: number, text: string): Stamp | undefined;
  /** What some cell must look like, or the numbers are taken at face value. */
  telltale: RegExp;
}

const SERIAL_2000 = 36_526;
const SERIAL_2100 = 73_051;
const SERIAL_10000 = 2_958_466;

const DISGUISES: readonly Disguise[] = [
  {
    name: "a spreadsheet's day numbers",
    reveal: (value) => (value >= SERIAL_2000 && value < SERIAL_2100 ? serialStamp(value) : undefined),
    telltale: /./,
  },
  {
    name: "dates of the form YYYYMMDD",
    reveal: respelt(/^(20\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/, "$1-$2-$3"),
    telltale: /./,
  },
  { name: "times of the form HHMM", reveal: respelt(/^([01]\d|2[0-4])([0-5]\d)$/, "$1:$2"), telltale: /^0/ },
  { name: "times of the form H.MM", reveal: respelt(/^([01]?\d|2[0-4])\.([0-5]\d)$/, "$1:$2"), telltale: /0$|^0\d/ },
];

/**
 * Turns numbers into clock times where all of them wear the same disguise and `expectsClock` says that the user thinks
 * in clock times. Either way a warning says what was done. `--date-order serial` needs no guess.
 */
export function revealClockTimes(
  grid: Grid,
  columns: TimeColumn[],
  order: DateOrder | undefined,
  expectsClock: boolean,
): void {
  const textOf = ({ index }: TimeColumn, k: number): string => String(grid.cell(grid.rows[k], index));
  const someNumber = (test: (value: number, text: string) => boolean): boolean =>
    columns.some((column) => column.cells.some((cell, k) => isQuantity(cell) && test(cell.value, textOf(column, k))));
  const disguise = DISGUISES.find(
    ({ reveal, telltale }) =>
      !someNumber((value, text) => !reveal(value, text)) && someNumber((_, text) => telltale.test(text)),
  );
  if (order !== "serial" && disguise) {
    const flag = disguise === DISGUISES[0] ? "--date-order serial" : "--slot or --duration with a unit, such as 15m";
    const doubt = `The times were read as plain numbers. If they are ${disguise.name}, add ${flag}.`;
    grid.warnings.push(expectsClock ? `The numbers among the times were read as ${disguise.name}.` : doubt);
  }
  const reveal = order === "serial" ? serialStamp : expectsClock && disguise?.reveal;
  if (!reveal) return;
  for (const column of columns) {
    const isWhole = column.cells.every((cell) => !isQuantity(cell) || Number.isInteger(cell.value));
    column.cells = column.cells.map((cell, k) => {
      const stamp = isQuantity(cell) && cell.unit === undefined && reveal(cell.value, textOf(column, k));
      return stamp && isWhole && stamp.dmy !== undefined ? { ...stamp, time: undefined } : stamp || cell;
    });
  }
}

/** To the second. Below 1, a day number is a time of day. */
function serialStamp(serial: number): Stamp | undefined {
  if (!(serial >= 0 && serial < SERIAL_10000)) return undefined;
  const total = Math.round((serial * DAY) / 1000) * 1000;
  const day = Math.floor(total / DAY) - SERIAL_1970;
  return serial < 1 ? { time: total } : { dmy: day, mdy: day, time: total % DAY };
}

function respelt(form: RegExp, spelling: string): Disguise["reveal"] {
  return (_, text) => (form.test(text) ? attempt(() => readStamp(text.replace(form, spelling))) : undefined);
}
