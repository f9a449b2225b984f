import type { Problem } from "../../../../core/decode";
import type { Job } from "../../../../core/util";
import { Search, type SearchDepth } from "../../../../crypto/diagnosis/search";
import { causesOf, ignoredVerifier, unexplainedVerifier, writerMessage } from "../../../../crypto/diagnosis/wording";
import { UNRECORDED, rangeOf } from "../../../../crypto/recorder";
import { cryptoRules } from "../../../../crypto/rules";
import { encryptedRangesOf } from "../../../../crypto/schemes/binary/layout";
import type { Diagnosis } from "../../../contracts";
import type { DocumentVariation, EncryptedDocument } from "../document";
import { placeOf, type DocumentKey } from "../key";
import type { DocumentAttempt } from "../trial";
import { isInKey, sectionOf, type Subject } from "./subject";

/** A trial decrypts part of the document, so the usual search stops at pairs. */
const CONTENT_LIMIT = 1000;
/** About as much as a plausibility check decrypts. */
const CHECKED_BYTES = 1 << 18;
/** How much of each stream is read to see whether a key is right, and to choose among explanations. */
const [KEY_SAMPLE, RANKING_SAMPLE] = [1 << 14, 1 << 20];

/** Office's structures are full of zeros, and wrong plaintext has one in 256. */
const zerosIn = (bytes: Uint8Array): number => bytes.reduce((count, byte) => count + Number(byte === 0), 0);

/** Whether the encrypted bytes at the start of the streams decrypt to more zeros than chance ever gives. */
function isMostlyRight({ streams, layoutOf }: EncryptedDocument, key: DocumentKey): boolean {
  let [zeros, count] = [0, 0];
  for (const stream of streams) {
    const [layout, plain] = [layoutOf(stream), key.decrypt(stream).read(0, KEY_SAMPLE)];
    for (const [offset, length] of layout ? encryptedRangesOf(layout, 0, plain.length) : []) {
      zeros += zerosIn(plain.subarray(offset, offset + length));
      count += length;
    }
  }
  return count >= 256 && zeros > count / 8;
}

/** Finer than the plausibility check, which passes a document that is nearly right. */
function zeroCount({ streams }: EncryptedDocument, key: DocumentKey): number {
  return streams.reduce((count, stream) => count + zerosIn(key.decrypt(stream).read(0, RANKING_SAMPLE)), 0);
}

/** Gives what can be said if the credential does not fit, and otherwise nothing. */
async function explainVerifier(subject: Subject, search: Search<DocumentVariation>): Promise<string | undefined> {
  const { trial, keyMistakes: mistakes, prepare } = subject;
  const verifies = async (variation: DocumentVariation, job: Job): Promise<boolean> =>
    (await trial.derivation.derive(variation, UNRECORDED, job)).verifies();
  if (await search.explain({ mistakes, prepare, passes: verifies })) return undefined;
  const tried = search.triedText;
  // The content is a second verifier. A nearly right XOR array gives nearly right content, so it is none for XOR.
  const opens = async (variation: DocumentVariation, job: Job): Promise<boolean> => {
    const key = await trial.keyFor(variation, job);
    return isMostlyRight(trial.document, key) && !key.garbled();
  };
  if (trial.header.scheme === "xor" || !(await search.explain({ mistakes, passes: opens, maxTogether: 1 })))
    return unexplainedVerifier(tried, trial.credential.kind);
  search.add(ignoredVerifier("decrypts the document", tried));
  return undefined;
}

export async function diagnose(
  subject: Subject,
  failed: DocumentAttempt,
  depth: SearchDepth,
  job: Job,
): Promise<Diagnosis> {
  const { trial, contentMistakes, lastResorts } = subject;
  const { document, header, credential } = trial;
  const search = new Search<DocumentVariation>({}, depth, job);
  const unexplained = failed.key ? undefined : await explainVerifier(subject, search);
  if (unexplained) return { problems: [], unexplained, canSearchDeeper: search.canSearchDeeper };

  const keyOf = async (variation: DocumentVariation, trialJob: Job): Promise<DocumentKey | undefined> =>
    (await trial.attempt(trialJob, variation)).key;
  const garbled = (await keyOf(search.variation, job))?.garbled();
  const size = document.streams.reduce((sum, stream) => sum + stream.size, 0);
  let read = 0;
  const passes = async (variation: DocumentVariation, trialJob: Job): Promise<boolean> => {
    // With a keystream that skips clear bytes, a byte's place follows from all the bytes before it.
    read += variation.keystream ? size : Math.min(size, CHECKED_BYTES);
    const key = await keyOf(variation, trialJob);
    return key !== undefined && !key.garbled();
  };
  const isExplained = await search.explain({
    mistakes: contentMistakes,
    passes,
    limit: CONTENT_LIMIT,
    bytesRead: () => read,
  });
  const tried = search.triedText;
  if (isExplained || (await search.explain({ mistakes: lastResorts, passes, maxTogether: 1 })))
    await search.keepBest(async (variation) => zeroCount(document, await trial.keyFor(variation, job)));

  const attempt = await trial.attempt(job, search.variation);
  const verifier = {
    path: document.path,
    ranges: [rangeOf(header.scheme === "xor" ? header.verifier : header.verifierHash)],
  };
  const causes = causesOf(search.explanations, "writer").map((cause): Problem => {
    const spec = sectionOf(subject, cause);
    const place = garbled && !isInKey(subject, cause) ? placeOf(document, garbled) : verifier;
    return { rule: cause.rule, message: writerMessage(cause, spec, credential.kind), spec, ...place };
  });
  const rest = ((await attempt.key?.verify(job))?.problems ?? []).map((problem) =>
    problem.rule === cryptoRules.garbled ? { ...problem, message: `${problem.message} ${tried}` } : problem,
  );
  return {
    problems: [...causes, ...rest],
    asWritten: causes.length ? attempt : undefined,
    canSearchDeeper: search.canSearchDeeper,
  };
}
