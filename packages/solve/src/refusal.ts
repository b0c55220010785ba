/**
 * Says why no solver takes a problem. Each solver suggests the changes that would bring the problem within its lists,
 * and the smallest changes are tried, so that the advice is known to work.
 */

import { type Instance, notationOf, type Objective, type Solver } from "@dw/model";
import { type Feature, featuresOf, obstaclesTo } from "@dw/model/solver";
import { simplify } from "./simplify.js";

const MOST_REASONS = 3;

const PLAIN_WORDS: Record<Feature, string> = {
  machines: "more than one machine",
  speeds: "machines of different speeds",
  slot: "starts on a grid",
  capacity: "closed hours or changing capacity",
  preemptive: "interrupting jobs",
  noWait: "operations with no wait between them",
  assign: "choosing the due window",
  release: "release dates",
  deadline: "hard deadlines",
  after: "precedence between jobs",
  dueFrom: "a cost for ending early",
  on: "machines that suit only some jobs",
  closed: "a calendar for each machine",
  setups: "set-up times",
  setupCost: "a cost for set-ups",
  uses: "shared people or tools",
  lag: "waiting times between jobs",
  pausable: "work that pauses through closed time",
  startAt: "fixed starts",
};

interface Change {
  dropped: Feature[];
  objective: Objective;
  /** One for each feature dropped, and one for another objective. */
  size: number;
}

/** The message of the refusal. No solver in `solvers` may take the instance. */
export function explainRefusal(instance: Instance, solvers: readonly Solver[]): string {
  const features = featuresOf(instance);
  const near = solvers.filter(
    ({ shops = ["parallel"], needs = [] }) =>
      shops.includes(instance.shop) && needs.every((need) => features.has(need)),
  );
  const changes = near.map((solver) => changeFor(solver, instance));
  const objections = near.filter((_, k) => changes[k].size === 0).map((solver) => objectionOf(solver, instance));
  // The last solvers are the most general, so their objections say most.
  const reasons = [...workingChanges(instance, changes, solvers), ...objections.slice(-MOST_REASONS)];
  if (reasons.length === 0) reasons.push(...near.slice(-MOST_REASONS).map((solver) => objectionOf(solver, instance)));
  const bullets = reasons.map((reason) => `\n- ${reason}.`).join("");
  return `No solver takes this problem (${notationOf(instance)}). What is in the way:${bullets}`;
}

function changeFor({ honours, needs = [], objectives }: Solver, instance: Instance): Change {
  const dropped = [...featuresOf(instance).keys()].filter((feature) => ![...honours, ...needs].includes(feature));
  const objective = objectives.includes(instance.objective) ? instance.objective : objectives[0];
  return { dropped, objective, size: dropped.length + Number(objective !== instance.objective) };
}

function objectionOf(solver: Solver, instance: Instance): string {
  return `${solver.name} ${obstaclesTo(solver, instance).join(", and ")}`;
}

/** The smallest changes after which a solver takes the problem, in words. Those that keep the objective come first. */
function workingChanges(instance: Instance, changes: readonly Change[], solvers: readonly Solver[]): string[] {
  const distinct = new Map(changes.filter(({ size }) => size > 0).map((change) => [JSON.stringify(change), change]));
  const ordered = [...distinct.values()].sort((a, b) => a.size - b.size || b.dropped.length - a.dropped.length);
  const found: string[] = [];
  let smallest = Infinity;
  for (const change of ordered) {
    if (change.size > smallest || found.length === MOST_REASONS) break;
    const simpler = simplify(instance, change.dropped, change.objective);
    const taker = simpler && solvers.find((solver) => obstaclesTo(solver, simpler).length === 0);
    if (!taker) continue;
    smallest = change.size;
    found.push(changeInWords(instance, change, taker));
  }
  return found;
}

function changeInWords(instance: Instance, { dropped, objective }: Change, taker: Solver): string {
  const where = (feature: Feature): string =>
    featuresOf(instance)
      .get(feature)
      ?.replace(/ \((.*)\)$/s, ", $1") ?? "";
  const causes = dropped.map((feature) => `${PLAIN_WORDS[feature]} (${where(feature)})`);
  const remedies = dropped.length > 0 ? [dropped.length > 1 ? "without these" : "without that"] : [];
  if (objective !== instance.objective) {
    causes.push(`the objective ${instance.objective}`);
    remedies.push(`under ${objective}`);
  }
  return `${causes.join(" and ")}: ${remedies.join(" and ")}, ${taker.name} would solve it`;
}
