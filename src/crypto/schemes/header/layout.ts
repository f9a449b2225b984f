import { u16At, u32At } from "../../../core/bytes";
import { inBits, swapped32, type Neighbour } from "./wrong-length";

/** EncryptionHeader without CSPName, [MS-OFFCRYPTO] 2.3.2. */
export const FIXED_SIZE = 32;
/** Of Salt and of EncryptedVerifier, 2.3.3. */
export const VALUE_SIZE = 16;
export const SHA1_SIZE = 20;
export const PADDED_SHA1_SIZE = 32;
/** How far the verifier is looked for. A real header has under 200 bytes. */
export const MAX_SEARCH = 1024;

const holds = (bytes: Uint8Array, at: number, value: number): boolean =>
  at + 4 <= bytes.length && [value, swapped32(value)].includes(u32At(bytes, at));

/**
 * The size that EncryptionHeader really has, given the bytes from its start. The stated size stands unless at least two
 * signs of an EncryptionVerifier, and more than there, are found elsewhere.
 */
export function realHeaderSize(bytes: Uint8Array, stated: number): number {
  let nameEnd = FIXED_SIZE;
  while (nameEnd < bytes.length && u16At(bytes, nameEnd) !== 0) nameEnd += 2;
  const signsAt = (at: number): number => {
    const hashAt = at + 8 + 2 * VALUE_SIZE;
    return [
      at === nameEnd + 2,
      holds(bytes, at, VALUE_SIZE),
      holds(bytes, hashAt - 4, SHA1_SIZE),
      [SHA1_SIZE, PADDED_SHA1_SIZE].includes(bytes.length - hashAt),
    ].filter(Boolean).length;
  };
  let [best, most] = [stated, Math.max(1, signsAt(stated))];
  for (let at = FIXED_SIZE; at < bytes.length; at++) if (signsAt(at) > most) [best, most] = [at, signsAt(at)];
  return best;
}

/** `following` is the number of bytes after EncryptionHeaderSize. */
export function headerSizeNeighbours(size: number, following: number): Neighbour[] {
  const name = size - FIXED_SIZE;
  return [
    [size + 4, "the header with EncryptionHeaderSize itself, or with the copy of Flags"],
    [size + 8, "the header with the copy of Flags and EncryptionHeaderSize itself"],
    [size + 12, "the header with all that comes before it, and so the offset of the verifier"],
    [following, "the header and the verifier together"],
    [following + 4, "the header, the verifier and EncryptionHeaderSize itself"],
    [following + 8, "everything after the version"],
    [following + 12, "the length of the whole stream or structure"],
    [following - size, "the length of the verifier"],
    [size - 4, "the header without one of its 4-byte fields"],
    [size - 2, "the header without the NUL of CSPName"],
    [size + 2, "the header with a second NUL after CSPName"],
    [FIXED_SIZE, "the header without CSPName"],
    [name, "the length of CSPName alone"],
    [FIXED_SIZE + name / 2, "the header with CSPName counted in characters"],
    [FIXED_SIZE + name / 2 - 1, "the header with CSPName counted in characters, without its NUL"],
    inBits(size),
  ];
}

/** The sizes that Salt and EncryptedVerifier really have, from where VerifierHashSize lies. `bytes` start at SaltSize. */
export function realValueSizes(bytes: Uint8Array): { salt: number; verifier: number } {
  const usual = { salt: VALUE_SIZE, verifier: VALUE_SIZE };
  const layouts = [usual, { ...usual, salt: u32At(bytes, 0) }, { ...usual, verifier: 2 * VALUE_SIZE }];
  return layouts.find(({ salt, verifier }) => salt > 0 && holds(bytes, 4 + salt + verifier, SHA1_SIZE)) ?? usual;
}
