import type { Range } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import type { Job } from "../../../../core/util";
import { HASHES } from "../../../../crypto/algorithms/hashes";
import type { Mistake } from "../../../../crypto/diagnosis/mistake";
import type { SearchDepth } from "../../../../crypto/diagnosis/search";
import { causesOf, unexplainedVerifier, writerMessage } from "../../../../crypto/diagnosis/wording";
import { rangeOf, type Stored } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Diagnosis } from "../../../contracts";
import type { PackageKey } from "../key";
import { rules } from "../rules";
import { storedLengthProblem } from "../size";
import type { PackageAttempt } from "../trial";
import { sectionOf, type Subject } from "./subject";
import { WriterSearch } from "./writer-search";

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
  const rest = problems.map((problem): Problem => {
    const isOfContent =
      problem.path === trial.encrypted.stream.path && problem.rule !== rules.size && problem.rule !== rules.notZip;
    const more = isOfContent ? tried.content : problem.rule === cryptoRules.hmacMismatch ? tried.hmac : undefined;
    return more ? { ...problem, message: `${problem.message} ${more}` } : problem;
  });
  // The check that needs no key can only guess at this.
  const { stream, unit } = trial.encrypted;
  const tooLong = variation.sizeLength === undefined ? storedLengthProblem(stream, unit, attempt.key.plain) : undefined;
  if (tooLong && tooLong.rule !== rules.missing) rest.push({ ...tooLong, explains: sizeField });
  const isSizeWrong = verdicts.length === "failed" && attempt.key.archiveLength() !== undefined;
  const repeats = causes.length > 0 || isSizeWrong || variation.sizeLength !== undefined;
  const opened = isSizeWrong ? await asWritten(subject, variation, attempt.key, job) : attempt;
  return { problems: [...causes, ...rest], asWritten: repeats ? opened : undefined, canGoDeeper };
}

const UNFIT_KEY =
  "The key does not decrypt the package or open its HMAC. These causes remain: it is not the secret key, or the writer made a mistake that was not tried.";
