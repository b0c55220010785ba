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

/** The time from `from` up to `to`. */
export interface TimeSpan {
  from: number;
  to: number;
}

/** A machine with a name of its own. */
export interface Machine {
  /** Unique. A number is read as text. */
  id: string | number;
  /** A job needs `duration / speed`. Default 1. */
  speed?: number;
  /** The family that it is set up for at time 0. Default: none, so its first job needs no set-up. */
  family?: string | number;
  /** When it does not work, beside what `capacity` says. */
  closed?: readonly TimeSpan[];
}

/** The time to change over between two families. A field left out means any, but never a family followed by itself. */
export interface Setup {
  from?: string | number;
  to?: string | number;
  machine?: string | number;
  duration: number;
}

/** Set-up times as a table, with a row for the family before and a column for the family after. */
export interface SetupMatrix {
  families: readonly (string | number)[];
  matrix: readonly (readonly number[])[];
  /** Default: every machine. */
  machine?: string | number;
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
  /** It starts at least this long after each job of `after` has ended. Closed time counts. Default 0. */
  lag?: number;
  /** The machines that may run it, or its duration on each. Such a duration replaces `duration`, at any speed. */
  on?: readonly (string | number)[] | Readonly<Record<string, number>>;
  /** For `setups`. Default: its id. */
  family?: string | number;
  /** How many of each of `resources` it holds from its start to its end. */
  uses?: Readonly<Record<string, number>>;
  /** It may stand still on its machine through closed time. */
  pausable?: boolean;
  /** Its start is fixed at this time, on the slot grid or off it. */
  startAt?: number;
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
  /** In place of `machines` or `speeds`. They are numbered from 1, in this order. */
  machineList?: readonly Machine[];
  /** The open time that a machine needs between two jobs. The last entry that matches holds; with none it is 0. */
  setups?: readonly (Setup | SetupMatrix)[];
  /** The cost of each unit of set-up time, under an objective that is a sum. Default 0. */
  setupCost?: number;
  /** People or tools that jobs share: how many there are of each. */
  resources?: Readonly<Record<string, number>>;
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

/**
 * What a solver must either honour or refuse. Each is named for its field, and counts only where it can bind.
 * `machines` means more than one, `dueFrom` that some job can pay for being early, and `closed` that a machine of
 * `machineList` has closed time of its own.
 */
export type Feature =
  | "machines"
  | "speeds"
  | "slot"
  | "capacity"
  | "preemptive"
  | "noWait"
  | "assign"
  | "release"
  | "deadline"
  | "after"
  | "dueFrom"
  | "on"
  | "closed"
  | "setups"
  | "setupCost"
  | "uses"
  | "lag"
  | "pausable"
  | "startAt";
