/** What holds for a user who installs the `dw` command. */

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../workspace.js";
import { runAsUser } from "./install.js";

/** The problem `CLASH` of `programs/problems.mjs`. */
const CLASH = "id,due_from,due_by,early_cost,late_cost\nA,2,2,2,5\nB,2,2,3,4\n";
const NEEDS_HIGHS = join(ROOT, "examples/preemptive-convex-cost.json");

export function useCommand(folder: string): void {
  const solve = (file: string): { status: string; cost: number } =>
    JSON.parse(runAsUser(folder, join(folder, "node_modules/.bin/dw"), ["solve", file, "--format", "json"]));
  writeFileSync(join(folder, "jobs.csv"), CLASH);
  assert.equal(solve("jobs.csv").cost, 2);
  assert.equal(solve(NEEDS_HIGHS).status, "optimal");
}
