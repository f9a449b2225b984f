import { startsWith, toHex } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";

import type { Test } from "../../../../crypto/diagnosis/search";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import { Span, readArchive, type PackageCheck } from "../../../zip";
import type { PackageKey } from "../key";
import { LOCAL_HEADER, plaintextKind } from "../plaintext";
import type { CredentialTrial } from "../trial";

/** Where segments of any likely size start, and where a narrow segment number wraps. */
const SAMPLES = [0, 4080, 4112, 12288, ...Array.from({ length: 18 }, (_, power) => 16 << power)];

const partCount = ({ plain }: PackageKey): number =>
  readArchive(new Span(plain, [SIZE_LENGTH, plain.length - SIZE_LENGTH])).parts.length;

/** Whether the failure of a truncated stream is only its missing end. `parts` is how many it is known to have. */
function isSoundSoFar(key: PackageKey, { part, range }: NonNullable<PackageCheck["failure"]>, parts: number): boolean {
  const reachesEnd = range[0] + range[1] >= key.plain.length - key.cipher.cipher.blockSize;
  return partCount(key) >= parts && (part === undefined || reachesEnd);
}

/** The test of whether a variation decrypts the whole package. `truncated` is the key so far, if the stream is cut short. */
export function contentTest(
  trial: CredentialTrial,
  truncated: PackageKey | undefined,
): Pick<Test<Variation>, "passes" | "bytesRead"> {
  const parts = truncated && partCount(truncated);
  // Many variations give the same plaintext, and checking one can mean inflating all of it.
  const known = new Map<string, boolean>();
  let bytesRead = 0;
  const isSound = async (key: PackageKey, job: Job): Promise<boolean> => {
    const { failure } = await key.checkContent(job);
    bytesRead += failure ? failure.range[0] + failure.range[1] : key.plain.length;
    return !failure || (parts !== undefined && isSoundSoFar(key, failure, parts));
  };
  return {
    bytesRead: () => bytesRead,
    async passes(variation, job) {
      const key = await trial.keyFor(variation, job);
      if (!key) return false;
      const { sample } = key;
      if (!startsWith(sample.read(SIZE_LENGTH, 4), LOCAL_HEADER)) return plaintextKind(sample, 64) !== undefined;
      const id = SAMPLES.map((offset) => toHex(sample.read(SIZE_LENGTH + offset, 8))).join();
      const passes = known.get(id) ?? (await isSound(key, job));
      known.set(id, passes);
      return passes;
    },
  };
}
