import fc from "fast-check";
import { testMetamorphic } from "../../model/test/metamorphic.js";
import {
  approximateMakespan,
  approximateParallelWindowCost,
  minimizeMakespan,
  minimizeParallelWindowCost,
} from "../src/index.js";

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const jobsOf = (fields) => fc.array(fc.record(fields), { minLength: 1, maxLength: 11, size: "max" });

const makespans = fc.record({
  objective: fc.constant("makespan"),
  machines: whole(1, 4),
  jobs: jobsOf({ duration: whole(1, 40) }),
});
const windows = fc.record({
  objective: fc.constant("max-deviation"),
  machines: whole(1, 3),
  assign: fc.record({ earlyCost: whole(0, 5), lateCost: whole(0, 5), widthCost: whole(0, 5) }),
  jobs: jobsOf({ duration: whole(1, 40), release: whole(0, 30) }),
});

for (const solve of [minimizeMakespan, approximateMakespan]) {
  const without = ["shift", "shiftedSixtieths", "cents", "largeCosts", "irrationalCosts", "farJob"];
  testMetamorphic(solve.name, solve, makespans, { without });
}
for (const solve of [minimizeParallelWindowCost, approximateParallelWindowCost]) {
  testMetamorphic(solve.name, solve, windows, { without: ["farJob"] });
}
