import { checkResult, OBJECTIVES } from "@dw/model";
import { seededRandom } from "@dw/model/solver";
import { expect, test } from "vitest";
import { minimizeCost, minimizeSmallMix } from "../src/index.js";
import { stopAfter } from "./exhaustive.js";

/** Each loop that was under way asks once more on its way out. */
const POLLS_TO_UNWIND = 25;

function backlog(count, settings) {
  const random = seededRandom(count);
  const upTo = (most) => 1 + Math.floor(random() * most);
  const jobs = Array.from({ length: count }, () => {
    const dueBy = 40 + upTo(count * 10);
    const curve = [
      [dueBy, 0],
      [dueBy + 9, upTo(9)],
      [dueBy + 20, 20],
    ];
    return {
      duration: upTo(90),
      dueFrom: dueBy - 3,
      dueBy,
      earlyCost: upTo(5),
      lateCost: upTo(9),
      weight: upTo(9),
      curve,
    };
  });
  return { ...settings, jobs };
}

async function expectPromptStop(solve, problem, polls) {
  const signal = stopAfter(polls);
  const result = await solve(problem, { timeLimit: 600, signal });
  expect(signal.asked).toBeLessThanOrEqual(polls + POLLS_TO_UNWIND);
  expect(checkResult(problem, result).violations).toEqual([]);
  expect(result.stopReason).toBe(result.status === "optimal" ? undefined : "aborted");
  return result;
}

test.each(OBJECTIVES)("any-durations stops at once in every phase: %s", async (objective) => {
  for (const count of [18, 120, 2000]) {
    for (const polls of [0, 5, 40, 200])
      await expectPromptStop(minimizeCost, backlog(count, { machines: 3, objective }), polls);
  }
});

test.each(OBJECTIVES)("small-mix stops at once in every phase: %s", async (objective) => {
  const problem = backlog(30, { speeds: [1, 0.7], objective });
  for (const polls of [0, 5, 60])
    expect((await expectPromptStop(minimizeSmallMix, problem, polls)).status).toBe("feasible");
});

test("small-mix stops at a proved gap, and does not say that it was stopped", async () => {
  const problem = backlog(30, { speeds: [1, 0.7], objective: "total-completion" });
  const result = await minimizeSmallMix(problem, { epsilon: 8, timeLimit: 600 });
  expect(result).toMatchObject({ status: "feasible", stopReason: "epsilon" });
  expect(result.message).toBeUndefined();
  expect(result.cost).toBeLessThanOrEqual(9 * result.lowerBound);
});
