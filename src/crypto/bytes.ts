import { encodeUtf16 } from "../core/text";

/** The 4 bytes of a 32-bit number. */
export function uint32(value: number): Uint8Array {
  return Uint8Array.of(value, value >>> 8, value >>> 16, value >>> 24);
}

export const uint64 = (value: number): Uint8Array => Uint8Array.of(...uint32(value), ...uint32(value / 2 ** 32));

/** An unsigned big-endian integer, as ASN.1 stores lengths and counts. */
export const bigEndianValue = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => 256 * sum + byte, 0);

export const encodeUtf16Be = (text: string): Uint8Array =>
  encodeUtf16(text).map((_, at, bytes) => bytes[at ^ 1] as number);

/** Truncated to `size`, or padded to it with `pad`. */
export function resized(bytes: Uint8Array, size: number, pad: number): Uint8Array {
  const result = new Uint8Array(size).fill(pad);
  result.set(bytes.subarray(0, size));
  return result;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
