/**
 * Proves that deadlines cannot be met, by a span of time that must hold more work than the machines are open for.
 *
 * Pool the machines into one that may interrupt its jobs. Earliest deadline first meets all deadlines there if
 * anything does, and where it fails, it has worked without a pause on jobs that all belong to one span. O(n log n).
 */

import { countUpTo } from "@dw/model/solver";
import { Heap } from "../data/heap.js";
import { applies, type Method } from "../data/method.js";
import { ascendingOrder } from "../data/order.js";
import type { ProblemData } from "../data/problem-data.js";

/** It holds while each job needs at least its length in one piece of open time, on any machine. */
export const OVERLOAD: Method = { honours: ["machines", "slot", "capacity", "release", "deadline", "dueFrom"] };

/** Jobs that must all run between two ticks, and cannot. */
export interface Overload {
  jobs: number[];
  from: number;
  to: number;
}

export function findOverload(data: ProblemData): Overload | undefined {
  if (!applies(OVERLOAD, data)) return undefined;
  const { release, latest, length } = data;
  const lone = release.findIndex((first, job) => first > latest[job]);
  if (lone >= 0) return { jobs: [lone], from: release[lone], to: latest[lone] + length[lone] };

  // On the pooled machine, the clock counts the open ticks of all machines so far.
  const pooled = pooledClock(data);
  const arrivals = release.map(pooled);
  const dues = latest.map((start, job) => pooled(start + length[job]));
  const order = ascendingOrder(release).filter((job) => dues[job] <= Number.MAX_SAFE_INTEGER);
  const [left, waiting] = [length.slice(), new Heap()];
  for (let [next, now] = [0, 0]; next < order.length || waiting.size > 0; ) {
    if (waiting.size === 0) now = Math.max(now, arrivals[order[next]]);
    for (; next < order.length && arrivals[order[next]] <= now; next++) waiting.push(order[next], dues[order[next]]);
    const job = waiting.top;
    const worked = Math.min(left[job], next < order.length ? arrivals[order[next]] - now : Infinity);
    if (now + left[job] > dues[job]) return shortestOverload(data, order, arrivals, dues, dues[job]);
    now += worked;
    left[job] -= worked;
    if (left[job] === 0) waiting.pop();
  }
  return undefined;
}

/** Goes back from a missed deadline until the jobs since then are too much. */
function shortestOverload(
  data: ProblemData,
  order: Int32Array,
  arrivals: Float64Array,
  dues: Float64Array,
  due: number,
): Overload | undefined {
  const jobs: number[] = [];
  let [work, to] = [0, 0];
  for (const job of order.toReversed()) {
    if (dues[job] > due) continue;
    jobs.push(job);
    work += data.length[job];
    to = Math.max(to, data.latest[job] + data.length[job]);
    if (work > due - arrivals[job]) return { jobs: jobs.sort((a, b) => a - b), from: data.release[job], to };
  }
  return undefined;
}

/** The open ticks of all machines before a tick. */
function pooledClock({ groups, stride }: ProblemData): (tick: number) => number {
  const shifts = new Map<number, number>([[0, 0]]);
  const shift = (tick: number, by: number): unknown => shifts.set(tick, (shifts.get(tick) ?? 0) + by);
  for (const { opens, closes, count } of groups) {
    for (const tick of opens) shift(tick, count);
    for (const units of closes.slice(0, -1)) shift(Math.ceil(units / stride), -count);
  }
  const edges = Float64Array.from(shifts.keys()).sort();
  const [open, before] = [new Float64Array(edges.length), new Float64Array(edges.length)];
  edges.forEach((edge, k) => {
    open[k] = (k > 0 ? open[k - 1] : 0) + (shifts.get(edge) as number);
    before[k] = k > 0 ? before[k - 1] + open[k - 1] * (edge - edges[k - 1]) : 0;
  });
  return (tick) => {
    const k = countUpTo(edges, tick) - 1;
    return before[k] + open[k] * (tick - edges[k]);
  };
}
