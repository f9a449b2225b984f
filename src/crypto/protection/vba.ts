/** A decrypted Data Encryption structure ([MS-OVBA] 2.4.3). It is only obfuscation, since it holds its own key. */
export interface Revealed {
  readonly seed: number;
  readonly version: number;
  readonly projectKey: number;
  readonly ignored: Uint8Array;
  readonly dataLength: number;
  readonly data: Uint8Array;
}

/** [MS-OVBA] 2.4.3.3. Gives nothing unless the version is 2 and the length is that of the data. */
export function reveal(stored: Uint8Array): Revealed | undefined {
  const [seed = 0, versionEnc = 0, projKeyEnc = 0] = stored;
  const [version, projectKey] = [seed ^ versionEnc, seed ^ projKeyEnc];
  let previous = projectKey;
  const plain = stored
    .subarray(3)
    .map((byte, index) => (previous = byte ^ (((stored[index + 1] as number) + previous) & 0xff)));
  const skip = (seed & 6) >> 1;
  const dataLength = plain.subarray(skip, skip + 4).reduceRight((sum, byte) => 256 * sum + byte, 0);
  if (version !== 2 || skip + 4 + dataLength !== plain.length) return undefined;
  return { seed, version, projectKey, ignored: plain.subarray(0, skip), dataLength, data: plain.subarray(skip + 4) };
}

const HASH_STRUCTURE_SIZE = 29;

/** [MS-OVBA] 2.4.4.1: a zero byte of the key or the hash is stored as 1, with its bit in the mask cleared. */
export function passwordHashOf(data: Uint8Array): { key: Uint8Array; hash: Uint8Array } | undefined {
  if (data.length !== HASH_STRUCTURE_SIZE || data[0] !== 0xff) return undefined;
  const stored = data.subarray(4, 28);
  const isZero = (index: number): boolean => !((data[1 + (index >> 3)] as number) & (0x80 >> (index & 7)));
  const restored = stored.map((byte, index) => (byte === 1 && isZero(index) ? 0 : byte));
  return { key: restored.subarray(0, 4), hash: restored.subarray(4) };
}
