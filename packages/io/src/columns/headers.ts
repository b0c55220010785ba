/** The everyday names of columns, in any letter case and spacing, and the units written beside them. */

import { nearestWord } from "@dw/model/solver";
import type { Cell, ColumnField } from "../table.js";
import { minutesIn, minutesPer, PER } from "../values/units.js";

/** What a header says about its column. */
export interface HeaderMeaning {
  field: ColumnField;
  /** 0 for the field's own name. Of two columns for one field, the lower rank is read. */
  rank: number;
  /** It names a window on the start of a job. */
  onStart: boolean;
}

/** Each list opens with the field's own name. A star marks a name for the start of a job. */
const NAMES: Record<ColumnField, string> = {
  id: "id job order task name truck flight shipment po purchaseorder workorder salesorder booking reference ref delivery load vehicle trailer container lot batch item ticket no nr number auftrag lkw",
  duration:
    "duration processing processingduration proctime handling turnaround dauer bearbeitungszeit entladezeit ladezeit duree duracion joblength p pj",
  release:
    "release released ready readyfrom available availablefrom availability arrival arrives eta notbefore ankunft r rj",
  dueFrom:
    "duefrom earliest earliestdue earliestend earliestfinish earliestcompletion earliestdelivery duestart windowstart windowfrom windowopen windowopens fruhestens *startfrom *earlieststart *earliestarrival *appointmentfrom *appointmentstart *slotstart",
  dueBy:
    "dueby latest latestdue latestend latestfinish latestcompletion latestdelivery dueto dueuntil duemax dueend windowend windowto windowby windowclose windowcloses finishby deliverby neededby needby requiredby spatestens *startby *lateststart *latestarrival *appointmentto *appointmentend *slotend",
  due: "due datedue promised promise deliverydate deliverytime shipdate requireddate targetdate targettime termin fallig liefertermin d dj *appointment",
  window: "window duewindow timewindow deliverywindow zeitfenster *appointmentwindow *arrivalwindow *startwindow",
  deadline: "deadline harddeadline cutoff",
  date: "date day datum fecha",
  earlyCost:
    "earlycost earlinesscost earlypenalty earlinesspenalty earlinessweight costearly costifearly holdingcost alpha",
  lateCost:
    "latecost tardinesscost latenesscost latepenalty tardinesspenalty latenesspenalty tardinessweight costlate costiflate delaycost costofdelay latefee penalty beta",
  weight: "weight w wj",
  after: "after predecessors predecessor dependson",
  curve: "curve",
  operations: "operations",
};

/** These name a duration only with a unit or the word "time": "Run" may number the runs, and "Loading" say when. */
const ACTIVITY = /^(process|service|(un)?load(ing)?|run|work|length)$/;

/** These name an edge only where no other column gives a due time: "From" and "To" may be gates or postcodes. */
const VAGUE: Record<string, ColumnField> = {
  from: "dueFrom",
  von: "dueFrom",
  to: "dueBy",
  until: "dueBy",
  bis: "dueBy",
};

/** The rank of the names that say least. */
export const LAST_RANK = 99;

/** Words that may well mean a field, but are too unclear to be read as it. */
const HINTS: Record<string, ColumnField> = {
  late: "lateCost",
  tardiness: "lateCost",
  early: "earlyCost",
  earliness: "earlyCost",
  time: "due",
  length: "duration",
};

export const COLUMN_FIELDS = Object.keys(NAMES) as ColumnField[];
export const TIME_FIELDS: readonly ColumnField[] = ["release", "dueFrom", "dueBy", "due", "window", "deadline"];

const LONGEST_HEADER = 80;
const BRACKETS = /\([^)]*\)|\[[^\]]*\]/g;

/** Words that may go before the name of these fields, as in "Est. duration". */
const BEFORE: Partial<Record<ColumnField, RegExp>> = {
  duration: /^(est|estimated|expected|planned|standard|std|total)$/,
  release: /^(est|estimated|expected)$/,
  due: /^(requested|required|promised|customer|order)$/,
};

/** Words that may follow a name and leave its meaning as it is. */
const AFTER_ID = /^(id|no|nr|num|number|nummer|name|ref|code)$/;
const AFTER_TIME = /^(date|day|time|datetime|at|on|in|local|utc)$/;
const AFTER_DURATION = /^(time|duration|in)$/;
const AFTER_COST = /^(per|in|a|rate|unit|eur|usd|gbp|chf)$/;

/** A header without what differs between ways of typing it. */
export function headerKey(header: Cell): string {
  return wordsOf(String(header)).join("");
}

/** The field that a header names, if any. */
export function meaningOf(header: Cell): HeaderMeaning | undefined {
  if (typeof header === "number" || header.length > LONGEST_HEADER) return undefined;
  const bare = header.replace(BRACKETS, " ").replace(PER, (rate) => (minutesPer(rate) ? " per minute " : rate));
  const words = wordsOf(bare.replace(/(?<=\p{L}{3})(date|time|id|number)\s*$/iu, " $1"));
  const meaning = meaningOfWords(header, words);
  if (meaning) return meaning;
  const qualified = meaningOfWords(header, words.slice(1));
  return qualified && BEFORE[qualified.field]?.test(words[0]) ? { ...qualified, rank: LAST_RANK - 1 } : undefined;
}

function meaningOfWords(header: string, words: readonly string[]): HeaderMeaning | undefined {
  for (let count = words.length; count > 0; count--) {
    const meaning = lookUp(words.slice(0, count).join(""));
    if (!meaning || !words.slice(count).every((word) => mayFollow(meaning.field, word))) continue;
    return count === words.length ? meaning : { ...meaning, rank: meaning.rank + 0.5 };
  }
  const field = lastResort(header, words);
  return field && { field, rank: LAST_RANK, onStart: false };
}

function lastResort(header: string, words: readonly string[]): ColumnField | undefined {
  if (header === "#") return "id";
  const [first = "", ...rest] = words;
  if (Object.hasOwn(VAGUE, first) && rest.every((word) => word === "time")) return VAGUE[first];
  if (!rest.every((word) => mayFollow("duration", word))) return undefined;
  if (ACTIVITY.test(first)) return rest.length > 0 || unitOf(header) !== undefined ? "duration" : undefined;
  return /^(mins|minutes|hours|hrs)$/.test(first) ? "duration" : undefined;
}

/** The unit of time in `Duration (h)`, `duration_min` or `Late cost per 15 min`, in minutes. */
export function unitOf(header: string): number | undefined {
  const words = wordsOf(header);
  const last = words.at(-1) ?? "";
  if (header.length > LONGEST_HEADER) return undefined;
  // In "hh:mm" or "d/m/y" the letters are a format, and alone they are a symbol.
  if (/:\s*m|\bd+\W+m|\bm+\W+d/i.test(header) || (words.length === 1 && last.length < 3)) return undefined;
  const [, opening = ""] = /[([](?:in )?(h|hrs|hours|mins?|minutes|days)\b/i.exec(header) ?? [];
  return minutesIn(opening) ?? minutesPer(header) ?? (last === "day" ? undefined : minutesIn(last));
}

/** The field that an unknown header most likely misspells. */
export function misspeltField(header: string): ColumnField | undefined {
  if (header.length > LONGEST_HEADER) return undefined;
  const typed = headerKey(header.replace(BRACKETS, " "));
  if (Object.hasOwn(HINTS, typed)) return HINTS[typed];
  if (/cost|penalt|fee|charge/.test(typed) && /late|tard|delay|earl/.test(typed))
    return /earl/.test(typed) ? "earlyCost" : "lateCost";
  // Only the commonest names count, since some ordinary word is close to each of the others.
  const names = COLUMN_FIELDS.flatMap((field) =>
    field === "id" || field === "date" ? [] : namesOf(field).slice(0, 2),
  );
  const name = typed.length > 2 ? nearestWord(typed, [...names, "duedate", "processingtime", "ready"]) : undefined;
  return name === undefined ? undefined : meaningOf(name)?.field;
}

function namesOf(field: ColumnField): string[] {
  return NAMES[field].split(" ");
}

let meanings: Map<string, HeaderMeaning> | undefined;

function lookUp(key: string): HeaderMeaning | undefined {
  meanings ??= new Map(
    COLUMN_FIELDS.flatMap((field) =>
      namesOf(field).map(
        (name, rank) => [name.replace("*", ""), { field, rank, onStart: name.startsWith("*") }] as const,
      ),
    ),
  );
  return meanings.get(key);
}

function mayFollow(field: ColumnField, word: string): boolean {
  if (field === "id") return AFTER_ID.test(word);
  const isUnit = minutesIn(word) !== undefined;
  if (field === "duration") return isUnit || AFTER_DURATION.test(word);
  if (field === "earlyCost" || field === "lateCost") return isUnit || AFTER_COST.test(word);
  return TIME_FIELDS.includes(field) && (isUnit || AFTER_TIME.test(word));
}

function wordsOf(text: string): string[] {
  const spaced = text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
