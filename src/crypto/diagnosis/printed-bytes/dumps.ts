// Hex dumps: rows of an offset, hex, and perhaps the same bytes as text.
import { fromHex } from "../../../core/bytes";
import { decodeLatin1 } from "../../../core/text";
import { after, matchAt, type Reader } from "./reader";

const OFFSET = /(?<![\w.:-])(?:0x)?([\da-f]{4,16})(:[ \t]{1,4}| - |\| |[ \t]{1,4})/iy;
const GROUP = /((?:[\da-f]{2}){1,4})(?![^\s|-])( {1,2}(?! )|-)?/iy;
const REST_OF_LINE = /[^\n]{0,200}/y;
const MAX_ROW = 64;
/** The most that a `*` is expanded to. */
const MAX_REPEATED = 512;

interface Row {
  readonly offset: string;
  readonly bytes: number[];
  readonly end: number;
  readonly hasText: boolean;
  /** As `hexdump` and `od -x` print without options: 16-bit numbers, so each pair of bytes is swapped. */
  readonly isWords: boolean;
}

/** Where the text column ends, if it is what starts at `at`. Printers differ in which bytes they show. */
function textEnd(text: string, at: number, bytes: readonly number[]): number | undefined {
  const rest = matchAt(REST_OF_LINE, text, at)?.[0] ?? "";
  const column = rest
    .trim()
    .replace(/^\|(.*)\|$|^>(.*)<$/, "$1$2")
    .replaceAll(" ", "");
  const shown = decodeLatin1(Uint8Array.from(bytes)).replaceAll(" ", "");
  const isSame =
    column.length === shown.length && [...column].every((char, index) => char === "." || char === shown[index]);
  return isSame ? at + rest.length : undefined;
}

function rowAt(text: string, start: number): Row | undefined {
  const [head, offset = "", mark = ""] = matchAt(OFFSET, text, start) ?? [];
  if (!head) return undefined;
  const bytes: number[] = [];
  let [at, end, size] = [start + head.length, start, 0];
  while (bytes.length < MAX_ROW) {
    const [whole, digits = "", gap] = matchAt(GROUP, text, at) ?? [];
    size ||= digits.length;
    if (!whole || digits.length > size) break;
    bytes.push(...(fromHex(digits) ?? []));
    [end, at] = [at + digits.length, at + whole.length];
    if (!gap || (gap === "  " && textEnd(text, at, bytes))) break;
  }
  // Without a mark, an offset that looks like the groups after it is one of them.
  if (bytes.length === 0 || (!mark.trim() && size === offset.length)) return undefined;
  const columnEnd = textEnd(text, end, bytes);
  return {
    offset,
    bytes,
    end: columnEnd ?? end,
    hasText: columnEnd !== undefined,
    isWords: size === 4 && offset.length === 7 && !mark.trim(),
  };
}

/** How far an offset is from the first, in whichever base gives `expected`, or else in hex. */
function distance(first: string, offset: string, expected: number): number {
  const distances = [16, 8, 10].map((base) => parseInt(offset, base) - parseInt(first, base));
  return distances.includes(expected) ? expected : (distances[0] as number);
}

/** The row that starts the line at `at`, or follows a logger's prefix as wide as that of the first row. */
function rowOnLine(text: string, at: number, indent: number): Row | undefined {
  return rowAt(text, at + indent) ?? rowAt(text, after(/[ \t|]*/y, text, at));
}

export const readDump: Reader = (text, start) => {
  const first = rowAt(text, start);
  if (!first) return undefined;
  const before = text.slice(Math.max(0, start - 200), start);
  const indent = before.length - 1 - before.lastIndexOf("\n");
  const bytes = [...first.bytes];
  let [row, end, isCut] = [first, first.end, false];
  for (;;) {
    const lineAt = after(REST_OF_LINE, text, end) + 1;
    if (text[lineAt - 1] !== "\n") break;
    const at = after(/\*\n/y, text, lineAt);
    // The last line may give the length alone.
    const last = matchAt(/[\da-f]+(?= *(?:\n|$))/iy, text, at)?.[0];
    const next = last ? undefined : rowOnLine(text, at, indent);
    const offset = last ?? next?.offset;
    if (offset?.length !== first.offset.length) break;
    const missing = distance(first.offset, offset, bytes.length) - bytes.length;
    if (at > lineAt && missing > 0) {
      isCut ||= missing > MAX_REPEATED;
      for (let count = 0; !isCut && count < missing; count++) bytes.push(row.bytes[count % row.bytes.length] as number);
    } else if (missing !== 0 && !isCut) break;
    end = next?.end ?? at + offset.length;
    if (!next) break;
    if (!isCut) bytes.push(...next.bytes);
    row = next;
  }
  if (end === first.end && !first.hasText && (/[^0]/.test(first.offset) || bytes.length >= MAX_ROW)) return undefined;
  const printed = Uint8Array.from(bytes);
  return { end, isCut, readings: first.isWords ? [printed.map((_, at) => printed[at ^ 1] ?? 0), printed] : [printed] };
};
