/** Tests that a direct method can be stopped all along its run, by counting its polls rather than by a clock. */

import { expect, vi } from "vitest";

/** A signal that is aborted from its `limit`-th reading on. */
function countingSignal(limit) {
  return {
    readings: 0,
    get aborted() {
      return ++this.readings >= limit;
    },
  };
}

/** `problem` must be large enough for `leastPolls` polls. */
export function expectToStop(solve, problem, leastPolls) {
  const whole = countingSignal(Infinity);
  expect(solve(problem, { signal: whole }).status).toBe("optimal");
  expect(whole.readings).toBeGreaterThanOrEqual(leastPolls);
  for (const limit of [1, Math.ceil(whole.readings / 2), whole.readings]) {
    const signal = countingSignal(limit);
    expect(solve(problem, { signal })).toMatchObject({ status: "unknown", stopReason: "aborted", schedule: [] });
    // One more reading finds the reason.
    expect(signal.readings).toBe(limit + 1);
  }
  expect(solve(problem, { timeLimit: 0 })).toMatchObject({ status: "unknown", stopReason: "time-limit" });

  // On a clock that gains a second at each poll, the schedule is found in time, but could not be checked in time.
  const signal = countingSignal(Infinity);
  const clock = vi.spyOn(performance, "now").mockImplementation(() => 1000 * signal.readings);
  const hurried = solve(problem, { signal, timeLimit: 1.1 * whole.readings });
  clock.mockRestore();
  expect(hurried).toMatchObject({ status: "unknown", stopReason: "time-limit" });
}
