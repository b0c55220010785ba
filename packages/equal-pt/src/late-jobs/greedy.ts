/** First answers to Pm | r_j, p_j=p | ΣwU. Each gives the candidates to run first, in order. */

import type { Run } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { stopCheckFor } from "../common/stop-check.js";
import type { StartLimit, StartWindows } from "./start-windows.js";

interface Waiting {
  rank: number;
  /** The limit in force, and then those to fall back on. */
  limits: StartLimit[];
}

/** Serves the most urgent job that can still be on time, whatever the others cost. Takes O(n log n) time. */
export function serveMostUrgent({ candidates, machines, length }: StartWindows): number[] {
  const sequence: number[] = [];
  const ends: number[] = [];
  const queue = new FlatQueue<number>();
  for (let next = 0, now = 0; next < candidates.length || queue.length > 0; ) {
    now = Math.max(now, ends.at(-machines) ?? 0, queue.length > 0 ? 0 : candidates[next].release);
    for (; candidates[next]?.release <= now; next++) queue.push(next, candidates[next].limits[0].latest);
    const rank = queue.pop() as number;
    const { latest } = candidates[rank].limits[0];
    if (latest === Infinity || latest < now) continue;
    sequence.push(rank);
    ends.push(now + length);
  }
  return sequence;
}

/**
 * For jobs with one release and no deadlines: accepts them most urgent first, and gives up the cheapest whenever one
 * would be late. The sets that can be on time form a matroid, so this is exact. Takes O(n log n) time.
 */
export function keepDearest({ candidates, machines, length }: StartWindows): number[] {
  const latest = (rank: number): number => candidates[rank].limits[0].latest;
  const byUrgency = (a: number, b: number): number => latest(a) - latest(b);
  const atRisk = [...candidates.keys()].filter((rank) => latest(rank) < Infinity);
  const kept = new FlatQueue<number>();
  for (const rank of atRisk.sort(byUrgency)) {
    const turn = candidates[rank].release + Math.floor(kept.length / machines) * length;
    kept.push(rank, candidates[rank].limits[1].delayCost);
    if (latest(rank) < turn) kept.pop();
  }
  return Array.from({ length: kept.length }, () => kept.pop() as number).sort(byUrgency);
}

/**
 * Accepts each job as it is released, serves the queue most urgent first, and whenever a job in it would be late, gives
 * up the cheapest one up to there. Takes O(nq) time for queues of at most q jobs, and ends early if the run is stopped.
 */
export function dropCheapest({ candidates, machines, length }: StartWindows, run: Run): number[] {
  const sequence: number[] = [];
  const ends: number[] = [];
  const queue: Waiting[] = [];
  const mustStop = stopCheckFor(run);
  const enqueue = (rank: number, limits: StartLimit[]): void => {
    if (limits.length === 0 || limits[0].latest === Infinity) return;
    queue.splice(queue.findLastIndex((other) => other.limits[0].latest <= limits[0].latest) + 1, 0, { rank, limits });
  };
  const loss = ({ limits }: Waiting): number => limits[1]?.delayCost ?? Infinity;

  for (const [rank, { release, limits }] of candidates.entries()) {
    if (mustStop(1 + queue.length)) break;
    const turn = (place: number): number =>
      Math.max(release, ends.at((place % machines) - machines) ?? 0) + Math.floor(place / machines) * length;
    const firstLate = (): number => queue.findIndex((job, place) => job.limits[0].latest < turn(place));
    enqueue(rank, limits);
    for (let late = firstLate(); late >= 0 && !mustStop(queue.length); late = firstLate()) {
      const cheapest = queue.slice(0, late + 1).reduce((a, b) => (loss(b) < loss(a) ? b : a));
      queue.splice(queue.indexOf(cheapest), 1);
      enqueue(cheapest.rank, cheapest.limits.slice(1));
    }
    let started = 0;
    while (started < queue.length && turn(0) < (candidates[rank + 1]?.release ?? Infinity)) {
      sequence.push(queue[started++].rank);
      ends.push(turn(0) + length);
    }
    queue.splice(0, started);
  }
  return sequence;
}
