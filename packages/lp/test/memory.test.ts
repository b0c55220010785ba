import { expect, test, vi } from "vitest";
import { LinearProgram, solveProgram } from "../src/index.js";

/** The least sum of variables of which each two neighbors make 1 or more. */
function chain(length) {
  const program = new LinearProgram();
  for (let k = 0; k < length; k++) program.addVariable({ cost: 1 });
  for (let k = 1; k < length; k++) program.addConstraint([k - 1, k], 1, { lower: 1 });
  return program;
}

test.each([
  ["solving", 60_000],
  ["copying the program in", 600_000],
])("running out of memory while %s is a failure, and other solves go on", async (_, length) => {
  await solveProgram(chain(2));
  const full = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("Maximum memory size exceeded");
  });
  const printed = vi.spyOn(console, "error");
  const [large, waiting] = await Promise.all([solveProgram(chain(length)), solveProgram(chain(4))]);
  full.mockRestore();
  expect(large).toMatchObject({ status: "failed", message: expect.stringContaining("memory") });
  expect([waiting.cost, (await solveProgram(chain(6))).cost]).toEqual([2, 3]);
  expect(printed).not.toHaveBeenCalled();
});
