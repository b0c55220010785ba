// What a release promises to every later one. The record may gain lines and never lose one; saved files never change.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkResult, validatePlan } from "@dw/model";
import { solve, solvers } from "@dw/solve";
import { describe, expect, test } from "vitest";
import { publicPackages, ROOT } from "../src/workspace.js";

const packages = publicPackages();

/** The values and types that a declaration file exports. */
function exportsOf(path) {
  const text = readFileSync(path, "utf8");
  expect(text, "an entry point names each export").not.toMatch(/^export \*/m);
  const listed = [...text.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) => names.split(","));
  const declared = [...text.matchAll(/^export (?:declare )?(?:function|const|class|interface|type) (\w+)/gm)];
  const names = [...listed, ...declared.map(([, name]) => name)].map((name) => name.trim().split(" ").at(-1));
  return [...new Set(names)].filter(Boolean).sort();
}

function flagsOf(command) {
  const help = execFileSync(process.execPath, [join(ROOT, "apps/cli/dist/dw.js"), command, "--help"], {
    encoding: "utf8",
  });
  return [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)/gm)].map(([, flag]) => flag).sort();
}

test("the exports, solver names and flags are those on record", async () => {
  const entries = packages.flatMap(({ name, folder, exports = {} }) =>
    Object.entries(exports).flatMap(([path, { types }]) => {
      const entry = name + path.slice(1);
      const names = types ? exportsOf(join(folder, types)) : [];
      return names.length > 0 ? names.map((exported) => `${entry} ${exported}`) : [entry];
    }),
  );
  const names = solvers.map(({ name }) => `solver ${name}`).sort();
  const flags = ["solve", "quote", "check", "problems"].flatMap((command) =>
    flagsOf(command).map((flag) => `dw ${command} ${flag}`),
  );
  await expect(`${[...entries, ...names, ...flags].join("\n")}\n`).toMatchFileSnapshot("public-surface.txt");
});

describe("files saved in format version 1", () => {
  const folder = join(import.meta.dirname, "version-1");
  const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

  test.each(readdirSync(folder).filter((name) => name.endsWith(".problem.json")))("%s", async (name) => {
    const problem = read(name);
    const saved = read(name.replace("problem", "result"));
    expect(validatePlan(structuredClone(saved))).toEqual(saved);
    const verdict = checkResult(problem, saved);
    expect(verdict).toMatchObject({ valid: true });
    expect(verdict.proved).toBe(saved.prices || saved.span ? saved.status : undefined);

    const fresh = await solve(problem);
    expect([fresh.status, fresh.cost]).toEqual([saved.status, saved.cost]);
    expect(Object.keys(fresh)).toEqual(expect.arrayContaining(Object.keys(saved)));
  });
});

test("imports only point down", () => {
  const layers = [
    ["model", "assignment", "flow", "dp", "lp"],
    ["windows-unit", "window-assignment", "fptas", "equal-pt", "textbook", "general", "io", "gantt"],
    ["solve"],
    ["cli"],
  ];
  const layerOf = (name) => layers.findIndex((layer) => layer.includes(name.replace("@dw/", "")));
  for (const { name, folder } of packages) {
    const sources = readdirSync(join(folder, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
    const text = sources.map((file) => readFileSync(join(folder, "src", file), "utf8")).join("\n");
    const imported = [...text.matchAll(/(?:from |import\()"(@dw\/[\w-]+)/g)].map(([, other]) => other);
    expect(layerOf(name), name).toBeGreaterThanOrEqual(0);
    expect(
      imported.filter((other) => layerOf(other) >= layerOf(name)),
      name,
    ).toEqual([]);
  }
});
