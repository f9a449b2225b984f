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

/** What can be said of a credential that gives no key although no verifier fails. */
const NO_KEY = {
  password: "The password is right, but encryptedKeyValue holds no key of a length that the cipher takes.",
  key: "The key does not decrypt the package or open its HMAC. These causes remain: it is not the secret key, or the writer made a mistake that was not tried.",
  privateKey: "It opens no certificate key encryptor.",
};

const sizeField = ({ trial }: Subject): Problem["explains"] => ({
  path: trial.encrypted.stream.path,
  ranges: [[0, SIZE_LENGTH]],
});

function causeProblems(subject: Subject, { search, damage }: WriterSearch): Problem[] {
  const { encrypted, credential } = subject.trial;
  const values = { path: encrypted.infoPath, ranges: explainedValues(subject, search.variation) };
  return causesOf(search.explanations, "writer").map((cause): Problem => {
    const { rule, mistakes } = cause;
    const spec = sectionOf(subject, rule);
    const message = writerMessage(cause, spec, credential.kind);
    const explains = rule === rules.size ? sizeField(subject) : values;
    return { rule, message, spec, ranges: [], explains, ...placeOf(subject, mistakes[0], damage) };
  });
}

/** What is still wrong once the mistakes are repeated, each with what was tried on it. */
function remainingProblems(
  subject: Subject,
  { search, tried }: WriterSearch,
  key: PackageKey,
  found: readonly Problem[],
): Problem[] {
  const { stream, unit } = key.encrypted;
  const problems = found.map((problem): Problem => {
    const { path, rule, message } = problem;
    const isOfContent = path === stream.path && rule !== rules.size && rule !== rules.notZip;
    const more = isOfContent ? tried.content : rule === cryptoRules.hmacMismatch ? tried.hmac : undefined;
    return more ? { ...problem, message: `${message} ${more}` } : problem;
  });
  // This takes the place of the same check without a key, which can only guess.
  const length = search.variation.sizeLength === undefined ? storedLengthProblem(stream, unit, key.plain) : undefined;
  return length && length.rule !== rules.missing
    ? [...problems, { ...length, explains: sizeField(subject) }]
    : problems;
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
  if (!failed.key && !(await writer.verifier())) {
    const unexplained = kind === "privateKey" ? NO_KEY[kind] : unexplainedVerifier(tried.verifier ?? "", kind);
    return { problems: [], unexplained, canSearchDeeper: search.canSearchDeeper };
  }
  await writer.content();
  await writer.hmac();

  const { variation, canSearchDeeper } = search;
  const causes = causeProblems(subject, writer);
  const attempt = await trial.attempt(job, variation);
  const { key } = attempt;
  if (!key) return { problems: kind === "password" ? causes : [], unexplained: NO_KEY[kind], canSearchDeeper };
  const { verdicts, problems } = await key.verify(job);
  const streamSize = verdicts.length === "failed" ? key.archiveLength() : undefined;
  const opened = streamSize === undefined ? attempt : await trial.attempt(job, { ...variation, streamSize });
  const repeats = causes.length > 0 || streamSize !== undefined || variation.sizeLength !== undefined;
  return {
    problems: [...causes, ...remainingProblems(subject, writer, key, problems)],
    asWritten: repeats ? opened : undefined,
    canSearchDeeper,
  };
}
