/** Bytes to text, in the encodings that editors and spreadsheets save. */

import { InvalidInputError } from "@dw/model";
import { quote } from "@dw/model/solver";

export interface DecodedText {
  text: string;
  /** Set when the encoding had to be guessed. */
  warning?: string;
}

const SAMPLE_BYTES = 4096;

/**
 * A byte-order mark decides, then `encoding`. Failing both, zero bytes show UTF-16, and what is not valid UTF-8 is
 * taken for Windows-1252.
 */
export function decodeText(input: Uint8Array | string, encoding?: string): DecodedText {
  if (typeof input === "string") return { text: withoutMarks(input) };
  const known = markedEncoding(input) ?? encoding ?? wideEncoding(input);
  if (known !== undefined) return { text: withoutMarks(decodeAs(input, known)) };
  try {
    return { text: withoutMarks(new TextDecoder("utf-8", { fatal: true }).decode(input)) };
  } catch {
    const warning = "Text that is not UTF-8 was read as Windows-1252. If names look wrong, set --encoding.";
    return { text: withoutMarks(decodeLegacy(input)), warning };
  }
}

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, k) => bytes[k] === byte);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff])) {
    throw new InvalidInputError("The file is in UTF-32, which is not read. Save it as UTF-8.");
  }
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  return startsWith(bytes, [0xfe, 0xff]) ? "utf-16be" : undefined;
}

/** In UTF-16, digits and separators leave every other byte zero. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, k) => {
    if (byte === 0) zeros[k % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.abs(even - odd) <= sample.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    // Some releases of Node read Windows-1252 as Latin-1, and lose the euro sign, unless asked to stream.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InvalidInputError(`--encoding: ${quote(encoding)} is not an encoding, such as windows-1250 or gbk.`);
  }
}

/** Windows-1252, unless the file is UTF-8 with a few such bytes pasted in: then only those are. */
function decodeLegacy(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const legacy = decodeAs(bytes, "windows-1252");
  const sample = utf8.decode(bytes.subarray(0, 256 * SAMPLE_BYTES));
  const broken = sample.match(/\ufffd/g)?.length ?? 0;
  const sound = sample.match(/[\x80-\ufffc]/g)?.length ?? 0;
  if (sound < broken) return legacy;
  // One byte is one character of `legacy`, so positions carry over.
  return legacy.replace(/[\x80-\uffff]+/g, (run: string, at: number) => {
    const text = utf8.decode(bytes.subarray(at, at + run.length));
    return text.includes("\ufffd") ? run : text;
  });
}

function withoutMarks(text: string): string {
  return text.startsWith("\ufeff") ? text.replace(/^\ufeff+/, "") : text;
}
