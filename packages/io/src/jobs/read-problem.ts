/** A table of jobs to a validated problem. */

import { type Instance, InvalidInputError, type Job, type Problem, validateProblem } from "@dw/model";
import { quote, tidy } from "@dw/model/solver";
import { type Layout, readLayout } from "../columns/layout.js";
import { type ColumnField, type Table, TableError, type TableOptions, type TableReading } from "../table.js";
import { readAfter, readCurve, readOperations } from "../values/list-cells.js";
import { DecimalMarks } from "../values/quantities.js";
import { flagError } from "../values/unreadable.js";
import { closedPeriods } from "./closed-periods.js";
import { carryColumns, describeColumns } from "./column-report.js";
import { keepJobRows } from "./job-rows.js";
import { type MeasuredField, type Measures, readMeasures } from "./measures.js";

const HALF_A_DAY = 720;

/**
 * Reads a table with one job a row as a problem, and validates it. Finds the header, recognises everyday column names,
 * and reads numbers, durations and clock times in their usual forms. With clock times the unit is the minute, and time
 * 0 is midnight of the earliest date unless `start` says otherwise. Linear time.
 *
 * @throws {TableError} with all bad cells, each by row, column and value, or with the flag that is wrong or needed.
 */
export function tableToProblem(table: Table, options: TableOptions = {}): TableReading {
  const layout = readLayout(table, options);
  const { grid, columns, windowsOn } = layout;
  keepJobRows(layout);
  const numeric = [...columns.values()].filter(({ field }) => field !== "id" && field !== "after");
  const marks = new DecimalMarks(
    grid,
    numeric.map(({ index }) => index),
    options.decimal,
  );
  const measures = readMeasures(layout, marks, options);
  const { slot, clock } = measures;
  const jobs = readJobs(layout, measures, marks);
  checkWindows(layout, measures, jobs);
  if (grid.hasFaults) rejectTwins(layout, jobs);
  grid.throwFaults();
  if (windowsOn === "start") moveWindowsToEnd(jobs, slot, options.settings);

  const carried = carryColumns(layout, jobs);
  const problem: Problem = { ...options.settings, ...(slot === undefined ? {} : { slot }), jobs };
  if (typeof problem.assign === "object") problem.assign = { ...problem.assign, ...measures.ruleCosts };
  let instance = validateRows(layout, measures, problem);
  if (clock && options.open?.trim()) {
    problem.capacity = [...(problem.capacity ?? []), ...closedPeriods(options.open, clock, instance, grid)];
    instance = validateProblem(problem);
  }
  if (jobs.length === 0) grid.warnings.push("The table has no rows below its header.");
  else if (clock && slot === undefined && jobs.every((job) => !job.duration && !job.operations))
    grid.warnings.push("Each job takes one minute. Say otherwise with --slot or --duration.");
  return {
    problem,
    instance,
    clock,
    unit: measures.inMinutes ? "minute" : undefined,
    windowsOn,
    headerRow: grid.headerRow,
    jobRows: grid.rows,
    columns: describeColumns(layout, measures, carried),
    carried: carried.map(({ key }) => key),
    warnings: [...new Set(grid.warnings)],
  };
}

function readJobs(layout: Layout, { values }: Measures, marks: DecimalMarks): Job[] {
  const { grid, columns } = layout;
  const ids = readIds(layout);
  const jobs: Job[] = ids.map((id) => ({ id }));
  const fill = <Field extends keyof Job>(field: Field, cells: readonly Job[Field][]): void => {
    cells.forEach((value, k) => {
      if (value !== undefined) jobs[k][field] = value;
    });
  };
  for (const [field, cells] of values) fill(field, cells);
  for (const { field, index } of columns.values()) {
    if (field === "curve")
      fill(
        field,
        grid.read(index, (cell) => readCurve(cell, marks.forColumn(index))),
      );
    if (field === "operations")
      fill(
        field,
        grid.read(index, (cell) => readOperations(cell, marks.forColumn(index))),
      );
    if (field !== "after") continue;
    const known = new Set(ids);
    fill(
      field,
      grid.read(index, (cell) => readAfter(cell, known)),
    );
  }
  return jobs;
}

function readIds({ grid, columns }: Layout): string[] {
  const index = columns.get("id")?.index;
  if (index === undefined) return grid.rows.map((_, k) => String(k + 1));
  const ids = grid.read(index, String);
  const unnamed = grid.rows.filter((_, k) => ids[k] === undefined);
  grid.warnAbout(unnamed, "no id, so the row's number is used");
  return ids.map((id, k) => id ?? `row ${grid.rows[k] + 1}`);
}

/** Validation finds twins too, so this slower search runs only on a table that is refused anyway. */
function rejectTwins({ grid, columns }: Layout, jobs: readonly Job[]): void {
  const index = columns.get("id")?.index;
  if (index === undefined) return;
  const rowsById = new Map<Job["id"], number>();
  jobs.forEach(({ id }, k) => {
    const twin = rowsById.get(id);
    if (twin === undefined) rowsById.set(id, grid.rows[k]);
    else
      grid.reject(
        grid.rows[k],
        index,
        `is also the id in row ${twin + 1}. Rename one, or number the rows with --column id=`,
      );
  });
}

/** Speaks of the cells as they were typed, which the model's own check could not. */
function checkWindows({ grid, columns }: Layout, { sources, clock }: Measures, jobs: readonly Job[]): void {
  const [from, by] = [sources.get("dueFrom"), sources.get("dueBy")];
  const sharesDates = clock !== undefined && (!clock.hasDates || columns.has("date"));
  const nextDay = `give the date${clock?.hasDates ? " or add +1d" : ", add +1d, or set --start"}`;
  const windowless: number[] = [];
  const overnight: number[] = [];
  jobs.forEach(({ release = -Infinity, dueFrom, dueBy, deadline }, k) => {
    const row = grid.rows[k];
    if ((dueFrom ?? dueBy ?? deadline) === undefined) windowless.push(row);
    if (dueBy === undefined || by === undefined) return;
    if (sharesDates && release - dueBy > HALF_A_DAY) overnight.push(row);
    if (dueFrom === undefined || from === undefined || dueFrom <= dueBy) return;
    const order =
      from === by
        ? "ends before it begins"
        : `lies before ${quote(grid.cell(row, from))} in column ${grid.columnName(from)}`;
    const advice = clock && dueFrom - dueBy > HALF_A_DAY && dueFrom - dueBy < 2 * HALF_A_DAY;
    grid.reject(row, by, `${order}, so the window runs backwards${advice ? `. Past midnight, ${nextDay}` : ""}`);
  });
  if ((from ?? by) !== undefined) grid.warnAbout(windowless, "no due time, so the job is never early or late");
  grid.warnAbout(overnight, `due long before its release. If that is the next day, ${nextDay}`);
}

/** A job starts inside a window exactly when it ends inside that window moved on by its duration. */
function moveWindowsToEnd(
  jobs: readonly Job[],
  slot: number | undefined,
  settings: TableOptions["settings"] = {},
): void {
  if (settings.speeds || settings.preemptive || (settings.shop ?? "parallel") !== "parallel") {
    throw flagError("--windows-on", "start", "needs jobs that run in one piece on identical machines");
  }
  for (const job of jobs) {
    const duration = job.duration ?? slot ?? 1;
    if (job.dueFrom !== undefined) job.dueFrom = tidy(job.dueFrom + duration);
    if (job.dueBy !== undefined) job.dueBy = tidy(job.dueBy + duration);
  }
}

/** Validates, and puts each fault of a job at its cell. */
function validateRows(layout: Layout, { sources }: Measures, problem: Problem): Instance {
  const { grid, columns } = layout;
  try {
    return validateProblem(problem);
  } catch (error) {
    if (!(error instanceof InvalidInputError)) throw error;
    rejectTwins(layout, problem.jobs);
    for (const fault of error.faults) {
      if (fault.jobIndex === undefined) continue;
      const column = sources.get(fault.field as MeasuredField) ?? columns.get(fault.field as ColumnField)?.index;
      grid.add(grid.rows[fault.jobIndex], column, fault);
    }
    grid.throwFaults();
    throw new TableError(error.faults);
  }
}
