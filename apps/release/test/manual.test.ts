// Runs what the READMEs and docs/ show, against the built packages, in a folder that looks like a user's.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, relative } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { publicPackages, ROOT } from "../src/workspace.js";

const packages = publicPackages();
const apps = readdirSync(join(ROOT, "apps")).map((name) => join(ROOT, "apps", name));
const readmes = [...new Set([...packages.map(({ folder }) => folder), ...apps])].map((path) => join(path, "README.md"));
const docs = readdirSync(join(ROOT, "docs")).map((name) => join(ROOT, "docs", name));
const pages = [join(ROOT, "README.md"), ...readmes, ...docs].filter((path) => path.endsWith(".md") && existsSync(path));

const BLOCK = /^```(\w*)\n(.*?)^```$/gms;
const LOG_AND_COMMENT = /(console\.log\([^;]*\);)((?: \/\/ .*)|(?:\n *\/\/ .*)+)/g;
const DW = /^(?:(?:npx -y )?pnpm(?:@\S+)? (?:-s |--silent )?|npx )?dw /;

const folder = mkdtempSync(join(tmpdir(), "dw-manual-"));

beforeAll(() => {
  cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
  for (const inner of ["node_modules/@dw", "bin"]) mkdirSync(join(folder, inner), { recursive: true });
  for (const found of packages) symlinkSync(found.folder, join(folder, "node_modules", found.name));
  symlinkSync(join(ROOT, "apps/cli/dist/dw.js"), join(folder, "bin/dw"));
});

afterAll(() => rmSync(folder, { recursive: true }));

/** A page's fenced blocks. A `text` block right after another shows that one's output. */
function blocksOf(page) {
  const text = readFileSync(page, "utf8");
  return [...text.matchAll(BLOCK)].map(({ 0: whole, 1: language, 2: code, index }) => ({
    language,
    code,
    line: text.slice(0, index).split("\n").length,
    output: text.slice(index + whole.length).match(/^\s*```text\n(.*?)\n```/s)?.[1],
  }));
}

const squeeze = (text) => text.replace(/\s+/g, " ").trim();

/** Runs a program, and pairs what each `console.log` printed with the comment beside it. */
function runProgram(code) {
  const recorded = code.replace(LOG_AND_COMMENT, (_, call, comment) => {
    const shown = squeeze(comment.replace(/^ *\/\/ /gm, ""));
    return `{ ${call} globalThis.compare(${JSON.stringify(shown)}); }`;
  });
  const recorder = `
    import { format as formatPrinted } from "node:util";
    console.log = (...values) => { globalThis.printed = formatPrinted(...values); };
    globalThis.compare = (shown) => process.stdout.write(JSON.stringify([globalThis.printed, shown]) + "\\n");`;
  const input = `${recorder}\n${recorded}`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** Runs a command line, which must succeed unless its comment says `exit code N`. */
function runCommand(command) {
  const env = {
    ...process.env,
    PATH: [join(folder, "bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
  };
  const script = `exec 2>&1; ${command.replace(DW, "dw ")}`;
  const { status, stdout } = spawnSync("sh", ["-c", script], { cwd: folder, env, encoding: "utf8" });
  expect(status, `${command}\n${stdout}`).toBe(Number(command.match(/# exit code (\d)/)?.[1] ?? 0));
  return stdout;
}

function commandsOf(code) {
  const lines = code.replaceAll("\\\n", "").split("\n");
  return lines.filter(
    (line) => DW.test(line) || /^(echo|printf|cat) .*\| dw /.test(line) || /^(echo|printf|sed) .* > \S+$/.test(line),
  );
}

const proseOf = (page) => readFileSync(page, "utf8").replace(BLOCK, "");

/** The names that GitHub gives to a page's headings. */
function anchorsOf(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(target)) return false;
  return !anchor || anchorsOf(target.endsWith(".md") ? target : join(target, "README.md")).includes(anchor);
}

describe.each(pages.map((page) => [relative(ROOT, page), page]))("%s", (_, page) => {
  for (const { language, code, line, output } of blocksOf(page)) {
    if (language === "js") {
      test(`the program at line ${line} prints what its comments say`, () => {
        const pairs = runProgram(code);
        expect(pairs.map(([printed]) => squeeze(printed))).toEqual(pairs.map(([, shown]) => shown));
      });
    }
    if (language === "sh" && commandsOf(code).length > 0) {
      test(`the commands at line ${line} work as shown`, () => {
        const printed = squeeze(commandsOf(code).map(runCommand).join(""));
        // A line of "…" alone stands for whatever the page leaves out.
        for (const part of output?.split(/^…$/m) ?? []) expect(printed).toContain(squeeze(part));
      });
    }
  }

  test("its links lead to files and headings that exist", () => {
    const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
    const links = [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  });
});

test.each(packages.map((found) => [found.name, found]))("%s has a README with an example", (_, { folder, exports }) => {
  const blocks = blocksOf(join(folder, "README.md"));
  const isExample = ({ language, code }) =>
    exports ? language === "js" && code.match(LOG_AND_COMMENT) : commandsOf(code).length > 0;
  expect(blocks.some(isExample)).toBe(true);
});
