import { startsWith, type Range } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";
import { against } from "../../../../crypto/diagnosis/mistake";
import { roundMistakes } from "../../../../crypto/diagnosis/mistakes/password-hash";
import { Search, type SearchDepth, type Test } from "../../../../crypto/diagnosis/search";
import { ignoredVerifier } from "../../../../crypto/diagnosis/wording";
import { UNRECORDED } from "../../../../crypto/recorder";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import { LOCAL_HEADER, hasRightKey, plaintextKind } from "../plaintext";
import { rules } from "../rules";
import { sizeIfFourBytes, storedLengthProblem } from "../size";
import { contentTest } from "./content-test";
import { expectedStart, recoveredIv } from "./ivs";
import { hmacBytesRead, type Subject } from "./subject";

const NO_SIZE = against(rules.size, "8 bytes of StreamSize in the clear, before the ciphertext", [
  ["left StreamSize out", { sizeLength: 0 }],
  ["encrypted StreamSize with the package", { sizeLength: 0, sizeEncrypted: true }],
]);

/** Office's spin count. Trying every count up to it takes about 5 s. */
const MAX_COUNTS_TRIED = 100_000;

/** A larger package whose content stays damaged is not searched for a mistake in its HMAC too. */
const MAX_DAMAGED_SIZE = 4 << 20;

/** Finds what a package's writer did: for the verifier, the key, the segments and the HMAC in turn. */
export class WriterSearch {
  readonly search: Search<Variation>;
  /** For a test that nothing passed: what was tried. */
  readonly tried: { verifier?: string; content?: string; hmac?: string } = {};
  /** The first damage, before any mistake with the segments was repeated. */
  damage: Range | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly depth: SearchDepth,
    private readonly job: Job,
  ) {
    const narrow = sizeIfFourBytes(subject.trial.encrypted.stream.stored);
    this.search = new Search<Variation>(narrow === undefined ? {} : { sizeLength: 4, streamSize: narrow }, depth, job);
  }

  private readonly opensPackage = async (variation: Variation, job: Job): Promise<boolean> => {
    const key = await this.subject.trial.keyFor(variation, job);
    return key !== undefined && hasRightKey(key.sample);
  };

  /** Whether the credential is right. */
  async verifier(): Promise<boolean> {
    const { trial, mistakes, prepare } = this.subject;
    const { search, opensPackage } = this;
    const passes = async (variation: Variation, job: Job): Promise<boolean> =>
      (await (await trial.derivation.derive(variation, UNRECORDED, job)).verifies()) ?? true;
    const test = { mistakes: mistakes.verifier, prepare, passes };
    // An odd spin count is likelier than three mistakes together, which take most of a deep search's time.
    if (
      this.depth === "deep" &&
      ((await search.explain({ ...test, maxTogether: 2 })) || (await this.anySpinCount(passes)))
    )
      return true;
    if (await search.explain(test)) return true;
    this.tried.verifier = search.triedText;
    // The package is a second verifier, and shows a right password where the first was made in an unknown way.
    if (!(await search.explain({ mistakes: mistakes.verifier, passes: opensPackage, maxTogether: 1 }))) return false;
    search.add(ignoredVerifier("decrypts the package", this.tried.verifier));
    return true;
  }

  /** One loop gives the hash after each of its rounds, so every smaller count can be tried. */
  private async anySpinCount(passes: Test<Variation>["passes"]): Promise<boolean> {
    const { passwordHash } = this.subject.trial.derivation;
    const spinCount = passwordHash?.declared.spinCount ?? 0;
    const counts = Array.from({ length: Math.min(spinCount, MAX_COUNTS_TRIED) }, (_, count) => count);
    await passwordHash?.roundsAt(counts, {}, this.job);
    return this.search.explain({ mistakes: roundMistakes(spinCount, counts), passes, maxTogether: 1 });
  }

  async content(): Promise<void> {
    const { trial, mistakes } = this.subject;
    const { search, job } = this;
    const { stream, unit } = trial.encrypted;
    const first = await trial.keyFor(search.variation, job);
    if (first && plaintextKind(first.sample) && !hasRightKey(first.sample)) return;
    if (!(await search.explain({ mistakes: [...mistakes.key, ...NO_SIZE], passes: this.opensPackage }))) {
      this.tried.content = search.triedText;
      return;
    }
    const { key, steps } = await trial.attempt(job, search.variation);
    if (!key) return;
    this.damage = (await key.checkContent(job)).failure?.range;
    const isTruncated =
      search.variation.sizeLength === undefined &&
      storedLengthProblem(stream, unit, key.plain)?.rule === rules.truncated;
    const test = contentTest(trial, isTruncated ? key : undefined);
    if (await search.explain({ mistakes: [...mistakes.segments, ...NO_SIZE], ...test })) return;
    this.tried.content = search.triedText;
    const start = expectedStart(key.plain, key.packageLength());
    if (!start || startsWith(key.plain.read(SIZE_LENGTH, 4), LOCAL_HEADER)) return;
    const sizes = mistakes.segments.filter(({ variation }) => variation.blockSize ?? variation.segmentPadding);
    if (await search.explain({ mistakes: [...recoveredIv(key, start, steps), ...sizes], ...test, maxTogether: 2 }))
      this.tried.content = undefined;
  }

  async hmac(): Promise<void> {
    const { subject, search } = this;
    const passes = async (variation: Variation, job: Job): Promise<boolean> => {
      const key = await subject.trial.keyFor(variation, job);
      return key !== undefined && (await key.checkHmac(job, UNRECORDED)) !== false;
    };
    // Damage is reason enough for an HMAC to fail, and each trial reads the whole stream.
    if (this.tried.content !== undefined && subject.trial.encrypted.stream.size > MAX_DAMAGED_SIZE) return;
    if (!(await search.explain({ mistakes: subject.mistakes.hmac, bytesRead: hmacBytesRead(subject), passes })))
      this.tried.hmac = search.triedText;
  }
}
