/** Cells to a field of the jobs, and back. */

import type { Job } from "@dw/model";
import type { TableOptions } from "../../options.js";
import type { Cell } from "../../table.js";
import type { Column, ColumnKind, Layout, NumberField, Sheet } from "../column-kind.js";

/** Sets `field` in each job whose cell is filled. `parse` throws `Unreadable` for a bad one. */
export function fillField<Field extends keyof Job>(
  { grid }: Sheet,
  { index }: Column,
  jobs: readonly Job[],
  field: Field,
  parse: (cell: Cell) => Job[Field],
): void {
  grid.read(index, parse).forEach((value, k) => {
    if (value !== undefined) jobs[k][field] = value;
  });
}

/** An open edge stays empty, and other defaults are spelt out. */
export function numberCell(field: NumberField): ColumnKind["write"] {
  return (stated, filled) => stated[field] ?? (Number.isFinite(filled[field]) ? (filled[field] as number) : "");
}

/** Under `assign` no job has a window or costs of its own. */
export function unusedUnderAssign(_: Layout, { settings }: TableOptions): string | undefined {
  return settings?.assign ? "one window and its costs are chosen for all jobs" : undefined;
}
