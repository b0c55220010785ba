/** Each bundler builds `programs/page.mjs` with no more settings than the README of `@dw/solve` gives. */

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build as buildWithVite } from "vite";
import webpack from "webpack";
import { ROOT } from "../workspace.js";
import { runAsUser } from "./install.js";

/** Gives the folder of a site with an `index.html`. */
type Bundler = (folder: string) => Promise<string>;

export const BUNDLERS: Record<string, Bundler> = {
  async esbuild(folder) {
    const line = "page.mjs dw-thread=@dw/solve/browser-thread --bundle --format=esm --outdir=by-esbuild";
    runAsUser(folder, join(ROOT, "node_modules/.bin/esbuild"), line.split(" "));
    return withPage(folder, "by-esbuild");
  },

  async webpack(folder) {
    const output = { path: join(folder, "by-webpack"), filename: "page.js" };
    // Minifying would take most of the proof's time.
    const optimization = { minimize: false };
    const compiler = webpack({ mode: "production", context: folder, entry: "./page.mjs", output, optimization });
    const stats = await promisify(compiler.run).call(compiler);
    assert(stats && !stats.hasErrors(), stats?.toString("errors-only"));
    return withPage(folder, "by-webpack");
  },

  async Vite(folder) {
    await buildWithVite({ root: folder, configFile: false, logLevel: "error", build: { outDir: "by-vite" } });
    return join(folder, "by-vite");
  },
};

function withPage(folder: string, site: string): string {
  writeFileSync(join(folder, site, "index.html"), '<!doctype html><script type="module" src="page.js"></script>');
  return join(folder, site);
}
