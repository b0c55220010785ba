/** The packages that a release holds, and the way to run a tool on them. */

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../../..");

/** Where the tarballs go. */
export const RELEASE = join(ROOT, "dist");

/** A program that takes longer has hung. */
const PATIENCE_MILLISECONDS = 15 * 60_000;

/** A public package: the part of its manifest that matters here, and where it lies. */
export interface Package {
  name: string;
  version: string;
  private?: boolean;
  exports?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  folder: string;
  tarball: string;
}

export function publicPackages(): Package[] {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => join(ROOT, group, name)))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(readPackage)
    .filter((found) => !found.private);
}

function readPackage(folder: string): Package {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = `${manifest.name.replace("@", "").replace("/", "-")}-${manifest.version}.tgz`;
  return { ...manifest, folder, tarball: join(RELEASE, file) };
}

/** Runs a program in `folder` and returns what it printed. If it fails, the error holds all of its output. */
export function run(folder: string, program: string, args: readonly string[], env = process.env): string {
  try {
    return execFileSync(program, args, {
      cwd: folder,
      env,
      encoding: "utf8",
      stdio: "pipe",
      timeout: PATIENCE_MILLISECONDS,
    });
  } catch (error) {
    const { message, stdout = "" } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout}`);
  }
}
