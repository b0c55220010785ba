/**
 * Wall-clock time to and from real time, in milliseconds. The runtime's own zone data is asked about each day once,
 * which assumes that no zone changes its offset twice in a day.
 */

import { DAY, MINUTE, readOffset } from "./stamps.js";
import { flagError } from "./unreadable.js";

/** The offset is `before` until the instant `change`, and `after` from then on. */
interface DayOffsets {
  before: number;
  after: number;
  change: number;
}

export class Zone {
  readonly #fixed: number = 0;
  readonly #format: Intl.DateTimeFormat | undefined;
  readonly #days = new Map<number, DayOffsets>();

  /** Takes an IANA name or a fixed offset. With neither, wall-clock time is real time. */
  constructor(name = "UTC") {
    const fixed = /^(utc|gmt|z)$/i.test(name) ? 0 : readOffset(name.replace(/^(utc|gmt)/i, ""));
    if (fixed !== undefined) this.#fixed = fixed;
    else {
      try {
        this.#format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
      } catch {
        throw flagError("--zone", name, "is not a time zone, such as Europe/Berlin, America/New_York or +01:00");
      }
    }
  }

  offsetAt(instant: number): number {
    if (!this.#format) return this.#fixed;
    const day = Math.floor(instant / DAY);
    const offsets = this.#days.get(day) ?? this.#survey(day);
    return instant < offsets.change ? offsets.before : offsets.after;
  }

  /** When clocks show `wall`, earliest first: never in the hour that they skip, and twice in the one they repeat. */
  instantsOf(wall: number): number[] {
    const before = this.offsetAt(wall - DAY);
    const after = this.offsetAt(wall + DAY);
    if (before === after) return [wall - before];
    return [wall - before, wall - after].filter((instant) => instant + this.offsetAt(instant) === wall);
  }

  /** The first instant at which clocks show `wall` or have jumped past it. */
  reach(wall: number): number {
    const [first] = this.instantsOf(wall);
    if (first !== undefined) return first;
    return this.#changeBetween(wall - this.offsetAt(wall + DAY), wall - this.offsetAt(wall - DAY));
  }

  #survey(day: number): DayOffsets {
    const [from, to] = [day * DAY, (day + 1) * DAY];
    const before = this.#days.get(day - 1)?.after ?? this.#ask(from);
    const after = this.#ask(to);
    const offsets = { before, after, change: before === after ? to : this.#changeBetween(from, to) };
    this.#days.set(day, offsets);
    return offsets;
  }

  #changeBetween(from: number, to: number): number {
    const before = this.#ask(from);
    let [low, high] = [Math.floor(from), Math.ceil(to)];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.#ask(middle) === before) low = middle;
      else high = middle;
    }
    return high;
  }

  #ask(instant: number): number {
    const offset = this.#format?.format(instant).split("GMT")[1] ?? "";
    return readOffset(offset.replace("\u2212", "-")) ?? 0;
  }
}

/** As in `+01:00`. */
export function formatOffset(offset: number): string {
  const digits = new Date(Math.abs(offset)).toISOString().slice(11, offset % MINUTE === 0 ? 16 : 19);
  return `${offset < 0 ? "-" : "+"}${digits}`;
}
