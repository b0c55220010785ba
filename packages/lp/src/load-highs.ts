/** Loads HiGHS once, on first use. `#highs` is the `highs` package in Node, and `embedded-highs.ts` elsewhere. */

import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** Gives up an instance that has crashed, with its heap, so that the next call loads a fresh one. */
export function discardHighs(): void {
  loading = undefined;
}

export function loadHighs(): Promise<Highs> {
  // The package describes its ES module with CommonJS types, in which `default` lies one level deeper.
  loading ??= import("#highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading.catch((cause: unknown) => {
    loading = undefined;
    throw new Error("HiGHS could not be loaded. A bundle for Node needs highs.wasm beside it.", { cause });
  });
}
