import { equalBytes, joinedSource, sliceSource, type ByteSource, type Range } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { counted, grouped } from "../../../../core/text";
import { UserError, type Job } from "../../../../core/util";
import { against, changesKey } from "../../../../crypto/diagnosis/mistake";
import { LOST_BLOCKS } from "../../../../crypto/diagnosis/mistakes/package";
import { Search, type SearchDepth } from "../../../../crypto/diagnosis/search";
import { cryptoRules } from "../../../../crypto/rules";
import { SEGMENT_SIZE } from "../../../../crypto/schemes/package/agile-parameters";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import type { Variation } from "../../../../crypto/schemes/variation";
import type { OutputResult } from "../../../contracts";
import {
  REMAINING_CAUSES,
  compare,
  everyWrongByte,
  mistakeProblems,
  outputProblem,
  reproduces,
  whereWrong,
  type Comparison,
} from "../../shared/output";
import type { PackageKey } from "../key";
import { rules } from "../rules";
import { recoveredIv } from "./ivs";
import { sectionOf, type Subject } from "./subject";

const SKIPPED_SIZE = against(rules.size, "decryption to start after the 8 bytes of StreamSize", [
  ["did not skip StreamSize", { sizeLength: 0 }],
  ["skipped only 4 bytes of StreamSize", { sizeLength: 4 }],
  ["skipped StreamSize twice", { sizeLength: 16 }],
]);

/** Past the first cipher block, so a wrong IV leaves it alone. */
const AFTER_IV: Range = [16, 32];

/** What a decryptor writes that has this key. */
function outputOf(plain: ByteSource, { cipher }: PackageKey, { segmentLoss }: Variation): ByteSource {
  if (!segmentLoss) return sliceSource(plain, SIZE_LENGTH);
  const kept = SEGMENT_SIZE - cipher.cipher.blockSize;
  const count = Math.ceil((plain.length - SIZE_LENGTH) / SEGMENT_SIZE);
  const starts = Array.from({ length: count }, (_, segment) => SIZE_LENGTH + segment * SEGMENT_SIZE);
  return joinedSource(
    plain,
    starts.map((start) => [start, Math.min(kept, plain.length - start)]),
  );
}

function lengthProblem(comparison: Comparison, { plain, cipher }: PackageKey): Problem | undefined {
  const { mine, right, outputStart } = comparison.compared;
  const [found, expected, padded] = [mine.length, right.length, plain.length - SIZE_LENGTH];
  // The whole stream, decrypted in place, keeps its padding.
  if (found === expected || (outputStart > 0 && found === padded)) return undefined;
  const stated = `Your output has ${counted(found, "byte")} of the package, but StreamSize is ${grouped(expected)}.`;
  if (found > expected) {
    const what = found === padded ? "the padding of the last block" : counted(found - expected, "byte");
    const message = `${stated} It goes on with ${what}: cut it to StreamSize.`;
    return { ...outputProblem(rules.size, comparison, message), ranges: [[0, SIZE_LENGTH]], found, expected };
  }
  const { blockSize } = cipher.cipher;
  const lost: [length: number, what: string][] = [
    [
      padded - blockSize,
      "The last cipher block is missing, as it is when a cipher that expects padding is not finished.",
    ],
    [expected - (expected % SEGMENT_SIZE), "The last, short segment is missing."],
    [expected - SIZE_LENGTH, "That is StreamSize less its own 8 bytes, which it does not count."],
    [SEGMENT_SIZE, "Only the first segment is there."],
  ];
  const what =
    lost.find(([length]) => length === found)?.[1] ?? `The last ${counted(expected - found, "byte")} are missing.`;
  const rule = found === expected - SIZE_LENGTH && found !== padded - blockSize ? rules.size : rules.truncated;
  return { ...outputProblem(rule, comparison, `${stated} ${what}`), found, expected };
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
  return outputProblem(
    cryptoRules.wrongOutput,
    comparison,
    [where, known, tried, REMAINING_CAUSES].filter(Boolean).join(" "),
  );
}

/** Compares what the user's decryptor wrote with the package, and searches for the mistakes that give its bytes. */
export async function checkOutput(
  subject: Subject,
  file: ByteSource,
  depth: SearchDepth,
  job: Job,
): Promise<OutputResult> {
  const { trial, base, mistakes, prepare } = subject;
  const { stream } = trial.encrypted;
  const { key, steps } = await trial.attempt(job, base);
  if (!key) throw new UserError("Unlock the file first: your output is compared with its plaintext.");
  const outputStart = equalBytes(file.read(0, SIZE_LENGTH), stream.stored.read(0, SIZE_LENGTH)) ? SIZE_LENGTH : 0;
  const { segmentSize, cipher } = key.cipher;
  const comparison = await compare(
    {
      path: stream.path,
      right: sliceSource(key.plain, SIZE_LENGTH, key.packageLength()),
      mine: sliceSource(file, outputStart),
      start: SIZE_LENGTH,
      outputStart,
      ignored: [],
      unit: segmentSize ? { size: SEGMENT_SIZE, noun: "segment" } : { size: cipher.blockSize, noun: "block" },
    },
    job,
  );
  const { compared, first } = comparison;
  const search = new Search(base, depth, job);
  const problems: Problem[] = [];
  if (first !== undefined) {
    const gives = (ranges: readonly (Range | undefined)[]) => async (variation: Variation, trialJob: Job) => {
      const other = await trial.keyFor(variation, trialJob);
      for (const range of ranges) {
        const output = other && outputOf(range ? other.sample : other.plain, other, variation);
        if (!output || !(await reproduces(output, compared, trialJob, range))) return false;
      }
      return true;
    };
    const passes = gives([[0, 16], [first, 16], undefined]);
    const segments = [...mistakes.segments, ...LOST_BLOCKS];
    const keyMistakes = [...mistakes.verifier.filter(changesKey), ...mistakes.key, ...SKIPPED_SIZE];
    const hasKey =
      compared.mine.length >= AFTER_IV[0] + AFTER_IV[1] &&
      (await search.explain({ mistakes: keyMistakes, prepare, passes: gives([AFTER_IV]) }));
    let isExplained = hasKey && (await search.explain({ mistakes: segments, passes }));
    const { triedText } = search;
    const mine = hasKey && !isExplained && (await trial.keyFor(search.variation, job));
    if (mine && first < cipher.blockSize) {
      const sizes = segments.filter(({ variation }) => variation.blockSize ?? variation.segmentLoss);
      const recovered = recoveredIv(mine, compared.mine.read(0, 16), steps);
      isExplained = await search.explain({ mistakes: [...recovered, ...sizes], passes, maxTogether: 2 });
    }
    if (isExplained) {
      problems.push(
        ...mistakeProblems(search.explanations, comparison, whereWrong(comparison), ({ rule }) =>
          sectionOf(subject, rule),
        ),
      );
    } else problems.push(await unexplainedProblem(comparison, key, triedText, job));
  }
  const { segmentLoss, segmentPadding } = search.variation;
  const length = segmentLoss || segmentPadding ? undefined : lengthProblem(comparison, key);
  if (length) problems.push(length);
  if (outputStart > 0) {
    const message = "Your output starts with the 8 bytes of StreamSize, as the bare stream does. A package must not.";
    const severity = compared.mine.length === compared.right.length && file.length !== stream.size ? "warning" : "note";
    problems.push({ ...outputProblem(rules.size, comparison, message), ranges: [[0, SIZE_LENGTH]], severity });
  }
  const summary =
    first !== undefined
      ? whereWrong(comparison)
      : length
        ? "The bytes of your output are right, but its length is not."
        : `Your output is right: all ${counted(compared.right.length, "byte")} of the package.`;
  return { streams: [comparison.stream], problems, summary, canGoDeeper: search.canGoDeeper };
}
