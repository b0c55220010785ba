/** `formatTime` cannot go to another thread. So the thread marks each time in its sentences, and the caller writes it. */

import type { SolveOptions } from "@dw/model";

type TimeFormat = NonNullable<SolveOptions["formatTime"]>;

/** Random, so that no job's id holds it. */
export function createTimeMark(): string {
  return `<time ${Math.random()}>`;
}

/** The thread's `formatTime`. */
export function markTimes(mark: string): TimeFormat {
  return (time) => `${mark}${time}${mark}`;
}

/** Marks come in pairs, so every second part of the text is a time. */
export function writeMarkedTimes(text: string, mark: string, formatTime: TimeFormat): string {
  return text
    .split(mark)
    .map((part, k) => (k % 2 === 1 ? formatTime(Number(part)) : part))
    .join("");
}
