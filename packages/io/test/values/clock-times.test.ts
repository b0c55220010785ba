import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Clock } from "../../src/index.js";
import { column, read, refusal, warnings } from "../reading.js";

const table = (...cells: string[]) => `id;due by\n${cells.map((cell, k) => `J${k};${cell}`).join("\n")}`;
const dues = (cells: string[], options?) => column(table(...cells), "dueBy", options);

describe("forms of a time", () => {
  test.each([
    "2026-03-17 14:05",
    "2026-03-17T14:05:00.000",
    "2026-03-17T14:05+01:00",
    "2026-03-17 14:05:00 UTC",
    "20260317T140500Z",
    "2026/3/17 14:05",
    "2026年3月17日 14:05",
    "17/03/2026 14:05",
    "17/03/2026 1405",
    "2:05 PM, March 17, 2026",
    "17 mars 2026 à 14h05",
    "17.3.26, 14.05",
    "17-03-2026 14h05",
    "3/17/26 2:05 PM",
    "3/17/2026 2:05\u202fp.m.",
    "17 Mar 2026 14:05",
    "17-Mar-26 14:05",
    "Tue, 17 Mar 2026 14:05:00 GMT",
    "Tuesday, March 17th, 2026 at 2:05pm",
    "Di, 17. März 2026 14:05 Uhr",
  ])("%s", async (text) => {
    const { clock, problem } = await read(table(text));
    expect([clock.origin, problem.jobs[0].dueBy]).toEqual(["2026-03-17T00:00", 845]);
  });

  test("times alone", async () => {
    const cells = ["12:15 AM", "7:45", "8am", "8h", "8h30", "12 PM", "13:00:30", "24:00", "25:30", "01:30 +1d"];
    expect(await dues(cells)).toEqual([15, 465, 480, 480, 510, 720, 780.5, 1440, 1530, 1530]);
  });

  test.each([
    ["2026-02-30 08:00", "is not a date in the calendar"],
    ["2026-03-17 25:00", "has no time between"],
    ["13:00 AM", "is not a number or a time"],
    ["17 Mar 08:00", "with its year"],
    ["17/03", "with its year"],
    ["2026-03-17 08:00 CET", "is not a number or a time"],
  ])("%s is refused", async (text, complaint) => {
    expect((await refusal(table(text))).message).toContain(complaint);
  });

  test("numbers that are clock times are read so once a flag has a unit", async () => {
    for (const cells of [["46098.3541666667"], ["0830"], ["8.30"]]) {
      expect(await dues(cells, { slot: "15m" })).toEqual([510]);
      expect(await dues(cells)).toEqual([Number(cells[0])]);
      expect(await warnings(table(...cells))).toContain("read as plain numbers");
    }
    expect(await dues(["20260317", "20260318"], { slot: "1h" })).toEqual([1440, 2880]);
    expect(await dues(["46098.25"], { dateOrder: "serial" })).toEqual([360]);
    expect(await dues(["1200", "1430"], { slot: "15m" })).toEqual([1200, 1430]);
  });

  test("a plain number among clock times is a fault", async () => {
    expect((await refusal(table("8:00", "830", "9:00"))).message).toContain('"830" is a plain number');
  });
});

describe("day and month", () => {
  test("one clear date settles every column", async () => {
    const { clock } = await read("release,due\n04/03/2026 8:00,04/03/2026 9:00\n04/03/2026 8:00,13/03/2026 9:00");
    expect(clock.origin).toBe("2026-03-04T00:00");
  });

  test("in doubt, it stops with the value and the flag", async () => {
    const text = table("03/04/2026 08:00", "04/04/2026 08:00", "05/04/2026 08:00");
    const { message, faults } = await refusal(text);
    expect(faults).toMatchObject([{ flag: "--date-order", rowIndex: 1, columnIndex: 1 }]);
    expect(message).toContain('"03/04/2026 08:00" is 3 Apr 2026 with --date-order dmy, or 4 Mar 2026 with');
    expect(await column(text, "dueBy", { dateOrder: "dmy" })).toEqual([480, 1920, 3360]);
    expect((await read(text, { dateOrder: "mdy" })).clock.origin).toBe("2026-03-04T00:00");
    expect(await dues(["04/04/2026 08:00"])).toEqual([480]);
  });

  test("dates that contradict each other are faults", async () => {
    const { faults } = await refusal(table("13/03/2026", "14/03/2026", "03/15/2026"));
    expect(faults).toMatchObject([{ value: "03/15/2026" }]);
  });

  test("two-digit dates that would lie years apart may have the year first", async () => {
    const cells = ["26-03-17 08:00", "26-03-18 08:00"];
    expect((await refusal(table(...cells))).message).toContain("17 Mar 2026 with --date-order ymd");
    expect(await dues(cells, { dateOrder: "ymd" })).toEqual([480, 1920]);
    expect(await dues(["31/12/25 08:00", "01/01/26 08:00"])).toEqual([480, 1920]);
  });
});

describe("dates and times apart", () => {
  test("a date alone lasts the whole day", async () => {
    const { problem, warnings } = await read("release,due,early cost\n2026-03-16,2026-03-17,1");
    expect(problem.jobs[0]).toMatchObject({ release: 0, dueFrom: 1440, dueBy: 2880 });
    expect(warnings.join()).toContain("until the end of that day");
  });

  test("a date column dates the times of its row", async () => {
    expect(await column("Date,Due\n2026-03-17,8:00\n2026-03-18,8:00\n,9:00", "dueBy")).toEqual([480, 1920, 1980]);
    expect(await column("Delivery date,Latest\n17.03.2026,8:00\n18.03.2026,8:00", "dueBy")).toEqual([480, 1920]);
    expect(await column("Due date,Due time\n2026-03-17,8:00\n2026-03-18,", "dueBy")).toEqual([480, 2880]);
    expect(await warnings("Tag,Due\n17.03.2026,8:00\n18.03.2026,8:00")).toContain('--column "date=Tag"');
  });

  test("a time alone takes the table's only date, and is a fault if there are several", async () => {
    expect(await dues(["2026-03-17 08:00", "9:00"])).toEqual([480, 540]);
    expect((await refusal(table("2026-03-17 08:00", "2026-03-18 08:00", "9:00"))).message).toContain("has no date");
  });

  test("a window in one cell", async () => {
    const { problem } = await read("Window\n08:00–08:30\n2026-03-17 09:00-09:30\n11:45 PM to 12:15 AM");
    expect(problem.jobs.map(({ dueFrom, dueBy }) => [dueFrom, dueBy])).toEqual([
      [480, 510],
      [540, 570],
      [1425, 1455],
    ]);
  });

  test("a backwards window quotes both cells", async () => {
    expect((await refusal("earliest,latest\n23:45,0:15")).message).toMatch(/"0:15" lies before "23:45".*\+1d/);
  });
});

describe("--start and --zone", () => {
  test("time 0 is the start, and earlier times are overdue", async () => {
    expect(await dues(["2026-03-16 23:00", "2026-03-17 09:00"], { start: "2026-03-17 08:00" })).toEqual([-540, 60]);
    expect(await dues(["2026-03-17 09:00"], { start: "8:00" })).toEqual([60]);
    expect((await read("duration\n30", { start: "2026-03-17 08:00" })).clock.format(30)).toBe("2026-03-17 08:30");
    expect(await warnings(table("9:00"), { start: "8:07", slot: "15m" })).toContain("not on the hour");
  });

  test("in a table of plain numbers, the start is one too", async () => {
    expect(await column("release,due\n1,9\n5,9\n,9", "release", { start: "3" })).toEqual([3, 5, 3]);
    expect((await refusal(table("9:00"), { start: "3" })).message).toContain("--start: 3 is a plain number");
  });

  test("a column headed UTC is in UTC", async () => {
    expect(await column("Due (UTC)\n2026-03-17 08:00", "dueBy", { zone: "Europe/Berlin" })).toEqual([540]);
  });

  test("a night shift runs on past midnight", async () => {
    expect(await dues(["21:00", "23:30", "1:30"], { start: "22:00" })).toEqual([-60, 90, 210]);
  });

  test("now is the next slot on the zone's clock", async () => {
    vi.setSystemTime("2026-03-17T07:07:00Z");
    const { clock } = await read(table("9:00"), { start: "now", zone: "Europe/Berlin", slot: "15m" });
    vi.useRealTimers();
    expect(clock.origin).toBe("2026-03-17T08:15");
    expect((await refusal(table("9:00"), { start: "now" })).message).toContain("needs --zone");
  });

  test("a zone counts real minutes across a change of the clocks", async () => {
    const spring = ["2026-03-29 01:30", "2026-03-29 03:30"];
    expect(await dues(spring)).toEqual([90, 210]);
    expect(await dues(spring, { zone: "Europe/Berlin" })).toEqual([90, 150]);
    expect((await refusal(table("2026-03-29 02:30"), { zone: "Europe/Berlin" })).message).toContain("does not exist");
    const autumn = await read(table("2026-10-25 02:30", "2026-10-25T02:30+01:00"), { zone: "Europe/Berlin" });
    expect(autumn.problem.jobs.map(({ dueBy }) => dueBy)).toEqual([150, 210]);
    expect(autumn.warnings.join()).toContain("comes twice");
    expect([150, 210, 270].map(autumn.clock.formatTime)).toEqual([
      "2026-10-25 02:30+02:00",
      "2026-10-25 02:30+01:00",
      "2026-10-25 03:30",
    ]);
  });

  test("offsets are honoured, and need a zone beside times that have none", async () => {
    expect(await dues(["2026-03-17T08:00-05:00", "2026-03-17T14:00Z"])).toEqual([480, 540]);
    const mixed = ["2026-03-17T08:00Z", "2026-03-17 10:00"];
    expect((await refusal(table(...mixed))).faults[0].flag).toBe("--zone");
    expect(await dues(mixed, { zone: "+01:00" })).toEqual([540, 600]);
    expect((await refusal(table(...mixed), { zone: "Mars/Olympus" })).message).toContain('--zone: "Mars/Olympus"');
  });

  test("a clock shows what Intl shows, and every time that it writes reads back", async () => {
    const zones = ["Europe/Berlin", "America/New_York", "Australia/Lord_Howe", "America/Santiago", "Asia/Kathmandu"];
    const changes = ["03-08", "03-29", "04-04", "09-05", "10-03", "10-25", "11-01"];
    const property = fc.asyncProperty(
      fc.constantFrom(...zones),
      fc.constantFrom(...changes),
      fc.nat(300),
      async (zone, day, tens) => {
        const clock = new Clock(structuredClone(new Clock({ origin: `2026-${day}T00:00Z`, zone })));
        const shown = new Date(Date.parse(`2026-${day}T00:00Z`) + tens * 600_000).toLocaleString("sv", {
          timeZone: zone,
        });
        expect(clock.format(tens * 10).slice(0, 16)).toBe(shown.slice(0, 16));
        expect(await dues([clock.format(tens * 10)], { zone, start: clock.origin })).toEqual([tens * 10]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("seconds are rounded for reading, and kept on request", () => {
    const clock = new Clock({ origin: "00:00" });
    expect([0.5, 59.9999, 1500, -60].map(clock.formatTime)).toEqual(["00:00:30", "01:00", "01:00 +1d", "23:00 -1d"]);
    expect(clock.format(1 / 7, 3)).toBe("00:00:08.571");
  });
});
