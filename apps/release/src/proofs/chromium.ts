/** Visits a built site with the Chromium on PATH. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";

const PATIENCE_MILLISECONDS = 120_000;
const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/** Serves `site` on this computer as plain files, with no special headers, and awaits the page's global `findings`. */
export async function findingsOfPage(site: string): Promise<unknown> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  const server = await preview({
    root: site,
    configFile: false,
    logLevel: "error",
    appType: "mpa",
    build: { outDir: "." },
    preview: { host: "127.0.0.1", port: 0 },
  });
  // Closing the browser fails the wait below, so a search that ignores its signal cannot hang the proof.
  const watchdog = setTimeout(() => browser.close(), PATIENCE_MILLISECONDS);
  try {
    const page = await browser.newPage();
    page.on("pageerror", (error) => console.error(error));
    await page.goto(`${server.resolvedUrls?.local[0]}index.html`);
    return await page.evaluate("globalThis.findings");
  } finally {
    clearTimeout(watchdog);
    await Promise.all([browser.close(), server.close()]);
  }
}

function findChromium(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const paths = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  const found = paths.find(existsSync);
  assert(found, "The proofs need Chromium on PATH.");
  return found;
}
