/** The answer of `dw quote`: which window to promise and what it costs, in a sentence. */

import { formatNumber } from "@dw/gantt";
import type { AssignedWindow, EdgeKind, Result } from "@dw/model";
import type { Reading } from "../input/reading.js";
import { showTime } from "./figures.js";

/** Absent unless the solver chose a window. */
export function promiseOf(result: Result, reading: Reading): string | undefined {
  if (result.cost === undefined || !result.window) return undefined;
  const proof =
    result.status === "optimal"
      ? "the least possible"
      : `and no promise can cost under ${formatNumber(result.lowerBound)}`;
  return `Promise ${windowInWords(result.window, reading)}: it costs ${formatNumber(result.cost)}, ${proof}.`;
}

function windowInWords({ from, by }: AssignedWindow, reading: Reading): string {
  const { assign } = reading.instance;
  if (typeof assign !== "object") return `the due date ${showTime(by, reading)}`;
  const edge = (time: number, kind: EdgeKind): string =>
    showTime(time, reading) + (kind === "slack" ? " plus its duration" : "");
  const [first, last] = [edge(from, assign.from), edge(by, assign.by)];
  const whom = assign.from === "common" && assign.by === "common" ? "all jobs" : "each job";
  return first === last ? `${whom} the time ${first}` : `${whom} the window from ${first} to ${last}`;
}
