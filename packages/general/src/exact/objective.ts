/** Each objective, and the choice of a due window, as costs on a formulation. */

import type { InstanceJob } from "@dw/model";
import { isBottleneck, jobCost } from "@dw/model/solver";
import type { Formulation, Term } from "./formulation.js";

/** A linear expression. */
interface Linear {
  terms: Term[];
  constant: number;
}

export class ObjectiveModel {
  /** The problem's cost for a unit of the program's. */
  readonly scale: number;
  /** The variables of an assigned window's two numbers. */
  readonly window: { from: number; by: number } | undefined;
  /** The part of the cost that the program leaves out, which keeps large constants away from it. */
  #offset = 0;
  readonly #model: Formulation;
  /** Under a largest cost, its variable. */
  readonly #largest: number | undefined;

  constructor(model: Formulation) {
    const { instance, program } = model;
    this.#model = model;
    this.scale = scaleOf(model);
    if (isBottleneck(instance.objective)) this.#largest = program.addVariable({ cost: 1 });
    if (instance.objective === "max-lateness" || instance.objective === "makespan") {
      this.#offset = Math.max(...instance.jobs.map((job) => jobCost(instance.objective, job, model.timescale.origin)));
    }
    if (instance.assign) this.window = this.#assignWindow();
    else for (const [index, job] of instance.jobs.entries()) this.#chargeJob(job, model.jobs[index].end);
  }

  /** A cost of the program as one of the problem. */
  costOf(value: number): number {
    return this.#offset + this.scale * value;
  }

  #chargeJob(job: InstanceJob, end: number): void {
    const model = this.#model;
    const { objective } = model.instance;
    const { origin, unit } = model.timescale;
    const [from, by] = [model.at(job.dueFrom), model.at(job.dueBy)];
    if (objective === "total-curve") this.#chargeCurve(job, end);
    else if (objective === "missed-windows") this.#chargeMisses(job, end);
    else if (objective === "total-completion") {
      this.#offset += job.weight * origin;
      this.#charge(job.weight, { terms: [[end, 1]], constant: 0 });
    } else if (objective === "max-lateness" || objective === "makespan") {
      const constant = (jobCost(objective, job, origin) - this.#offset) / unit;
      if (constant + model.length > 0) this.#charge(1, { terms: [[end, 1]], constant });
    } else {
      if (from > 0) this.#charge(job.earlyCost, { terms: [[end, -1]], constant: from });
      if (by < model.length) this.#charge(job.lateCost, { terms: [[end, 1]], constant: -by });
    }
  }

  /** Charges `rate` for each of the problem's units of time by which the expression is positive. */
  #charge(rate: number, { terms, constant }: Linear): void {
    if (rate === 0) return;
    const model = this.#model;
    const cost = (rate * model.timescale.unit) / this.scale;
    const excess = model.program.addVariable({ cost: this.#largest === undefined ? cost : 0 });
    model.require([[excess, -1], ...terms], -Infinity, -constant);
    if (this.#largest !== undefined)
      model.require(
        [
          [this.#largest, 1],
          [excess, -cost],
        ],
        0,
      );
  }

  #chargeMisses(job: InstanceJob, end: number): void {
    const model = this.#model;
    const [from, by] = [model.at(job.dueFrom), Math.max(-1, model.at(job.dueBy))];
    if (from > 0 && job.earlyCost > 0)
      model.require(
        [
          [end, 1],
          [model.choice(job.earlyCost / this.scale), from],
        ],
        from,
      );
    if (by < model.length)
      model.require(
        [
          [end, -1],
          [model.choice(job.lateCost / this.scale), model.length - by],
        ],
        -by,
      );
  }

  /** The end is the sum of a part of each piece of the curve, and a piece is begun only once the last is full. */
  #chargeCurve(job: InstanceJob, end: number): void {
    const model = this.#model;
    const { origin, horizon } = model.timescale;
    const times = [
      origin,
      ...job.curve.map(([time]) => time).filter((time) => time > origin && time < horizon),
      horizon,
    ];
    const costs = times.map((time) => jobCost("total-curve", job, time));
    this.#offset += costs[0];
    const widths = times.slice(1).map((time, k) => model.at(time) - model.at(times[k]));
    const parts = widths.map((width, k) =>
      model.program.addVariable({ upper: width, cost: (costs[k + 1] - costs[k]) / width / this.scale }),
    );
    model.require([[end, -1], ...parts.map((part): Term => [part, 1])], 0, 0);
    for (let k = 1; k < parts.length; k++) {
      const isBegun = model.choice();
      model.require(
        [
          [parts[k - 1], 1],
          [isBegun, -widths[k - 1]],
        ],
        0,
      );
      model.require(
        [
          [parts[k], -1],
          [isBegun, widths[k]],
        ],
        0,
      );
    }
  }

  #assignWindow(): { from: number; by: number } {
    const model = this.#model;
    const { assign, jobs } = model.instance;
    const lengths = jobs.map((job) => job.duration / model.timescale.unit);
    const longest = Math.max(...lengths);
    const range = { lower: Math.max(model.at(0), -longest), upper: model.length };
    const [from, by] = [model.program.addVariable(range), model.program.addVariable(range)];
    if (typeof assign !== "object") return { from, by };
    const width: Term[] = [
      [by, 1],
      [from, -1],
    ];
    model.require(width, assign.from === "slack" && assign.by === "common" ? longest : 0);
    for (const [job, { end }] of model.jobs.entries()) {
      this.#charge(assign.earlyCost, {
        terms: [
          [from, 1],
          [end, -1],
        ],
        constant: assign.from === "slack" ? lengths[job] : 0,
      });
      this.#charge(assign.lateCost, {
        terms: [
          [end, 1],
          [by, -1],
        ],
        constant: assign.by === "slack" ? -lengths[job] : 0,
      });
      this.#charge(assign.widthCost, { terms: width, constant: 0 });
    }
    return { from, by };
  }
}

/** The smallest charge for a unit of the model's time, or for a miss, so that none drowns in the solver's tolerance. */
function scaleOf({ instance, timescale }: Formulation): number {
  const { jobs, objective, assign } = instance;
  const charges = jobs.flatMap(({ earlyCost, lateCost, weight, curve }) => {
    if (typeof assign === "object") return [assign.earlyCost, assign.lateCost, assign.widthCost];
    if (objective === "total-curve")
      return curve.slice(1).map(([time, cost], k) => (cost - curve[k][1]) / (time - curve[k][0]));
    if (objective === "max-lateness" || objective === "makespan") return [1];
    return objective === "total-completion" ? [weight] : [earlyCost, lateCost];
  });
  const positive = charges.filter((charge) => charge > 0).sort((a, b) => a - b);
  const least = positive.length > 0 ? Math.max(positive[0], positive[positive.length - 1] * 1e-9) : 1;
  return objective === "missed-windows" ? least : least * timescale.unit;
}
