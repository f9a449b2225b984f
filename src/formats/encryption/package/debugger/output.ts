import { equalBytes, joinedSource, sliceSource, type ByteSource, type Range } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { UserError, type Job } from "../../../../core/util";
import { against, changesKey } from "../../../../crypto/diagnosis/mistake";
import { LOST_BLOCKS } from "../../../../crypto/diagnosis/mistakes/package";
import { Search, type SearchDepth } from "../../../../crypto/diagnosis/search";
import { cryptoRules } from "../../../../crypto/rules";
import { SEGMENT_SIZE } from "../../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { Step } from "../../../../crypto/trace";
import type { OutputResult } from "../../../contracts";
import {
  LOCKED,
  compare,
  everyWrongByte,
  mistakeProblems,
  outputProblem,
  probes,
  reproduces,
  unexplainedOutput,
  whereWrong,
  type Compared,
  type Comparison,
} from "../../shared/output";
import { textProblem } from "../../shared/output-as-text";
import type { PackageKey } from "../key";
import { rules } from "../rules";
import { recoveredIv } from "./ivs";
import { leadingSizeProblem, lengthProblem } from "./output-length";
import { sectionOf, type Subject } from "./subject";

const SKIPPED_SIZE = against(rules.size, "decryption to start after the 8 bytes of StreamSize", [
  ["did not skip StreamSize", { sizeLength: 0 }],
  ["skipped only 4 bytes of StreamSize", { sizeLength: 4 }],
  ["skipped StreamSize twice", { sizeLength: 16 }],
]);

/** Past the first cipher block, so a wrong IV leaves it alone. */
const AFTER_IV: Range = [16, 32];

/** What a decryptor writes that has this key, at least up to `end`. */
function outputOf(plain: ByteSource, { cipher }: PackageKey, { segmentLoss }: Variation, end: number): ByteSource {
  if (!segmentLoss) return sliceSource(plain, SIZE_LENGTH);
  const starts = Array.from(
    { length: Math.ceil((plain.length - SIZE_LENGTH) / SEGMENT_SIZE) },
    (_, index) => SIZE_LENGTH + index * SEGMENT_SIZE,
  );
  const { blockSize } = cipher.cipher;
  const kept = (start: number): Range => {
    const length = Math.min(SEGMENT_SIZE, plain.length - start);
    if (segmentLoss === "block") return [start, Math.min(length, SEGMENT_SIZE - blockSize)];
    if (segmentLoss === "zeros") return [start, plain.read(start, length).findLastIndex((byte) => byte !== 0) + 1];
    const last = plain.read(start + length - 1, 1)[0] ?? 0;
    return [start, segmentLoss === "by last byte" || last <= blockSize ? Math.max(0, length - last) : length];
  };
  // A trial first compares the start, and must not decrypt every segment for that.
  return joinedSource(plain, starts.slice(0, end / (SEGMENT_SIZE / 2) + 1).map(kept));
}

/** What the wrong bytes show when no mistake gives them. */
async function unexplainedProblem(comparison: Comparison, key: PackageKey, tried: string, job: Job): Promise<Problem> {
  const { compared, first = 0 } = comparison;
  const { segmentSize, cipher } = key.cipher;
  const where = whereWrong(comparison);
  if (segmentSize && (await everyWrongByte(compared, job, (offset) => offset % segmentSize < cipher.blockSize))) {
    const message = `${where} All lie in the first cipher block of a segment, so your key, cipher and mode are right, and the IVs of those segments are not. ${tried}`;
    return outputProblem(cryptoRules.segmentIv, comparison, message);
  }
  const known = first >= 2 * cipher.blockSize ? "The bytes before it are right, so your key is too." : "";
  return unexplainedOutput(comparison, where, known, tried);
}

/** Searches for the key first, by the bytes that no IV touches, and then for the segments. */
async function searchMistakes(
  { trial, mistakes, prepare }: Subject,
  search: Search<Variation>,
  comparison: Comparison,
  steps: readonly Step[],
  job: Job,
): Promise<{ tried: string } | undefined> {
  const { compared, first = 0 } = comparison;
  /** No range is the whole output. */
  const gives =
    (...ranges: (Range | undefined)[]) =>
    async (variation: Variation, trialJob: Job): Promise<boolean> => {
      const key = await trial.keyFor(variation, trialJob);
      for (const range of ranges) {
        const output =
          key && outputOf(range ? key.sample : key.plain, key, variation, range ? range[0] + range[1] : Infinity);
        if (!output || !(await reproduces(output, compared, trialJob, range))) return false;
      }
      return true;
    };
  if (compared.mine.length < AFTER_IV[0] + AFTER_IV[1]) return { tried: "" };
  const ofKey = [...mistakes.verifier.filter(changesKey), ...mistakes.key, ...SKIPPED_SIZE];
  if (!(await search.explain({ mistakes: ofKey, prepare, passes: gives(AFTER_IV) })))
    return { tried: search.triedText };
  const passes = gives(...probes(comparison), undefined);
  const segments = [...mistakes.segments, ...LOST_BLOCKS];
  if (await search.explain({ mistakes: segments, passes })) return undefined;
  const tried = search.triedText;
  const key = await trial.keyFor(search.variation, job);
  const recovered =
    key && first < key.cipher.cipher.blockSize ? recoveredIv(key, compared.mine.read(0, 16), steps) : [];
  const sizes = segments.filter(({ variation }) => variation.blockSize ?? variation.segmentLoss);
  return (await search.explain({ mistakes: [...recovered, ...sizes], passes, maxTogether: 2 })) ? undefined : { tried };
}

function comparedWith(key: PackageKey, file: ByteSource): Compared {
  const { path, stored } = key.encrypted.stream;
  const { segmentSize, cipher } = key.cipher;
  const outputStart = equalBytes(file.read(0, SIZE_LENGTH), stored.read(0, SIZE_LENGTH)) ? SIZE_LENGTH : 0;
  return {
    path,
    right: sliceSource(key.plain, SIZE_LENGTH, key.packageLength()),
    mine: sliceSource(file, outputStart),
    start: SIZE_LENGTH,
    outputStart,
    ignored: [],
    unit: segmentSize ? { size: SEGMENT_SIZE, noun: "segment" } : { size: cipher.blockSize, noun: "block" },
  };
}

/** Compares what the user's decryptor wrote with the package, and searches for the mistakes that give its bytes. */
export async function checkOutput(
  subject: Subject,
  file: ByteSource,
  depth: SearchDepth,
  job: Job,
): Promise<OutputResult> {
  const { key, steps } = await subject.trial.attempt(job, subject.base);
  if (!key) throw new UserError(LOCKED);
  const comparison = await compare(comparedWith(key, file), job);
  const search = new Search(subject.base, depth, job);
  const result = (summary: string, ...found: (Problem | undefined)[]): OutputResult => {
    const problems = [...found, leadingSizeProblem(comparison, key)].filter((problem) => problem !== undefined);
    return { streams: [comparison.stream], problems, summary, canSearchDeeper: search.canSearchDeeper };
  };
  const length = lengthProblem(comparison, key);
  if (comparison.first === undefined) {
    const allRight = `Your output is right: all ${counted(comparison.compared.right.length, "byte")} of the package.`;
    return result(length ? "The bytes of your output are right, but its length is not." : allRight, length);
  }
  const where = whereWrong(comparison);
  const asText = textProblem(comparison, where);
  if (asText) return result(where, asText);
  const failed = await searchMistakes(subject, search, comparison, steps, job);
  const claim = failed ? `${where} Its second and third cipher blocks come` : `${where} Your bytes come`;
  const causes = mistakeProblems(search.explanations, comparison, claim, ({ rule }) => sectionOf(subject, rule));
  if (failed) return result(where, ...causes, await unexplainedProblem(comparison, key, failed.tried, job));
  // Where bytes are lost or skipped on the way, the length follows from that.
  const { segmentLoss, segmentPadding } = search.variation;
  return result(where, ...causes, segmentLoss || segmentPadding ? undefined : length);
}
