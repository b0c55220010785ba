import { expect, test } from "vitest";
import { Layer } from "../src/layer.js";

function layerOf(size: number) {
  const layer = new Layer(1);
  for (let k = 0; k < size; k++) {
    if (layer.isFull) layer.grow();
    layer.add([k], layer.slotOf([k]));
  }
  return layer;
}

const byKey = (a: number, b: number) => ((a * 7919) % 101) - ((b * 7919) % 101);

test.each([0, 1, 2, 1000])("sorts %i states as a stable sort does", (size) => {
  const expected = Array.from({ length: size }, (_, k) => k).sort(byKey);
  expect([...layerOf(size).sorted(byKey, () => false)]).toEqual(expected);
});

test("a long sort and a long rehash end at their first poll", () => {
  const layer = layerOf(50_000);
  let comparisons = 0;
  const counted = (a: number, b: number) => {
    comparisons++;
    return byKey(a, b);
  };
  expect(layer.sorted(counted, () => true)).toBeUndefined();
  expect(comparisons).toBeLessThan(5000);
  layer.grow(() => true);
  expect(layer.indexAt(layer.slotOf([49_999]))).toBe(-1);
});
