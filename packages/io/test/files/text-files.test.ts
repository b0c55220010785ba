import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FILE_LIMITS, readTable } from "../../src/index.js";
import { column, read, refusal, utf8, warnings } from "../reading.js";

const PLAIN = 'id,due_by,late_cost\nMüller €,2026-03-17 08:30,4.25\n"Dairy, east",2026-03-17 13:00,1200\n';
const JOBS = [
  { id: "Müller €", dueBy: 510, lateCost: 4.25 },
  { id: "Dairy, east", dueBy: 780, lateCost: 1200 },
];
const GERMAN = "ID;Due By;Late Cost\r\nMüller €;17.03.2026 08:30;4,25 €\r\nDairy, east;17.03.2026 13:00;1.200 €\r\n";
const windows1252 = (text: string) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

describe("the same jobs, however they were saved", () => {
  test.each([
    ["UTF-8", utf8(PLAIN)],
    ["UTF-8 with a mark", utf8(`\ufeff${PLAIN}`)],
    ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
    ["UTF-16 with no mark", Buffer.from(PLAIN, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le").swap16()],
    ["Windows-1252", windows1252(PLAIN)],
    ["UTF-8 with one Windows-1252 byte", Buffer.concat([windows1252(PLAIN.slice(0, 24)), utf8(PLAIN.slice(24))])],
    ["accents stored apart", PLAIN.normalize("NFD")],
    ["German Excel", windows1252(`Rampe 1;;\r\n;;\r\n${GERMAN};;\r\n`)],
    ["US Excel", 'Id,DUE BY,LateCost\nMüller €,3/17/2026 8:30 AM,$4.25 \n"Dairy, east",3/17/2026 1:00 PM,"$1,200 "'],
    ["tabs", GERMAN.replaceAll(";", "\t")],
    ["a declared separator", `sep=;\n${GERMAN}`],
    ["old Mac line ends", PLAIN.replaceAll("\n", "\r")],
    ["mixed line ends", PLAIN.replace("\n", "\r\n")],
    ["empty rows", PLAIN.replaceAll("\n", "\n\n  \n,,\n")],
    ["a code fence", `\`\`\`csv\n${PLAIN}\`\`\`\n`],
    [
      "spaces around quotes",
      'due_by, id, late_cost\n2026-03-17 08:30, "Müller €" , 4.25\n2026-03-17 13:00, "Dairy, east", 1200',
    ],
    ["export details above", `Report,"Trucks, all docks"\nDate,2026-03-16\n\n${PLAIN}`],
    ["a row of units", PLAIN.replace("\n", "\n,(hh:mm),€/min\n")],
    ["a row of totals", `${PLAIN}Total,,1204.25\n`],
    ["a repeated header", PLAIN.replace('"Dairy', 'id,due_by,late_cost\n"Dairy')],
  ])("%s", async (_, input) => {
    expect((await read(input)).problem.jobs).toEqual(JOBS);
  });

  test("the example trucks are the same as CSV and as xlsx", async () => {
    const [csv, xlsx] = await Promise.all(
      ["csv", "xlsx"].map((kind) =>
        read(readFileSync(new URL(`../../../../examples/trucks.${kind}`, import.meta.url)), { slot: "15m" }),
      ),
    );
    expect(csv.problem.jobs).toHaveLength(25);
    expect(xlsx.problem).toEqual(csv.problem);
    expect([...csv.warnings, ...xlsx.warnings]).toEqual([]);
  });
});

test("a guessed encoding is mentioned, and another can be named", async () => {
  const bytes = Buffer.from("id,due\n\xa3\xf3d\x9f,5\n", "latin1");
  expect(await warnings(bytes)).toContain("--encoding");
  expect((await readTable(bytes, { encoding: "windows-1250" })).rows[1][0]).toBe("Łódź");
  await expect(readTable(bytes, { encoding: "klingon" })).rejects.toThrow('--encoding: "klingon"');
});

describe("no row is dropped silently", () => {
  test.each([
    ["id,due\nA,5\nB,6\nTotal,11", "Row 4: skipped, as a row of totals."],
    ["id,due,note\nA,5,\n,,ask the driver\nB,6,", "Row 3: skipped, as none of the columns"],
    ["id,duration\nA,1.5h\nB,45m\nSum:,2:15", "Row 4: skipped, as a row of totals."],
    ["id,due\nA,5\nMorning shift\nB,6", "Row 3: skipped, as a note."],
    ["id,due\nA,5\nB,6\n,\nExported on Monday,", "Row 5: skipped, as a note."],
    ["Z,4\nid,due\nA,5\nB,6", "Row 1: skipped, as the header is in row 2."],
    ["id,due\n,(h)\nA,5\nB,6", "Row 2: skipped, as a row of units."],
  ])("%j", async (text, warning) => {
    expect(await column(text, "id")).toEqual(["A", "B"]);
    expect(await warnings(text)).toContain(warning);
  });

  test("quotes inside a cell stay, and a Markdown table is a table", async () => {
    expect(await column('"Dock" plan\nid\tdue\n"Big" Joe\t5\n5" pipe\t6\n"a\t""b"""\t7', "id")).toEqual([
      '"Big" Joe',
      '5" pipe',
      'a\t"b"',
    ]);
    expect(await column("| id | due |\n|---|--:|\n| A | 5 |", "dueBy")).toEqual([5]);
  });

  test("a customer called Total is a job", async () => {
    expect(await column("id,due\nShell,08:00\nTotal,09:00", "id")).toEqual(["Shell", "Total"]);
  });

  test("a data row that holds the names of fields is not the header", async () => {
    expect(await column("id,due,a,b,c\nA,5,x,y,z\nB,6,Truck,Ready,Due", "id")).toEqual(["A", "B"]);
  });

  test("a row with no id, no due time or too few cells is kept and mentioned", async () => {
    const reading = await read("id,due\n,5\nB");
    expect(reading.problem.jobs).toEqual([{ id: "row 2", dueBy: 5 }, { id: "B" }]);
    expect(reading.warnings.join("\n")).toMatch(/Row 3: fewer cells[\s\S]*Row 2: no id[\s\S]*Row 3: no due time/);
  });
});

describe("refusals", () => {
  test.each([
    ['id,due\nA,5\n"B,6\nC,7', "Row 3: a quote is opened and never closed"],
    ['id,due\n"A,a"x,5\n"B",6', "Row 2: text follows a closing quote"],
    ["id,due,late_cost\nA,5,1\nB,6,2,5", 'Row 3, column D: "5" lies past the last column'],
    ["", "The table is empty."],
  ])("%j", async (text, message) => {
    expect((await refusal(text)).message).toContain(message);
  });

  test.each([
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1), ".xls"],
    [Uint8Array.of(0x1f, 0x8b, 8), "gzip"],
    [utf8("<html><table>"), "HTML"],
    [new Uint8Array(FILE_LIMITS.tableBytes + 1), "the limit is 200 MB"],
    ["\n".repeat(FILE_LIMITS.rows + 1), "limit of 2000000 rows"],
    [",".repeat(FILE_LIMITS.columns), "limit of 16384 columns"],
  ])("a file of another kind or size (%#)", async (input, message) => {
    await expect(readTable(input)).rejects.toThrow(message);
  });

  test("all bad cells come together, by row, column and value", async () => {
    const error = await refusal("Title\n\nid,Due,Late cost\nA,soon,1\nB,08:00,-2\nA,25:61,n/a");
    expect(error.faults.map(({ rowIndex, columnIndex, value }) => [rowIndex, columnIndex, value])).toEqual([
      [3, 1, "soon"],
      [4, 2, "-2"],
      [5, 0, "A"],
      [5, 1, "25:61"],
      [5, 2, "n/a"],
    ]);
    expect(error.message).toContain('Row 5, column "Late cost": "-2" is negative');
    expect(error.message).toContain('Row 6, column "id": "A" is also the id in row 4');
  });

  test("a column of bad cells neither floods the message nor hides the next column", async () => {
    const error = await refusal(`due,late_cost\n${"x,1\n".repeat(500)}5,y`);
    expect(error.faults).toHaveLength(101);
    expect(error.message.split("\n")).toHaveLength(21);
  });

  test("the model's own faults are put at their cell", async () => {
    const { faults } = await refusal("id,due,after\nA,5,\n\nB,6,Z");
    expect(faults).toMatchObject([{ rowIndex: 3, columnIndex: 2, value: "Z", jobIndex: 1, field: "after" }]);
  });
});
