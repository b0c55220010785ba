/** What holds for a user who installs `@dw/solve`, in Node and in a page. */

import assert from "node:assert/strict";
import { BUNDLERS } from "./bundlers.js";
import { findingsOfPage } from "./chromium.js";
import { compile, type Proofs, runNode } from "./install.js";

/** One function of each entry point. */
const ENTRY_POINTS = {
  "@dw/solve": "solve",
  "@dw/solve/worker": "solveInWorker",
  "@dw/windows-unit": "minimizeTotalDeviation",
  "@dw/window-assignment": "minimizeDueDate",
  "@dw/fptas": "minimizeMakespan",
  "@dw/equal-pt": "minimizeChainCost",
  "@dw/general": "minimizeCost",
  "@dw/textbook": "minimizeTotalCompletion",
};

/** What `programs/in-worker.mjs` must find. */
const IN_WORKER = {
  solved: [
    ["optimal", 2],
    ["optimal", 1],
  ],
  refusal: "solver",
  stopped: [
    ["aborted", 250],
    ["aborted", 250],
  ],
};

export const solvePackageProofs: Proofs = {
  "each root exports the types and errors of its functions"(folder) {
    const sources = Object.entries(ENTRY_POINTS).map(([entry, name]) => [`${name}.mts`, catchingProgram(entry, name)]);
    compile(folder, Object.fromEntries(sources));
    for (const name of Object.values(ENTRY_POINTS)) {
      assert.equal(runNode(folder, `${name}.mjs`), "duration\nunsupported\n", name);
    }
  },

  "solveInWorker obeys a signal, and Node then exits"(folder) {
    const program = 'import { tryWorker } from "./in-worker.mjs"; console.log(JSON.stringify(await tryWorker()));';
    assert.deepEqual(JSON.parse(runNode(folder, "--input-type=module", "-e", program)), IN_WORKER);
  },
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  solvePackageProofs[`${name} bundles solve and solveInWorker, and Chromium runs them with HiGHS`] = async (folder) => {
    const findings = await findingsOfPage(await bundle(folder));
    assert.deepEqual(findings, { isolated: false, usedHighs: true, inPage: ["optimal", 2], inWorker: IN_WORKER });
  };
}

/** Imports from `entry` alone. No solver takes interrupted jobs of unequal length that wait for each other. */
function catchingProgram(entry: string, name: string): string {
  return `
    import { InvalidInputError, UnsupportedProblemError, ${name} } from "${entry}";
    import type { Fault, Job, Problem, Progress, Result, SolveOptions, StopReason } from "${entry}";
    const jobs: Job[] = [{ id: "A", duration: 2 }, { duration: 3, after: ["A"] }];
    const problems: Problem[] = [{ jobs: [{ duration: -1 }] }, { jobs, machines: 2, preemptive: true }];
    const options: SolveOptions = { onProgress: (progress: Progress) => progress.elapsed };
    for (const problem of problems) {
      try {
        const result: Result = await ${name}(problem, options);
        const reason: StopReason | undefined = result.stopReason;
        console.log(result.status, reason);
      } catch (error) {
        if (error instanceof InvalidInputError) console.log(error.faults.map((fault: Fault) => fault.field).join());
        else console.log(error instanceof UnsupportedProblemError ? "unsupported" : error);
      }
    }`;
}
