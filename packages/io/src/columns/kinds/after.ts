import { cleanCell } from "../../files/grid.js";
import type { Cell } from "../../table.js";
import type { ColumnKind } from "../column-kind.js";
import { fillField } from "../traits/job-fields.js";

/** The jobs that must end before this one starts, as in `A; B`. */
export const AFTER: ColumnKind<"after"> = {
  field: "after",
  headers: { names: "predecessors, predecessor, depends on" },
  holds: "text",
  fill(column, sheet, { jobs }) {
    const ids = new Set(jobs.map(({ id }) => String(id)));
    fillField(sheet, column, jobs, "after", (cell) => readAfter(cell, ids));
  },
  write: ({ after = [] }) => writeAfter(after),
};

/** Splits at the first kind of separator that leaves only known ids, since an id may hold any of them. */
function readAfter(cell: Cell, ids: ReadonlySet<string>): string[] {
  const text = String(cell);
  if (ids.has(text)) return [text];
  if (text === "-") return [];
  const splits = [/[;\n]/, /[;\n,|]/, /[;\s,|]/].map((separator) =>
    text
      .split(separator)
      .map((id) => id.trim())
      .filter(Boolean),
  );
  return quotedIds(text) ?? splits.find((split) => split.every((id) => ids.has(id))) ?? splits[1];
}

function writeAfter(after: readonly (string | number)[]): string {
  return after.some((id) => /[;\n]/.test(String(id))) ? JSON.stringify(after.map(String)) : after.join("; ");
}

function quotedIds(text: string): string[] | undefined {
  if (!/^\["[^[]/.test(text) && !/^\[".*"\]$/s.test(text)) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).map((id) => String(cleanCell(String(id))));
  } catch {
    return undefined;
  }
}
