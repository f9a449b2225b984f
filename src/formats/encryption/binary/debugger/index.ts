import { NO_BYTES, fromHex, toHex } from "../../../../core/bytes";
import type { Job } from "../../../../core/util";
import { Rc4 } from "../../../../crypto/algorithms/rc4";
import { binaryContentMistakes, binaryKeyMistakes, keystreamShift } from "../../../../crypto/diagnosis/mistakes/binary";
import { counterValue } from "../../../../crypto/counter";
import { Recorder } from "../../../../crypto/recorder";
import { encryptedRangesOf } from "../../../../crypto/schemes/binary/layout";
import type { Step } from "../../../../crypto/trace";
import type { Debugger } from "../../../contracts";
import { VALUES_AT_EACH_END, checkLog, type LogSubject, type Replay } from "../../shared/log";
import { unreachedSteps } from "../../shared/unreached";
import { blockSizeOf } from "../describe";
import type { DocumentVariation } from "../document";
import type { CredentialTrial, DocumentAttempt } from "../trial";
import { diagnose } from "./diagnose";
import { checkOutput } from "./output";
import type { Subject } from "./subject";

/** How many blocks' keys are derived with each mistake. */
const BLOCKS_TRIED = 4;
/** How far ahead in the keystream a decryptor or a writer is looked for. */
const MAX_SHIFT = 64;

function recordAll({ derivation }: CredentialTrial, blocks: number): Replay {
  return async (variation, trace, job) => {
    const { key, verifies } = await derivation.derive(variation, trace, job);
    verifies();
    if (key.scheme !== "rc4") return;
    for (let index = variation.block?.first ? 0 : 1; index < blocks; index++)
      key.blockKey(counterValue(variation.block ?? {}, index), trace, index);
  };
}

/** The start of the first blocks' keystreams. */
function keystreamsOf(steps: readonly Step[]): LogSubject["others"] {
  return steps
    .filter(({ id }) => id.startsWith("key-"))
    .slice(0, BLOCKS_TRIED)
    .map(({ name, value }) => {
      const keystream = new Rc4().rekey(fromHex(value) ?? NO_BYTES).apply(new Uint8Array(1024));
      return { id: "", name: `the keystream of ${name}`, value: toHex(keystream) };
    });
}

async function logSubject(
  { trial, base, keyMistakes, contentMistakes, prepare }: Subject,
  job: Job,
): Promise<LogSubject> {
  const { document } = trial;
  const longest = Math.max(...document.streams.map(({ size }) => size));
  const blocks = Math.min(VALUES_AT_EACH_END, Math.ceil(longest / (blockSizeOf(document) ?? 1)));
  const record = recordAll(trial, Math.min(blocks, BLOCKS_TRIED));
  const later = new Recorder();
  await recordAll(trial, blocks)(base, later, job);
  const key = await trial.keyFor(base, job);
  return {
    base,
    record,
    stages: [
      { mistakes: keyMistakes, prepare, record },
      { mistakes: contentMistakes.filter(({ variation }) => variation.block ?? variation.edits), record },
    ],
    others: [...later.steps, ...keystreamsOf(later.steps)],
    quotable: document.streams.flatMap((stream) => [
      { name: stream.name, source: stream.stored },
      { name: `${stream.name}, decrypted`, source: key.decrypt(stream) },
    ]),
  };
}

/** Behind by as much as the clear start of the main stream, or a little ahead. */
function shiftsOf({ document, header }: CredentialTrial): Subject["lastResorts"] {
  const [main] = document.streams;
  const layout = main && header.scheme !== "xor" && blockSizeOf(document) ? document.layoutOf(main) : undefined;
  const clear = layout && encryptedRangesOf(layout, 0, 1024)[0]?.[0];
  const shifts = clear === undefined ? [] : Array.from({ length: clear + MAX_SHIFT + 1 }, (_, index) => index - clear);
  return shifts.filter((shift) => shift !== 0).map(keystreamShift);
}

export function documentDebugger(trial: CredentialTrial, base: DocumentVariation, attempt: DocumentAttempt): Debugger {
  const { document, header, credential, derivation } = trial;
  const length = Math.max(...document.streams.map(({ size }) => size));
  const subject: Subject = {
    trial,
    base,
    keyMistakes: binaryKeyMistakes(header, credential.kind === "password" ? credential.password : undefined),
    contentMistakes: [
      ...document.mistakes().filter(({ variation }) => header.scheme !== "xor" || !variation.keystream),
      ...binaryContentMistakes(header, { blockSize: blockSizeOf(document), length }),
    ],
    lastResorts: [...shiftsOf(trial), document.inferred?.() ?? []].flat(),
    prepare: derivation.passwordHash?.prepare.bind(derivation.passwordHash),
  };
  return {
    diagnose: (depth, job) => diagnose(subject, attempt, depth, job),
    checkLog: async (text, depth, job) => checkLog(await logSubject(subject, job), text, depth, job),
    checkOutput: (output, depth, job) => checkOutput(subject, output, depth, job),
    async unreached(job) {
      const trace = new Recorder();
      await recordAll(trial, 2)(base, trace, job);
      return unreachedSteps(trace.steps, attempt.steps);
    },
  };
}
