/**
 * Over a long horizon, rounded ticks are coarser than the checker's tolerance, so pieces come back a little short.
 * Each is given its true length here, and moved by the few ticks that this takes. Machines and their order stay.
 */

import type { Piece } from "../checking/piece.js";
import { extensions } from "../problem/extension.js";
import { type Instance, operationsOf } from "../problem/instance.js";
import type { AssignedWindow } from "../result/result.js";
import { countUpTo, isBefore } from "../ticks/numbers.js";
import type { Scheduled } from "./outcome.js";

/** Holding back one job that may not wait can make the next one wait. After this many rounds the checker decides. */
const MOST_ROUNDS = 50;

/** Takes and gives the user's own times. A piece that lies within `near` of a limit is meant to keep to it. */
export type Retime = (instance: Instance, outcome: Scheduled, near: number) => Scheduled;

/** A piece, or the pieces of one batch, with the time that they must stay within. */
interface Block {
  pieces: Piece[];
  length: number;
  earliestStart: number;
  latestEnd: number;
}

/** For jobs that each keep to a slot: a start is exact there, and no job reaches into the next. */
export const retimeEnds: Retime = ({ jobs }, outcome) => ({
  ...outcome,
  pieces: outcome.pieces.map((piece) => ({ ...piece, end: piece.start + jobs[piece.job].duration })),
});

/** One pass back finds how late each block may end, and one pass forward starts it as near to its plan as it can. */
export const retime: Retime = (instance, outcome, near) => {
  // A duration does not tell the length of a piece that is interrupted or pauses.
  if (instance.preemptive || extensions.has(instance)) return outcome;
  const blocks = blocksOf(instance, outcome.pieces, near);
  leaveRoomForLaterBlocks(instance, blocks);

  let timed = startBlocks(instance, blocks);
  for (let round = 0; instance.noWait && round < MOST_ROUNDS && closeWaits(blocks, timed); round++) {
    timed = startBlocks(instance, blocks);
  }
  return { ...outcome, pieces: timed, window: outcome.window && widened(instance, outcome.window) };
};

/** A window that opens a job's duration after `from` must still be open for the longest job. */
function widened({ assign, jobs }: Instance, window: AssignedWindow): AssignedWindow {
  if (typeof assign !== "object" || assign.from === "common" || assign.by === "slack") return window;
  return { ...window, by: jobs.reduce((by, job) => Math.max(by, window.from + job.duration), window.by) };
}

function startBlocks({ jobs, slot }: Instance, blocks: readonly Block[]): Piece[] {
  const machineFree = new Map<number, number>();
  const jobFree = new Float64Array(jobs.length);
  return blocks.flatMap(({ pieces, length, earliestStart, latestEnd }) => {
    const { machine, start: planned } = pieces[0];
    let ready = Math.max(earliestStart, machineFree.get(machine) ?? 0);
    for (const { job } of pieces) {
      ready = jobs[job].after.reduce((time, before) => Math.max(time, jobFree[before]), Math.max(ready, jobFree[job]));
    }
    const start = slot === undefined ? Math.max(ready, Math.min(planned, latestEnd - length)) : planned;
    const end = start + length;
    machineFree.set(machine, end);
    for (const { job } of pieces) jobFree[job] = end;
    return pieces.map(({ job }) => ({ job, machine, start, end }));
  });
}

/** Holds back each operation after which its job waits, and says whether there was one. Each block is one piece. */
function closeWaits(blocks: readonly Block[], timed: readonly Piece[]): boolean {
  const nextStart = new Map<number, number>();
  let hasWaits = false;
  for (let k = blocks.length - 1; k >= 0; k--) {
    const { job, start, end } = timed[k];
    const next = nextStart.get(job) ?? end;
    const waits = isBefore(end, next);
    if (waits) blocks[k].earliestStart = next - blocks[k].length;
    nextStart.set(job, waits ? blocks[k].earliestStart : start);
    hasWaits ||= waits;
  }
  return hasWaits;
}

/** In order of start, each with its own limits: releases, deadlines, closed time, and the windows that it meets. */
function blocksOf(instance: Instance, pieces: readonly Piece[], near: number): Block[] {
  const { jobs, shop, speeds, calendar } = instance;
  const blocks: Block[] = [];
  const stepsDone = new Int32Array(jobs.length);
  for (const piece of pieces.toSorted((a, b) => a.start - b.start || a.end - b.end || a.machine - b.machine)) {
    const { machine, start, end } = piece;
    const job = jobs[piece.job];
    const work = shop === "open" ? job : (operationsOf(instance, job)[stepsDone[piece.job]++] ?? job);
    const length = work.duration / (speeds?.[machine - 1] ?? 1);
    const last = blocks.at(-1)?.pieces[0];
    if (shop !== "batch" || last?.start !== start || last.machine !== machine) {
      const [before, after] = [countUpTo(calendar.changes, start + near) - 1, countUpTo(calendar.changes, end - near)];
      blocks.push({
        pieces: [],
        length,
        earliestStart: calendar.open[before] < machine ? calendar.changes[before] : 0,
        latestEnd: calendar.open[after + 1] < machine ? calendar.changes[after] : Infinity,
      });
    }
    const block = blocks[blocks.length - 1];
    block.pieces.push(piece);
    block.length = Math.max(block.length, length);
    const notEarly = Math.abs(end - job.dueFrom) <= near ? job.dueFrom - block.length : 0;
    block.earliestStart = Math.max(block.earliestStart, job.release, notEarly);
    block.latestEnd = Math.min(block.latestEnd, job.deadline, end <= job.dueBy + near ? job.dueBy : Infinity);
  }
  return blocks;
}

function leaveRoomForLaterBlocks({ jobs }: Instance, blocks: readonly Block[]): void {
  const machineNeeded = new Map<number, number>();
  const jobNeeded = new Float64Array(jobs.length).fill(Infinity);
  for (const block of blocks.toReversed()) {
    const { machine } = block.pieces[0];
    const ownEnd = Math.min(block.latestEnd, machineNeeded.get(machine) ?? Infinity);
    block.latestEnd = block.pieces.reduce((time, { job }) => Math.min(time, jobNeeded[job]), ownEnd);
    const start = block.latestEnd - block.length;
    machineNeeded.set(machine, start);
    for (const { job } of block.pieces) {
      for (const earlier of [job, ...jobs[job].after]) jobNeeded[earlier] = Math.min(jobNeeded[earlier], start);
    }
  }
}
