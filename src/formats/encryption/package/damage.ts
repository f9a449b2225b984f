import { inflateLimit, scanInflated, sliceSource, type ByteSource, type Range } from "../../../core/bytes";
import { SEGMENT_SIZE } from "../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH } from "../../../crypto/schemes/package/package-source";
import type { PackageCheck } from "../../zip";

export type Failure = NonNullable<PackageCheck["failure"]>;

/** A longer part is not searched: its whole range is named. */
const MAX_SEARCH_LENGTH = 16 << 20;

const segmentOf = (offset: number): number => Math.floor(Math.max(0, offset - SIZE_LENGTH) / SEGMENT_SIZE);

/** The first byte that XML in UTF-8 cannot hold. A corrupt cipher block decrypts to random bytes, so it has one. */
function firstNonText(bytes: Uint8Array): number | undefined {
  for (let at = 0, following = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const isControl = byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d;
    if (isControl || byte >= 0xf8 || (byte >> 6 === 2) !== following > 0) return at;
    following = following > 0 ? following - 1 : Math.max(0, Math.clz32(~byte << 24) - 1);
  }
  return undefined;
}

/** The smallest range of a part's data that is known to hold the damage. */
function damagedRange(plain: ByteSource, { part, range }: Failure): Range {
  const [offset, length] = range;
  if (part === undefined || length > MAX_SEARCH_LENGTH) return range;
  const data = sliceSource(plain, offset, length);
  const start = data.read(0, 16);
  if (start[0] === 0x3c && start.every((byte) => byte >= 0x20 && byte < 0x7f)) {
    const at = firstNonText(data.read(0, length));
    return at === undefined ? range : [offset + at, 1];
  }
  // Inflation may fail well after the damage, so it gives only an upper bound. On a stored part it fails at once.
  const { damageAt, length: inflated } = scanInflated(data, inflateLimit(length), "raw");
  return damageAt !== undefined && inflated > SEGMENT_SIZE ? [offset, Math.min(length, damageAt + 1)] : range;
}

/** Says which part is damaged and, in Agile encryption, which segments can hold the damage. */
export function describeDamage(plain: ByteSource, failure: Failure, hasSegments: boolean): string {
  const what =
    failure.part === undefined
      ? `The ZIP structure is damaged: ${failure.message}`
      : `The first damaged part: ${failure.message}`;
  if (!hasSegments) return what;
  const [offset, length] = damagedRange(plain, failure);
  const [first, last] = [segmentOf(offset), segmentOf(offset + Math.max(0, length - 1))];
  return `${what} The damage is in ${first === last ? `segment ${first}` : `one of segments ${first} to ${last}`}.`;
}
