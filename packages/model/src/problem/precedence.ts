import { InvalidInputError } from "../errors.js";
import { quote } from "../wording.js";

const LONGEST_CYCLE_SHOWN = 10;

/** A job, and the positions of the jobs that it waits for, each once. */
interface LinkedJob {
  readonly id: string;
  readonly after: readonly number[];
}

/** The `after` constraints as a graph on job positions, known to have no cycle. */
export class Precedence {
  /** Whether no job waits for another. */
  readonly isEmpty: boolean;
  readonly #jobs: readonly LinkedJob[];
  readonly #successors = new Map<number, number[]>();
  #order: number[] | undefined;

  constructor(jobs: readonly LinkedJob[]) {
    this.#jobs = jobs;
    jobs.forEach((job, index) => {
      for (const before of job.after) {
        const waiting = this.#successors.get(before);
        if (waiting) waiting.push(index);
        else this.#successors.set(before, [index]);
      }
    });
    this.isEmpty = this.#successors.size === 0;
    if (!this.isEmpty && this.order.length < jobs.length) throw this.#cycleError();
  }

  /** The jobs that wait directly for `job`. Those it waits for are its `after`. */
  successors(job: number): number[] {
    return [...(this.#successors.get(job) ?? [])];
  }

  /** Every job, each later than all that it waits for. */
  get order(): readonly number[] {
    if (this.#order) return this.#order;
    const waiting = Int32Array.from(this.#jobs, (job) => job.after.length);
    const order = [...waiting.keys()].filter((job) => waiting[job] === 0);
    for (const job of order) {
      for (const next of this.#successors.get(job) ?? []) if (--waiting[next] === 0) order.push(next);
    }
    this.#order = order;
    return order;
  }

  /** Each job left out of the order waits for another such job, so following them must come round. */
  #cycleError(): InvalidInputError {
    const jobs = this.#jobs;
    const ordered = new Set(this.order);
    const trail = new Set<number>();
    let job = jobs.findIndex((_, index) => !ordered.has(index));
    while (!trail.has(job)) {
      trail.add(job);
      job = jobs[job].after.find((before) => !ordered.has(before)) as number;
    }
    const walk = [...trail];
    const cycle = walk.slice(walk.indexOf(job));
    const names = cycle.slice(0, LONGEST_CYCLE_SHOWN).map((index) => quote(jobs[index].id));
    if (cycle.length > names.length) names.push(`${cycle.length - names.length} more`);
    const message = `Job ${names[0]}: after forms a cycle: ${[...names, names[0]].join(" after ")}.`;
    return new InvalidInputError([{ message, jobIndex: job, field: "after" }]);
  }
}
