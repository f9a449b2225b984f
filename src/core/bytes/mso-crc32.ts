import { once } from "../util/once";

/** x^32 + x^7 + x^5 + x^3 + x^2 + x + 1: not the polynomial of ZIP's CRC-32. */
const POLYNOMIAL = 0xaf;

const table = once(() =>
  Uint32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? POLYNOMIAL : 0);
    return value;
  }),
);

/**
 * MsoCrc32Compute, [MS-OSHARED] 2.4.3: most significant bit first, with no final XOR.
 * For data in pieces, pass each result as the next seed.
 */
export function msoCrc32(bytes: Uint8Array, seed: number = 0): number {
  const entries = table();
  let crc = seed;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ (entries[(crc >>> 24) ^ (bytes[i] as number)] as number);
  return crc >>> 0;
}
