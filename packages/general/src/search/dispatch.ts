/** List scheduling: turns an order of jobs into a plan, in O(log m) a job for each group of machines. */

import { Heap } from "../data/heap.js";
import { ascendingOrder } from "../data/order.js";
import { PARKED, Plan } from "../data/plan.js";
import type { Plant } from "../data/problem-data.js";
import type { Budget } from "./budget.js";

const MOST_ATTEMPTS = 20;

/** Puts each job on the machine that can start it first. */
class Dispatcher {
  readonly #plant: Plant;
  readonly #plan: Plan;
  /** For each group, its machines by the tick at which they fall free. */
  readonly #free: Heap[];

  constructor(plant: Plant, plan: Plan) {
    this.#plant = plant;
    this.#plan = plan;
    this.#free = plant.groups.map(({ first, count }) => {
      const heap = new Heap();
      for (let machine = first; machine < first + count; machine++) {
        const last = plan.previous[plant.size + machine];
        heap.push(machine, last < plant.size ? plan.start[last] + plant.length[last] : 0);
      }
      return heap;
    });
  }

  /** The first tick at which any machine is free. */
  get nextFree(): number {
    return this.#free.reduce((first, heap) => Math.min(first, heap.topKey), Infinity);
  }

  /** Starts the job at `wish` or as soon after as it can, unless it would cost `limit` or more there. */
  place(job: number, wish: number, limit: number): void {
    const plant = this.#plant;
    let start = Infinity;
    let heap = this.#free[0];
    // Among equals, the machines with the shortest hours go first, which saves the others for jobs that need them.
    for (let group = plant.groups.length - 1; group >= 0 && start > wish; group--) {
      const fit = plant.groups[group].fitFrom(Math.max(wish, this.#free[group].topKey), plant.duration[job]);
      if (fit >= start) continue;
      start = fit;
      heap = this.#free[group];
    }
    if (plant.cost(job, start) >= limit) return;
    this.#plan.append(job, heap.top, start);
    heap.replaceTop(heap.top, start + plant.length[job]);
  }
}

/** Takes the jobs by ascending `keys`. None starts before its entry in `wishes`, unless its ideal start is earlier. */
export function dispatchInOrder(plant: Plant, keys: Float64Array, wishes: Float64Array): Plan {
  const plan = new Plan(plant);
  const dispatcher = new Dispatcher(plant, plan);
  for (const job of ascendingOrder(keys)) {
    const wish = Math.max(plant.release[job], Math.min(Math.floor(wishes[job]), plant.ideal[job]));
    dispatcher.place(job, wish, plant.parking[job]);
  }
  return plan;
}

/**
 * The same, but tries to meet the deadlines: each job that misses its own moves ahead in the order, by more with each
 * attempt. Failing that, it gives the first plan. `keys` are in ticks. Both they and `wishes` are changed.
 */
export function dispatchInTime(plant: Plant, keys: Float64Array, wishes: Float64Array, budget: Budget): Plan {
  const first = dispatchInOrder(plant, keys, wishes);
  if (first.score(plant).overdue === 0) return first;
  for (let attempt = 1, plan = first; attempt <= MOST_ATTEMPTS && !budget.isShort; attempt++) {
    const margin = (attempt * plant.meanLength) / 8;
    for (let job = 0; job < plant.size; job++) {
      // Those that only just make it move too, or they would be the next to miss.
      const lead = plan.start[job] + margin - plant.latest[job];
      if (lead <= 0) continue;
      keys[job] -= lead;
      wishes[job] = Math.min(wishes[job], plant.latest[job] - margin);
    }
    plan = dispatchInOrder(plant, keys, wishes);
    if (plan.score(plant).overdue === 0) return plan;
  }
  return first;
}

/** Whenever a machine falls free, starts the job with the least key among those whose ideal start has come. */
export function dispatchByUrgency(plant: Plant, keys: Float64Array): Plan {
  const plan = new Plan(plant);
  const dispatcher = new Dispatcher(plant, plan);
  const arrivals = ascendingOrder(plant.ideal);
  const waiting = new Heap();
  for (let arrived = 0; arrived < plant.size || waiting.size > 0; waiting.pop()) {
    const now = Math.max(dispatcher.nextFree, waiting.size > 0 ? 0 : plant.ideal[arrivals[arrived]]);
    for (; arrived < plant.size && plant.ideal[arrivals[arrived]] <= now; arrived++) {
      waiting.push(arrivals[arrived], keys[arrivals[arrived]]);
    }
    dispatcher.place(waiting.top, plant.ideal[waiting.top], plant.parking[waiting.top]);
  }
  return plan;
}

/** Gives every parked job a place after the others. It costs its fee there at most. */
export function unpark(plant: Plant, plan: Plan): void {
  if (!plan.machine.includes(PARKED)) return;
  const dispatcher = new Dispatcher(plant, plan);
  for (const job of ascendingOrder(plant.ideal)) {
    if (plan.machine[job] === PARKED) dispatcher.place(job, plant.ideal[job], Infinity);
  }
}
