/** The rule of shops: a job gets each of its operations, on the right machine and for the right time. */

import { type Instance, operationsOf } from "../problem/instance.js";
import type { InstanceJob } from "../problem/instance-job.js";
import { tolerance } from "../ticks/numbers.js";
import { machineName, type Piece } from "./piece.js";

/** Takes a job's pieces in order of time. A complaint is the rest of a sentence that begins with the job's name. */
export type OperationsRule = (
  instance: Instance,
  job: InstanceJob,
  own: readonly Piece[],
  workingTime: (piece: Piece) => number,
) => string | undefined;

export const operationsRule: OperationsRule = (instance, job, own, workingTime) => {
  const wanted = operationsOf(instance, job);
  if (own.length !== wanted.length) return `has ${own.length} rows for its ${wanted.length} operations`;
  const got = instance.shop === "open" ? own.toSorted((a, b) => a.machine - b.machine) : own;
  const wrong = wanted.find(
    ({ machine, duration }, k) =>
      got[k].machine !== machine || Math.abs(workingTime(got[k]) - duration) > tolerance(got[k].end),
  );
  return wrong && `does not get its ${wrong.duration} on ${machineName(instance, wrong.machine)} in turn`;
};
