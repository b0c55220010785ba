/** The problem document, as users write and store it. */

export const OBJECTIVES = [
  "total-deviation",
  "max-deviation",
  "missed-windows",
  "total-completion",
  "total-curve",
  "max-lateness",
  "makespan",
] as const;

export const SHOPS = ["parallel", "batch", "job", "open", "robot-flow"] as const;

/** The version of the problem and result formats that this release writes. */
export const FORMAT_VERSION = 1;

/** What a schedule is priced by. */
export type Objective = (typeof OBJECTIVES)[number];

/** How jobs use the machines. */
export type Shop = (typeof SHOPS)[number];

/** A `common` edge is one time for every job; a `slack` edge is that number plus the job's duration. */
export type EdgeKind = "common" | "slack";

/** Asks the solver to choose the due window. Edges default to `common`, and costs to 1. */
export interface WindowRule {
  from?: EdgeKind;
  by?: EdgeKind;
  earlyCost?: number;
  lateCost?: number;
  widthCost?: number;
}

/** During `[from, to)` only machines 1 to `machines` are open. Where periods overlap, the smallest holds. */
export interface CapacityPeriod {
  from: number;
  to: number;
  machines: number;
}

/** One step of a job's route through a job shop. */
export interface Operation {
  machine: number;
  /** Default 1. */
  duration?: number;
}

/** `[time, cost]` points: flat before the first, linear between them, and going on at the last slope. */
export type Curve = readonly (readonly [time: number, cost: number])[];

/** A piece of work that should end inside its due window. */
export interface Job {
  /** Unique. Default: the job's position, from 1. A number is read as text. */
  id?: string | number;
  /** Default: the problem's `slot`, else 1. */
  duration?: number;
  /** Earliest start. Default 0. */
  release?: number;
  /** Ending before this is early. Default: never early. */
  dueFrom?: number;
  /** Ending after this is late. Default: never late. */
  dueBy?: number;
  /** Hard latest end. */
  deadline?: number;
  /** Default 1. */
  earlyCost?: number;
  /** Default 1. */
  lateCost?: number;
  /** For `total-completion`. Default 1. */
  weight?: number;
  /** For `total-curve`. */
  curve?: Curve;
  /** Ids of the jobs that must end before this one starts. */
  after?: readonly (string | number)[];
  /** The route through a job shop, in order. */
  operations?: readonly Operation[];
  /** Your own data. No solver reads it. */
  meta?: unknown;
}

/** Jobs, the machines that run them, and what to minimize. */
export interface Problem {
  /** Format version. Default 1. */
  version?: number;
  jobs: readonly Job[];
  /** Default `total-deviation`. */
  objective?: Objective;
  /** Identical machines, numbered from 1. Default 1. */
  machines?: number;
  /** One speed a machine, in place of `machines`. A job needs `duration / speed`. */
  speeds?: readonly number[];
  /** Jobs start only at multiples of this. */
  slot?: number;
  capacity?: readonly CapacityPeriod[];
  /** A job may be interrupted and go on elsewhere. */
  preemptive?: boolean;
  /** Default `parallel`. */
  shop?: Shop;
  /** In a shop, a job's operations run back to back. */
  noWait?: boolean;
  /** For `robot-flow`: the robot's time from machine 1 to 2, and from 2 to 3. */
  transport?: readonly [number, number];
  /** The solver also chooses the due window, or the least non-restrictive due date. */
  assign?: WindowRule | "due-date";
  /** Your own data. No solver reads it. */
  meta?: unknown;
}
