/** The partial schedules of one depth of the beam search: the most promising, with none that another dominates. */

/** A partial schedule, as its last decision and a link to the one before. */
export interface Prefix {
  parent: Prefix | undefined;
  job: number;
  group: number;
  start: number;
  cost: number;
  /** No schedule that begins so costs less. */
  bound: number;
  /** The priced costs of the jobs still to come, in that bound. */
  remaining: number;
  /** Machine time that has gone unused. It breaks ties between bounds. */
  idle: number;
  /** When each machine falls free, ascending within each group. */
  free: number[];
  /** A bit for each job that is placed or rejected, 30 to a word, and a hash of them. */
  done: number[];
  hash: number;
}

/** With many machines few prefixes are comparable, so only the latest with the same jobs are tried. */
const MOST_COMPARISONS = 48;

export class Frontier {
  /** Prefixes with a higher bound have been dropped for want of room. Infinite while none has. */
  cutoff = Infinity;
  readonly #width: number;
  readonly #byHash = new Map<number, Prefix[]>();
  #size = 0;

  constructor(width: number) {
    this.#width = width;
  }

  add(prefix: Prefix): void {
    const sameJobs = this.#byHash.get(prefix.hash) ?? [];
    for (let k = sameJobs.length - 1, last = Math.max(0, sameJobs.length - MOST_COMPARISONS); k >= last; k--) {
      if (dominates(sameJobs[k], prefix)) return;
      if (!dominates(prefix, sameJobs[k])) continue;
      sameJobs[k] = sameJobs[sameJobs.length - 1];
      sameJobs.pop();
      this.#size--;
    }
    this.#keep(prefix, sameJobs);
    if (this.#size < 2 * this.#width) return;
    const kept = this.best();
    this.#byHash.clear();
    this.#size = 0;
    for (const one of kept) this.#keep(one, this.#byHash.get(one.hash) ?? []);
  }

  /** As many as the width allows, the most promising first. */
  best(): Prefix[] {
    const all: Prefix[] = [];
    for (const sameJobs of this.#byHash.values()) for (const prefix of sameJobs) all.push(prefix);
    all.sort((a, b) => a.bound - b.bound || a.idle - b.idle);
    if (all.length <= this.#width) return all;
    this.cutoff = Math.min(this.cutoff, all[this.#width].bound);
    return all.slice(0, this.#width);
  }

  #keep(prefix: Prefix, sameJobs: Prefix[]): void {
    if (sameJobs.push(prefix) === 1) this.#byHash.set(prefix.hash, sameJobs);
    this.#size++;
  }
}

/** Whatever can follow `b` can follow `a`, for no more in all. */
function dominates(a: Prefix, b: Prefix): boolean {
  if (a.cost > b.cost) return false;
  for (let k = 0; k < a.free.length; k++) if (a.free[k] > b.free[k]) return false;
  for (let k = 0; k < a.done.length; k++) if (a.done[k] !== b.done[k]) return false;
  return true;
}
