import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readTable } from "../../src/index.js";
import { read, refusal } from "../reading.js";

const text = (value: string) => `t="inlineStr"><is><t>${value}</t></is>`;
const number = (value: number) => `><v>${value}</v>`;
const date = (value: number) => `s="1"><v>${value}</v>`;
const sheetData = (rows: string[][]) =>
  rows
    .map(
      (cells, r) =>
        `<row r="${r + 1}">${cells.map((cell, c) => `<c r="${"ABCDE"[c]}${r + 1}" ${cell}</c>`).join("")}</row>`,
    )
    .join("");

/** The least that a workbook holds. A sheet whose name begins with a dot is hidden. */
function workbook(sheets: Record<string, string>, properties = "") {
  const names = Object.keys(sheets);
  const kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const tags = names.map(
    (name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}" ${name[0] === "." ? 'state="hidden"' : ""}/>`,
  );
  const links = names.map((_, k) => `<Relationship Id="r${k}" Type="${kind}/worksheet" Target="worksheets/${k}.xml"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${kind}">${properties}<sheets>${tags.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}<Relationship Id="s" Type="${kind}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/${k}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const dueSheet = (...cells: string[]) => sheetData([[text("due")], ...cells.map((cell) => [cell])]);

/** Sets the unpacked size that the archive's directory declares for its last part. */
function declaring(size: number, archive: Uint8Array) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

test("date, time and duration cells become text, and numbers stay numbers", async () => {
  const rows = [
    [date(46098.3541666667), date(46098), date(0.0625), number(1.125), 't="d"><v>2026-03-17T08:30:00</v>'],
    [date(46099), date(46099), date(1.25), number(0.1 + 0.2)],
  ];
  expect((await readTable(workbook({ A: sheetData(rows) }))).rows).toEqual([
    ["2026-03-17 08:30", "2026-03-17", "01:30", 1.125, "2026-03-17T08:30:00"],
    ["2026-03-18 00:00", "2026-03-18", "30:00", 0.3, ""],
  ]);
});

test("the 1904 date system", async () => {
  const bytes = workbook({ A: sheetData([[date(44636.25), date(0.25)]]) }, '<workbookPr date1904="1"/>');
  expect((await readTable(bytes)).rows).toEqual([["2026-03-17 06:00", "06:00"]]);
});

test("an error or a formula with no saved value is a fault, and not an empty cell", async () => {
  const cells = ["><f>1+4</f><v>5</v>", 't="e"><f>NA()</f><v>#N/A</v>', "><f>A2+1</f><v/>", 't="str"><f>""</f><v></v>'];
  const { faults } = await refusal(workbook({ A: dueSheet(...cells) }));
  expect(faults).toMatchObject([
    { rowIndex: 2, value: "#N/A" },
    { rowIndex: 3, value: "=A2+1" },
  ]);
});

test("the first sheet that is shown and holds a table is read, unless another is named", async () => {
  const bytes = workbook({
    ".Old": dueSheet(number(1)),
    Cover: sheetData([[text("Week 12")]]),
    Monday: dueSheet(number(2)),
    Tuesday: dueSheet(number(3)),
  });
  const { problem, warnings } = await read(bytes);
  expect(problem.jobs[0].dueBy).toBe(2);
  expect(warnings).toEqual(['Sheet "Monday" was read, and not "Tuesday". Choose with --sheet.']);
  for (const sheet of ["tuesday", 4]) expect((await readTable(bytes, { sheet })).rows[1]).toEqual([3]);
  await expect(readTable(bytes, { sheet: "Friday" })).rejects.toThrow('The workbook has ".Old", "Cover"');
});

test.each([
  ["cut off", workbook({ A: dueSheet(number(1)) }).slice(0, 500), "damaged"],
  ["not a workbook", zipSync({ "a.txt": strToU8("a") }), "not an xlsx workbook"],
  [
    "too large unpacked",
    declaring(200 * 2 ** 20, workbook({ A: Array.from({ length: 1e5 }, (_, k) => k * k).join() })),
    "unpacks to 201 MB, and the limit is 200 MB",
  ],
  ["larger than it declares", declaring(10, workbook({ A: " ".repeat(1e6) })), "more than it declares"],
  [
    "a far-off cell",
    workbook({ A: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
    "limit of 20000000 cells",
  ],
  ["a far-off row", workbook({ A: '<row r="999999999"/>' }), "limit of 2000000 rows"],
])("a workbook is refused: %s", async (_, bytes, message) => {
  await expect(readTable(bytes)).rejects.toThrow(message);
});
