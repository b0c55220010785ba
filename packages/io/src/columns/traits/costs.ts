/** What the costs of being early and late have in common. */

import type { Grid } from "../../files/grid.js";
import { readCharge } from "../../values/quantities.js";
import { minutesIn, PER, unitName } from "../../values/units.js";
import type { Amounts, ColumnKind, HeaderNames, Units } from "../column-kind.js";
import { doubtFlag, readAmounts, warnOfEmptyCells } from "./amounts.js";
import { numberCell, unusedUnderAssign } from "./job-fields.js";

/** The words that may follow the name of a cost, as in "Penalty per hour". */
export const COST_ENDINGS: HeaderNames = { after: /^(per|in|a|rate|unit|eur|usd|gbp|chf)$/, takesUnit: true };

export const COST_FLAGS = { earlyCost: "--early-cost", lateCost: "--late-cost", widthCost: "--width-cost" };

/** The steps of a kind whose cells are a cost for each unit of time. */
export function costsOf(field: "earlyCost" | "lateCost"): Omit<ColumnKind, "field" | "headers"> {
  return {
    holds: "figures",
    unused: unusedUnderAssign,
    amounts(column, sheet) {
      // The flag then prices the window that is chosen.
      if (sheet.options.settings?.assign) return [];
      return readAmounts(sheet, column, {
        parse: readCharge,
        isRate: true,
        flag: { name: COST_FLAGS[field], text: sheet.options[field] },
        put(job, cost) {
          job[field] = cost;
        },
        warn(grid, amounts, units) {
          if (units.inMinutes) doubtUnit(grid, amounts, units);
          if (units.inMinutes && !units.flatCosts) doubtFlag(grid, amounts);
          warnOfEmptyCells(grid, amounts, units, 1);
        },
      });
    },
    describe: ({ unit = 1 }, { inMinutes, flatCosts }) =>
      inMinutes && !flatCosts ? `${field}, per ${unitName(unit)}` : undefined,
    write: numberCell(field),
  };
}

function doubtUnit(grid: Grid, { column, cells, fallback, flag }: Amounts, units: Units): void {
  const name = column ? `Column ${grid.columnName(column.index)}` : flag?.name;
  const isRate =
    fallback?.unit !== undefined || cells.some((cell) => cell && (cell.unit ?? column?.unit) !== undefined);
  if (units.flatCosts) {
    if (isRate) grid.warnings.push(`${name} is a rate, but missed-windows charges each miss once, as one minute.`);
    return;
  }
  const per = column && PER.exec(grid.headers[column.index])?.groups?.name;
  if (isRate || !(units.inWholeDays || (per && minutesIn(per) === undefined))) return;
  const advice = column ? "Put (per hour) or (per day) in the header" : "Write as in 30/h or 200/day";
  grid.warnings.push(`${name} was read as a cost for each minute. ${advice}.`);
}
