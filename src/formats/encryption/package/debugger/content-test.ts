import { startsWith, toHex } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";

import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import { Span, readArchive } from "../../../zip";
import type { PackageKey } from "../key";
import { LOCAL_HEADER, plaintextKind } from "../plaintext";
import type { CredentialTrial } from "../trial";

/** Where segments of any likely size start, and where a narrow segment number wraps. */
const SAMPLES = [0, 4080, 4112, 12288, ...Array.from({ length: 25 }, (_, power) => 16 << power)];

const partCount = ({ plain }: PackageKey): number =>
  readArchive(new Span(plain, [SIZE_LENGTH, plain.length - SIZE_LENGTH])).parts.length;

/** Whether all that a truncated stream still holds is sound. */
async function isSoundSoFar(key: PackageKey, parts: number, job: Job): Promise<boolean> {
  const { failure } = await key.checkContent(job);
  const reachesEnd = failure && failure.range[0] + failure.range[1] >= key.plain.length - key.cipher.cipher.blockSize;
  return !failure || (partCount(key) >= parts && (failure.part === undefined || reachesEnd === true));
}

/**
 * Makes the test of whether a variation decrypts the whole package. `truncated` is the key so far, if the stream is
 * cut short.
 */
export function contentTest(
  trial: CredentialTrial,
  truncated: PackageKey | undefined,
): (variation: Variation, job: Job) => Promise<boolean> {
  const parts = truncated && partCount(truncated);
  // Many variations give the same plaintext, and checking one can mean inflating all of it.
  const known = new Map<string, boolean>();
  return async (variation, job) => {
    const key = await trial.keyFor(variation, job);
    if (!key) return false;
    const { sample } = key;
    if (!startsWith(sample.read(SIZE_LENGTH, 4), LOCAL_HEADER)) return plaintextKind(sample, 64) !== undefined;
    const id = SAMPLES.map((offset) => toHex(sample.read(SIZE_LENGTH + offset, 8))).join();
    const passes =
      known.get(id) ??
      (parts === undefined ? !(await key.checkContent(job)).failure : await isSoundSoFar(key, parts, job));
    known.set(id, passes);
    return passes;
  };
}
