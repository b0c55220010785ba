/** Puts whole jobs, one after another, on the machine where a job of average length would end first. */

import type { Instance } from "@dw/model";
import { type Piece, tidy } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import type { UniformMachines } from "./uniform-machines.js";

export class Dispatcher {
  readonly pieces: Piece[];
  readonly #jobs: Instance["jobs"];
  readonly #machines: UniformMachines;
  readonly #average: number;
  readonly #isPlaced: Uint8Array;
  /** When each machine is free, by its rank. */
  readonly #free: number[];
  readonly #queue = new FlatQueue<number>();

  /** Goes on from the end of `pieces` on each machine. */
  constructor({ jobs }: Instance, machines: UniformMachines, pieces: Piece[] = []) {
    this.pieces = pieces;
    this.#jobs = jobs;
    this.#machines = machines;
    this.#average = jobs.reduce((sum, job) => sum + job.duration, 0) / jobs.length;
    this.#isPlaced = new Uint8Array(jobs.length);
    const free = new Map<number, number>();
    for (const { job, machine, end } of pieces) {
      this.#isPlaced[job] = 1;
      free.set(machine, Math.max(free.get(machine) ?? 0, end));
    }
    this.#free = machines.numbers.map((machine) => free.get(machine) ?? 0);
    for (const rank of this.#free.keys()) this.#enqueue(rank);
  }

  /** Places the job unless it would end after `deadline`, and says whether it did. */
  place(job: number, deadline = Infinity): boolean {
    const rank = this.#queue.peek() as number;
    const start = this.#free[rank];
    const end = tidy(start + this.#jobs[job].duration / this.#machines.speeds[rank]);
    if (end > deadline) return false;
    this.pieces.push({ job, machine: this.#machines.numbers[rank], start, end });
    this.#isPlaced[job] = 1;
    this.#free[rank] = end;
    this.#queue.pop();
    this.#enqueue(rank);
    return true;
  }

  /** Places every job that is left, in order of due date, and returns the whole schedule. */
  finish(): Piece[] {
    const jobs = this.#jobs;
    const left = [...jobs.keys()].filter((job) => !this.#isPlaced[job]);
    for (const job of left.sort((a, b) => jobs[a].dueBy - jobs[b].dueBy || a - b)) this.place(job);
    return this.pieces;
  }

  #enqueue(rank: number): void {
    this.#queue.push(rank, this.#free[rank] + this.#average / this.#machines.speeds[rank]);
  }
}
