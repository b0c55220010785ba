/** Numbers as people write them: `1234.5`, `1.234,5`, `1 234,5`, `1'234.5`, `1.2e3`. */

import { Unreadable } from "./unreadable.js";

export type DecimalMark = "point" | "comma";

/** What is known of the decimal mark where a numeral stands. */
export interface MarkSource {
  /** The mark that the user named. Every numeral must follow it. */
  stated?: DecimalMark;
  /** Asked only about a numeral such as `1,500`, which reads both ways. */
  infer(numeral: string): DecimalMark | undefined;
}

const WITH_POINT = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d\d)*(?:[, '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i;

/** The mark that a numeral proves, by making sense with that one only. */
export function provenMark(numeral: string): DecimalMark | undefined {
  const point = WITH_POINT.test(numeral);
  if (point === WITH_COMMA.test(numeral)) return undefined;
  return point ? "point" : "comma";
}

/** The value of a numeral, or `undefined` for other text. Throws if the decimal mark is in doubt. */
export function readNumeral(numeral: string, marks: MarkSource): number | undefined {
  if (/^\d+$/.test(numeral)) return Number(numeral);
  const values = {
    point: WITH_POINT.test(numeral) ? Number(numeral.replace(/[, '’]/g, "")) : undefined,
    comma: WITH_COMMA.test(numeral) ? Number(numeral.replace(/[. '’]/g, "").replace(",", ".")) : undefined,
  };
  const { point, comma } = values;
  if (point === comma) return point;
  if (marks.stated) {
    if (values[marks.stated] === undefined) throw new Unreadable(`does not fit --decimal ${marks.stated}`);
    return values[marks.stated];
  }
  if (point === undefined || comma === undefined) return point ?? comma;
  const mark = marks.infer(numeral);
  if (mark) return values[mark];
  throw new Unreadable(`is ${point} with --decimal point, or ${comma} with --decimal comma. Say which`, "--decimal");
}
