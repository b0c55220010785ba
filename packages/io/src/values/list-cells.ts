/** The fields that are lists, each in one cell: `A; B` for `after`, and `1:3; 2:4.5` for `operations` and `curve`. */

import type { Curve, Operation } from "@dw/model";
import { cleanCell } from "../files/grid.js";
import type { Cell } from "../table.js";
import type { MarkSource } from "./numerals.js";
import { readLength } from "./quantities.js";
import { Unreadable } from "./unreadable.js";

/** Splits at the first kind of separator that leaves only known ids, since an id may hold any of them. */
export function readAfter(cell: Cell, ids: ReadonlySet<string>): string[] {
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

export function writeAfter(after: readonly (string | number)[]): string {
  return after.some((id) => /[;\n]/.test(String(id))) ? JSON.stringify(after.map(String)) : after.join("; ");
}

export function readCurve(cell: Cell, marks: MarkSource): Curve {
  return readPairs(cell, marks, "time:cost points, such as 0:0; 10:5");
}

export function readOperations(cell: Cell, marks: MarkSource): Operation[] {
  const pairs = readPairs(cell, marks, "machine:duration steps, such as 1:3; 2:4");
  return pairs.map(([machine, duration]) => ({ machine, duration }));
}

export function writePairs(pairs: Curve): string {
  // A fourth decimal keeps 1.125 from being taken for a thousand and more.
  const write = (value: number): string => String(value).replace(/\.\d{3}$/, "$&0");
  return pairs.map((pair) => pair.map(write).join(":")).join("; ");
}

function readPairs(cell: Cell, marks: MarkSource, form: string): [number, number][] {
  const pairs = String(cell)
    .split(/[;\n]/)
    .filter((pair) => pair.trim() !== "");
  return pairs.map((pair) => {
    const parts = pair.split(":");
    if (parts.length !== 2) throw new Unreadable(`is not a list of ${form}`);
    const [first, second] = parts.map((part) => readLength(part.trim(), marks).value);
    return [first, second];
  });
}

function quotedIds(text: string): string[] | undefined {
  if (!/^\["[^[]/.test(text) && !/^\[".*"\]$/s.test(text)) return undefined;
  try {
    return (JSON.parse(text) as unknown[]).map((id) => String(cleanCell(String(id))));
  } catch {
    return undefined;
  }
}
