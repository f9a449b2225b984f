import { startsWith, u16At, u32At, viewOf, type ByteSource } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { counted, grouped } from "../../../core/text";
import { roundUp } from "../../../crypto/bytes";
import { SEGMENT_SIZE } from "../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH, declaredSize } from "../../../crypto/schemes/package/package-source";
import { inBits, matchingLengths, swapped32, type Neighbour } from "../../../crypto/schemes/header/wrong-length";
import type { Stream } from "../../contracts";
import { rules } from "./rules";

export type PackageStream = Pick<Stream, "path" | "size" | "stored">;

const END_RECORD = [0x50, 0x4b, 0x05, 0x06];
export const END_RECORD_SIZE = 22;
/** A ZIP comment at its longest, and a segment of padding. */
const TAIL = 0x10000 + 2 * SEGMENT_SIZE;

/** A whole block of AES, as PKCS#7 can add. */
const MAX_PADDING = 16;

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

/** What writers store in place of the package's `length`, given the length of the stream. */
function neighboursOf(length: number, streamLength: number): Neighbour[] {
  const padded = (unit: number, what: string): Neighbour[] =>
    [length, length + 1].map((least) => [roundUp(least, unit), `the padded length, in whole ${what}`]);
  return [
    ...padded(8, "cipher blocks"),
    ...padded(16, "cipher blocks"),
    ...padded(SEGMENT_SIZE, "segments"),
    [streamLength - SIZE_LENGTH, "the length of the ciphertext"],
    [streamLength, "the length of the whole stream"],
    [length + SIZE_LENGTH, "8 more, as if the writer counted the 8 bytes of StreamSize itself"],
    [length - SIZE_LENGTH, "the length less the 8 bytes of StreamSize"],
    [0, "no length, as if the writer never filled it in"],
    [length - (length % 16) || NaN, "the length without the last cipher block"],
    [length - (length % SEGMENT_SIZE) || NaN, "the length without the last segment"],
    [length % SEGMENT_SIZE || NaN, "the length of the last segment"],
    [Math.ceil(length / SEGMENT_SIZE), "the number of segments"],
    [length % 0x10000 || NaN, "the low 16 bits of the length"],
    inBits(length),
  ];
}

/** The ways to read StreamSize's bytes other than as a 64-bit little-endian number. */
function otherReadings(field: Uint8Array): Neighbour[] {
  return [
    [Number(viewOf(field).getBigUint64(0)), "the length stored big-endian"],
    [u32At(field, 4) === 0 ? swapped32(u32At(field, 0)) : NaN, "the length stored big-endian in the first 4 bytes"],
    [u32At(field, 4) ? u32At(field, 0) : NaN, "the length in its lower half, but its upper 4 bytes are not zero"],
    [u32At(field, 0) === 0 ? u32At(field, 4) : NaN, "the length in its upper 4 bytes"],
  ];
}

const shownSize = (size: number): string => (Number.isSafeInteger(size) ? grouped(size) : "enormous");

/** StreamSize is not the archive's length, `expected`. `which` is what it is instead, if that is known. */
function wrongSizeProblem(path: string, found: number, expected: number, which: string): Problem {
  const holds = which && ` StreamSize holds ${which}.`;
  const effect = found < expected ? " Readers cut the package short." : "";
  const message = `StreamSize is ${shownSize(found)}, but the ZIP package is ${counted(expected, "byte")} long.${holds} It has to be the length before encryption.${effect}`;
  return { rule: rules.size, message, path, ranges: SIZE_FIELD, found, expected, invalidates: [path] };
}

function heldInstead(source: ByteSource, length: number): string {
  const asNumber = matchingLengths(declaredSize(source), neighboursOf(length, source.length));
  return asNumber || matchingLengths(length, otherReadings(source.read(0, SIZE_LENGTH)));
}

/** How a StreamSize that is far too large can be read so that it fits the ciphertext. */
function fittingReading(stored: ByteSource): string | undefined {
  if (sizeIfFourBytes(stored) !== undefined) return "the length stored in 4 bytes, not 8";
  const [found, held] = [declaredSize(stored), stored.length - SIZE_LENGTH];
  if (found % 8 === 0 && found / 8 <= held && found / 8 >= held - MAX_PADDING) return "the length in bits";
  return otherReadings(stored.read(0, SIZE_LENGTH)).find(([length]) => isNear(length, held))?.[1];
}

/** The lengths that a StreamSize a little above the ciphertext's could be. Only the plaintext tells. */
function uncheckedCause(found: number, held: number, unit: number): string {
  if (held % unit !== 0) return "";
  const cause =
    found <= held + SIZE_LENGTH
      ? "counts its own 8 bytes"
      : found === roundUp(held, SEGMENT_SIZE) && "is rounded up to whole segments";
  return cause ? ` Or StreamSize ${cause}; checking that needs the password.` : "";
}

/**
 * What is wrong with the length of EncryptedPackage. `unit` is the fewest bytes that the cipher can decrypt. `plain`
 * distinguishes a StreamSize that is too large from lost bytes: the archive is then whole.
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
  const length = plain && sizeIfFourBytes(stored) === undefined ? archiveLength(plain) : undefined;
  if (length !== undefined && length <= usable)
    return wrongSizeProblem(path, found, length, heldInstead(stored, length));
  const place = { path, ranges: SIZE_FIELD, invalidates: [path] };
  const size = `StreamSize is ${shownSize(found)}`;
  const stated = `${size}, but only ${counted(held, "byte")} of ciphertext follow it.`;
  const reading = fittingReading(stored);
  if (reading) {
    const message = `${stated} It fits as ${reading}.`;
    return { rule: rules.size, message, found, expected: `at most ${usable}`, ...place };
  }
  const expected = roundUp(found, unit);
  let message = `${stated} The stream was cut off, or StreamSize is wrong.`;
  if (found === held)
    message = `${size}, and the ciphertext has the same length, so it ends in part of a block. The last block has to be padded to ${unit} bytes and written whole.`;
  else if (expected - held <= unit)
    message = `${stated} At most one cipher block is missing. The last block has to be padded to ${unit} bytes and written.`;
  else if (held % SEGMENT_SIZE === 0 && found - held <= SEGMENT_SIZE)
    message = `${stated} That fits a writer that dropped the last segment.`;
  if (!plain) message += uncheckedCause(found, held, unit);
  return { rule: rules.truncated, message, found: held, expected, ...place };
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
  const which = heldInstead(plain, expected);
  return which || found < expected ? wrongSizeProblem(path, found, expected, which) : undefined;
}
