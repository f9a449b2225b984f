import { u16At, u32At } from "../../../../core/bytes";
import { units, type Cursor, type Label } from "../../../../core/decode";
import { UTF16, UTF8 } from "../../../../core/text";
import { whichLength } from "../../../../crypto/schemes/header/wrong-length";
import { rules } from "../rules";

/** The names in data spaces have under 100 characters. */
const MAX_NAME_SIZE = 1024;

/** A length, the data, and padding to a multiple of 4. Some writers leave the padding off the end of a stream. */
export function lengthPrefixed<T>(r: Cursor, read: (length: number) => T): T {
  const length = r.u32("Length", units("byte"));
  const value = read(length);
  r.blob("Padding", Math.min(r.remaining, -length & 3));
  return value;
}

/** The length in bytes of the UTF-16 name after a Length that counts characters. Otherwise Length itself. */
function realLength(bytes: Uint8Array): number {
  const stated = u32At(bytes, 0);
  let run = 0;
  while (u16At(bytes, 4 + run) >= 0x20 && u16At(bytes, 4 + run) < 0x7f) run += 2;
  // The low half of the next field may pass for one more character.
  return stated > 2 && [run, run - 2].includes(2 * stated) ? 2 * stated : stated;
}

/** 2.1.2, read on past the mistakes that writers make in Length and Padding. */
function unicodeText(r: Cursor, name: string): string {
  const start = r.position;
  const length = realLength(r.peek(MAX_NAME_SIZE));
  const found = r.u32("Length", units("byte"));
  const data = r.peek(Math.min(length, MAX_NAME_SIZE));
  const text = length ? r.text("Data", length, UTF16) : "";
  const hasNul = length > 2 && data.length === length && u16At(data, length - 2) === 0;
  const expected = hasNul ? length - 2 : length;
  if (found !== expected) {
    const which = whichLength(found, [
      [expected / 2, "the number of characters"],
      [expected + 2, "the length with a NUL or the padding"],
    ]);
    const message = `The Length of ${name} is ${found}.${which} It has to be ${expected}, the bytes of the text.`;
    r.problem(rules.dataSpacesInvalid, start, message, {
      ranges: r.rangesOf(start, 4),
      found,
      expected,
      subject: "Length of a string",
    });
  }
  const next = r.peek(4);
  // Padding is zeros, and the field after it is a small number.
  if (length % 4 === 2 && next.length === 4 && u16At(next, 0) !== 0 && u16At(next, 2) === 0)
    r.problem(rules.dataSpacesInvalid, start, `${name} is not padded to a multiple of 4 bytes.`, {
      subject: "Padding",
    });
  else r.blob("Padding", Math.min(r.remaining, -length & 3));
  return text.replace(/\0$/, "");
}

function string(r: Cursor, name: string, type: string, text: () => string, label: Label<string> | undefined): string {
  const read = (): string => {
    const value = text();
    r.label({ type, value });
    return value;
  };
  return r.struct(name, read, label);
}

/** [MS-OFFCRYPTO] 2.1.2 */
export const unicodeLpP4 = (r: Cursor, name: string, label?: Label<string>): string =>
  string(r, name, "UNICODE-LP-P4", () => unicodeText(r, name), label);

/** [MS-OFFCRYPTO] 2.1.3 */
export const utf8LpP4 = (r: Cursor, name: string, label?: Label<string>): string =>
  string(
    r,
    name,
    "UTF-8-LP-P4",
    () => lengthPrefixed(r, (length) => (length ? r.text("Data", length, UTF8) : "")),
    label,
  );
