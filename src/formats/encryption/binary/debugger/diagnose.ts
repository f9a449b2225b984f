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
const ZEROS_SAMPLE = 1 << 16;

/**
 * The share of zeros among the encrypted bytes at the start of each stream. Office's structures are full of them, and
 * wrong plaintext has one in 256. It is finer than the plausibility check, which passes a document that is nearly right.
 */
function zeroShare({ streams, layoutOf }: EncryptedDocument, key: DocumentKey): number {
  let [zeros, count] = [0, 0];
  for (const stream of streams) {
    const [layout, plain] = [layoutOf(stream), key.decrypt(stream).read(0, ZEROS_SAMPLE)];
    for (const [offset, length] of layout ? encryptedRangesOf(layout, 0, plain.length) : []) {
      for (const byte of plain.subarray(offset, offset + length)) if (byte === 0) zeros++;
      count += length;
    }
  }
  return count < MIN_SAMPLE ? 0 : zeros / count;
}

/** With this many bytes, chance never gives the share of zeros that a right key does. */
const [MIN_SAMPLE, RIGHT_KEY_SHARE] = [256, 1 / 8];

/** Whether the credential is right. */
async function explainVerifier(subject: Subject, search: Search<DocumentVariation>): Promise<string | undefined> {
  const { trial, keyMistakes: mistakes, prepare } = subject;
  const verifies = async (variation: DocumentVariation, job: Job): Promise<boolean> =>
    (await trial.derivation.derive(variation, UNRECORDED, job)).verifies();
  if (await search.explain({ mistakes, prepare, passes: verifies })) return undefined;
  const tried = search.triedText;
  // The content is a second verifier. A nearly right XOR array gives nearly right content, so it is none for XOR.
  const opens = async (variation: DocumentVariation, job: Job): Promise<boolean> => {
    const key = await trial.keyFor(variation, job);
    return zeroShare(trial.document, key) > RIGHT_KEY_SHARE && !key.garbled();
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
  if (unexplained) return { problems: [], unexplained, canGoDeeper: search.canGoDeeper };

  const keyOf = async (variation: DocumentVariation, trialJob: Job): Promise<DocumentKey | undefined> =>
    (await trial.attempt(trialJob, variation)).key;
  const garbled = (await keyOf(search.variation, job))?.garbled();
  const passes = async (variation: DocumentVariation, trialJob: Job): Promise<boolean> => {
    const key = await keyOf(variation, trialJob);
    return key !== undefined && !key.garbled();
  };
  const isExplained = await search.explain({ mistakes: contentMistakes, passes, limit: CONTENT_LIMIT });
  const tried = search.triedText;
  if (isExplained || (await search.explain({ mistakes: lastResorts, passes, maxTogether: 1 })))
    await search.keepBest(async (variation) => zeroShare(document, await trial.keyFor(variation, job)));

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
    canGoDeeper: search.canGoDeeper,
  };
}
