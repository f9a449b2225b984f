import { sliceSource, startsWith, toHex, u16At, u32At, type ByteSource } from "../../../core/bytes";
import { encodeUtf8 } from "../../../core/text";
import { SIZE_LENGTH } from "../../../crypto/schemes/package/package-source";
import { foreignKind } from "../../shared/file-kind";
import { packageLength } from "./size";

export const LOCAL_HEADER = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];
export const COMPOUND_KIND = "a compound file (a binary workbook or document, or a package that was already encrypted)";

const BASE64_START = encodeUtf8("UEsDB");

/** The signature of the end record, and its two disk numbers. */
const END_RECORD = "504b050600000000";
/** A compound file's major version, byte order, sector shift and mini sector shift. */
const COMPOUND_VERSION = /^(0300feff09|0400feff0c)000600/;

const isText = (bytes: Uint8Array): boolean =>
  bytes.every((byte) => (byte >= 0x20 && byte < 0x7f) || [9, 10, 13].includes(byte));

/** The fields of a local header that lie past the first cipher block: its sizes, and the start of its name. */
export function startsAsZipPastIv(plain: ByteSource): boolean {
  const head = plain.read(SIZE_LENGTH, 64);
  const [size, nameLength] = [u32At(head, 18), u16At(head, 26)];
  const hasName = nameLength > 0 && nameLength < 0x100 && isText(head.subarray(30, 30 + nameLength));
  return hasName && u16At(head, 28) < 0x1000 && (size <= plain.length || size === 0xffffffff);
}

/**
 * Whether a stream was decrypted with the right key, cipher and mode, whatever its IVs: past its first cipher block it
 * is a ZIP archive, a compound file or text. Chance does that less than once in 2^30 times.
 */
export function hasRightKey(plain: ByteSource): boolean {
  const head = plain.read(SIZE_LENGTH, 64);
  if (head.length < 64) return false;
  if (startsAsZipPastIv(plain) || COMPOUND_VERSION.test(toHex(head.subarray(26, 34)))) return true;
  return (
    isText(head.subarray(16)) || toHex(plain.read(Math.max(0, packageLength(plain) - 56), 64)).includes(END_RECORD)
  );
}

/** What a decrypted stream holds, if that is known and no ZIP archive. `length` is how much of it to look at. */
export function plaintextKind(plain: ByteSource, length?: number): string | undefined {
  const content = sliceSource(plain, SIZE_LENGTH, Math.min(length ?? Infinity, packageLength(plain)));
  if (startsWith(content.read(0, 8), COMPOUND_FILE)) return COMPOUND_KIND;
  if (length === undefined && startsWith(content.read(0, 5), BASE64_START)) return "the base64 text of a ZIP archive";
  // In a search, a short signature would turn up by chance.
  if (length !== undefined) return content.length > 0 && isText(content.read(0, length)) ? "text" : undefined;
  return content.length >= 64 ? foreignKind(content) : undefined;
}
