/**
 * Makes a workbook safe for read-excel-file, which unpacks without a limit, fills every gap up to the farthest cell,
 * reads ISO date cells in the computer's own zone, and reads `#N/A` or a formula with no saved value as an empty cell,
 * so that a due time would vanish unseen.
 */

import { InvalidInputError } from "@dw/model";
import { strFromU8, strToU8, Unzip, UnzipInflate, type Unzipped, unzipSync, zipSync } from "fflate";
import { FILE_LIMITS, requireCount, requireSize } from "./limits.js";

export interface Workbook {
  /** The parts that hold cells, stored without compression. */
  archive: ArrayBuffer;
  /** For each sheet in order, whether it is hidden. */
  hidden: boolean[];
}

const NEEDED = /^\/?(?:_rels\/|xl\/(?!drawings|charts\/|theme|pivot|externalLinks|calcChain)).*\.(?:xml|rels)$/i;
const MOST_PARTS = 10_000;
const CHUNK_BYTES = 16_384;

const ERROR_OR_ISO_CELL = /(<(?:\w+:)?c\s[^<>]*\bt=["'])[ed](?=["'])/g;
const UNSAVED_FORMULA =
  /<((?:\w+:)?)c(\s[^<>]*)>\s*<\1f\b[^<>]*(?:\/>|>([^<]*)<\/\1f>)\s*(?:<\1v ?\/>|<\1v><\/\1v>)?\s*<\/\1c>/g;
const ADDRESS = /<(?:\w+:)?(?:row|c)\s[^<>]*?\br\s*=\s*["']([^"'<>]*)["'][^<>]*>/g;

export function vetWorkbook(bytes: Uint8Array): Workbook {
  const parts = unpack(bytes);
  const book = parts["xl/workbook.xml"];
  if (!book)
    throw new InvalidInputError("The file is a zip archive, but not an xlsx workbook. Save it as .xlsx or as CSV.");
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (/sharedStrings|styles|\.rels$/.test(name) && !name.includes("worksheets/")) continue;
    const xml = strFromU8(part);
    cells += extentOf(xml);
    requireCount("cells", cells);
    const shown = xml.replace(ERROR_OR_ISO_CELL, "$1str").replace(UNSAVED_FORMULA, showFormula);
    if (shown !== xml) parts[name] = strToU8(shown);
  }
  const sheets = strFromU8(book).match(/<(?:\w+:)?sheet\s[^<>]*>/g) ?? [];
  return {
    archive: zipSync(parts, { level: 0 }).buffer as ArrayBuffer,
    hidden: sheets.map((tag) => /\bstate=["'](very)?hidden/i.test(tag)),
  };
}

export function damagedError(): InvalidInputError {
  return new InvalidInputError("The workbook is damaged or cut off. Open it in a spreadsheet, and save it again.");
}

/** Adds up the sizes that the archive declares before it unpacks anything. */
function unpack(bytes: Uint8Array): Unzipped {
  let size = 0;
  let count = 0;
  const measure = (part: { name: string; originalSize: number; size: number }): boolean => {
    if (++count > MOST_PARTS)
      throw new InvalidInputError(`The workbook has more than the limit of ${MOST_PARTS} parts.`);
    if (NEEDED.test(part.name)) size += Math.max(part.originalSize, part.size);
    return false;
  };
  try {
    unzipSync(bytes, { filter: measure });
    requireSize("The workbook unpacks to", size, FILE_LIMITS.unpackedBytes);
    requireHonestSizes(bytes, size);
    return unzipSync(bytes, { filter: ({ name }) => NEEDED.test(name) });
  } catch (error) {
    throw error instanceof InvalidInputError ? error : damagedError();
  }
}

/** Unpacks a little at a time, to stop as soon as there is more than was declared. Other damage shows later. */
function requireHonestSizes(bytes: Uint8Array, declared: number): void {
  let size = 0;
  const stream = new Unzip((part) => {
    part.ondata = (_, chunk) => {
      size += chunk?.length ?? 0;
    };
    if (NEEDED.test(part.name)) part.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length && size <= declared; at += CHUNK_BYTES)
    stream.push(bytes.subarray(at, at + CHUNK_BYTES));
  if (size > declared) throw new InvalidInputError("The workbook unpacks to more than it declares, so it is damaged.");
}

/** How many cells the rectangle around a sheet's values has. */
function extentOf(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, address] of xml.matchAll(ADDRESS)) {
    const [, letters, digits] = /^([A-Z]*)(\d+)$/.exec(address) ?? [];
    if (digits === undefined) throw damagedError();
    requireCount("rows", Number(digits));
    if (letters === "" || tag.endsWith("/>")) continue;
    let column = 0;
    for (let k = 0; k < letters.length; k++) column = column * 26 + letters.charCodeAt(k) - 64;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  requireCount("columns", columns);
  return rows * columns;
}

function showFormula(cell: string, prefix: string, attributes: string, formula = ""): string {
  // A formula that gave empty text has been saved with its value.
  if (/\bt=["']str/.test(attributes)) return cell;
  const others = attributes.replace(/\st=["']\w*["']/, "");
  return `<${prefix}c${others} t="str"><${prefix}v>=${formula}</${prefix}v></${prefix}c>`;
}
