/**
 * The earliest common due date d at which one machine reaches the least Σ|C − d|, under release dates.
 *
 * The schedules of least cost are Kanet's V shapes: the longest job runs first, and of each next two, one runs before
 * d and one after. Either may take either side, and jobs of equal duration may trade places. For a trial date we place
 * the groups of equal duration from d outward. Less work before d makes every job further out start later, on both sides,
 * so it is enough to keep the least such work for each count of jobs placed before d, and a V allows two counts at
 * most. Bisection on the trial date then finds the least. O(n log n), plus O(distinct durations) for each trial.
 * Source: Valente and Alves, Section 3, whose Algorithm 2 tries only one of the V shapes.
 */

import type { Steps } from "@dw/model/solver";
import { type Jobs, type Sequence, workOf } from "./sequence.js";

/** Jobs of one duration: `from` to `to` in the order by duration and then release. */
interface Group {
  from: number;
  to: number;
  splits: Split[];
}

/**
 * One way to split a group: its `before` earliest-released jobs run before the date, and the others after. A `surplus` is
 * 1 if the longer jobs still to place have one more than their half before the date, and otherwise 0.
 */
interface Split {
  surplusIn: number;
  surplusOut: number;
  before: number;
  workBefore: number;
  /** With x of shorter work before the date, the group's jobs are released in time if d ≥ x + lead. */
  lead: number;
}

/** How many jobs of each group run before the date, and the least date at which that can be done. */
interface VShape {
  before: Int32Array;
  date: number;
}

export function earliestDueDate(jobs: Jobs, arrivals: readonly number[], steps: Steps): Sequence {
  const sorted = steps.sortBy(arrivals, (job) => jobs[job].duration);
  const groups = groupsOf(jobs, sorted, steps);
  const { before } = earliestVShape(groups, steps);
  const [early, late]: number[][] = [[], []];
  steps.forEach(groups, ({ from, to }, k) => {
    for (let place = from + before[k] - 1; place >= from; place--) early.push(sorted[place]);
    for (let place = from + before[k]; place < to; place++) late.push(sorted[place]);
  });
  const date = workOf(jobs, early, steps);
  return { order: early.reverse().concat(late), window: { from: date, by: date } };
}

function groupsOf(jobs: Jobs, sorted: readonly number[], steps: Steps): Group[] {
  const groups: Group[] = [];
  for (let from = 0, to = 0, shorterWork = 0; from < sorted.length; from = to) {
    const { duration } = jobs[sorted[from]];
    const releases: number[] = [];
    while (to < sorted.length && jobs[sorted[to]].duration === duration) {
      steps.take();
      releases.push(jobs[sorted[to++]].release);
    }
    const splits: Split[] = [];
    // The innermost job of an even number could end at the date, but starting there instead makes every job later.
    const countsIn = countsBefore(sorted.length - from).slice(0, from === 0 ? 1 : 2);
    countsIn.forEach((countIn, surplusIn) => {
      countsBefore(sorted.length - to).forEach((countOut, surplusOut) => {
        const before = countIn - countOut;
        const lead = leadOf(releases, duration, before, shorterWork);
        splits.push({ surplusIn, surplusOut, before, workBefore: before * duration, lead });
      });
    });
    groups.push({ from, to, splits });
    shorterWork += releases.length * duration;
  }
  return groups;
}

/** How many of the `longest` longest jobs may run before the date: one, and then one of each pair, whole or begun. */
function countsBefore(longest: number): number[] {
  const half = Math.ceil(longest / 2);
  return longest > 0 && longest % 2 === 0 ? [half, half + 1] : [half];
}

/** Job k of a group starts at d − x + (k − before)·duration, and later by all the shorter work if it is after d. */
function leadOf(releases: readonly number[], duration: number, before: number, shorterWork: number): number {
  return releases.reduce(
    (lead, release, k) => Math.max(lead, release + (before - k) * duration - (k < before ? 0 : shorterWork)),
    -Infinity,
  );
}

/** Bisects, but always moves the upper end to a date that some shape needs, so that it ends exactly on the least. */
function earliestVShape(groups: readonly Group[], steps: Steps): VShape {
  let best = vShapeBelow(groups, Infinity, steps) as VShape;
  let tooEarly = 0;
  for (let better = vShapeBelow(groups, best.date, steps); better; better = vShapeBelow(groups, best.date, steps)) {
    const middle = (tooEarly + better.date) / 2;
    const muchBetter = vShapeBelow(groups, middle, steps);
    if (!muchBetter) tooEarly = middle;
    best = muchBetter ?? better;
  }
  return best;
}

/** A shape whose date lies strictly below `limit`, if there is one. */
function vShapeBelow(groups: readonly Group[], limit: number, steps: Steps): VShape | undefined {
  // Entry 2k + surplus: the least work before the date once k groups are placed, and the split that gave it.
  const work = new Float64Array(2 * groups.length + 2).fill(Infinity, 1);
  const chosen = new Uint8Array(work.length);
  for (let k = 0; k < groups.length; k++) {
    steps.take();
    const { splits } = groups[k];
    for (let choice = 0; choice < splits.length; choice++) {
      const { surplusIn, surplusOut, workBefore, lead } = splits[choice];
      const inner = work[2 * k + surplusIn];
      const outer = 2 * k + 2 + surplusOut;
      if (inner + lead >= limit || inner + workBefore >= work[outer]) continue;
      work[outer] = inner + workBefore;
      chosen[outer] = choice;
    }
  }
  if (work[2 * groups.length] === Infinity) return undefined;

  const shape = { before: new Int32Array(groups.length), date: 0 };
  for (let k = groups.length - 1, surplus = 0; k >= 0; k--) {
    steps.take();
    const split = groups[k].splits[chosen[2 * k + 2 + surplus]];
    surplus = split.surplusIn;
    shape.before[k] = split.before;
    shape.date = Math.max(shape.date, work[2 * k + surplus] + split.lead);
  }
  return shape;
}
