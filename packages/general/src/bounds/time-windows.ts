/**
 * For each node of a disjunctive graph, a range of times that holds some optimal schedule. Narrow ranges give the
 * integer program small numbers, and settle many of its choices in advance.
 */

import { type Arc, at, limitedTo, precedes } from "../data/arcs.js";
import type { DisjunctiveGraph } from "../data/disjunctive-graph.js";
import { shopHorizonOf } from "../data/tasks.js";

export interface TimeWindows {
  earliest: Float64Array;
  latest: Float64Array;
}

/** Takes the cost of a known schedule, or Infinity. No cost is negative, so no one arc of an optimum costs more. */
export function timeWindowsOf(graph: DisjunctiveGraph, cost: number): TimeWindows {
  const earliest = new Float64Array(graph.nodeCount);
  const windows = { earliest, latest: earliest.map((_, node) => (node > 0 ? graph.horizon : 0)) };
  const limits = cost < Infinity ? graph.costs.map((arc) => limitedTo(arc, cost * (1 + 2 ** -44))) : [];
  const rules = [...graph.rules, ...limits];
  propagate(windows, rules);
  propagate(windows, [...rules, ...endsBeforeGaps(graph, earliest)]);
  return windows;
}

/** Longest paths from and to time 0, by Bellman and Ford. */
function propagate({ earliest, latest }: TimeWindows, rules: readonly Arc[]): void {
  for (let pass = 0, hasChanged = true; hasChanged && pass < earliest.length; pass++) {
    hasChanged = false;
    for (const { from, to, lag } of rules) {
      hasChanged ||= earliest[from] + lag > earliest[to] || latest[to] - lag < latest[from];
      earliest[to] = Math.max(earliest[to], earliest[from] + lag);
      latest[from] = Math.min(latest[from], latest[to] - lag);
    }
  }
}

/**
 * Squeezes out idle gaps. If the first few jobs, taken alone, need no time beyond the earliest start of the others,
 * they gain nothing by going later. An assigned window can draw them across the gap, so there this does not hold.
 */
function endsBeforeGaps({ instance, jobs, tasks, subdivision }: DisjunctiveGraph, earliest: Float64Array): Arc[] {
  if (instance.assign) return [];
  const starts = jobs.map(({ start }) => earliest[start.node]);
  return [...new Set(starts)].flatMap((next) => {
    const before = tasks.filter(({ job }) => starts[job] < next);
    const end = shopHorizonOf(instance, before) * subdivision.factor;
    return end <= next ? before.map(({ job }) => precedes(jobs[job].end, at(end))) : [];
  });
}
