import { once } from "../util/once";
import { nativeZlib } from "./native-zlib";

const table = once(() =>
  Int32Array.from({ length: 256 }, (_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
    return byte;
  }),
);

/** ZIP's CRC-32 where the platform has none. `before` is the CRC of the bytes that come before. */
export function portableCrc32(bytes: Uint8Array, before: number = 0): number {
  const steps = table();
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = (steps[(crc ^ (bytes[i] as number)) & 0xff] as number) ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function crc32(bytes: Uint8Array, before: number = 0): number {
  // Node gives 0 for an empty view, whatever came before.
  return bytes.length === 0 ? before : (nativeZlib()?.crc32 ?? portableCrc32)(bytes, before);
}
