/**
 * The cheapest way to give each chain one slot for each of its tasks, as a minimum-cost flow.
 *
 * Tasks of a chain are interchangeable, so the network need not tell them apart. It cuts each chain's time into
 * *stretches*, at every first slot and every limit. A task enters at its first slot, is carried from stretch to
 * stretch, and leaves through a slot, which takes one task from each chain and m in all. The k-th slot that a chain
 * gets goes to its k-th task. The capacity of a carry keeps tasks from passing their limits.
 *
 * Only a few arcs into slots are built at first. After each solve, the potentials (or the cut, if no flow exists) show
 * which of the others would help; when none would, the answer holds for the whole network.
 */

import { type Infeasible, type MinCostFlow, minCostFlow } from "@dw/flow";
import type { BestSchedule } from "../common/best-schedule.js";
import type { ChainTasks } from "./tasks.js";

const BYTES_PER_ARC = 160;
const FIRST_QUOTA = 4;
const SLOTS_BETWEEN_POLLS = 2 ** 14;

/** The slots `from` up to `to` of one chain. */
interface Stretch {
  from: number;
  to: number;
  /** The latest task that has entered. Every task present pays as this one does. */
  task: number;
  supply: number;
  /** The most tasks that can be here, and the most that can go on to the next stretch. */
  present: number;
  carried: number;
  /** The slots to which an arc has been built. */
  slots: number[];
}

/** What a task pays for a slot, beyond what it would pay for its first. It is whole, and never falls with the slot. */
type SlotCost = (task: number, slot: number) => number;

/** A slot for each task with a bound on the least cost; or the tasks that cannot all meet their limits. */
export type Round = { slots: Int32Array; lowerBound: number } | { conflict: number[] };

export class ChainNetwork {
  readonly #tasks: ChainTasks;
  readonly #cost: SlotCost;
  readonly #stretches: Stretch[] = [];
  /** Nodes are the stretches, then the slots, then the sink. */
  readonly #slotNode: number;
  readonly #sink: number;
  #arcCount = 0;

  /** Each limit must lie after its task's first slot. `guess` has a slot for each task, and supplies the first arcs. */
  constructor(tasks: ChainTasks, limits: Float64Array, guess: Int32Array, cost: SlotCost) {
    this.#tasks = tasks;
    this.#cost = cost;
    for (const [from, to] of tasks.chains) this.#addChain(from, to, limits, guess);
    this.#slotNode = this.#stretches.length;
    this.#sink = this.#slotNode + tasks.count;
  }

  /** Ever better answers, until one is final, the run is over, or the arcs would pass the memory limit. */
  *rounds(best: BestSchedule): Generator<Round> {
    const signal = {
      get aborted(): boolean {
        best.report();
        return best.isDone;
      },
    };
    for (let quota = FIRST_QUOTA; !signal.aborted; quota *= 2) {
      const room = best.run.memoryBytes / BYTES_PER_ARC - this.#arcCount;
      const flow = this.#solve(signal);
      if (!flow) return;
      const slots = flow.status === "optimal" ? this.#slotsOf(flow) : undefined;
      const share = Math.min(quota, Math.floor(room / this.#stretches.length));
      const saving = this.#addArcs(flow, Math.max(1, share), signal);
      if (slots) yield { slots, lowerBound: (flow as MinCostFlow).cost - saving };
      else if (saving === 0) yield { conflict: this.#tasksIn(flow as Infeasible) };
      if (saving === 0) return;
      if (room > 0) continue;
      best.limit = "memory-limit";
      return;
    }
  }

  /**
   * Walks the tasks `start` up to `end` with three cursors: the next to enter, the next whose limit lies ahead, and
   * the next whose guessed slot does. Those that have entered and are not yet due may be present.
   */
  #addChain(start: number, end: number, limits: Float64Array, guess: Int32Array): void {
    const { first, count } = this.#tasks;
    let [entered, due, guessed] = [start, start, start];
    for (let from = first[start]; from < count && due < end; ) {
      const supply = entered < end && first[entered] === from ? 1 : 0;
      entered += supply;
      const to = Math.min(entered < end ? first[entered] : count, limits[due]);
      const present = entered - due;
      if (limits[due] === to) due++;
      const slots: number[] = [];
      for (; guessed < end && guess[guessed] < to; guessed++) if (present > 0) slots.push(guess[guessed]);
      const carried = to < count ? entered - due : 0;
      if (present > 0) this.#stretches.push({ from, to, task: entered - 1, supply, present, carried, slots });
      this.#arcCount += slots.length;
      from = to;
    }
  }

  /**
   * The arcs into slots come first, stretch by stretch. A task that is carried past the entry of the next one pays for
   * the wait so far, and from there on as the newcomer does, so the flow's cost is the schedule's.
   */
  #solve(signal: { readonly aborted: boolean }): MinCostFlow | Infeasible | undefined {
    const { count, machines } = this.#tasks;
    const arcs = { from: [] as number[], to: [] as number[], capacity: [] as number[], cost: [] as number[] };
    const add = (from: number, to: number, capacity: number, cost: number): void => {
      arcs.from.push(from);
      arcs.to.push(to);
      arcs.capacity.push(capacity);
      arcs.cost.push(cost);
    };
    for (const [node, { task, slots }] of this.#stretches.entries()) {
      for (const slot of slots) {
        add(node, this.#slotNode + slot, 1, this.#cost(task, slot));
        if (arcs.from.length % SLOTS_BETWEEN_POLLS === 0 && signal.aborted) return undefined;
      }
    }
    const supplies = new Float64Array(this.#sink + 1).fill(-count, this.#sink);
    this.#stretches.forEach(({ task, to, supply, carried }, node) => {
      supplies[node] = supply;
      if (carried > 0) add(node, node + 1, carried, this.#stretches[node + 1].supply > 0 ? this.#cost(task, to) : 0);
    });
    for (let node = this.#slotNode; node < this.#sink; node++) add(node, this.#sink, machines, 0);
    const flow = minCostFlow({ supplies, arcs }, { signal });
    return flow.status === "optimal" || flow.status === "infeasible" ? flow : undefined;
  }

  #slotsOf({ flows }: MinCostFlow): Int32Array {
    let arc = 0;
    const taken = this.#stretches.flatMap(({ slots }) => slots.filter(() => flows[arc++] > 0).sort((a, b) => a - b));
    return Int32Array.from(taken);
  }

  #tasksIn({ cut }: Infeasible): number[] {
    const stretches = cut.filter((node) => node < this.#slotNode).map((node) => this.#stretches[node]);
    return stretches.map(({ task }) => task);
  }

  /** What one more task at each node would cost. Where no flow exists, 1 inside the cut and 0 outside. */
  #pricesOf(flow: MinCostFlow | Infeasible): Float64Array {
    if (flow.status === "optimal") return flow.potentials.map((potential) => flow.potentials[this.#sink] - potential);
    const prices = new Float64Array(this.#sink + 1);
    for (const node of flow.cut) prices[node] = 1;
    return prices;
  }

  /** Builds the `quota` most helpful arcs of each stretch. Returns the most that all missing arcs could save. */
  #addArcs(flow: MinCostFlow | Infeasible, quota: number, signal: { readonly aborted: boolean }): number {
    const prices = this.#pricesOf(flow);
    const costOf: SlotCost = flow.status === "optimal" ? this.#cost : () => 0;
    const builtFor = new Int32Array(this.#tasks.count).fill(-1);
    const gains = new Float64Array(this.#tasks.count);
    let saving = 0;
    let scanned = 0;
    for (const [node, { from, to, task, present, slots }] of this.#stretches.entries()) {
      for (const slot of slots) builtFor[slot] = node;
      const helpful: number[] = [];
      // Costs never fall, so no slot beats an earlier one that is free of charge.
      for (let slot = from, free = 0; slot < to && free < quota; slot++) {
        if (++scanned % SLOTS_BETWEEN_POLLS === 0 && signal.aborted) return Infinity;
        const margin = prices[node] - costOf(task, slot);
        if (margin <= 0) break;
        const price = Math.max(0, prices[this.#slotNode + slot]);
        gains[slot] = margin - price;
        if (builtFor[slot] === node || gains[slot] <= 0) continue;
        helpful.push(slot);
        if (price === 0) free++;
      }
      if (helpful.length === 0) continue;
      helpful.sort((a, b) => gains[b] - gains[a]);
      saving += present * gains[helpful[0]];
      for (const slot of helpful.slice(0, quota)) slots.push(slot);
      this.#arcCount += Math.min(quota, helpful.length);
    }
    return saving;
  }
}
