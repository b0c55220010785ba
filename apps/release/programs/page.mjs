import { solve } from "@dw/solve";
import { tryWorker } from "./in-worker.mjs";
import { PREEMPTIVE } from "./problems.mjs";

async function tryBoth() {
  // If a solver learnt to do without HiGHS here, the page would prove nothing about it.
  let usedHighs = false;
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (...args) => {
    usedHighs = true;
    return instantiate(...args);
  };
  const { status, cost } = await solve(PREEMPTIVE);
  return { isolated: crossOriginIsolated, usedHighs, inPage: [status, cost], inWorker: await tryWorker() };
}

globalThis.findings = tryBoth();
