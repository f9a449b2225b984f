import { toHex } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";
import { Recorder } from "../../../../crypto/recorder";
import { SEGMENT_SIZE } from "../../../../crypto/schemes/package/agile-parameters";
import { PASSWORD_BLOCK_KEYS } from "../../../../crypto/schemes/package/agile-password";
import { HMAC_BLOCK_KEYS } from "../../../../crypto/schemes/package/integrity";
import { SIZE_LENGTH } from "../../../../crypto/schemes/package/package-source";
import {
  VALUES_AT_EACH_END,
  firstRoundsStage,
  printedRounds,
  type LogStage,
  type LogSubject,
  type Replay,
} from "../../shared/log";

import type { CredentialTrial } from "../trial";
import { hmacBytesRead, type Subject } from "./subject";

/** How many segments' IVs are derived with each mistake. */
const SEGMENTS_TRIED = 4;

function record(trial: CredentialTrial, segments: number, withHmac: boolean): Replay {
  return async (variation, trace, job) => {
    const keys = await trial.derivation.derive(variation, trace, job);
    await keys.verifies();
    const key = await trial.keyOf(keys, variation);
    for (let segment = 2; segment < segments; segment++) key?.cipher.iv(segment, trace);
    if (withHmac) await key?.checkHmac(job, trace);
  };
}

export const recordAll = (trial: CredentialTrial, segments: number): Replay => record(trial, segments, true);

export async function logSubject(subject: Subject, job: Job): Promise<LogSubject> {
  const { trial, base, mistakes, prepare } = subject;
  const { stream, agile } = trial.encrypted;
  const { passwordHash } = trial.derivation;
  const segments = Math.ceil((stream.size - SIZE_LENGTH) / SEGMENT_SIZE);
  const tried = Math.min(segments, SEGMENTS_TRIED);
  const keysOnly = record(trial, tried, false);
  const stages: LogStage[] = [
    ...(passwordHash ? [firstRoundsStage(passwordHash, mistakes.verifier)] : []),
    { mistakes: mistakes.verifier, prepare, record: keysOnly },
    { mistakes: mistakes.key, record: keysOnly },
    { mistakes: mistakes.segments, record: keysOnly },
    // Logs often have a plain hash of the package, which is no attempt at the HMAC.
    {
      mistakes: mistakes.hmac.filter(({ variation }) => variation.hmacKind !== "hash"),
      bytesRead: hmacBytesRead(subject),
      record: recordAll(trial, tried),
    },
  ];
  const key = await trial.keyFor(base, job);
  const later = new Recorder();
  for (let segment = 0; segment < segments; segment++) {
    if (segment < VALUES_AT_EACH_END || segment >= segments - VALUES_AT_EACH_END) key?.cipher.iv(segment, later);
  }
  const blockKeys = agile ? [...PASSWORD_BLOCK_KEYS, ...HMAC_BLOCK_KEYS] : [];
  return {
    base,
    stages,
    record: recordAll(trial, tried),
    others: [
      ...blockKeys.map(({ value }) => ({ id: "", name: "a block key", value: toHex(value) })),
      ...(passwordHash ? await printedRounds(passwordHash, base, job) : []),
      ...later.steps,
    ],
    quotable: [
      { name: "EncryptedPackage", source: stream.stored },
      ...(key ? [{ name: "EncryptedPackage, decrypted", source: key.plain }] : []),
    ],
  };
}
