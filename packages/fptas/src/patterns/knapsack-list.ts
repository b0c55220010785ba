/**
 * A knapsack memory for any capacity: the fillings that no lighter one matches in value, in a sorted list.
 * O(fillings) a job.
 */

import type { Filling, KnapsackMemory } from "./knapsack.js";

const BYTES_PER_LINK = 128;
const MOST_LINKS = 2 ** 22;

/** Fillings in ascending order of both load and value. */
class Front {
  loads = new Float64Array(0);
  values = new Float64Array(0);
  /** Each filling's last link. */
  links = new Int32Array(0);
  length = 0;

  reserve(length: number): void {
    if (this.loads.length >= length) return;
    this.loads = new Float64Array(2 * length);
    this.values = new Float64Array(2 * length);
    this.links = new Int32Array(2 * length);
  }
}

export class KnapsackList implements KnapsackMemory {
  #front = new Front();
  #spare = new Front();
  /** A filling is a chain of links. Link k adds a job of class `chains[2k]` to link `chains[2k + 1]`; link 0 is empty. */
  #chains = new Int32Array(0);
  #links = 0;
  #room = 0;
  readonly #mostLinks: number;

  constructor(memoryBytes: number) {
    this.#mostLinks = Math.min(MOST_LINKS, memoryBytes / BYTES_PER_LINK);
  }

  clear(): void {
    this.#front.reserve(1);
    this.#front.loads[0] = this.#front.values[0] = this.#front.links[0] = 0;
    this.#front.length = this.#links = 1;
  }

  shrinkTo(room: number): void {
    this.#room = room;
    while (this.#front.loads[this.#front.length - 1] > room) this.#front.length--;
  }

  best(): Filling {
    const { links, values, length } = this.#front;
    const pattern: number[] = [];
    for (let link = links[length - 1]; link > 0; link = this.#chains[2 * link + 1])
      pattern.push(this.#chains[2 * link]);
    return { pattern, value: values[length - 1] };
  }

  /** Merges the front with a copy of itself that also holds the job. */
  add(kind: number, size: number, price: number): number {
    if (this.#links + this.#front.length > this.#mostLinks) return Infinity;
    const room = this.#room;
    const { loads, values, links, length } = this.#front;
    const merged = this.#spare;
    merged.reserve(2 * length);
    const chains = this.#chainsFor(this.#links + length);
    let count = 0;
    let best = -1;
    for (let plain = 0, added = 0; ; ) {
      const load = added < length && loads[added] + size <= room ? loads[added] + size : Infinity;
      if (
        plain < length &&
        (loads[plain] < load || (loads[plain] === load && values[plain] >= values[added] + price))
      ) {
        if (values[plain] > best) {
          merged.loads[count] = loads[plain];
          merged.values[count] = best = values[plain];
          merged.links[count++] = links[plain];
        }
        plain++;
      } else if (load < Infinity) {
        if (values[added] + price > best) {
          chains[2 * this.#links] = kind;
          chains[2 * this.#links + 1] = links[added];
          merged.loads[count] = load;
          merged.values[count] = best = values[added] + price;
          merged.links[count++] = this.#links++;
        }
        added++;
      } else break;
    }
    merged.length = count;
    [this.#front, this.#spare] = [merged, this.#front];
    return 6 * length;
  }

  #chainsFor(links: number): Int32Array {
    if (this.#chains.length < 2 * links) {
      const longer = new Int32Array(4 * links);
      longer.set(this.#chains);
      this.#chains = longer;
    }
    return this.#chains;
  }
}
