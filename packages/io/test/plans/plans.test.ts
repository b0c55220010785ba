import { readdirSync, readFileSync } from "node:fs";
import { checkResult, type Problem, validateProblem } from "@dw/model";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { Clock, problemToTable, readTable, tableToPlan, tableToProblem, writeResult } from "../../src/index.js";
import { planToTable } from "../../src/plans/plan-table.js";
import { read } from "../reading.js";

const TRUCKS =
  "Truck,Earliest,Latest,Late cost,Goods\nA,2026-04-03 8:15,2026-04-03 8:15,2,Milk\n=1+1,2026-04-03 8:15,2026-04-03 8:15,3,@x";
const trucks = () => read(TRUCKS, { slot: "15m" });
const resultOf = (rows: [string, number, number, number][], more = {}) => ({
  version: 1,
  status: "feasible" as const,
  cost: 45,
  lowerBound: 0,
  algorithm: "by hand",
  notation: "",
  ...more,
  schedule: rows.map(([job, machine, start, end]) => ({ job, machine, start, end })),
});
const RESULT = resultOf([
  ["A", 1, 480, 495],
  ["=1+1", 1, 495, 510],
]);
const decode = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const planIn = async (text: string, context) => tableToPlan(await readTable(text), context);

describe("writing", () => {
  test("CSV has clock times, figures and carried columns, and no formula", async () => {
    expect(decode(await writeResult(RESULT, await trucks(), "csv")).split("\n")).toEqual([
      "job,machine,start,end,due_from,due_by,early,late,cost,Goods",
      "A,1,2026-04-03 08:00,2026-04-03 08:15,2026-04-03 08:15,2026-04-03 08:15,0,0,0,Milk",
      "'=1+1,1,2026-04-03 08:15,2026-04-03 08:30,2026-04-03 08:15,2026-04-03 08:15,0,15,45,'@x",
      "",
    ]);
  });

  test("JSON keeps its numbers, so it is still a result", async () => {
    const reading = await trucks();
    const document = JSON.parse(decode(await writeResult(RESULT, reading, "json")));
    expect(document.schedule[1]).toMatchObject({
      start: 495,
      startTime: "2026-04-03 08:15",
      late: 15,
      meta: { Goods: "@x" },
    });
    expect(new Clock(document.clock).format(510)).toBe(document.schedule[1].endTime);
    expect(checkResult(reading.problem, document)).toMatchObject({ valid: true, cost: 45 });
  });

  test("xlsx has date cells, and no formula", async () => {
    const parts = unzipSync(await writeResult(RESULT, await trucks(), "xlsx"));
    const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]);
    expect(sheet).toContain("<v>46115.34375</v>");
    expect(sheet).not.toContain("<f");
  });

  test("xlsx keeps texts that are also names of an object's members", async () => {
    const reading = await read("id,due,valueOf\nconstructor,1,__proto__");
    const { rows } = await readTable(await writeResult(resultOf([["constructor", 1, 0, 1]]), reading, "xlsx"));
    expect([rows[0].at(-1), rows[1][0], rows[1].at(-1)]).toEqual(["valueOf", "constructor", "__proto__"]);
  });

  test("windows on the start are shown as they were typed, and a carried header never hides the plan's", async () => {
    const reading = await read("id,due,cost\nA,8:00,12", { windowsOn: "start", slot: "15m" });
    expect(planToTable(resultOf([["A", 1, 480, 495]]), reading).rows).toEqual([
      ["job", "machine", "start", "end", "start_from", "start_by", "early", "late", "cost", "input cost"],
      ["A", 1, "08:00", "08:15", "", "08:00", 0, 0, 0, "12"],
    ]);
  });

  test("any ids and times come back from each table format", async () => {
    const tricky = fc.constantFrom(
      "=1+1",
      "'=1",
      "'a",
      "-5",
      "+x",
      " a ",
      "<script>",
      'a"b',
      "a,b;c",
      "a\nb",
      "007",
      "_x0041_",
      "é".normalize("NFD"),
      "job",
      "bell\x07",
    );
    const ids = fc.uniqueArray(
      fc.oneof(
        tricky,
        fc.string({ minLength: 1 }).filter((id) => id === id.trim()),
      ),
      { minLength: 1, maxLength: 5 },
    );
    const clocks = fc.constantFrom(
      undefined,
      { origin: "22:00" },
      { origin: "2026-10-25T00:00", zone: "Europe/Berlin" },
    );
    const formats = fc.constantFrom("csv", "tsv", "xlsx");
    const property = fc.asyncProperty(
      ids,
      clocks,
      formats,
      fc.constantFrom(45, 1.125, 1000 / 7),
      async (names, clock, format, duration) => {
        const context = { problem: { jobs: names.map((id) => ({ id, duration })) }, clock: clock && new Clock(clock) };
        const result = resultOf(names.map((id, k) => [id, 1, k * duration, (k + 1) * duration]));
        const { plan, warnings } = tableToPlan(await readTable(await writeResult(result, context, format)), context);
        expect(plan.schedule).toEqual(
          result.schedule.map((row) => ({
            ...row,
            start: expect.closeTo(row.start, 6),
            end: expect.closeTo(row.end, 6),
          })),
        );
        expect(warnings).toEqual([]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("reading an edited plan", () => {
  test("a moved start decides over a stale or empty end", async () => {
    const reading = await trucks();
    const { plan, warnings } = await planIn(
      "job,machine,start,end\nA,1,2026-04-03 08:30,2026-04-03 08:15\n'=1+1,Dock 1,8:00,",
      reading,
    );
    expect(checkResult(reading.problem, plan)).toMatchObject({ valid: true, cost: 60 });
    expect(warnings).toEqual([
      'Row 2: job "A" starts at 2026-04-03 08:30, so it ends at 2026-04-03 08:45 and not 2026-04-03 08:15.',
    ]);
  });

  test("broken rules are left for the checker", async () => {
    const reading = await trucks();
    const { plan } = await planIn("job,start\nA,8:00\n=1+1,8:00\nZ,9:00", reading);
    expect(checkResult(reading.problem, plan).violations.map(({ rule }) => rule)).toEqual(["id", "overlap"]);
  });

  test.each(["03/04/2026 08:00", "4/3/2026 8:00 AM", "46115.33333333"])(
    "the problem's dates settle %s",
    async (start) => {
      expect((await planIn(`Job;Start\nA;${start}`, await trucks())).plan.schedule[0].start).toBe(480);
    },
  );

  test("bad cells and missing columns are named", async () => {
    const reading = await read(TRUCKS, { settings: { machines: 2 } });
    await expect(planIn("job,machine,start\nA,left,8:00\nB,1,", reading)).rejects.toThrow(
      'Row 2, column "machine": "left" is not the number of a machine.\nRow 3, column "start": the empty cell needs a value.',
    );
    await expect(planIn("job,start\nA,8:00", reading)).rejects.toThrow('has no "machine"');
  });

  test.each<[string, Problem, string, number[]]>([
    ["speeds", { speeds: [1, 2], jobs: [{ duration: 3 }] }, "1,2,1,", [2.5]],
    ["a batch", { shop: "batch", jobs: [{ duration: 3 }, { duration: 1 }] }, "1,1,2,\n2,1,2,", [5, 5]],
    ["pieces", { preemptive: true, jobs: [{ duration: 3 }] }, "1,1,0,1\n1,1,4,6", [1, 6]],
    [
      "a route",
      { shop: "job", jobs: [{ operations: [{ machine: 1, duration: 2 }, { machine: 2 }] }] },
      "1,1,0,\n1,2,2,",
      [2, 3],
    ],
  ])("ends for %s", async (_, problem, rows, ends) => {
    const { plan } = await planIn(`job,machine,start,end\n${rows}`, { problem });
    expect(plan.schedule.map(({ end }) => end)).toEqual(ends);
  });

  test("an assigned window comes back", async () => {
    const problem: Problem = { assign: { from: "slack", by: "common" }, jobs: [{ duration: 2 }, { duration: 3 }] };
    const result = resultOf(
      [
        ["1", 1, 0, 2],
        ["2", 1, 2, 5],
      ],
      { window: { from: 1, by: 4.5 } },
    );
    const { plan, warnings } = tableToPlan(planToTable(result, { problem }), { problem });
    expect([plan.window, warnings]).toEqual([{ from: 1, by: 4.5 }, []]);
  });
});

describe("a problem as a table to edit", () => {
  const folder = new URL("../../../../examples/", import.meta.url);
  const examples = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const expectRoundTrip = (problem: Problem) => {
    const { table, options } = problemToTable(problem);
    const jobsOf = ({ jobs }) => jobs.map((job) => ({ ...job, meta: undefined }));
    const back = tableToProblem(table, options);
    expect(jobsOf(back.instance)).toEqual(jobsOf(validateProblem(problem)));
    expect({ ...back.problem, jobs: [] }).toEqual({ ...problem, jobs: [] });
    return back;
  };

  test.each(examples)("%s comes back", (name) => {
    expectRoundTrip(JSON.parse(readFileSync(new URL(name, folder), "utf8")));
  });

  test("so do odd ids, lists and the user's own data", () => {
    const jobs = [
      {
        id: "a;b",
        curve: [
          [0, 0],
          [1.125, 2],
        ] as const,
        meta: { due: "x", size: 2 },
      },
      { id: 7, curve: [[-1, 0]] as const, after: ["a;b"] },
      { id: "Total", curve: [[0, 1]] as const, after: ["a;b", 7] },
    ];
    expect(expectRoundTrip({ objective: "total-curve", jobs }).problem.jobs[0].meta).toEqual({ due: "x", size: 2 });
  });
});

test("an id that a spreadsheet has turned into a number still finds its job", async () => {
  const { schedule } = (await planIn("job,start\n1.1,0\n7,1", await read("id,due\n1.10,1\n007,2"))).plan;
  expect(schedule.map(({ job }) => job)).toEqual(["1.10", "007"]);
});
