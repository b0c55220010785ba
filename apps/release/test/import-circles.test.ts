// No source file leads back to itself through its imports, so the code can be read from the bottom up. Types count.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../src/workspace.js";

const COMMENT = /^\s*(?:\/\/.*|\/\*[\s\S]*?\*\/)/gm;
const IMPORT = /\b(?:from|import)\s*\(?\s*"(\.\.?\/[^"]+\.[jt]s|@dw\/[^"]+)"/g;

/** The text of every package's and app's source files, by their paths from the root. */
function readSources() {
  const paths = ["packages", "apps"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}/src`))
    .filter((folder) => existsSync(join(ROOT, folder)))
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => `${folder}/${file.replaceAll(sep, "/")}`),
    )
    .filter((path) => path.endsWith(".ts"));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(ROOT, path), "utf8")]));
}

function importsOf(path, text) {
  return [...text.replace(COMMENT, "").matchAll(IMPORT)].map(([, specifier]) => {
    if (specifier.startsWith(".")) return posix.join(posix.dirname(path), specifier).replace(/\.js$/, ".ts");
    const [, name, entry = "index"] = specifier.split("/");
    return `packages/${name}/src/${entry}.ts`;
  });
}

/** A depth-first search meets a file on its own trail if and only if there is a circle. */
function findCircles(sources) {
  const circles = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    else if (!finished.has(path)) {
      // An import that led nowhere could hide a circle.
      if (!(path in sources)) throw new Error(`${trail.at(-1)} imports ${path}, which is no source file.`);
      for (const next of new Set(importsOf(path, sources[path]))) visit(next, [...trail, path]);
      finished.add(path);
    }
  };
  for (const path of Object.keys(sources)) visit(path, []);
  return circles;
}

test("no package or app has an import circle", () => {
  expect(findCircles(readSources())).toEqual([]);
});

describe("the search", () => {
  test.each([
    'import { a } from "../a.js";',
    'import type { A } from "../a.js";',
    'import {\n  type A,\n  a,\n} from "../a.js";',
    'import "../a.js";',
    'export * from "../a.js";',
    'export type { A } from "../a.js";',
    'const { a } = await import("../a.js");',
    'type A = import("../a.js").A;',
  ])("finds a circle that is closed by %j", (text) => {
    const sources = { "a.ts": 'import "./b.js";', "b.ts": 'import "./room/c.js";', "room/c.ts": text };
    expect(findCircles(sources)).toEqual(["a.ts → b.ts → room/c.ts → a.ts"]);
  });

  test("finds a circle that is put into the real sources, across packages", () => {
    const sources = readSources();
    sources["packages/model/src/errors.ts"] += '\nimport type { Table } from "@dw/io";';
    expect(findCircles(sources).join("\n")).toContain("packages/model/src/errors.ts → packages/io/src/index.ts");
  });

  test("takes neither two ways to one file nor a comment for a circle", () => {
    const sources = {
      "a.ts": 'import "./b.js";\nimport "./c.js";',
      "b.ts": 'import "./c.js";',
      "c.ts": '// import "./a.js";\n/**\n * import "./b.js";\n */',
    };
    expect(findCircles(sources)).toEqual([]);
  });

  test("refuses an import that it cannot follow", () => {
    expect(() => findCircles({ "a.ts": 'import "./b.js";' })).toThrow("a.ts imports b.ts");
  });
});
