import { InvalidInputError, solveInWorker } from "@dw/solve/worker";
import { CHAIN, HARD, PREEMPTIVE } from "./problems.mjs";

export async function tryWorker() {
  const onHighs = await solveInWorker(PREEMPTIVE);
  const mixed = await solveInWorker(CHAIN, { solver: "small-mix", timeLimit: 3600 });
  const refusal = await solveInWorker(CHAIN, { solver: "none" }).catch((error) => error);
  const timedOut = await solveInWorker(HARD, { timeLimit: 3600, signal: AbortSignal.timeout(500) });

  // Progress shows that the solver is busy, and only a free event loop can run the timer.
  const controller = new AbortController();
  const onProgress = () => setTimeout(() => controller.abort(), 100);
  const stopped = await solveInWorker(HARD, { timeLimit: 3600, signal: controller.signal, onProgress });
  return {
    solved: [onHighs, mixed].map(({ status, cost }) => [status, cost]),
    refusal: refusal instanceof InvalidInputError && refusal.faults[0].field,
    stopped: [timedOut, stopped].map(({ stopReason, schedule }) => [stopReason, schedule.length]),
  };
}
