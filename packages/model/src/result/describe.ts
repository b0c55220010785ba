import type { Plan } from "../checking/check.js";
import { chargeOf, excess, withAssignedWindow } from "../checking/cost.js";
import { machineIdOf } from "../plant/machines.js";
import type { Instance } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { validateProblem } from "../validation/validate.js";

/** How one job fares in a schedule. */
export interface JobReport {
  job: string;
  /** The machine on which the job ends. */
  machine: number;
  /** Where the problem has a `machineList`. */
  machineId?: string;
  /** The start of its first piece. */
  start: number;
  /** The end of its last piece. */
  end: number;
  /** The job's own window, given or assigned. An open edge is absent. */
  dueFrom?: number;
  dueBy?: number;
  /** How long before `dueFrom` it ends, or 0. */
  early: number;
  /** How long after `dueBy` it ends, or 0. */
  late: number;
  /** Its part in the objective: a term of the sum, or a candidate for the maximum. */
  cost: number;
}

/** One report for each job in the schedule, in the order of the problem's `jobs`. Linear time; checks no rule. */
export function describeJobs(problem: Problem | Instance, { schedule, window }: Plan): JobReport[] {
  const instance = validateProblem(problem);
  const starts = new Float64Array(instance.jobs.length).fill(Infinity);
  const lastRows = new Int32Array(instance.jobs.length).fill(-1);
  schedule.forEach((row, k) => {
    const index = instance.positions.get(String(row.job));
    if (index === undefined) return;
    starts[index] = Math.min(starts[index], row.start);
    if (lastRows[index] < 0 || row.end > schedule[lastRows[index]].end) lastRows[index] = k;
  });

  const reports: JobReport[] = [];
  instance.jobs.forEach((job, index) => {
    if (lastRows[index] < 0) return;
    const { machine, end } = schedule[lastRows[index]];
    const { dueFrom, dueBy } = withAssignedWindow(instance, job, window);
    reports.push({
      job: job.id,
      machine,
      ...(instance.machineList && { machineId: machineIdOf(instance, machine) }),
      start: starts[index],
      end,
      dueFrom: Number.isFinite(dueFrom) ? dueFrom : undefined,
      dueBy: Number.isFinite(dueBy) ? dueBy : undefined,
      early: excess(dueFrom, end),
      late: excess(end, dueBy),
      cost: chargeOf(instance, job, end, window),
    });
  });
  return reports;
}
