/**
 * Shortest first, for P || ΣC and Q || ΣC: give the longest job the place that counts least, and repeat.
 *
 * The job that is k-th from the end on a machine of speed s delays itself and k − 1 others, so it adds k / s times its
 * duration to the cost. A sum of such products is least when the longest jobs have the smallest factors. On identical
 * machines that deals the jobs out in turn, and preemption gains nothing.
 * Source: Conway, Maxwell and Miller (1967); with speeds, Horowitz and Sahni (1976); on preemption, McNaughton (1959).
 */

import { featuresOf, type Piece, ticksAtSpeed } from "@dw/model/solver";
import FlatQueue from "flatqueue";
import { needCommonRelease, needEqualWeights, positionsOf, proved, solverOf } from "../rule.js";

export const shortestFirst = solverOf({
  name: "shortest-first",
  function: "minimizeTotalCompletion",
  summary: "Several machines, alike or of different speeds, share a pile of jobs, and the average should end soonest.",
  notation: "Q || ΣC",
  method: "shortest processing time first",
  source: "Conway, Maxwell and Miller (1967); Horowitz and Sahni (1976)",
  objectives: ["total-completion"],
  honours: ["machines", "speeds", "preemptive", "release"],
  objection(instance) {
    if (instance.preemptive && featuresOf(instance).has("speeds")) return "takes speeds or preemptive, but not both";
    return needCommonRelease(instance) ?? needEqualWeights(instance);
  },
  apply({ jobs, machines, speeds: given }, steps) {
    const speeds = given ?? Array<number>(Math.min(machines, jobs.length)).fill(1);
    const taken = new Int32Array(speeds.length);
    const places = new FlatQueue<number>();
    steps.forEach(speeds, (speed, machine) => places.push(machine, 1 / speed));

    const byDuration = steps.sortBy(positionsOf(jobs), (job) => jobs[job].duration);
    const paying = byDuration.filter((job) => jobs[job].weight > 0);
    const free = byDuration.filter((job) => jobs[job].weight === 0);
    const machineOf = new Int32Array(jobs.length);
    // Jobs that weigh nothing choose last and run last, where they delay no other.
    steps.forEach(free.concat(paying).reverse(), (job) => {
      const machine = places.pop() as number;
      machineOf[job] = machine;
      places.push(machine, (++taken[machine] + 1) / speeds[machine]);
    });

    const ends = new Float64Array(speeds.length).fill(jobs[0].release);
    const pieces: Piece[] = [];
    steps.forEach(paying.concat(free), (job) => {
      const machine = machineOf[job];
      const start = ends[machine];
      ends[machine] += ticksAtSpeed(jobs[job].duration, speeds[machine]);
      pieces.push({ job, machine: machine + 1, start, end: ends[machine] });
    });
    return proved(pieces);
  },
});
