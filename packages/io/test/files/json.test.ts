import fc from "fast-check";
import { expect, test } from "vitest";
import { looksLikeJson, readJson, readJsonLines } from "../../src/json.js";

test.each(["utf8", "utf16le"] as const)("reads %s, with a mark or without", (encoding) => {
  for (const mark of ["", "\ufeff"]) {
    const bytes = Buffer.from(`${mark} {"id": "Müller"}`, encoding);
    expect([looksLikeJson(bytes), readJson(bytes)]).toEqual([true, { id: "Müller" }]);
  }
});

test("a table does not look like JSON", () => {
  expect(["id,due", "[Dock 1]\nid,due", ""].map(looksLikeJson)).toEqual([false, false, false]);
});

test.each([
  [" \n", "The file is empty."],
  ['{"jobs": [\r\n  {"id": "A', "The JSON is cut off at line 2, column 12"],
  ['{"jobs": [1,\n]}', 'not valid at line 2, column 1: expected a value, but found "]"'],
  ["{jobs: []}", 'line 1, column 2: expected a field name in double quotes, but found "jobs"'],
  ['{"a": NaN}', 'column 7: expected a value, but found "NaN"'],
  ['{"a": 1 "b": 2}', "column 9: expected a comma"],
  ['{"a": "x\ny"}', "column 9: expected a closing quote"],
  ["{}\n{}", "name the file .jsonl"],
  ["[".repeat(1e6), "limit of 100 levels of nesting at line 1, column 101"],
])("explains a bad document (%#)", (text, message) => {
  expect(() => readJson(text)).toThrow(message);
});

test("brackets in strings are not nesting", () => {
  const value = [`\\"${"[".repeat(500)}`];
  expect(readJson(JSON.stringify(value))).toEqual(value);
});

test("each line stands alone, under its own number", () => {
  const lines = [...readJsonLines('{"a":1}\r\n\n{"a":\r\ufeff[2]\n')];
  expect(lines.map(({ line, value }) => [line, value])).toEqual([
    [1, { a: 1 }],
    [3, undefined],
    [4, [2]],
  ]);
  expect(lines[1].error.message).toContain("cut off at line 3, column 6");
});

test("every proper beginning of a document is called cut off", () => {
  const property = fc.property(fc.json({ maxDepth: 3 }), fc.nat(), (json, seed) => {
    const text = `[${json}]`;
    expect(() => readJson(text.slice(0, 1 + (seed % (text.length - 1))))).toThrow("cut off");
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a damaged document is refused no earlier than the damage", () => {
  const property = fc.property(fc.json({ maxDepth: 3 }), fc.nat(), (json, seed) => {
    const at = seed % json.length;
    const column = () => {
      try {
        return readJson(`${json.slice(0, at)}\x01${json.slice(at)}`);
      } catch (error) {
        return Number(/column (\d+)/.exec(error.message)[1]);
      }
    };
    // A broken number or escape is reported where it begins.
    const tokenStart = json.slice(0, at).search(/\\*[\w.+-]*$/);
    expect(column()).toBeGreaterThan(tokenStart);
    expect(column()).toBeLessThanOrEqual(at + 1);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
