import { startsWith, type Range } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import type { Job } from "../../../../core/util";
import { HASHES } from "../../../../crypto/algorithms/hashes";
import { against, type Mistake } from "../../../../crypto/diagnosis/mistake";
import { Search, type SearchDepth } from "../../../../crypto/diagnosis/search";
import { causesOf, ignoredVerifier, unexplainedVerifier, writerMessage } from "../../../../crypto/diagnosis/wording";
import { UNRECORDED, rangeOf, type Stored } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Diagnosis } from "../../../contracts";
import type { PackageKey } from "../key";
import { LOCAL_HEADER, hasRightKey, plaintextKind } from "../plaintext";
import { rules } from "../rules";
import { sizeIfFourBytes, storedLengthProblem } from "../size";
import type { PackageAttempt } from "../trial";
import { contentTest } from "./content-test";
import { expectedStart, recoveredIv } from "./ivs";
import { hmacLimit, sectionOf, type Subject } from "./subject";

const NO_SIZE = against(rules.size, "8 bytes of StreamSize in the clear, before the ciphertext", [
  ["left StreamSize out", { sizeLength: 0 }],
]);

/** Finds what a package's writer did: for the verifier, the key, the segments and the HMAC in turn. */
class WriterSearch {
  readonly search: Search<Variation>;
  /** For a test that nothing passed: what was tried. */
  readonly tried: { verifier?: string; content?: string; hmac?: string } = {};
  /** The first damage, before any mistake with the segments was repeated. */
  damage: Range | undefined;

  constructor(
    private readonly subject: Subject,
    depth: SearchDepth,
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
    if (await search.explain({ mistakes: mistakes.verifier, prepare, passes })) return true;
    this.tried.verifier = search.triedText;
    // The package is a second verifier, and shows a right password where the first was made in an unknown way.
    if (!(await search.explain({ mistakes: mistakes.verifier, passes: opensPackage, maxTogether: 1 }))) return false;
    search.add(ignoredVerifier("decrypts the package", this.tried.verifier));
    return true;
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
    const passes = contentTest(trial, isTruncated ? key : undefined);
    if (await search.explain({ mistakes: [...mistakes.segments, ...NO_SIZE], passes })) return;
    this.tried.content = search.triedText;
    const start = expectedStart(key.plain, key.packageLength());
    if (!start || startsWith(key.plain.read(SIZE_LENGTH, 4), LOCAL_HEADER)) return;
    const sizes = mistakes.segments.filter(({ variation }) => variation.blockSize ?? variation.segmentPadding);
    if (await search.explain({ mistakes: [...recoveredIv(key, start, steps), ...sizes], passes, maxTogether: 2 }))
      this.tried.content = undefined;
  }

  async hmac(): Promise<void> {
    const { subject, search } = this;
    const passes = async (variation: Variation, job: Job): Promise<boolean> => {
      const key = await subject.trial.keyFor(variation, job);
      return key !== undefined && (await key.checkHmac(job, UNRECORDED)) !== false;
    };
    if (!(await search.explain({ mistakes: subject.mistakes.hmac, limit: hmacLimit(subject), passes })))
      this.tried.hmac = search.triedText;
  }
}

/** The stored values whose lengths are wrong only for the parameters that were declared but not used. */
function explainedValues({ trial }: Subject, variation: Variation): Range[] {
  const { password, integrity } = trial.encrypted.agile ?? {};
  const { encryptor, verifier, keyData, hmac, verifierHashLength } = variation;
  const sizeOf = (used: Variation["hmac"]): number | undefined => used?.hash && HASHES[used.hash].size;
  const hmacSize = sizeOf(hmac) ?? sizeOf(keyData);
  const values: [Stored | undefined, number | undefined][] = [
    [password?.verifierHash, verifierHashLength ?? sizeOf(verifier) ?? sizeOf(encryptor)],
    [password?.keyValue, keyData?.keyBits && keyData.keyBits / 8],
    [integrity?.hmacKey, hmacSize],
    [integrity?.hmacValue, hmacSize],
  ];
  return values.flatMap(([stored, size]) => (stored && size && stored.value.length >= size ? [rangeOf(stored)] : []));
}

function placeOf(subject: Subject, mistake: Mistake | undefined, damage: Range | undefined): Partial<Problem> {
  const { trial, mistakes } = subject;
  const { infoPath, stream, agile } = trial.encrypted;
  const { parameters } = trial.info;
  const inInfo = (value: Stored | undefined): Partial<Problem> => ({
    path: infoPath,
    ranges: value ? [rangeOf(value)] : [],
  });
  if (mistake && mistakes.hmac.includes(mistake)) return inInfo(agile?.integrity?.hmacValue);
  if (!mistake || mistakes.verifier.includes(mistake) || mistake.variation.ignoresVerifier)
    return inInfo("keyData" in parameters ? parameters.password?.verifierHash : parameters.verifierHash);
  const whole: Range = [SIZE_LENGTH, stream.size - SIZE_LENGTH];
  const range = mistake.rule === cryptoRules.segmentIv ? (damage ?? whole) : whole;
  return { path: stream.path, ranges: [range], invalidates: [stream.path] };
}

/** The key that repeats the mistakes, with the StreamSize that the writer should have stored. */
async function asWritten({ trial }: Subject, variation: Variation, key: PackageKey, job: Job): Promise<PackageAttempt> {
  const streamSize = key.archiveLength();
  return trial.attempt(job, streamSize === undefined ? variation : { ...variation, streamSize });
}

export async function diagnose(
  subject: Subject,
  failed: PackageAttempt,
  depth: SearchDepth,
  job: Job,
): Promise<Diagnosis> {
  const { trial } = subject;
  const { kind } = trial.credential;
  const writer = new WriterSearch(subject, depth, job);
  const { search, tried } = writer;
  if (!failed.key && !(await writer.verifier()))
    return {
      problems: [],
      unexplained: unexplainedVerifier(tried.verifier ?? "", kind),
      canGoDeeper: search.canGoDeeper,
    };
  await writer.content();
  await writer.hmac();

  const { variation, explanations, canGoDeeper } = search;
  const attempt = await trial.attempt(job, variation);
  if (!attempt.key && kind !== "password") return { problems: [], unexplained: UNFIT_KEY, canGoDeeper };
  const explains = { path: trial.encrypted.infoPath, ranges: explainedValues(subject, variation) };
  const sizeField = { path: trial.encrypted.stream.path, ranges: [[0, SIZE_LENGTH] as const] };
  const causes = causesOf(explanations, "writer").map((cause): Problem => {
    const spec = sectionOf(subject, cause.rule);
    const message = writerMessage(cause, spec, kind);
    const isSize = cause.rule === rules.size;
    return {
      rule: cause.rule,
      message,
      spec,
      ranges: [],
      explains: isSize ? sizeField : explains,
      ...placeOf(subject, cause.mistakes[0], writer.damage),
    };
  });
  if (!attempt.key) return { problems: causes, canGoDeeper };
  const { verdicts, problems } = await attempt.key.verify(job);
  const rest = problems.map((problem) => {
    const note = problem.rule === cryptoRules.hmacMismatch ? [tried.content, tried.hmac] : [];
    const more = [cryptoRules.garbled, rules.damaged, cryptoRules.segmentIv].some((rule) => rule === problem.rule)
      ? [tried.content]
      : note;
    return { ...problem, message: [problem.message, more.find(Boolean)].filter(Boolean).join(" ") };
  });
  const isSizeWrong = verdicts.length === "failed" && attempt.key.archiveLength() !== undefined;
  const repeats = causes.length > 0 || isSizeWrong || variation.sizeLength !== undefined;
  const opened = isSizeWrong ? await asWritten(subject, variation, attempt.key, job) : attempt;
  return { problems: [...causes, ...rest], asWritten: repeats ? opened : undefined, canGoDeeper };
}

const UNFIT_KEY =
  "The key does not decrypt the package or open its HMAC. These causes remain: it is not the secret key, or the writer made a mistake that was not tried.";
