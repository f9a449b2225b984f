// Numbers with no brackets around them: hex in one piece or in groups, over one line or several, and decimal bytes.
import { fromHex } from "../../../core/bytes";
import { base64Bytes } from "./base64";
import { decimalBytes, hexBytes, isHexByte, numberReadings } from "./numbers";
import { ELLIPSIS, after, matchAt, passOver, present, type Match, type Reader } from "./reader";

const HEX_GROUP = /(?:0x|\\x)?[\da-f]+(?![\w+/])/iy;
const DECIMAL_GROUP = /-?\d{1,3}(?![\w+/:]|\.\d)/y;
const SEPARATOR = /, ?|[ \t:-]/y;
/** As `%2x` pads a single digit. */
const PADDED_DIGIT = / [\da-f](?!\w)/iy;
const LINE_BREAK = /[ ,:\\-]{0,3}\n[ \t]*/y;
const LINE_END = /[ ,:\\-]{0,3}(?:\n|$)/y;
/** Rows of as many digits as a SHA-1, SHA-384 or SHA-512 hash has are values of their own. */
const WHOLE_HASHES = [40, 96, 128];
/** Fewer numbers without a letter among them may be a date, a time or a few counts. */
const MIN_PLAIN_NUMBERS = 8;

interface Row {
  readonly groups: string[];
  readonly separator?: string;
  readonly end: number;
}

const digitsOf = (group: string): string => group.replace(/^(?:0x|\\x)/i, "");
const digitsIn = (groups: readonly string[]): string => groups.map(digitsOf).join("");

/** Groups on one line with one separator between them, for as long as each `fits` after the one before. */
function rowAt(text: string, at: number, pattern: RegExp, fits: (group: string, last: string) => boolean): Row {
  const groups: string[] = [];
  let [end, next] = [at, at];
  let separator: string | undefined;
  for (;;) {
    const group = matchAt(pattern, text, next)?.[0];
    const last = groups.at(-1);
    if (!group || (last && !fits(group, last))) break;
    if (last) separator ??= matchAt(SEPARATOR, text, end)?.[0];
    groups.push(group);
    end = next + group.length;
    const gap = matchAt(SEPARATOR, text, end)?.[0];
    if (!gap || gap !== (separator ?? gap)) break;
    next = end + gap.length;
    // Some printers leave a wider gap after every eight bytes.
    if (gap === " " && text[next] === " " && (groups.length % 8 === 0 || matchAt(PADDED_DIGIT, text, next))) next++;
  }
  return { groups, separator, end };
}

function hexRowAt(text: string, at: number): Row {
  let size: number | undefined;
  return rowAt(text, at, HEX_GROUP, (group, last) => {
    // Swift and Objective-C mark only the first of their groups of four bytes.
    const followsMark = size === undefined && /^0x.{8}$/i.test(last) && group.length === 8;
    if (/^.x/i.test(group) !== /^.x/i.test(last) && !followsMark) return false;
    if (isHexByte(last) && size === undefined)
      return isHexByte(group) || (last.length > 7 && group.length === last.length);
    const [length, isSecond] = [digitsOf(group).length, size === undefined];
    size ??= digitsOf(last).length;
    if ((size !== 4 && size !== 8) || digitsOf(last).length !== size) return false;
    return length === size || (!isSecond && length < size && length % 2 === 0);
  });
}

/** Adds the lines that carry on a full row: each has nothing but groups of the same kind, and is no longer. */
function withWrappedRows(text: string, first: Row): Row {
  const groups = [...first.groups];
  let [row, width] = [first, digitsIn(groups).length];
  if (width < (first.separator ? 16 : 32) || (!first.separator && WHOLE_HASHES.includes(width))) return first;
  for (;;) {
    const at = after(LINE_BREAK, text, row.end);
    if (at === row.end) break;
    const next = hexRowAt(text, at);
    const size = digitsIn(next.groups).length;
    const isAlike = next.separator ? next.separator === first.separator : !first.separator || size <= 8;
    // A label takes up part of the first line of text that is wrapped at a fixed column.
    const fits =
      size <= width || (row === first && text.slice(Math.max(0, at - (next.end - at)), at - 1).indexOf("\n") < 0);
    if (!size || !isAlike || !fits || !matchAt(LINE_END, text, next.end)) break;
    for (const group of next.groups) groups.push(group);
    row = next;
    if (size < width) break;
    width = size;
  }
  return { groups, separator: first.separator, end: row.end };
}

/** Digits alone are a number, unless there are very many, or they look like a counter or UTF-16. */
const looksLikeHex = (digits: string): boolean =>
  /[a-f]/i.test(digits) || digits.length >= 24 || /^(?:0\d{7}|0\d{15}|(?:[2-7]\d00){3,5})$/.test(digits);

function digitReadings(groups: readonly string[], isCut: boolean): Uint8Array[] {
  const digits = digitsIn(groups);
  const isMarked = /^.x/i.test(groups[0] ?? "");
  if (!isMarked && !looksLikeHex(digits)) return [];
  if (digits.length % 2 === 0)
    return present(fromHex(digits), groups.length === 1 && !isMarked ? base64Bytes(digits) : undefined);
  if (isCut) return present(fromHex(digits.slice(0, -1)));
  // Printed as one big number, a value loses a leading zero.
  return isMarked || (digits.length > 30 && digits.length % 8 === 7) ? present(fromHex(`0${digits}`)) : [];
}

function byteReadings(groups: readonly string[], separator: string): Uint8Array[] {
  const joined = groups.join(" ");
  if (groups.every((group) => group.length === 1))
    return groups.length < MIN_PLAIN_NUMBERS ? [] : numberReadings(groups, "decimal");
  if (/[a-fx]/i.test(joined)) return present(hexBytes(groups));
  const isCounter = separator !== ":" && /^\d\d(?: \d\d)? 00 00|^00 00 \d\d \d\d/.test(joined) && groups.length === 4;
  if (groups.length < MIN_PLAIN_NUMBERS && !isCounter) return [];
  return numberReadings(groups, groups.every((group) => group.length === 2) ? "hex" : "decimal");
}

/** Whether a group at one end of a row of pairs belongs to the prose instead: "key 1 ab cd ef 01". */
function isStray(group: string | undefined, rest: readonly string[]): boolean {
  const least = group?.length === 1 ? 4 : /^\d\d$/.test(group ?? "") ? 8 : Infinity;
  return rest.length >= least && rest.length % 4 === 0 && rest.every(({ length }) => length === 2);
}

/** A row with spaces may have taken in a number or a word on either side. */
function withoutStrays({ groups, separator }: Row): string[][] {
  if (separator !== " ") return [];
  const [head, tail] = [groups.slice(0, -1), groups.slice(1)];
  return [...(isStray(groups[0], tail) ? [tail] : []), ...(isStray(groups.at(-1), head) ? [head] : [])];
}

export const readHex: Reader = (text, at) => {
  const row = withWrappedRows(text, hexRowAt(text, at));
  const { groups, separator, end } = row;
  if (groups.length === 0 || (!separator && matchAt(/[-.@]\w/y, text, end))) return undefined;
  const isCut = matchAt(ELLIPSIS, text, end) !== undefined;
  if (!separator || !groups.every(isHexByte)) return withEllipsis(text, end, digitReadings(groups, isCut));
  const shorter = isCut ? [] : withoutStrays(row);
  // A single digit before the row is left for the label.
  if (shorter.length && groups[0]?.length === 1) return passOver(at + 1);
  if (matchAt(/ bytes/y, text, end)) shorter.reverse();
  const readings = [...shorter, groups].flatMap((kept) => byteReadings(kept, separator));
  return withEllipsis(text, end, readings);
};

/** Takes in an ellipsis, and the tail that some printers show after it. */
export function withEllipsis(text: string, end: number, readings: Uint8Array[]): Match {
  const cutEnd = after(ELLIPSIS, text, end);
  if (cutEnd === end || readings.length === 0) return { end, readings };
  return { end: after(/[\w+/-]+={0,2}/y, text, cutEnd), readings, isCut: true };
}

/** Only rows that cannot be hex. */
export const readDecimals: Reader = (text, at) => {
  const { groups, separator, end } = rowAt(text, at, DECIMAL_GROUP, () => true);
  if (groups.length < MIN_PLAIN_NUMBERS || separator === "-") return undefined;
  if (!groups.some((group) => /^(?:-\d+|\d{3})$/.test(group))) return undefined;
  if (separator !== " " && matchAt(/, ?-?\d{4}/y, text, end)) return passOver(end);
  return withEllipsis(text, end, present(decimalBytes(groups)));
};
