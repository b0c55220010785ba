/** The parts of a disjunctive graph. Each node is a time, and node 0 is time 0. */

/** Asks that `time[to] ≥ time[from] + lag`. Each unit by which that fails costs `rate`, which is infinite for a rule. */
export interface Arc {
  from: number;
  to: number;
  lag: number;
  rate: number;
}

/** A time that lies a fixed `offset` after a node. */
export interface Instant {
  node: number;
  offset: number;
}

/** One way to settle a disjunction. */
export interface Alternative {
  arcs: Arc[];
  fixedCost: number;
  /** A task that must be on the same machine as those of the disjunction. */
  partner?: number;
}

/** One of its alternatives must hold, provided that its `tasks` all run on one machine, `firstMachine` or a later one. */
export interface Disjunction {
  tasks: number[];
  firstMachine: number;
  alternatives: Alternative[];
  /** Roughly what it costs to move those tasks by a unit. It only guides the search. */
  weight: number;
}

export function at(time: number): Instant {
  return { node: 0, offset: time };
}

export function shifted({ node, offset }: Instant, by: number): Instant {
  return { node, offset: offset + by };
}

/** `earlier` is no later than `later`, or each unit beyond costs `rate`. */
export function precedes(earlier: Instant, later: Instant, rate = Infinity): Arc {
  return { from: earlier.node, to: later.node, lag: earlier.offset - later.offset, rate };
}

export function coincide(first: Instant, second: Instant): Arc[] {
  return [precedes(first, second), precedes(second, first)];
}

/** By how much the times fall short of an arc: zero or less if they meet it. */
export function shortfall({ from, to, lag }: Arc, times: ArrayLike<number>): number {
  return times[from] + lag - times[to];
}

/** The rule that an arc with a rate costs at most `limit`. */
export function limitedTo({ from, to, lag, rate }: Arc, limit: number): Arc {
  return { from, to, lag: lag - Math.floor(limit / rate), rate: Infinity };
}
