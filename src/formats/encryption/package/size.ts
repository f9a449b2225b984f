import { startsWith, u16At, u32At, viewOf, type ByteSource } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { counted, grouped } from "../../../core/text";
import { roundUp } from "../../../crypto/bytes";
import { SEGMENT_SIZE } from "../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH, declaredSize } from "../../../crypto/schemes/package/package-source";
import type { Stream } from "../../contracts";
import { rules } from "./rules";

export type PackageStream = Pick<Stream, "path" | "size" | "stored">;

const END_RECORD = [0x50, 0x4b, 0x05, 0x06];
export const END_RECORD_SIZE = 22;
/** A ZIP comment at its longest, and a segment of padding. */
const TAIL = 0x10000 + 2 * SEGMENT_SIZE;

/** StreamSize, limited to the bytes that are there. */
export function packageLength(source: ByteSource): number {
  return Math.max(0, Math.min(declaredSize(source), source.length - SIZE_LENGTH));
}

/** The length of the ZIP archive, from the position of its end record. */
export function archiveLength(plain: ByteSource): number | undefined {
  const start = Math.max(SIZE_LENGTH, plain.length - TAIL);
  const tail = plain.read(start, TAIL);
  for (let at = tail.lastIndexOf(0x50); at >= 0; at = at > 0 ? tail.lastIndexOf(0x50, at - 1) : -1) {
    const end = at + END_RECORD_SIZE + u16At(tail, at + 20);
    const directoryEnd = u32At(tail, at + 12) + u32At(tail, at + 16);
    // Skip the end record of a nested archive: the right one follows its directory, after 76 more bytes in ZIP64.
    const isOwn = [0, 76].includes(start + at - SIZE_LENGTH - directoryEnd) || u32At(tail, at + 16) === 0xffffffff;
    if (startsWith(tail.subarray(at), END_RECORD) && end <= tail.length && isOwn) return start + end - SIZE_LENGTH;
  }
  return undefined;
}

const SIZE_FIELD = [[0, SIZE_LENGTH]] as const;

const isNear = (size: number, held: number): boolean => size <= held && size > held - 2 * SEGMENT_SIZE && size > 0;

/** The length of the package, if StreamSize has only 4 bytes, so that its upper half is ciphertext. */
export function sizeIfFourBytes(stored: ByteSource): number | undefined {
  const [size, held] = [u32At(stored.read(0, 4), 0), stored.length - 4];
  // Every cipher's blocks are a multiple of 8 bytes, and only CFB can do without padding.
  const fits = isNear(size, held) && (held % 8 === 0 || held === size);
  return fits && declaredSize(stored) >= 2 ** 32 ? size : undefined;
}

/**
 * What is wrong with the length of EncryptedPackage. `unit` is the fewest bytes that the cipher can decrypt. `plain` is
 * needed only to distinguish a StreamSize that counts itself from a few lost bytes.
 */
export function storedLengthProblem(stream: PackageStream, unit: number, plain?: ByteSource): Problem | undefined {
  const { stored, path } = stream;
  if (stored.length < SIZE_LENGTH || (stored.length === SIZE_LENGTH && declaredSize(stored) === 0)) {
    const message = `EncryptedPackage has ${counted(stored.length, "byte")} and no ciphertext. The writer probably saved the file before it closed its cipher stream.`;
    return { rule: rules.missing, message, path, ranges: [[0, stored.length]], invalidates: [path] };
  }
  const [found, held] = [declaredSize(stored), stored.length - SIZE_LENGTH];
  const usable = held - (held % unit);
  if (found <= usable) return undefined;
  const field = stored.read(0, SIZE_LENGTH);
  const mayCountItself = found <= stored.length && held % unit === 0;
  let cause: string | undefined;
  if (mayCountItself && plain && archiveLength(plain) === found - SIZE_LENGTH)
    cause = "The writer counted the 8 bytes of StreamSize itself.";
  else if (sizeIfFourBytes(stored) !== undefined) cause = "The writer stored it in 4 bytes, not 8.";
  else if (isNear(Number(viewOf(field).getBigUint64(0)), held)) cause = "The writer stored it big-endian.";
  else if (isNear(u32At(field, 0), held) && found >= 2 ** 32) cause = "Its upper 4 bytes have to be zero.";
  const stated = `StreamSize is ${Number.isSafeInteger(found) ? grouped(found) : "enormous"}, but only ${counted(held, "byte")} of ciphertext follow it.`;
  const place = { path, ranges: SIZE_FIELD, invalidates: [path] };
  if (cause) return { rule: rules.size, message: `${stated} ${cause}`, found, expected: `at most ${usable}`, ...place };
  const expected = roundUp(found, unit);
  const lostSegment = held % SEGMENT_SIZE === 0 && found - held <= SEGMENT_SIZE;
  cause = lostSegment
    ? "The writer dropped the last segment."
    : expected - held <= unit
      ? `The last block has to be padded to ${unit} bytes and written.`
      : "The stream was cut off.";
  if (mayCountItself && !plain) cause += " Or StreamSize counts its own 8 bytes; checking that needs the password.";
  return { rule: rules.truncated, message: `${stated} ${cause}`, found: held, expected, ...place };
}

export function partBlockProblem({ stored, path }: Stream, unit: number): Problem | undefined {
  const spare = (stored.length - SIZE_LENGTH) % unit;
  if (spare <= 0) return undefined;
  const message = `The ciphertext ends in ${counted(spare, "byte")} of a ${unit}-byte block. The package ends before them, but a reader that decrypts the whole stream fails there.`;
  return { rule: rules.truncated, severity: "note", message, path, ranges: [[stored.length - spare, spare]] };
}

/** Compares StreamSize with the archive's length. Other bytes after an archive are reported by the ZIP reader. */
export function statedSizeProblem(path: string, plain: ByteSource, expected: number | undefined): Problem | undefined {
  const found = declaredSize(plain);
  if (expected === undefined || expected === found) return undefined;
  const isPadded = [8, 16, SEGMENT_SIZE].some(
    (unit) => found === roundUp(expected, unit) || found === roundUp(expected + 1, unit),
  );
  let cause: string;
  if (found < expected) cause = found === 0 ? "The writer never filled it in." : "Readers cut the package short.";
  else if (isPadded) cause = "The writer stored the padded length; it has to be the length before encryption.";
  else if (found === expected + SIZE_LENGTH) cause = "The writer counted the 8 bytes of StreamSize itself.";
  else if (found >= plain.length - SIZE_LENGTH) cause = "The writer stored the length of the ciphertext.";
  else return undefined;
  const message = `StreamSize is ${grouped(found)}, but the ZIP package is ${counted(expected, "byte")} long. ${cause}`;
  return { rule: rules.size, message, path, ranges: SIZE_FIELD, found, expected, invalidates: [path] };
}
