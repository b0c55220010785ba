/** Stands for the `highs` package outside Node. `embed-highs.js` bundles it with the loader and the WebAssembly. */

import type { Highs, InitOptions } from "highs";
import loader from "highs";

/** In base 64. The build fills it in. */
declare const GZIPPED_WASM: string;

export default async function loadEmbeddedHighs(): Promise<Highs> {
  const text = atob(GZIPPED_WASM);
  const gzipped = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) gzipped[k] = text.charCodeAt(k);
  const bytes = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  const compiled = await WebAssembly.compile(await new Response(bytes).arrayBuffer());

  // This hook of Emscripten's fetches nothing, so a page's policy on connections cannot block it.
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(compiled, imports).then(receive).catch(reject);
    };
    const load = loader as unknown as (options: InitOptions & { instantiateWasm: unknown }) => Promise<Highs>;
    load({ instantiateWasm }).then(resolve, reject);
  });
}
