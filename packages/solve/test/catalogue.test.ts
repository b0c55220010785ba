// docs/problems.md is written from the solver list. After changing a solver, run this file with --update.

import { expect, test } from "vitest";
import { solvers } from "../src/index.js";

const OPENING = `# The catalogue of problems

Every problem that dw solves, by package. [Corrections](corrections.md) says where dw departs from the papers, with
counterexamples, and [benchmarks](benchmarks.md) has the timings.

\`dw solve\` and \`solve\` use the first solver in the list of \`dw problems\` that takes the problem, and \`--solver NAME\`
forces one. \`dw problems NAME\` describes it in plain words. Below, each name links to an example.

The notation is \`machines | constraints | objective\`, for n jobs and m machines. C is a job's end, E its earliness, T its
tardiness and L its lateness; V is 1 if it is early, and U if it is late. W is the width of an assigned window, and f a
job's own cost function. \`r_j\` stands for release dates, \`p_j=p\` for equal durations, \`pmtn\` for preemption and \`prec\` for
precedence. "Takes" lists the [objectives and fields](formats.md) that a solver honours, with those that it needs in
bold. A solver marked † searches, and stops after 10 s by default.`;

const CLOSING = `## Engines

The solvers stand on [assignment and flow engines](engines.md), on [dynamic programs](../packages/dp) and on
[linear programs](../packages/lp), which know nothing of scheduling.

This page is generated from the solver list: \`pnpm exec vitest run catalogue --update\`.`;

const METHOD_PAGES = {
  "@dw/windows-unit": "[unit jobs](unit-jobs.md)",
  "@dw/window-assignment": "[window assignment](window-assignment.md)",
  "@dw/fptas": "[makespan](makespan.md)",
  "@dw/equal-pt": "[equal processing times](equal-processing-times.md), [shops and batches](shops-and-batches.md)",
  "@dw/textbook": "[the textbook rules](textbook.md)",
  "@dw/general": "[jobs of any length](any-durations.md)",
};

const code = (text) => `\`${text}\``;
const bold = (text) => `**${text}**`;

/** Padded as the formatter pads it. */
function table(header, body) {
  const rows = [header, ...body].map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const widthOf = (cell) => cell.replace(/\p{Mn}/gu, "").length;
  const widths = header.map((_, k) => Math.max(...rows.map((row) => widthOf(row[k]))));
  const rule = widths.map((width) => "-".repeat(width));
  return rows
    .toSpliced(1, 0, rule)
    .map((row) => `| ${row.map((cell, k) => cell + " ".repeat(widths[k] - widthOf(cell))).join(" | ")} |`)
    .join("\n");
}

function takes({ objectives, shops = [], needs = [], honours }) {
  const takesAll = solvers.every((other) => other.objectives.every((objective) => objectives.includes(objective)));
  const parts = [
    takesAll ? "any objective" : objectives.join(", "),
    shops.length > 0 ? bold(`shop ${shops.join(" or ")}`) : "",
    [...needs.map(bold), ...honours].join(", "),
  ];
  return parts.filter(Boolean).join("; ");
}

/** The paper that all these sources cite a note of, if there is one. */
function sharedPaper(sources) {
  const papers = new Set(sources.map((source) => source.match(/^(.*), note \d+$/)?.[1]));
  return papers.size === 1 ? [...papers][0] : undefined;
}

function section(name) {
  const members = solvers.filter((solver) => solver.package === name);
  const paper = sharedPaper(members.map(({ source }) => source));
  const rows = members.map((solver) => [
    `[${solver.name}](../examples/${solver.name}.json)${solver.searches ? "†" : ""}<br>${code(solver.function)}`,
    code(solver.notation),
    takes(solver),
    `${solver.method}<br>${paper ? solver.source.slice(`${paper}, `.length) : solver.source}`,
    solver.complexity,
    solver.practicalSize,
  ]);
  const pointers = [
    `[The package](../packages/${name.slice("@dw/".length)}).`,
    name in METHOD_PAGES ? `Methods: ${METHOD_PAGES[name]}.` : "",
    paper ? `The notes are those of ${paper}.` : "",
  ];
  const header = ["Solver and function", "Problem", "Takes", "Method and source", "Complexity", "Practical size"];
  return [`## ${name}`, pointers.filter(Boolean).join(" "), table(header, rows)].join("\n\n");
}

test("docs/problems.md matches the solver list", async () => {
  const packages = [...new Set(solvers.map((solver) => solver.package))];
  const page = `${[OPENING, ...packages.map(section), CLOSING].join("\n\n")}\n`;
  await expect(page).toMatchFileSnapshot("../../../docs/problems.md");
});
