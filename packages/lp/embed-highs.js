// Writes the HiGHS that browsers get: one module that holds its WebAssembly too.
// The `highs` package imports Node's modules and fetches a file beside itself, and bundlers disagree about both.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const wasm = createRequire(import.meta.url).resolve("highs/runtime");
const licence = readFileSync(join(dirname(wasm), "../LICENSE"), "utf8");

await build({
  entryPoints: ["src/embedded-highs.ts"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  target: "es2022",
  minify: true,
  banner: { js: `/*! Holds the npm package highs, a build of HiGHS.\n\n${licence}*/` },
  define: {
    GZIPPED_WASM: JSON.stringify(gzipSync(readFileSync(wasm)).toString("base64")),
    // With no process and no address of its own, the loader takes neither its path for Node nor its own file.
    "globalThis.process": "undefined",
    "import.meta.url": "undefined",
  },
  plugins: [{ name: "without-node", setup: emptyNodeModules }],
});

function emptyNodeModules({ onResolve, onLoad }) {
  onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "empty" }));
  onLoad({ filter: /^/, namespace: "empty" }, () => ({ contents: "" }));
}
