import { fromBase64, fromHex } from "../../../core/bytes";

export interface PrintedValue {
  /** Where it starts, from 1. */
  readonly line: number;
  readonly label: string;
  /** Likeliest first, and distinct. */
  readonly readings: readonly Uint8Array[];
  /** The printer left bytes out. */
  readonly isCut: boolean;
}

const VALUE = /\[[-\d, ]+\]|b'(?:\\.|[^'\\])*'|b"(?:\\.|[^"\\])*"|[\w+/]{16,}=*/g;
const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9 };

function readingsOf(text: string): (Uint8Array | undefined)[] {
  if (text.startsWith("[")) return [Uint8Array.from(text.match(/-?\d+/g) ?? [], Number)];
  if (!/^b['"]/.test(text)) return [fromHex(text), fromBase64(text)];
  const byteOf = (item: string): number =>
    item.length === 4 ? parseInt(item.slice(2), 16) : (ESCAPES[item.slice(1)] ?? item.charCodeAt(item.length - 1));
  return [Uint8Array.from(text.slice(2, -1).match(/\\x..|\\?./g) ?? [], byteOf)];
}

/** Finds bytes, as programs print them, in a log or in one pasted value. */
export function printedValues(text: string): PrintedValue[] {
  return text.split("\n").flatMap((line, index) =>
    [...line.matchAll(VALUE)].flatMap((match) => {
      const readings = readingsOf(match[0]).filter((bytes) => bytes !== undefined);
      const label = line.slice(0, match.index).trim().slice(-80);
      return readings.length ? [{ line: index + 1, label, readings, isCut: false }] : [];
    }),
  );
}
