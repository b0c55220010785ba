/**
 * Large neighbourhood search on a disjunctive graph. A few jobs are set free, the others keep their machines and their
 * order, and branch and bound looks for a cheaper schedule. More jobs are freed while those searches end in time.
 */

import { seededRandom } from "@dw/model/solver";
import { type Arc, precedes } from "../data/arcs.js";
import { type GraphTask, type Timetable, together } from "../data/disjunctive-graph.js";
import { BranchAndBound } from "../exact/branch-and-bound.js";
import { type Decision, modeDecision, ruleDecision } from "../exact/selection.js";
import type { BestTimetable } from "./best-timetable.js";

const WORK_OF_A_TRIAL = 300_000;
/** What a trial that ends in time adds to the number of free jobs, and what one that does not takes away. */
const GROWTH = 0.1;
const SHRINKAGE = 0.4;

export class NeighbourhoodSearch {
  readonly #best: BestTimetable;
  readonly #tree: BranchAndBound;
  readonly #random: () => number;
  #size = 2;

  constructor(best: BestTimetable) {
    this.#best = best;
    this.#tree = new BranchAndBound(best);
    this.#random = seededRandom(best.run.seed);
  }

  /** Goes on until about `work` steps are done. */
  improve(work: number): void {
    const [best, tree] = [this.#best, this.#tree];
    for (const end = tree.work + work; best.plan && tree.work < end && !best.isSettled; ) {
      tree.restart(this.#keepAllBut(this.#drawJobs(best.plan), best.plan), Infinity);
      tree.advance(WORK_OF_A_TRIAL);
      this.#size = Math.max(1, Math.min(best.graph.jobs.length, this.#size + (tree.isDone ? GROWTH : -SHRINKAGE)));
    }
  }

  /** Jobs that start near each other, or any jobs. */
  #drawJobs({ times }: Timetable): Set<number> {
    const random = this.#random;
    const starts = this.#best.graph.jobs.map(({ start }) => times[start.node]);
    const centre = starts[Math.floor(random() * starts.length)];
    const isLocal = random() < 0.5;
    const keys = starts.map((start) => random() * (isLocal ? Math.abs(start - centre) : 1));
    return new Set([...keys.keys()].sort((a, b) => keys[a] - keys[b]).slice(0, Math.round(this.#size)));
  }

  /** Each other task keeps its machine, and its place after the last such task of that machine and of its job. */
  #keepAllBut(free: ReadonlySet<number>, { times, machines }: Timetable): Decision[] {
    const { graph } = this.#best;
    const startOf = ({ start }: GraphTask): number => times[start.node];
    const kept = [...graph.tasks.entries()].filter(([, { job }]) => !free.has(job));
    const [onMachine, ofJob] = [new Map<number, GraphTask>(), new Map<number, GraphTask>()];
    const arcs: Arc[] = [];
    for (const [index, task] of kept.sort(([, a], [, b]) => startOf(a) - startOf(b))) {
      for (const last of [onMachine.get(machines[index]), ofJob.get(task.job)]) {
        if (last)
          arcs.push(...(startOf(last) < startOf(task) ? [precedes(last.end, task.start)] : together(last, task)));
      }
      onMachine.set(machines[index], task);
      ofJob.set(task.job, task);
    }
    const choosing = kept.filter(([, { modes }]) => modes.length > 1);
    return [...choosing.map(([task]) => modeDecision(graph, task, machines[task] - 1)), ruleDecision(...arcs)];
  }
}
