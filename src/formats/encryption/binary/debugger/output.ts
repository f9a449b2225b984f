import { NO_BYTES, memorySource, overlaps, type ByteSource } from "../../../../core/bytes";
import type { Problem } from "../../../../core/decode";
import { counted, escapeText } from "../../../../core/text";
import { UserError, type Job } from "../../../../core/util";
import { changesKey } from "../../../../crypto/diagnosis/mistake";
import { Search, type SearchDepth } from "../../../../crypto/diagnosis/search";
import { cryptoRules } from "../../../../crypto/rules";
import { encryptedRangesOf } from "../../../../crypto/schemes/binary/layout";
import type { Output, OutputResult, Stream } from "../../../contracts";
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
  type Comparison,
} from "../../shared/output";
import { textProblem } from "../../shared/output-as-text";
import { blockSizeOf } from "../describe";
import type { DocumentVariation, EncryptedDocument } from "../document";
import type { DocumentKey } from "../key";
import { sectionOf, type Subject } from "./subject";

/** The size of a picture's cells where the scheme has no blocks of one size. */
const CELL_SIZE = 512;

interface StreamComparison extends Comparison {
  readonly of: Stream;
  /** What the format sees in the bytes that are not compared. */
  readonly problem?: Problem;
}

/** The output's version of each encrypted stream. A bare stream is the one of its length, or else the main one. */
function streamsOf({ streams }: EncryptedDocument, output: Output): [Stream, ByteSource][] {
  const { file, stream: streamAt } = output;
  if (!streamAt) {
    const stream = streams.find(({ size }) => size === file.length) ?? streams[0];
    return stream ? [[stream, file]] : [];
  }
  if (streams.some(streamAt)) return streams.map((stream) => [stream, streamAt(stream) ?? memorySource(NO_BYTES)]);
  throw new UserError(`Your output is a compound file without the stream ${escapeText(streams[0]?.name ?? "")}.`);
}

async function compareStream(
  subject: Subject,
  key: DocumentKey,
  of: Stream,
  mine: ByteSource,
  job: Job,
): Promise<StreamComparison> {
  const { document, header } = subject.trial;
  const blockSize = header.scheme === "xor" ? undefined : blockSizeOf(document);
  const { source = mine, shift: outputStart = 0, ignored, problem } = document.alignOutput(of, mine);
  const unit = blockSize ? { size: blockSize, noun: "block" } : { size: CELL_SIZE };
  const blockAt = (offset: number): string | undefined =>
    header.scheme === "xor" || blockSize ? undefined : key.blockAt(of, offset)?.name;
  const compared = {
    path: of.path,
    right: key.decrypt(of),
    mine: source,
    start: 0,
    outputStart,
    ignored,
    unit,
    blockAt,
  };
  return {
    ...(await compare(compared, job)),
    of,
    problem: problem && { ...problem, path: of.path, subject: "output offsets" },
  };
}

/** What the wrong bytes show when no mistake gives them. */
async function unexplainedProblem(
  { trial }: Subject,
  comparison: StreamComparison,
  where: string,
  tried: string,
  job: Job,
): Promise<Problem> {
  const { layoutOf, spec, clearRule } = trial.document;
  const { compared, of, first = 0 } = comparison;
  const layout = layoutOf(of);
  const isEncrypted = (offset: number, length: number): boolean =>
    layout !== undefined && overlaps(encryptedRangesOf(layout, offset, length), offset, length);
  if (await everyWrongByte(compared, job, (offset, byte) => of.stored.read(offset, 1)[0] === byte)) {
    const message = `${where} All are still the stored bytes: your decryptor left them encrypted. ${spec} says which bytes to decrypt.`;
    return outputProblem(clearRule, comparison, message, spec);
  }
  if (await everyWrongByte(compared, job, (offset) => !isEncrypted(offset, 1))) {
    const message = `${where} All are stored in the clear, and your decryptor changed them. ${spec} says which bytes to copy as they are.`;
    return outputProblem(clearRule, comparison, message, spec);
  }
  const known =
    first > 64 && isEncrypted(0, first - 32)
      ? "The encrypted bytes before it come out right, so your first key is right."
      : "";
  return unexplainedOutput(comparison, where, known, tried);
}

/** Compares what the user's decryptor wrote with the plaintext, and searches for the mistakes that give its bytes. */
export async function checkOutput(
  subject: Subject,
  output: Output,
  depth: SearchDepth,
  job: Job,
): Promise<OutputResult> {
  const { trial, base, keyMistakes, contentMistakes, lastResorts, prepare } = subject;
  const { key } = await trial.attempt(job, base);
  if (!key) throw new UserError(LOCKED);
  const comparisons: StreamComparison[] = [];
  for (const [stream, mine] of streamsOf(trial.document, output))
    comparisons.push(await compareStream(subject, key, stream, mine, job));
  const whereIn = (comparison: StreamComparison): string => whereWrong(comparison, escapeText(comparison.of.name));
  const wrong = comparisons.filter(({ first }) => first !== undefined);
  const search = new Search(base, depth, job);
  const problems: Problem[] = [];
  const asText = wrong[0] && textProblem(wrong[0], whereIn(wrong[0]));
  if (asText) problems.push(asText);
  else if (wrong[0]) {
    const passes = async (variation: DocumentVariation, trialJob: Job): Promise<boolean> => {
      const { decrypt } = await trial.keyFor(variation, trialJob);
      for (const each of wrong) {
        for (const range of probes(each))
          if (!(await reproduces(decrypt(each.of), each.compared, trialJob, range))) return false;
      }
      for (const { of, compared } of comparisons)
        if (!(await reproduces(decrypt(of), compared, trialJob))) return false;
      return true;
    };
    const mistakes = [...contentMistakes, ...keyMistakes.filter(changesKey)];
    const isExplained = await search.explain({ mistakes, prepare, passes });
    const tried = search.triedText;
    if (isExplained || (await search.explain({ mistakes: lastResorts, passes, maxTogether: 1 })))
      problems.push(
        ...mistakeProblems(search.explanations, wrong[0], `${whereIn(wrong[0])} Your bytes come`, (cause) =>
          sectionOf(subject, cause),
        ),
      );
    else for (const each of wrong) problems.push(await unexplainedProblem(subject, each, whereIn(each), tried, job));
  }
  for (const comparison of comparisons.filter(({ missing }) => missing > 0)) {
    const message = `${escapeText(comparison.of.name) || "The stream"} is missing from your output, or ends early: it lacks ${counted(comparison.missing, "byte")}.`;
    problems.push({ ...outputProblem(cryptoRules.wrongOutput, comparison, message), subject: "output length" });
  }
  problems.push(...comparisons.flatMap(({ problem }) => problem ?? []));
  const names = comparisons.map(({ of }) => escapeText(of.name) || "the stream").join(", ");
  const summary = wrong[0]
    ? whereIn(wrong[0])
    : problems.length
      ? "The plaintext in your output is right, but the output is not."
      : `Your output has the right plaintext of ${names}.`;
  return {
    streams: comparisons.map(({ stream }) => stream),
    problems,
    summary,
    canSearchDeeper: search.canSearchDeeper && problems.some(({ rule }) => rule === cryptoRules.wrongOutput),
  };
}
