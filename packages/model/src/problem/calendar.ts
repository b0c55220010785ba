import { countUpTo, tolerance } from "../ticks/numbers.js";
import type { CapacityPeriod } from "./problem.js";

/** How many machines are open at each time: a step function over all time. */
export class Calendar {
  /** Ascending times at which the count changes. Empty when every machine is always open. */
  readonly changes: readonly number[];
  /** `open[k]` holds from `changes[k - 1]` up to `changes[k]`. The first and the last are all the machines. */
  readonly open: readonly number[];

  constructor(machines: number, periods: readonly CapacityPeriod[]) {
    const binding = periods.filter((period) => period.machines < machines && period.to > Math.max(0, period.from));
    const edges = Float64Array.from(new Set(binding.flatMap((period) => [period.from, period.to]))).sort();
    const counts = leastCounts(edges, binding, machines);
    const changes: number[] = [];
    const open = [machines];
    edges.forEach((edge, k) => {
      if (counts[k] === open.at(-1)) return;
      changes.push(edge);
      open.push(counts[k]);
    });
    this.changes = changes;
    this.open = open;
  }

  /** How many machines are open throughout `[start, end)`. */
  openDuring(start: number, end: number): number {
    const { changes, open } = this;
    let step = countUpTo(changes, start + tolerance(start));
    let least = open[step];
    while (step < changes.length && changes[step] < end - tolerance(end)) least = Math.min(least, open[++step]);
    return least;
  }
}

/** The count from each edge to the next. The smallest periods paint first, and later ones skip what is painted. */
function leastCounts(edges: Float64Array, periods: readonly CapacityPeriod[], machines: number): Float64Array {
  const counts = new Float64Array(edges.length).fill(machines);
  const skip = Int32Array.from(edges, (_, k) => k);
  const unpainted = (from: number): number => {
    let k = from;
    while (skip[k] !== k) {
      skip[k] = skip[skip[k]];
      k = skip[k];
    }
    return k;
  };
  for (const period of periods.toSorted((a, b) => a.machines - b.machines)) {
    for (let k = unpainted(countUpTo(edges, period.from) - 1); edges[k] < period.to; k = unpainted(k)) {
      counts[k] = period.machines;
      skip[k] = k + 1;
    }
  }
  return counts;
}
