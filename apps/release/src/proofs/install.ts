/** A user's project, outside the checkout: the packages that they installed, and the files of `programs/`. */

import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { publicPackages, ROOT, run } from "../workspace.js";

/** Each claim, and the check that throws if it is false in the project at `folder`. */
export type Proofs = Record<string, (folder: string) => void | Promise<void>>;

/** A user's shell knows nothing of the workspace's tools, nor of the script that runs this one. */
const userEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)_/.test(name))),
  npm_config_user_agent: undefined,
  FORCE_COLOR: "0",
  PATH: process.env.PATH?.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

const packages = publicPackages();

/** Installs once, and runs every proof there. */
export async function prove(specs: readonly string[], proofs: Proofs): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "dw-install-"));
  try {
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    cpSync(join(ROOT, "apps/release/programs"), folder, { recursive: true });
    runAsUser(folder, "npm", ["install", "--no-audit", "--no-fund", ...specs]);
    for (const [claim, check] of Object.entries(proofs)) {
      await check(folder);
      console.log(`ok: ${claim}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The package's own tarball, and those of the dw packages below it. */
export function tarballsFor(name: string): string[] {
  const found = packages.find((candidate) => candidate.name === name);
  return found ? [...new Set([found.tarball, ...Object.keys(found.dependencies ?? {}).flatMap(tarballsFor)])] : [];
}

export function runAsUser(folder: string, program: string, args: readonly string[]): string {
  return run(folder, program, args, userEnv);
}

export function runNode(folder: string, ...args: string[]): string {
  return runAsUser(folder, process.execPath, args);
}

/** Writes TypeScript files, and compiles each to JavaScript beside it. */
export function compile(folder: string, sources: Record<string, string>): void {
  for (const [file, text] of Object.entries(sources)) writeFileSync(join(folder, file), text);
  run(folder, join(ROOT, "node_modules/.bin/tsc"), ["--strict", "--module", "nodenext", ...Object.keys(sources)]);
}
