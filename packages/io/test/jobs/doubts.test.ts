import { describe, expect, test } from "vitest";
import { column, read, warnings } from "../reading.js";

describe("costs for a stretch of time", () => {
  test.each([
    ["in the header", "due,duration,Late cost per 15 min\n8:00,30,30"],
    ["in brackets", "due,duration,Late cost (€/15min)\n8:00,30,30"],
    ["in the cell", "due,duration,late cost\n8:00,30,30/15min"],
  ])("may be for several minutes, %s", async (_, text) => {
    expect(await column(text, "lateCost")).toEqual([2]);
    expect(await warnings(text)).toBe("");
  });

  test("are doubted with no unit when jobs are due on whole days", async () => {
    const text = "due,duration (h),late cost\n2026-03-05,2,200";
    expect(await warnings(text)).toContain('"late cost" was read as a cost for each minute');
    expect(await warnings(text.replace("cost", "cost per day"))).not.toContain("each minute");
  });

  test("are doubted where a miss costs the same however long it is", async () => {
    const settings = { objective: "missed-windows" } as const;
    expect(await warnings("due,duration,late cost per hour\n8:00,30,60", { settings })).toContain("is a rate");
    expect(await warnings("due,duration,late cost\n8:00,30,60", { settings })).toBe("");
  });

  test("are doubted in a flag with no unit that fills a column with one", async () => {
    const text = "due,duration,late cost per hour\n8:00,30,60\n9:00,30,";
    expect(await warnings(text, { lateCost: "60" })).toContain("--late-cost was read per minute");
    expect(await warnings(text, { lateCost: "60/h" })).toBe("");
  });
});

describe("durations", () => {
  test("under mm:ss are minutes and seconds", async () => {
    expect(await column("due,Duration (mm:ss)\n8:00,1:30", "duration")).toEqual([1.5]);
    expect(await column("due,Duration (hh:mm:ss)\n8:00,1:30", "duration")).toEqual([90]);
  });

  test("take the unit that opens a bracket", async () => {
    expect(await column("due,Est. duration (hours incl. loading)\n8:00,2", "duration")).toEqual([120]);
  });

  test("are doubted under a bracket that names no unit of time", async () => {
    expect(await warnings("due,Duration (shifts)\n8:00,2")).toContain("no unit, so minutes were used");
  });
});

describe("a date and a time in two columns", () => {
  test("a delivery date gives the day of an appointment", async () => {
    const { problem } = await read("Delivery date,Appointment,duration\n2026-03-17,9:00,20\n2026-03-18,9:00,20");
    expect(problem.jobs.map((job) => job.dueBy)).toEqual([560, 2000]);
  });

  test("names the flags that would read an unknown column of times", async () => {
    const text = "Due,Clock,duration (min)\n2026-03-17,9:00,20";
    expect(await warnings(text)).toContain('--column "date=Due" --column "due=Clock"');
    expect(await column(text, "dueBy", { columns: ["date=Due", "due=Clock"] })).toEqual([540]);
  });

  test("says that weekdays are not dates", async () => {
    expect(await warnings("When,due,duration\nMon,9:00,20\nTue,9:00,20")).toContain("Give dates in place of weekdays");
  });
});
