/** What holds for a user who installs `@dw/windows-unit` alone. */

import assert from "node:assert/strict";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { compile, type Proofs, runNode } from "./install.js";

const MOST_BUNDLE_BYTES = 70_000;

const TYPED = `
  import { minimizeTotalDeviation } from "@dw/windows-unit";
  const cost: number | undefined = minimizeTotalDeviation({ jobs: [{ dueBy: 0, lateCost: 2 }] }).cost;
  console.log(cost);`;

export const onePackageProofs: Proofs = {
  "one algorithm package, from ESM, CommonJS and TypeScript"(folder) {
    const heavy = readdirSync(join(folder, "node_modules")).filter((name) => /highs|excel|papaparse/.test(name));
    assert.deepEqual(heavy, [], "The package must pull in neither HiGHS nor the spreadsheet libraries.");
    assert(existsSync(join(folder, "node_modules/@dw/model/dist/problem.schema.json")), "The JSON Schema must ship.");
    compile(folder, { "typed.mts": TYPED, "typed.cts": TYPED });
    for (const file of ["unit-jobs.mjs", "unit-jobs.cjs", "typed.mjs", "typed.cjs"]) {
      assert.equal(runNode(folder, file), "2\n", file);
    }
  },

  "a validated problem goes where a problem does"(folder) {
    assert.equal(runNode(folder, "validated.mjs"), "2\n");
  },

  "one unit-job function bundles to 70 kB or less"(folder) {
    const outfile = join(folder, "bundle.mjs");
    buildSync({ entryPoints: [join(folder, "unit-jobs.mjs")], outfile, bundle: true, minify: true, format: "esm" });
    assert.equal(runNode(folder, outfile), "2\n");
    const { size } = statSync(outfile);
    assert(size <= MOST_BUNDLE_BYTES, `The bundle has ${size} bytes.`);
  },
};
