import { encodeUtf8 } from "../core/text";

/** How a number that counts rounds, segments or blocks goes into a hash. With nothing set, as [MS-OFFCRYPTO] has it. */
export interface Counter {
  /** The number of index 0. The default is 0. */
  readonly first?: number;
  /** What each index adds. The default is 1. */
  readonly step?: number;
  /** How many of the number's low bits are kept. The default is 32. */
  readonly bits?: 8 | 16;
  /** In bytes, or as decimal digits. The default is 4, and 0 leaves the number out. */
  readonly width?: 0 | 1 | 2 | 8 | "text";
  readonly bigEndian?: boolean;
  /** The number is on the other side of the value that it is hashed with. */
  readonly swapped?: boolean;
  /** In a hash loop, the number is hashed with the hex text of the previous hash. */
  readonly withHexText?: boolean;
}

export function counterValue({ first = 0, step = 1, bits }: Counter, index: number): number {
  const value = (first + step * index) >>> 0;
  return bits ? value % 2 ** bits : value;
}

export function counterBytes({ width, bigEndian }: Counter, value: number): Uint8Array {
  if (width === "text") return encodeUtf8(String(value));
  const bytes = Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24, 0, 0, 0, 0).subarray(0, width ?? 4);
  return bigEndian ? bytes.reverse() : bytes;
}
