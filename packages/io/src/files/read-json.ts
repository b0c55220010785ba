/** JSON and JSON Lines to values. The engine's parser does the work, behind a scan that enforces the limits. */

import { InvalidInputError } from "@dw/model";
import { decodeText } from "./encoding.js";
import { findSyntaxFault } from "./json-syntax.js";
import { FILE_LIMITS, requireSize } from "./limits.js";

/** One line of a JSON Lines file, numbered from 1: its value, or why it has none. */
export type JsonLine =
  { line: number; value: unknown; error?: undefined } | { line: number; value?: undefined; error: InvalidInputError };

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_LIST = 0x5b;
const CLOSE_LIST = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** Whether the input opens as JSON does. For pasted text and standard input, which have no file name to tell. */
export function looksLikeJson(input: Uint8Array | string): boolean {
  return /^\s*(?:\{|\[\s*[[{\]])/.test(decodeText(input.slice(0, 1024)).text);
}

/**
 * Reads one JSON value from text, or from bytes in UTF-8, UTF-16 or Windows-1252. Linear time.
 *
 * @throws {InvalidInputError} with the line and column of a syntax fault, or the limit in `FILE_LIMITS` that is passed.
 */
export function readJson(input: Uint8Array | string): unknown {
  const text = decode(input);
  if (!/\S/.test(text)) throw new InvalidInputError("The file is empty.");
  return parse(text, 1);
}

/**
 * Reads one JSON value a line, each only when it is asked for. Blank lines are skipped, and a bad line does not stop
 * the rest. Linear time.
 *
 * @throws {InvalidInputError} if the file passes the size in `FILE_LIMITS`.
 */
export function* readJsonLines(input: Uint8Array | string): Generator<JsonLine> {
  let line = 0;
  for (const [, content] of decode(input).matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++;
    // Files joined end to end keep their byte-order marks, which `trim` removes.
    if (content.trim() !== "") yield parseLine(content.replace(/^\ufeff/, ""), line);
  }
}

function parseLine(text: string, line: number): JsonLine {
  try {
    return { line, value: parse(text, line) };
  } catch (error) {
    if (error instanceof InvalidInputError) return { line, error };
    throw error;
  }
}

function decode(input: Uint8Array | string): string {
  requireSize("The file is", input.length, FILE_LIMITS.jsonBytes);
  return decodeText(input).text;
}

function parse(text: string, firstLine: number): unknown {
  requireLimits(text, firstLine);
  try {
    return JSON.parse(text);
  } catch {
    const { at, cutOff, complaint } = findSyntaxFault(text);
    const state = cutOff ? "cut off" : "not valid";
    throw new InvalidInputError(`The JSON is ${state} at ${position(text, at, firstLine)}: ${complaint}.`);
  }
}

/** Counts brackets outside strings, since the parser would run out of memory before it refused. */
function requireLimits(text: string, firstLine: number): void {
  const { jsonNesting, jsonContainers } = FILE_LIMITS;
  let depth = 0;
  let containers = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if ((code === OPEN_LIST || code === OPEN_OBJECT) && (++depth > jsonNesting || ++containers > jsonContainers)) {
      const limit = depth > jsonNesting ? `${jsonNesting} levels of nesting` : `${jsonContainers} lists and objects`;
      throw new InvalidInputError(`The JSON passes the limit of ${limit} at ${position(text, at, firstLine)}.`);
    }
  }
}

function position(text: string, at: number, firstLine: number): string {
  const lineEnds = /\r\n?|\n/g;
  let line = firstLine;
  let lineStart = 0;
  while (lineEnds.test(text) && lineEnds.lastIndex <= at) {
    line++;
    lineStart = lineEnds.lastIndex;
  }
  return `line ${line}, column ${at - lineStart + 1}`;
}
