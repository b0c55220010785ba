import { Graph } from "graph-data-structure";
import { InvalidInputError } from "../errors.js";
import { quote } from "../wording.js";
import type { InstanceJob } from "./instance.js";

const LONGEST_CYCLE_SHOWN = 10;

/**
 * The `after` constraints as a graph on job positions, known to have no cycle.
 * It is walked with a queue: the library's own walks recurse, and overflow the stack on a long chain.
 */
export class Precedence {
  /** Whether no job waits for another. */
  readonly isEmpty: boolean;
  readonly #jobs: readonly InstanceJob[];
  readonly #graph = new Graph<number>();
  #order: number[] | undefined;

  constructor(jobs: readonly InstanceJob[]) {
    this.#jobs = jobs;
    jobs.forEach((job, index) => {
      for (const before of job.after) this.#graph.addEdge(before, index);
    });
    this.isEmpty = this.#graph.nodes.size === 0;
    if (!this.isEmpty && this.order.length < jobs.length) throw this.#cycleError();
  }

  /** The jobs that wait directly for `job`. Those it waits for are its `after`. */
  successors(job: number): number[] {
    return [...(this.#graph.adjacent(job) ?? [])];
  }

  /** Every job, each later than all that it waits for. */
  get order(): readonly number[] {
    if (this.#order) return this.#order;
    const waiting = Int32Array.from(this.#jobs, (job) => job.after.length);
    const order = [...waiting.keys()].filter((job) => waiting[job] === 0);
    for (const job of order) {
      for (const next of this.#graph.adjacent(job) ?? []) if (--waiting[next] === 0) order.push(next);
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
