/** A problem after validation: every default is filled in, and jobs refer to each other by position. */

import { InvalidInputError } from "../errors.js";
import { machineCount } from "../plant/machine-ids.js";
import type { Setups } from "../plant/setups.js";
import { Calendar } from "./calendar.js";
import { type InstanceJob, NONE, withDefaults } from "./instance-job.js";
import { Precedence } from "./precedence.js";
import type { Objective, Operation, Problem, Shop, TimeSpan, WindowRule } from "./problem.js";

/** An entry of `machineList` with its defaults. Its speed is in the instance's `speeds`. */
export interface InstanceMachine {
  readonly id: string;
  /** What it is set up for at time 0. */
  readonly family: string | undefined;
  /** Its own closed time, beside that of `capacity`: ascending, and with no two spans touching. */
  readonly closed: readonly TimeSpan[];
}

export interface Resource {
  readonly name: string;
  /** How many there are. */
  readonly size: number;
}

/** A problem less its jobs. */
export type Settings = Omit<Problem, "jobs">;

const STATED_SETTINGS = new WeakMap<Instance, Settings>();

/** A validated problem. Get one from `validateProblem`; whatever takes a `Problem` takes it too, and checks nothing twice. */
export class Instance {
  readonly jobs: readonly InstanceJob[];
  readonly objective: Objective;
  /** How many machines there are, whichever field said so. In a robot flow shop, 4 with the robot. */
  readonly machines: number;
  readonly speeds: readonly number[] | undefined;
  readonly machineList: readonly InstanceMachine[] | undefined;
  readonly setups: Setups | undefined;
  readonly setupCost: number = 0;
  readonly resources: readonly Resource[] = NONE;
  readonly slot: number | undefined;
  readonly calendar: Calendar;
  readonly preemptive: boolean;
  readonly shop: Shop;
  readonly noWait: boolean;
  readonly transport: readonly [number, number] | undefined;
  readonly assign: Required<WindowRule> | "due-date" | undefined;
  readonly precedence: Precedence;
  /** Each job's position in `jobs`, by id. */
  readonly positions: ReadonlyMap<string, number>;
  readonly meta: unknown;

  /** `original` is an instance of the same jobs under other settings, and lends its jobs to this one. */
  constructor(problem: Problem, positions: ReadonlyMap<string, number>, original?: Instance) {
    const { jobs, ...settings } = problem;
    STATED_SETTINGS.set(this, settings);
    this.positions = positions;
    const duration = problem.shop === "robot-flow" ? 1 : (problem.slot ?? 1);
    this.jobs = original?.jobs ?? jobs.map((job, index) => withDefaults(job, index, duration, positions));
    this.objective = problem.objective ?? "total-deviation";
    this.machines = machineCount(problem);
    this.speeds = problem.speeds;
    this.slot = problem.slot;
    this.calendar = new Calendar(this.machines, problem.capacity ?? NONE);
    this.preemptive = problem.preemptive ?? false;
    this.shop = problem.shop ?? "parallel";
    this.noWait = problem.noWait ?? false;
    this.transport = problem.transport;
    this.assign = typeof problem.assign === "object" ? ruleWithDefaults(problem.assign) : problem.assign;
    this.precedence = original?.precedence ?? new Precedence(this.jobs);
    this.meta = problem.meta;
  }
}

/** The settings as the user wrote them, with no default filled in. */
export function statedSettings(instance: Instance): Settings {
  const settings = STATED_SETTINGS.get(instance);
  if (!settings) throw copiedInstanceError();
  return settings;
}

/** A copy has lost its methods or its infinite edges, and a changed field no longer agrees with the others. */
export function copiedInstanceError(): InvalidInputError {
  return new InvalidInputError(
    "This is a copy of a validated problem, which cannot be read. Save, send or change the problem itself.",
  );
}

/** A shop job's operations. Their order binds, except in an open shop. Empty for parallel and batch machines. */
export function operationsOf(instance: Instance, job: InstanceJob): readonly Required<Operation>[] {
  if (instance.shop === "open") {
    return Array.from({ length: instance.machines }, (_, k) => ({ machine: k + 1, duration: job.duration }));
  }
  if (!instance.transport) return job.operations;
  const [first, second] = instance.transport;
  const { duration } = job;
  const route = [
    { machine: 1, duration },
    { machine: 4, duration: first },
    { machine: 2, duration },
    { machine: 4, duration: second },
    { machine: 3, duration },
  ];
  return route.filter((operation) => operation.duration > 0);
}

function ruleWithDefaults(rule: WindowRule): Required<WindowRule> {
  const { from = "common", by = "common", earlyCost = 1, lateCost = 1, widthCost = 1 } = rule;
  return { from, by, earlyCost, lateCost, widthCost };
}
