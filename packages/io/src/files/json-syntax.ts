/** Says where and why text is not JSON. Engines word this differently, and some give no position. */

import { quote } from "@dw/model/solver";

export interface SyntaxFault {
  /** Position in the text, from 0. */
  at: number;
  /** The text stops before the value does. */
  cutOff: boolean;
  complaint: string;
}

type Expected = "value" | "key" | "colon" | "comma" | "end";

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])|true|false|null/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CUT_SCALAR = /(?:-?\d*\.?\d*(?:e[+-]?)?|t|tr|tru|f|fa|fal|fals|n|nu|nul|\\u?[\da-f]{0,3})\s*$/iy;
const LONGEST_WORD = 40;

const WANTED: Record<Expected, string> = {
  value: "a value",
  key: "a field name in double quotes",
  colon: "a colon",
  comma: "a comma or a closing bracket",
  end: "nothing more (for one document a line, name the file .jsonl)",
};

/** The first fault in `text`, which `JSON.parse` has refused. Linear time, with no recursion. */
export function findSyntaxFault(text: string): SyntaxFault {
  const closers: string[] = [];
  const afterValue = (): Expected => (closers.length > 0 ? "comma" : "end");
  let expected: Expected = "value";
  let isEmpty = false;
  for (let at = skip(SPACE, text, 0); ; at = skip(SPACE, text, at)) {
    const next = text[at];
    const mayClose = isEmpty || expected === "comma";
    isEmpty = false;
    if (mayClose && next === closers.at(-1)) {
      closers.pop();
      expected = afterValue();
    } else if (expected === "comma" && next === ",") expected = closers.at(-1) === "}" ? "key" : "value";
    else if (expected === "colon" && next === ":") expected = "value";
    else if (expected === "value" && (next === "{" || next === "[")) {
      closers.push(next === "{" ? "}" : "]");
      expected = next === "{" ? "key" : "value";
      isEmpty = true;
    } else if ((expected === "key" || expected === "value") && next === '"') {
      at = endOfString(text, at + 1);
      if (text[at] !== '"') return faultAt(text, at, "a closing quote");
      expected = expected === "key" ? "colon" : afterValue();
    } else if (expected === "value" && skip(SCALAR, text, at) > at) {
      at = skip(SCALAR, text, at) - 1;
      expected = afterValue();
    } else return faultAt(text, at, WANTED[expected], expected !== "end");
    at++;
  }
}

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

function endOfString(text: string, from: number): number {
  let at = skip(PLAIN_CHARACTERS, text, from);
  while (skip(ESCAPE, text, at) > at) at = skip(PLAIN_CHARACTERS, text, skip(ESCAPE, text, at));
  return at;
}

function faultAt(text: string, at: number, wanted: string, isUnfinished = true): SyntaxFault {
  const rest = text.slice(at, at + LONGEST_WORD);
  const cutOff = isUnfinished && rest.length < LONGEST_WORD && skip(CUT_SCALAR, rest, 0) === rest.length;
  if (cutOff) return { at: text.trimEnd().length, cutOff, complaint: "it ends before all its brackets are closed" };
  const found = /^(?:[\w.+-]+|.)/su.exec(rest)?.[0];
  return { at, cutOff, complaint: `expected ${wanted}, but found ${quote(found)}` };
}
