import {
  hex,
  inflateLimit,
  scanInflated,
  sliceSource,
  startsWith,
  type ByteSource,
  type Range,
} from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { counted, grouped } from "../../../core/text";
import type { Job } from "../../../core/util";
import { rangeOf } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import { SEGMENT_SIZE } from "../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH } from "../../../crypto/schemes/package/package-source";
import { nonTextRuns, periodicDamage, type PackageCheck } from "../../zip";
import type { PackageKey } from "./key";
import { COMPOUND_KIND, LOCAL_HEADER, hasRightKey, plaintextKind, startsAsZipPastIv } from "./plaintext";
import { rules } from "./rules";

type Failure = NonNullable<PackageCheck["failure"]>;

/** A longer part is not searched: its whole range is named. */
const MAX_SEARCH_LENGTH = 16 << 20;

const segmentOf = (offset: number): number => Math.floor(Math.max(0, offset - SIZE_LENGTH) / SEGMENT_SIZE);

/** The smallest range of a part's data that is known to hold the damage. */
function damagedRange(plain: ByteSource, { part, range }: Failure): Range {
  const [offset, length] = range;
  if (part === undefined || length > MAX_SEARCH_LENGTH) return range;
  const data = sliceSource(plain, offset, length);
  const start = data.read(0, 16);
  if (start[0] === 0x3c && start.every((byte) => byte >= 0x20 && byte < 0x7f)) {
    // A corrupt cipher block decrypts to random bytes, which XML cannot hold.
    const [run] = nonTextRuns(data.read(0, length), 1);
    return run ? [offset + run[0], 1] : range;
  }
  // Inflation may fail well after the damage, so it gives only an upper bound. On a stored part it fails at once.
  const { damageAt, length: inflated } = scanInflated(data, inflateLimit(length), "raw");
  return damageAt !== undefined && inflated > SEGMENT_SIZE ? [offset, Math.min(length, damageAt + 1)] : range;
}

/** Says which part is damaged and, in Agile encryption, which segments can hold the damage. */
function describeDamage(plain: ByteSource, failure: Failure, hasSegments: boolean): string {
  const what =
    failure.part === undefined
      ? `The ZIP structure is damaged: ${failure.message}`
      : `The first damaged part: ${failure.message}`;
  const [offset, length] = damagedRange(plain, failure);
  const bytes = length === 1 ? `at ${hex(offset)}` : `between ${hex(offset)} and ${hex(offset + length)}`;
  if (!hasSegments) return `${what} The first wrong byte is ${bytes}.`;
  const [first, last] = [segmentOf(offset), segmentOf(offset + Math.max(0, length - 1))];
  return `${what} The first wrong byte is ${bytes}, in ${first === last ? `segment ${first}` : `one of segments ${first} to ${last}`}.`;
}

type Claim = Pick<Problem, "rule" | "message" | "spec">;

function notZip(kind: string): Claim {
  const how =
    kind === COMPOUND_KIND
      ? "Standard and Agile encryption are for ZIP packages; a binary file is encrypted in place, with RC4."
      : "Only a ZIP package can be encrypted in this way.";
  return {
    rule: rules.notZip,
    message: `The key is right, but EncryptedPackage decrypts to ${kind}, not to a ZIP archive. ${how}`,
  };
}

function unrecognised(hmac: boolean | undefined): Claim {
  const known = hmac
    ? "The HMAC matches, so the secret key is right and the ciphertext is as it was written"
    : "The verifier passes";
  const damage = hmac
    ? ""
    : `${hmac === false ? ", the secret key was wrapped in another way" : ""}, the ciphertext is damaged`;
  const message = `${known}, but no part of the package decrypts to a ZIP archive or to another known format. These causes remain: the writer encrypted it in a way that was not tried${damage}, or what it encrypted was no package.`;
  return { rule: cryptoRules.garbled, message, spec: rules.size.spec };
}

/** In CBC and CFB, damage to a block of ciphertext spoils the next one too. Only a wrong IV spoils the first alone. */
function wrongFirstIv({ plain, cipher }: PackageKey): Claim | undefined {
  if (!cipher.segmentSize || startsWith(plain.read(SIZE_LENGTH, 4), LOCAL_HEADER) || !startsAsZipPastIv(plain))
    return undefined;
  const message = `The key, the cipher and the mode are right: from its second cipher block on, the package starts as a ZIP archive does. Its first block does not, which is what a wrong IV for segment 0 does.`;
  return { rule: cryptoRules.segmentIv, message };
}

/** Noise that recurs is no accident, and the segments' starts are where IVs act. */
async function periodicNoise(key: PackageKey, job: Job): Promise<Claim | undefined> {
  const { period, first, width } = (await periodicDamage(key.plain, [SIZE_LENGTH, key.packageLength()], job)) ?? {};
  if (!period || first === undefined || !key.cipher.segmentSize) return undefined;
  const start = `The key is right, and the package is sound up to its byte ${grouped(first)}.`;
  if (!width) {
    const message = `${start} From there on it is noise, which is what another key or a shifted position for the later segments does.`;
    return { rule: cryptoRules.garbled, message };
  }
  const message = `${start} From there on, ${counted(width, "byte")} are noise every ${grouped(period)} bytes, which is what wrong IVs for segments of that size do.`;
  return { rule: cryptoRules.segmentIv, message };
}

/** What the checks of the content and of the HMAC show. It claims no cause that they do not. */
export async function contentProblem(
  key: PackageKey,
  { isZip, failure }: PackageCheck,
  hmac: boolean | undefined,
  job: Job,
): Promise<Problem | undefined> {
  const { plain } = key;
  const {
    stream: { path },
    agile,
    infoPath,
  } = key.encrypted;
  const mismatch = "The HMAC of EncryptedPackage is not the stored one.";
  if (!failure) {
    if (hmac !== false || !agile?.integrity) return undefined;
    const message = `${mismatch} The key is right, and no ZIP part fails its checksum. These causes remain: the writer took or stored the HMAC in a way that was not tried, or the stored HMAC, the padding or a ZIP header is damaged.`;
    return { rule: cryptoRules.hmacMismatch, message, path: infoPath, ranges: [rangeOf(agile.integrity.hmacValue)] };
  }
  const place = { path, ranges: [failure.range], invalidates: [path] };
  const kind = isZip ? undefined : plaintextKind(plain);
  const shown = kind ? notZip(kind) : wrongFirstIv(key);
  if (shown) return { ...shown, ...place };
  if (!isZip && !hasRightKey(plain)) return { ...unrecognised(hmac), ...place };
  const periodic = await periodicNoise(key, job);
  if (periodic) return { ...periodic, ...place };
  // With a good HMAC the archive may have been broken before it was encrypted, and its own findings say how.
  if (hmac) return undefined;
  const damage = describeDamage(plain, failure, agile !== undefined);
  const remaining =
    "These causes remain: the ciphertext is damaged, the archive was broken before it was encrypted, or the writer encrypted part of it in a way that was not tried.";
  if (hmac === false)
    return {
      rule: cryptoRules.hmacMismatch,
      message: `${mismatch} The key is right. ${damage} ${remaining}`,
      ...place,
    };
  return {
    rule: rules.damaged,
    message: `The key is right, but the package is damaged. ${damage} ${remaining}`,
    ...place,
  };
}
