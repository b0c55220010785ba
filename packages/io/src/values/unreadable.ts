/** How the parsers of single values complain, whether the value came from a cell or a flag. */

import { nearestWord, quote } from "@dw/model/solver";
import { type Cell, TableError } from "../table.js";

/** Its message goes on from the quoted value, as in `is not a number`. */
export class Unreadable extends Error {
  /** The flag that settles the matter for the whole table, so that saying it once is enough. */
  readonly flag: string | undefined;

  constructor(complaint: string, flag?: string) {
    super(complaint);
    this.flag = flag;
  }
}

/** The parser's value, or `undefined` where it complains. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

export function flagError(flag: string, value: Cell, complaint: string): TableError {
  return new TableError([{ flag, value, message: `${flag}: ${quote(value)} ${complaint}.` }]);
}

/** Parses a flag's value, if it has one. */
export function readFlag<T>(flag: string, value: Cell | undefined, parse: (text: Cell) => T): T | undefined {
  const given = typeof value === "string" ? value.trim() : value;
  return given === undefined || given === "" ? undefined : parseFlag(flag, given, parse);
}

/** Turns the parser's complaint into an error that names the flag. */
export function parseFlag<T>(flag: string, given: Cell, parse: (text: Cell) => T): T {
  try {
    return parse(given);
  } catch (error) {
    throw error instanceof Unreadable ? flagError(flag, given, error.message) : error;
  }
}

/** A parser for one of a few words, in any letter case. */
export function oneOf<Word extends string>(words: readonly Word[]): (text: Cell) => Word {
  return (text) => {
    const word = words.find((known) => known.toLowerCase() === String(text).toLowerCase());
    if (word !== undefined) return word;
    const meant = nearestWord(String(text), words);
    throw new Unreadable(`is not one of ${words.join(", ")}${meant ? `; the nearest is ${meant}` : ""}`);
  };
}
