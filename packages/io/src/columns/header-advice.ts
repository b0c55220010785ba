/** What to tell the user about headers that were not understood. */

import { quote } from "@dw/model/solver";
import type { Grid } from "../files/grid.js";
import { TableError, type TableOptions } from "../table.js";
import { headerKey, meaningOf, misspeltField } from "./headers.js";
import type { Column, Layout } from "./layout.js";

const HEADERS_COMPARED = 500;

export function warnOfMisspellings({ grid, columns }: Layout, candidates: readonly Column[]): void {
  const known = new Set(candidates.map((column) => column.index));
  grid.headers.slice(0, HEADERS_COMPARED).forEach((header, index) => {
    if (known.has(index) || header === "" || header.startsWith("meta.") || meaningOf(header)) return;
    const field = misspeltField(header);
    if (field && !columns.has(field) && !(field === "due" && (columns.has("dueBy") || columns.has("window")))) {
      const flag = `--column ${quote(`${field}=${header}`)}`;
      grid.warnings.push(
        `Column ${quote(header)} is only carried through, but looks like ${field}. If it is, add ${flag}.`,
      );
    } else if (/^(machine|dock|door|bay)$/.test(headerKey(header))) {
      grid.warnings.push(`Column ${quote(header)} is only carried through: any job may go on any machine.`);
    } else if (/^(setup|changeover)/.test(headerKey(header))) {
      grid.warnings.push(`Column ${quote(header)} is only carried through: add such time to each job's duration.`);
    }
  });
}

/** A table of which nothing was understood would otherwise be solved at no cost. */
export function requireSomeField({ grid, columns }: Layout, { duration, settings = {} }: TableOptions): void {
  const needsWindows = !settings.assign && /deviation|missed/.test(settings.objective ?? "total-deviation");
  const fields = [...columns.keys()].filter((field) => field !== "date");
  const idsSuffice = duration !== undefined || !needsWindows;
  if (!fields.some((field) => field !== "id" || idsSuffice)) {
    const advice = "Name them as in --column due=HEADER --column duration=HEADER";
    const message = `No column of times or durations was recognised. ${listHeaders(grid)}. ${advice}.`;
    throw new TableError([
      { flag: "--column", rowIndex: grid.headerRow, message: [message, ...grid.warnings].join(" ") },
    ]);
  }
  if (!needsWindows || fields.some((field) => /^(due|window)/.test(field))) return;
  const hard = columns.has("deadline") ? " A deadline is a hard limit, and has no cost." : "";
  grid.warnings.push(
    `No column gives a due time, so no job is early or late.${hard} Name one with --column due=HEADER.`,
  );
}

export function listHeaders({ headers, headerRow }: Grid): string {
  return `Row ${headerRow + 1} has ${headers.filter(Boolean).slice(0, 20).map(quote).join(", ")}`;
}
