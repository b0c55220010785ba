/** One date, time of day, or both, as written. Which day `03/04/2026` means is left to whoever sees the whole table. */

import { Unreadable } from "./unreadable.js";

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

/** A spreadsheet's day number for 1970-01-01. */
export const SERIAL_1970 = 25_569;

/** Days count from 1970-01-01, and times are in milliseconds. */
export interface Stamp {
  /** The date read day first; NaN if that gives no date. Absent for a time alone. */
  dmy?: number;
  /** The date read month first. The same as `dmy` where the form leaves no choice. */
  mdy?: number;
  /** The date read year first, where all its parts have two digits. */
  ymd?: number;
  /** Since midnight. Absent for a date alone. A time alone may run on into the following days. */
  time?: number;
  /** Ahead of UTC, if one was written. */
  offset?: number;
}

/** How each month's name begins in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS = [
  /^(jan|ene|gen)/,
  /^fe[bv]/,
  /^(mar|maer|maa|mrz|mrt)/,
  /^(apr|avr|abr)/,
  /^(ma[yig]|mei)/,
  /^(jun|juin|giu)/,
  /^(jul|juil|lug)/,
  /^(aug|aou|ago)/,
  /^se[pt]/,
  /^o[cktu]t/,
  /^nov/,
  /^(de[cz]|dic)/,
];

const ISO_MINUTE = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d(?::00)?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)?/;
const TIME_FIRST = /^(\d\d?:[\d:]+(?: ?[ap]m)?),? (?:on )?(\w.{5,}\d)$/;
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch)\.?,? /;
const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?|[a-z]{3,}) ?[-/.月] ?(\d\d?)(?!\d)[.日]?/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d:])/;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(?:of |de )?([a-z]{3,})\.?,?[-/ ]?(?:de )?(\d{4}|\d\d)(?![\d:])/;
const NAME_THEN_DAY = /^([a-z]{3,})\.?[-/ ]?(\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)(?![\d:])/;
const TIME =
  /^(\d{1,3})(?:([:.h])([0-5]\d)(?:[:.]([0-5]\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m?\.?|(uhr|h|hrs))?(?: ?\(?([+-]\d{1,4}) ?d\)?| ?(z|utc|gmt)?([+-][\d:]+)?)$/;

/** The date or time in `text`, or `undefined` if it has the form of neither. Throws for one such as 30 February. */
export function readStamp(text: string, yearFirst = false): Stamp | undefined {
  const plain = text
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/\s+/g, " ")
    .replace(COMPACT, (_, y, m, d, hour, minute, second = "00") => `${y}-${m}-${d} ${hour}:${minute}:${second}`);
  const found = readDate(plain.replace(TIME_FIRST, "$2 $1").replace(WEEKDAY, ""), yearFirst);
  if (!found) return readTime(plain, false);
  const [date, rest] = found;
  const time =
    rest === ""
      ? {}
      : readTime(rest.replace(/^(?:t|,? (?:at |um |a |- )?|,)/, "").replace(/^(\d\d)(\d\d)$/, "$1:$2"), true);
  return time && real({ ...date, ...time });
}

/** A short cut for `2026-03-17 08:30`, the form that large tables have. Gives `undefined` for all others. */
export function readIsoMinute(text: string): Stamp | undefined {
  if (!ISO_MINUTE.test(text)) return undefined;
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const day = dayNumber(pair(0) * 100 + pair(2), pair(5), pair(8));
  return real({ dmy: day, mdy: day, time: (pair(11) * 60 + pair(14)) * MINUTE });
}

/** Milliseconds ahead of UTC for `+01:00`, `-0530` or `+1`. */
export function readOffset(text: string): number | undefined {
  const [, sign, hours, minutes = "0", seconds = "0"] =
    /^([+-])(\d\d?)(?::?([0-5]\d))?(?::([0-5]\d))?$/.exec(text) ?? [];
  if (!(Number(hours) <= 18)) return undefined;
  return (sign === "-" ? -1 : 1) * ((Number(hours) * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000);
}

/** NaN if there is no such date. */
function dayNumber(year: number, month: number, day: number): number {
  const start = Date.UTC(year, month - 1, day);
  const exists =
    year >= 100 && month >= 1 && month <= 12 && day >= 1 && (day <= 28 || start < Date.UTC(year, month, 1));
  return exists ? Math.round(start / DAY) : Number.NaN;
}

function real(stamp: Stamp): Stamp {
  if (Number.isNaN(stamp.dmy) && Number.isNaN(stamp.mdy)) throw new Unreadable("is not a date in the calendar");
  if ((stamp.time ?? 0) > DAY || (stamp.time ?? 0) < 0) throw new Unreadable("has no time between 00:00 and 24:00");
  return stamp;
}

/** The date that `text` opens with, and the text after it. */
function readDate(text: string, yearFirst: boolean): [Stamp, string] | undefined {
  const found = (match: string, dmy: number, mdy = dmy, ymd?: number): [Stamp, string] => [
    { dmy, mdy, ymd },
    text.slice(match.length),
  ];
  let match = YEAR_FIRST.exec(text);
  if (match) return found(match[0], dateOf(match[1], match[2], match[3]));
  match = YEAR_LAST.exec(text);
  if (match) {
    const [whole, first, , second, last] = match;
    const ymd = last.length === 2 ? dateOf(first, second, last) : undefined;
    if (yearFirst && ymd !== undefined) return found(whole, ymd);
    return found(whole, dateOf(last, second, first), dateOf(last, first, second), ymd);
  }
  match = DAY_THEN_NAME.exec(text);
  if (match && monthOf(match[2]) > 0) return found(match[0], dateOf(match[3], match[2], match[1]));
  match = NAME_THEN_DAY.exec(text);
  return match && monthOf(match[1]) > 0 ? found(match[0], dateOf(match[3], match[1], match[2])) : undefined;
}

function dateOf(year: string, month: string, day: string): number {
  const century = year.length > 2 ? 0 : Number(year) < 70 ? 2000 : 1900;
  return dayNumber(century + Number(year), monthOf(month), Number(day));
}

function monthOf(text: string): number {
  return Number(text) || MONTHS.findIndex((name) => name.test(text)) + 1;
}

function readTime(text: string, hasDate: boolean): Stamp | undefined {
  const match = TIME.exec(text.replace(/^noon$/, "12:00"));
  if (!match) return undefined;
  const [, hourText, mark, minutes = "0", seconds = "0", half, word, days = "0", utc, offsetText] = match;
  // Without a date, 8.30 is a number and 8h a duration.
  if (!(mark === ":" || mark === "h" || half || word === "uhr" || (hasDate && (mark || word)))) return undefined;
  let hours = Number(hourText);
  if (half && hours > 12 && (half === "a" || hours > 23)) return undefined;
  if (half) hours = (hours % 12) + (half === "p" ? 12 : 0);
  const time = (hours * 60 + Number(minutes)) * MINUTE + Number(seconds.replace(",", ".")) * 1000 + Number(days) * DAY;
  if (!utc && !offsetText) return { time };
  // Without a date, 08:00-09:00 is a span and not an offset.
  const offset = offsetText ? readOffset(offsetText) : 0;
  return offset === undefined || (!hasDate && offsetText) ? undefined : { time, offset };
}
