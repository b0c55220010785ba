/** The shapes that reading and writing tables share. */

import type { Fault, Instance, Problem } from "@dw/model";
import { InvalidInputError } from "@dw/model";
import type { Clock } from "./values/clock.js";

/** Text as it was typed, or a spreadsheet's number. An empty cell is `""`, and a date cell is ISO text. */
export type Cell = string | number;

/** A sheet of cells. It is plain data: edit it, store it, or post it to a worker. */
export interface Table {
  /**
   * Every row of the file, titles and empty rows too, so `rows[k]` is the spreadsheet's row k + 1. Lengths may
   * differ.
   */
  rows: Cell[][];
  /** What separated the cells of a text file. It hints at the decimal mark. */
  separator?: string;
  /** The name of the sheet that was read from a workbook. */
  sheet?: string;
  /** The names of all the workbook's sheets. */
  sheets?: string[];
  /** What reading the file had to assume. `tableToProblem` and `tableToPlan` repeat these among their own. */
  warnings?: string[];
}

/** How numbers and dates are written, where the cells leave it open. */
export interface NotationOptions {
  /** `--date-order`: `dmy`, `mdy` or `ymd`; or `serial` for a spreadsheet's day numbers, such as 46098.25. */
  dateOrder?: string;
  /** `--decimal`: `point` or `comma`. */
  decimal?: string;
}

/**
 * How to read a table of jobs. Each option is the text of a flag as users type it, and messages name it by that
 * flag.
 */
export interface TableOptions extends NotationOptions {
  /** The fields of the problem that no table holds: `machines`, `objective`, `assign` and so on. */
  settings?: Omit<Problem, "jobs">;
  /** `--slot`: jobs start at multiples of this, such as `15m`. */
  slot?: string | number;
  /** `--open`: opening hours, such as `06:00-18:00` or `Mon-Fri 06:00-12:00,13:00-18:00; Sat 08:00-12:00`. */
  open?: string;
  /** `--start`: time 0, before which nothing starts. A date, a time, both, or `now`. */
  start?: string;
  /** `--zone`: such as `Europe/Berlin` or `+01:00`. Times then count real minutes across daylight-saving changes. */
  zone?: string;
  /** `--column`, once for each: `dueBy=Promised` reads that column as that field, and `dueBy=` reads none as it. */
  columns?: readonly string[];
  /** `--duration`: for jobs that give none, such as `45m`. */
  duration?: string | number;
  /** `--early-cost`: for jobs that give none, such as `2` or `30/h`. Under `assign`, for all jobs. */
  earlyCost?: string | number;
  /** `--late-cost`: likewise. */
  lateCost?: string | number;
  /** `--width-cost`: under `assign`, the cost of the window's width. */
  widthCost?: string | number;
  /** `--windows-on`: `end`, or `start` for appointments. Default `end`, unless the headers speak of the start. */
  windowsOn?: string;
}

/**
 * What a column can be read as: a job's field, `due` (one edge or both), `window` (both edges), or the times'
 * `date`.
 */
export type ColumnField =
  | "id"
  | "duration"
  | "release"
  | "dueFrom"
  | "dueBy"
  | "due"
  | "window"
  | "deadline"
  | "date"
  | "earlyCost"
  | "lateCost"
  | "weight"
  | "after"
  | "curve"
  | "operations";

/** What became of one column. */
export interface ColumnReading {
  /** Its position in a row, from 0. */
  index: number;
  header: string;
  /** Absent for a column that is only carried through to the output. */
  field?: ColumnField;
  /** The same in words for the user, such as `dueFrom and dueBy`, `duration, in hours` or `carried through`. */
  meaning: string;
}

/** A problem and how to show its plans. `{ problem }` will do for JSON, and every `TableReading` is one. */
export interface PlanContext {
  problem: Problem;
  /** The problem validated, which saves doing so again. */
  instance?: Instance;
  /** Turns the model's times into clock times. Absent when they are plain numbers. */
  clock?: Clock;
  /** The keys of the jobs' `meta` to show beside each job. */
  carried?: readonly string[];
  /** With `start`, windows are shown on the start of a job. Those in `problem` are always on its end. */
  windowsOn?: "start" | "end";
}

/** A table read as a problem. Columns that are no field are in each job's `meta`, under their headers. */
export interface TableReading extends Required<Omit<PlanContext, "clock">> {
  clock?: Clock;
  /**
   * Set when times and durations are known to be minutes, as they are with a clock or with durations such as
   * `1.5h`.
   */
  unit?: "minute";
  /** The position of the header in the table's `rows`. */
  headerRow: number;
  /** The position of each job in the table's `rows`. */
  jobRows: number[];
  columns: ColumnReading[];
  /** Whole sentences, to show to the user. */
  warnings: string[];
}

/** A fault in a table or in an option. The cell, where there is one, is `table.rows[rowIndex][columnIndex]`. */
export interface TableFault extends Fault {
  rowIndex?: number;
  columnIndex?: number;
  value?: Cell;
  /** The flag that is at fault or that settles the matter, such as `--date-order`. */
  flag?: string;
}

const MOST_SHOWN = 20;

/** A table or its options cannot be read. `faults` holds up to 100 bad cells a column, and `message` the first 20. */
export class TableError extends InvalidInputError {
  override readonly name: string = "TableError";
  declare readonly faults: readonly TableFault[];

  constructor(faults: readonly TableFault[]) {
    super(faults);
    const lines = faults.slice(0, MOST_SHOWN).map((fault) => fault.message);
    if (faults.length > MOST_SHOWN) lines.push(`There are at least ${faults.length - MOST_SHOWN} more faults.`);
    this.message = lines.join("\n");
  }
}
