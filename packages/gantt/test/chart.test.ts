import { drawChart, prepareChart, summarizeResult } from "@dw/gantt";
import { InvalidInputError } from "@dw/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { clockFrom, dock, dockResult, parse, queue, resultOf } from "./plans.js";

/** The rectangles of one class, with the times that a page would read off them. */
function boxes(chart, style) {
  const [from, to, left, right] = ["from", "to", "left", "right"].map((key) =>
    Number(chart.root.getAttribute(`data-${key}`)),
  );
  const timeAt = (x) => Math.round(10 * (from + ((x - left) * (to - from)) / (right - left))) / 10 + 0;
  return chart
    .all("rect")
    .filter((rect) => rect.getAttribute("class") === style && rect.hasAttribute("x"))
    .map((rect) => {
      const [x, y, width] = ["x", "y", "width"].map((key) => Number(rect.getAttribute(key)));
      return { job: rect.parentNode.getAttribute("data-job"), y, span: [timeAt(x), timeAt(x + width)] };
    });
}

describe("drawChart", () => {
  const chart = parse(drawChart(dock, dockResult));

  it("draws each job at its times, on its machine and again on its own row", () => {
    const bars = boxes(chart, "bar").map(({ job, span }) => `${job}: ${span}`);
    expect(bars.sort()).toEqual(["0: 0,1", "0: 0,1", "1: 0,2", "1: 0,2", "2: 5,6", "2: 5,6"]);
  });

  it("draws windows, with an open edge out to the side, and closed time", () => {
    expect(boxes(chart, "window").map(({ span }) => span)).toEqual([
      [3, 4],
      [2, 3],
      [-0.1, 5],
    ]);
    expect(boxes(chart, "closed").map(({ span }) => span)).toEqual(Array(3).fill([4, 5]));
  });

  it("says in words which jobs are early and late, and describes each to whoever points at it", () => {
    expect(chart.texts()).toEqual(expect.arrayContaining(["2 early", "on time", "1 late", "Closed"]));
    expect(chart.texts("title")).toContain("C\nMachine 1, 5 – 6\nDue by 5: 1 late\nCost 5");
  });

  it("moves windows to the start of their jobs for appointments", () => {
    const appointments = parse(drawChart(dock, dockResult, { windowsOn: "start" }));
    expect(
      boxes(appointments, "window")
        .map(({ span }) => span.join())
        .slice(0, 2),
    ).toEqual(["2,3", "0,1"]);
    expect(appointments.texts()).toContain("Window to start in");
  });

  it("cuts the plan to the range asked for", () => {
    const zoomed = parse(drawChart(dock, dockResult, { range: { from: 1.5, to: 3 }, width: 400 }));
    expect(zoomed.root.getAttribute("width")).toBe("400");
    expect(boxes(zoomed, "bar").map(({ span }) => span)).toEqual(Array(2).fill([1.5, 2]));
  });

  it("is not stretched by a vast window", () => {
    const problem = { machines: 1e9, jobs: [{ id: "A", dueFrom: -1e12, dueBy: 1e12 }] };
    const { root } = parse(drawChart(problem, resultOf(problem, [["A", 1e9, 0, 1]])));
    expect(Number(root.getAttribute("data-to"))).toBeLessThan(2);
  });

  it("stacks the jobs of a batch", () => {
    const problem = { shop: "batch", jobs: [{ id: "A" }, { id: "B" }] };
    const [first, second] = boxes(
      parse(
        drawChart(
          problem,
          resultOf(problem, [
            ["A", 1, 0, 1],
            ["B", 1, 0, 1],
          ]),
        ),
      ),
      "bar",
    );
    expect(second.y - first.y).toBeGreaterThan(15);
  });

  it("draws every piece of a preempted job", () => {
    const problem = { machines: 2, preemptive: true, jobs: [{ id: "A", duration: 2 }] };
    const pieces = parse(
      drawChart(
        problem,
        resultOf(problem, [
          ["A", 1, 0, 0.5],
          ["A", 2, 1, 2.5],
        ]),
      ),
    );
    expect(
      boxes(pieces, "bar")
        .map(({ span }) => span)
        .slice(0, 2),
    ).toEqual([
      [0, 0.5],
      [1, 2.5],
    ]);
  });

  it("draws an assigned window", () => {
    const problem = { assign: {}, jobs: [{ id: "A", duration: 3 }] };
    const promised = parse(drawChart(problem, resultOf(problem, [["A", 1, 0, 3]], { window: { from: 2, by: 3 } })));
    expect(boxes(promised, "window").map(({ span }) => span)).toEqual(Array(2).fill([2, 3]));
  });

  it("draws slot prices under their slots", () => {
    const [problem, result] = queue(4);
    const priced = parse(drawChart(problem, { ...result, prices: [{ start: 2, price: 7 }] }));
    expect(
      boxes(priced, "bar")
        .filter(({ job }) => !job)
        .map(({ span }) => span),
    ).toEqual([[2, 3]]);
    expect(priced.texts()).toContain("7");
  });

  it("draws the jobs in conflict against their span, and no others", () => {
    const jobs = [{ id: "free" }, { id: "A", release: 2, deadline: 3 }, { id: "B", release: 2, deadline: 3 }];
    const result = {
      status: "infeasible",
      message: "No room.",
      conflict: ["A", "B"],
      span: { from: 2, to: 3 },
      schedule: [],
    };
    const conflict = parse(drawChart({ jobs }, result));
    expect(boxes(conflict, "bar").map(({ job }) => job)).toEqual(["1", "2"]);
    expect(boxes(conflict, "span")[0].span).toEqual([2, 3]);
    expect(conflict.texts()).toContain("No room.");
  });

  it("draws a result with nothing in it", () => {
    expect(parse(drawChart({ jobs: [] }, resultOf({ jobs: [] }, []))).texts()).toContain("Schedule");
    expect(parse(drawChart(dock, { status: "unknown", message: "Out of time.", schedule: [] })).texts()).toContain(
      "Out of time.",
    );
  });

  it("turns 100,000 jobs into a small load chart, and shows single jobs again on zooming in", () => {
    const [problem, result] = queue(100_000);
    const draw = prepareChart(problem, result);
    const whole = draw();
    expect(whole.length).toBeLessThan(40_000);
    expect(parse(whole).texts()).toEqual(
      expect.arrayContaining(["Jobs running, on average", "Jobs overdue, on average"]),
    );
    expect(parse(draw({ range: { from: 500, to: 510 } })).texts()).toContain("J505");
  });

  it("puts ticks on real hours across a change of the clocks", () => {
    const options = { clock: clockFrom("2026-03-29", 120), range: { from: 0, to: 600 }, heading: false };
    const axis = parse(drawChart(dock, dockResult, options)).all("text");
    const x = (text) => Number(axis.find((node) => node.textContent === text)?.getAttribute("x"));
    expect(x("02:00")).toBeNaN();
    expect(x("03:00") - x("01:00")).toBeCloseTo(x("04:00") - x("03:00"), 0);
    expect(x("Sun 29 Mar 2026")).toBeGreaterThan(0);
  });

  it("gives well-formed SVG with finite numbers for any ids, times, width and range", () => {
    const id = fc.oneof(fc.string({ unit: "binary", minLength: 1 }), fc.constantFrom("<script>", '"&]]>', "\0\ud800"));
    const time = fc.oneof(
      fc.nat(50),
      fc.nat().map((n) => n * 500),
    );
    const range = fc.option(fc.tuple(time, fc.constantFrom(0.01, 1, 1e9)), { nil: undefined });
    fc.assert(
      fc.property(id, time, time, range, fc.integer({ min: 280, max: 2000 }), (id, start, dueBy, view, width) => {
        const problem = { jobs: [{ id, dueBy }], meta: { title: id } };
        const options = { width, range: view && { from: view[0], to: view[0] + view[1] } };
        const svg = drawChart(problem, resultOf(problem, [[id, 1, start, start + 1]]), options);
        expect(parse(svg).all("script")).toEqual([]);
        expect(svg).not.toMatch(/NaN|Infinity|undefined|\0|\p{Cs}/u);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it.each([{ width: 10 }, { width: Number.NaN }, { range: { from: 2, to: 2 } }, { theme: "}" }])(
    "refuses %j",
    (options) => {
      expect(() => drawChart(dock, dockResult, options)).toThrow(InvalidInputError);
    },
  );
});

describe("summarizeResult", () => {
  const summary = (problem, result) => summarizeResult(problem, result).map(({ label, value }) => `${label}: ${value}`);

  it("gives the status, the cost and the counts", () => {
    expect(summary(dock, dockResult)).toEqual([
      "Status: Proved optimal",
      "Cost: 7",
      "Early: 1",
      "On time: 1",
      "Late: 1",
    ]);
  });

  it("gives the bound of a plan that is not proved", () => {
    expect(summary(dock, { ...dockResult, status: "feasible", lowerBound: 5 })).toContain("Lower bound: 5");
  });

  it("says why the search stopped, with a plan or without", () => {
    const cutShort = { ...dockResult, status: "feasible", lowerBound: 5, stopReason: "aborted" };
    expect(summary(dock, cutShort)).toContain("Stopped: on request");
    const planless = { status: "unknown", stopReason: "memory-limit", schedule: [] };
    expect(summary(dock, planless)).toEqual(["Status: No plan found", "Stopped: at the memory limit"]);
  });

  it("names the grid on which the optimum or the bound holds", () => {
    const onGrid = { ...dockResult, grid: 0.5 };
    expect(summary(dock, onGrid)).toContain("Optimal for: starts on a grid of 0.5");
    expect(summary(dock, { ...onGrid, status: "feasible", lowerBound: 5 })).toContain(
      "Bound holds for: starts on a grid of 0.5",
    );
    const withClock = summarizeResult(dock, { ...dockResult, grid: 15 }, { clock: { format: String } });
    expect(withClock).toContainEqual({ label: "Optimal for", value: "starts on a grid of 15 min" });
  });

  it("words a slack window", () => {
    const problem = { assign: { by: "slack" }, objective: "max-deviation", jobs: [{ id: "A" }] };
    expect(summary(problem, resultOf(problem, [["A", 1, 0, 1]], { window: { from: 1, by: 2 } }))).toContain(
      "Promise: 1 to 2 + duration",
    );
  });
});

it("names a narrow bar by the number that its job ends in", () => {
  const jobs = [{ id: "Casting 201" }, { id: "Long run", duration: 24 }];
  const result = resultOf({ jobs }, [
    ["Casting 201", 1, 0, 1],
    ["Long run", 1, 1, 25],
  ]);
  expect(drawChart({ jobs }, result)).toContain(">201<");
});
