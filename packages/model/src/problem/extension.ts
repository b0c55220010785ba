/**
 * What further fields add to each step of a problem's path. The fields of a real plant (`plant/`) come in this way, so
 * that a function which refuses them does not carry their code into a browser's bundle.
 */

import type { Piece, TimeFormat } from "../checking/piece.js";
import type { Instance } from "./instance.js";
import type { InstanceJob } from "./instance-job.js";
import type { Feature, Job } from "./problem.js";

/** The fields of a real plant, on the problem and on a job. */
export const PLANT_SETTINGS = ["machineList", "setups", "setupCost", "resources"] as const;
export const PLANT_JOB_FIELDS = ["lag", "on", "family", "uses", "pausable", "startAt"] as const;

/** Every field is named, so that the compiler asks for each new one. */
export type RestatedPlantFields = { [Field in (typeof PLANT_JOB_FIELDS)[number]]: Job[Field] };

/** Takes the rule that a job breaks, and the rest of a sentence that begins with the job's name. */
export type Report = (rule: string, job: InstanceJob, complaint: string, other?: InstanceJob) => void;

/** The ways to turn a time into ticks, as `TimeScale` explains them. */
export type ToTicks = Record<"length" | "down" | "hardDown" | "hardUp", (time: number) => number>;

export interface Extension {
  /** Its fields of a job, as a document has them. */
  restate(instance: Instance, job: InstanceJob): RestatedPlantFields;
  /** Adds its features to those found so far. */
  addFeatures(instance: Instance, features: Map<Feature, string>): void;
  /** Its part of the notation's job field, and whether the machines are unrelated. */
  notation(instance: Instance, features: ReadonlyMap<Feature, string>): { traits: string[]; areUnrelated: boolean };
  forEachLength(instance: Instance, visit: (length: number) => void): void;
  forEachInstant(instance: Instance, visit: (time: number) => void): void;
  /** Nothing needs to happen before this time, where `firstRelease` is the earliest of any job. */
  latestOrigin(instance: Instance, firstRelease: number): number;
  /** How much later than without these fields some optimal schedule may end, closed time apart. */
  extraHorizon(instance: Instance): number;
  /** Completes the new `jobs` in ticks, and returns its own settings in ticks. */
  inTicks(instance: Instance, jobs: readonly InstanceJob[], ticks: ToTicks): Partial<Instance>;
  /** The open time that a job needs on a parallel machine, or `undefined` where it may not run. */
  durationOn(instance: Instance, job: InstanceJob, machine: number): number | undefined;
  /** The time that a piece works: all of it, less its pauses. */
  workingTime(instance: Instance, piece: Piece): number;
  /** Reports what the sorted pieces break of its rules. */
  inspect(instance: Instance, pieces: readonly Piece[], time: TimeFormat, report: Report): void;
  /** The time of all set-ups between the sorted pieces. */
  setupTime(instance: Instance, pieces: readonly Piece[]): number;
}

/** The extension of each instance that has one of its fields. */
export const extensions = new WeakMap<Instance, Extension>();
