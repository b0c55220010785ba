/** The rules that every schedule must obey, checked in one pass over its pieces in order of time. */

import { type Instance, type InstanceJob, operationsOf } from "../problem/instance.js";
import type { AssignedWindow } from "../result/result.js";
import { isBefore, isSameTime, tidy, tolerance } from "../ticks/numbers.js";
import { quote } from "../wording.js";

/** A schedule row that names its job by position in `jobs`. Machines are numbered from 1. */
export interface Piece {
  job: number;
  machine: number;
  start: number;
  end: number;
}

/** One broken rule, or one false claim. */
export interface Violation {
  /** What was broken: `overlap`, `missing`, or the field that says so, such as `release` or `cost`. */
  rule: string;
  /** Ids of the jobs involved. */
  jobs: string[];
  message: string;
}

/** Writes a time for a message. */
export type TimeFormat = (time: number) => string;

/** Sorts pieces in place by start, then machine. */
export function sortPieces(pieces: Piece[]): Piece[] {
  return pieces.sort((a, b) => a.start - b.start || a.machine - b.machine);
}

/** Inspects sorted pieces on construction. */
export class Inspection {
  readonly violations: Violation[] = [];
  /** When each job ends; NaN for a job with no piece. */
  readonly ends: Float64Array;
  readonly #instance: Instance;
  readonly #time: TimeFormat;

  constructor(instance: Instance, pieces: readonly Piece[], window: AssignedWindow | undefined, time: TimeFormat) {
    this.#instance = instance;
    this.#time = time;
    this.ends = new Float64Array(instance.jobs.length).fill(Number.NaN);
    this.#checkMachines(pieces);
    this.#checkJobs(pieces);
    this.#checkWindow(window);
  }

  #report(rule: string, job: InstanceJob, complaint: string, other?: InstanceJob): void {
    const jobs = other ? [job.id, other.id] : [job.id];
    this.violations.push({ rule, jobs, message: `Job ${quote(job.id)} ${complaint}.` });
  }

  #checkMachines(pieces: readonly Piece[]): void {
    const { jobs, machines, calendar, slot, shop } = this.#instance;
    const time = this.#time;
    const lastToEnd = new Map<number, Piece>();
    for (const piece of pieces) {
      const { machine, start, end } = piece;
      const job = jobs[piece.job];
      if (!(end > start)) this.#report("duration", job, `ends at ${time(end)}, which is not after its start`);
      if (!Number.isInteger(machine) || machine < 1 || machine > machines) {
        this.#report("machines", job, `is on machine ${machine}, but the machines are 1 to ${machines}`);
      } else if (machine > calendar.openDuring(start, end)) {
        this.#report("capacity", job, `runs from ${time(start)} to ${time(end)}, when machine ${machine} is closed`);
      }
      if (slot !== undefined && Math.abs(Math.round(start / slot) * slot - start) > tolerance(start)) {
        this.#report("slot", job, `starts at ${time(start)}, between two slots`);
      }
      const last = lastToEnd.get(machine);
      const sharesBatch = shop === "batch" && last && !isBefore(last.start, start) && isSameTime(last.end, end);
      if (last && isBefore(start, last.end) && !sharesBatch) {
        const other = jobs[last.job];
        this.#report("overlap", job, `overlaps job ${quote(other.id)} on machine ${machine} at ${time(start)}`, other);
      }
      if (!last || end > last.end) lastToEnd.set(machine, piece);
    }
  }

  #checkJobs(pieces: readonly Piece[]): void {
    const { jobs } = this.#instance;
    const first = new Int32Array(jobs.length).fill(-1);
    const next = new Int32Array(pieces.length);
    for (let k = pieces.length - 1; k >= 0; k--) {
      next[k] = first[pieces[k].job];
      first[pieces[k].job] = k;
    }
    jobs.forEach((job, index) => {
      if (first[index] < 0) {
        this.#report("missing", job, "is not in the schedule");
        return;
      }
      const own = [pieces[first[index]]];
      for (let k = next[first[index]]; k >= 0; k = next[k]) own.push(pieces[k]);
      this.ends[index] = this.#checkTimes(job, own);
      if (this.#instance.shop === "parallel" || this.#instance.shop === "batch") this.#checkWork(job, own);
      else this.#checkOperations(job, own);
    });
    if (this.#instance.precedence.isEmpty) return;
    jobs.forEach((job, index) => {
      for (const before of job.after) {
        if (first[index] < 0 || !isBefore(pieces[first[index]].start, this.ends[before])) continue;
        this.#report("after", job, `starts before job ${quote(jobs[before].id)} ends`, jobs[before]);
      }
    });
  }

  /** Returns the job's end. */
  #checkTimes(job: InstanceJob, own: readonly Piece[]): number {
    const time = this.#time;
    if (isBefore(own[0].start, job.release)) {
      this.#report("release", job, `starts at ${time(own[0].start)}, before its release at ${time(job.release)}`);
    }
    let end = own[0].end;
    for (let k = 1; k < own.length; k++) {
      const { start } = own[k];
      if (isBefore(start, end)) this.#report("overlap", job, `runs twice at once at ${time(start)}`);
      else if (this.#instance.noWait && isBefore(end, start)) this.#report("noWait", job, `waits at ${time(end)}`);
      end = Math.max(end, own[k].end);
    }
    if (isBefore(job.deadline, end)) {
      this.#report("deadline", job, `ends at ${time(end)}, after its deadline at ${time(job.deadline)}`);
    }
    return end;
  }

  #checkWork(job: InstanceJob, own: readonly Piece[]): void {
    const { speeds, preemptive, shop } = this.#instance;
    if (own.length > 1 && !preemptive) {
      this.#report("preemptive", job, `has ${own.length} rows, but must run in one piece`);
      return;
    }
    let work = 0;
    let margin = 0;
    for (const { machine, start, end } of own) {
      const speed = speeds?.[machine - 1] ?? 1;
      work += (end - start) * speed;
      margin += tolerance(end) * speed;
    }
    if (work < job.duration - margin || (work > job.duration + margin && shop !== "batch")) {
      this.#report("duration", job, `gets ${tidy(work, own[0].end)} of work, but its duration is ${job.duration}`);
    }
  }

  #checkOperations(job: InstanceJob, own: readonly Piece[]): void {
    const wanted = operationsOf(this.#instance, job);
    if (own.length !== wanted.length) {
      this.#report("operations", job, `has ${own.length} rows for its ${wanted.length} operations`);
      return;
    }
    const got = this.#instance.shop === "open" ? own.toSorted((a, b) => a.machine - b.machine) : own;
    const wrong = wanted.find(
      ({ machine, duration }, k) => got[k].machine !== machine || !isSameTime(got[k].start + duration, got[k].end),
    );
    if (wrong)
      this.#report("operations", job, `does not get its ${wrong.duration} on machine ${wrong.machine} in turn`);
  }

  #checkWindow(window: AssignedWindow | undefined): void {
    const complaint = windowComplaint(this.#instance, window);
    if (complaint) this.violations.push({ rule: "window", jobs: [], message: `The window ${complaint}.` });
  }
}

function windowComplaint({ assign, jobs }: Instance, window: AssignedWindow | undefined): string | undefined {
  if (!assign) return undefined;
  if (!window) return "is missing, and assign asks for one";
  if (!Number.isFinite(window.from + window.by)) return "is not a pair of numbers";
  if (isBefore(window.from, 0)) return "opens before time 0";
  if (isBefore(window.by, window.from)) return "runs backwards";
  if (assign === "due-date")
    return isSameTime(window.from, window.by) ? undefined : "of a due date must have from = by";
  if (assign.from === "common" || assign.by === "slack") return undefined;
  const tooLong = jobs.find((job) => isBefore(window.by, window.from + job.duration));
  return tooLong && `of job ${quote(tooLong.id)} runs backwards: from plus its duration lies after by`;
}
