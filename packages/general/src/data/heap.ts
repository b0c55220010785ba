/** A binary heap of whole numbers, the one with the least key on top. */
export class Heap {
  readonly #keys: number[] = [];
  readonly #items: number[] = [];

  get size(): number {
    return this.#items.length;
  }

  get top(): number {
    return this.#items[0];
  }

  get topKey(): number {
    return this.#keys[0];
  }

  push(item: number, key: number): void {
    const keys = this.#keys;
    const items = this.#items;
    let place = items.length;
    for (let parent = (place - 1) >> 1; place > 0 && keys[parent] > key; parent = (place - 1) >> 1) {
      keys[place] = keys[parent];
      items[place] = items[parent];
      place = parent;
    }
    keys[place] = key;
    items[place] = item;
  }

  pop(): void {
    const key = this.#keys.pop() as number;
    const item = this.#items.pop() as number;
    if (this.size > 0) this.replaceTop(item, key);
  }

  replaceTop(item: number, key: number): void {
    const keys = this.#keys;
    const items = this.#items;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[place] = keys[child];
      items[place] = items[child];
      place = child;
    }
    keys[place] = key;
    items[place] = item;
  }
}
