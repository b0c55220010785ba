/**
 * Every order of the robot's moves, as a recurrence. A move fetches the next job from machine 1 to machine 2, or
 * delivers the oldest fetched job to machine 3.
 *
 * A state holds how many jobs are fetched, and when the robot, machine 2 and machine 3 are free. No more is needed: by
 * the time the robot is free, every fetched job has reached machine 2, so those unfinished there run back to back.
 */

import type { Dominance, Offer, State } from "@dw/dp";
import type { Instance } from "@dw/model";
import type { Piece } from "@dw/model/solver";
import type { ScheduleRecurrence } from "../common/widening-beam.js";

export const FETCH = 0;
export const DELIVER = 1;
const ROBOT = 4;

export type Transport = readonly [number, number];

export class RobotMoves implements ScheduleRecurrence {
  readonly stages: number;
  readonly start = new Float64Array(4);
  readonly dominance: Dominance = { shared: 1 };
  readonly #instance: Instance;
  readonly #transport: Transport;
  /** How long each machine takes over a job. */
  readonly #operation: number;
  readonly #base: number;
  /** The jobs in order of release. The two lists below follow it. */
  readonly #order: number[];
  /** When each job leaves machine 1. */
  readonly #fetchable: Float64Array;
  /** No makespan is less, while this job and the later ones are still to be fetched. */
  readonly #tails: Float64Array;

  /** Costs are makespans less `base`. */
  constructor(instance: Instance, base: number) {
    const { jobs } = instance;
    this.#instance = instance;
    this.#transport = instance.transport as Transport;
    const operation = jobs[0].duration;
    this.#operation = operation;
    this.#base = base;
    this.stages = 2 * jobs.length;
    this.#order = [...jobs.keys()].sort((a, b) => jobs[a].release - jobs[b].release);
    let free = 0;
    this.#fetchable = Float64Array.from(this.#order, (job) => {
      free = Math.max(free, jobs[job].release) + operation;
      return free;
    });
    this.#tails = new Float64Array(jobs.length + 1);
    const trip = this.#transport[0] + this.#transport[1];
    for (let rank = jobs.length - 1; rank >= 0; rank--) {
      const left = jobs.length - rank;
      const tail = this.#fetchable[rank] + Math.max(trip + (1 + left) * operation, trip * left + operation);
      this.#tails[rank] = Math.max(this.#tails[rank + 1], tail);
    }
  }

  expand(state: State, _cost: number, stage: number, offer: Offer): void {
    const [fetched, robot, second, third] = Array.from(state);
    const waiting = 2 * fetched - stage;
    if (waiting > 0) {
      const arrival = Math.max(robot, second - (waiting - 1) * this.#operation) + this.#transport[1];
      const end = Math.max(third, arrival) + this.#operation;
      offer([fetched, arrival, second, end], stage + 1 < this.stages ? 0 : this.#delayCost(end), DELIVER);
    }
    if (fetched < this.#order.length) {
      const arrival = Math.max(robot, this.#fetchable[fetched]) + this.#transport[0];
      offer([fetched + 1, arrival, Math.max(second, arrival) + this.#operation, third], 0, FETCH);
    }
  }

  /** The robot and each machine must do the work that they have left. */
  bound(state: State, cost: number, stage: number): number {
    if (stage === this.stages) return cost;
    const [fetched, robot, second, third] = Array.from(state);
    const [fetch, deliver] = this.#transport;
    const unfetched = this.#order.length - fetched;
    const undelivered = this.#order.length - (stage - fetched);
    const operation = this.#operation;
    const byRobot =
      robot + Math.max(unfetched * fetch + undelivered * deliver + operation, deliver + undelivered * operation);
    const byMachines = Math.max(
      this.#tails[fetched],
      second + deliver + (unfetched + 1) * operation,
      third + undelivered * operation,
    );
    return this.#delayCost(Math.max(byRobot, byMachines));
  }

  /** Starts every operation as early as its job and its machine allow. */
  toPieces(choices: readonly number[]): Piece[] {
    const pieces: Piece[] = [];
    const machineFree = new Float64Array(ROBOT + 1);
    const jobFree = Float64Array.from(this.#instance.jobs, (job) => job.release);
    const perform = (job: number, machine: number, duration: number): void => {
      if (duration === 0) return;
      const start = Math.max(jobFree[job], machineFree[machine]);
      jobFree[job] = machineFree[machine] = start + duration;
      pieces.push({ job, machine, start, end: jobFree[job] });
    };
    const made = [0, 0];
    for (const move of choices) {
      const job = this.#order[made[move]++];
      if (move === FETCH) perform(job, 1, this.#operation);
      perform(job, ROBOT, this.#transport[move]);
      perform(job, move === FETCH ? 2 : 3, this.#operation);
    }
    return pieces;
  }

  #delayCost(makespan: number): number {
    return makespan - this.#base;
  }
}
