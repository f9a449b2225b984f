import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import { firstThatFits } from "../../../crypto/diagnosis/search";
import { Recorder } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import type { BinaryHeader, UnusableHeader } from "../../../crypto/schemes/binary/header";
import { encryptedRangesOf } from "../../../crypto/schemes/binary/layout";
import { deriveRc4, keySection } from "../../../crypto/schemes/binary/rc4-key";
import { deriveXor } from "../../../crypto/schemes/binary/xor";
import { mistakeMessage, type Mistake, type Variation } from "../../../crypto/schemes/variation";
import type { Credential } from "../../../crypto/trace";
import type { Attempt, Diagnosis, Lock } from "../../contracts";
import { describe } from "./describe";
import type { EncryptedDocument, LayoutOf } from "./document";
import { coveredPaths, documentKey, withSummary, type DocumentKey } from "./key";

export type { EncryptedDocument, Garbled, LayoutMistake, LayoutOf, PlainOf, PlainUnder } from "./document";
export { patchedSource } from "../../../core/bytes/patched-source";

type Header = Exclude<BinaryHeader, UnusableHeader>;

interface DocumentAttempt extends Attempt {
  readonly key?: DocumentKey;
}

class Unlocker {
  constructor(
    private readonly document: EncryptedDocument,
    private readonly header: Header,
    private readonly credential: Credential,
    private readonly job: Job,
  ) {}

  async attempt(
    variation: Variation = {},
    layoutOf: LayoutOf = this.document.layoutOf,
    known?: Problem,
  ): Promise<DocumentAttempt> {
    const { document, header, credential, job } = this;
    const trace = new Recorder();
    const key =
      header.scheme === "xor"
        ? deriveXor(header, credential, variation, trace)
        : await deriveRc4(header, credential, variation, trace, job);
    if (!key) return { steps: trace.steps };
    const quirk = known ? undefined : document.quirk?.(key);
    if (quirk) return this.attempt({ ...variation, ...quirk.variation }, layoutOf, quirk.problem);
    return { steps: trace.steps, key: documentKey(document, key, variation, layoutOf, known && [known]) };
  }

  private keyProblem(mistake: Mistake): Problem {
    const { header, document, credential } = this;
    const ofVerifier = mistake.rule === cryptoRules.verifierReset;
    const section =
      header.scheme === "xor"
        ? "2.3.7.4"
        : !ofVerifier
          ? keySection(header)
          : header.scheme === "rc4"
            ? "2.3.6.4"
            : "2.3.5.6";
    const spec = `[MS-OFFCRYPTO] ${section}`;
    const { offset, length = 0 } = (header.scheme === "xor" ? header.verifier : header.verifierHash).link;
    const message = mistakeMessage(mistake, spec, credential.kind);
    return { rule: mistake.rule, message, spec, path: document.path, ranges: [[offset, length]] };
  }

  /** Looks for the way in which the content was encrypted, given a way that passes the verifier. */
  private async diagnoseContent(
    base: Variation,
    failed: DocumentAttempt,
    blockSize: number | undefined,
  ): Promise<Diagnosis | undefined> {
    const { document, header, credential, job } = this;
    const garbled = failed.key?.garbled();
    if (!garbled) return undefined;
    const { binaryContentMistakes } = await import("../../../crypto/diagnosis/binary");
    const mistakes: (Mistake & { layoutOf?: LayoutOf })[] = [
      // The format's own come first: they mend one field, which a general mistake could hide by spoiling it further.
      ...(document.mistakes ?? []).map((mistake) => ({ ...mistake, variation: {} })),
      ...binaryContentMistakes(header, blockSize),
    ];
    const found = await firstThatFits(mistakes, job, async ({ variation, layoutOf }) => {
      const attempt = await this.attempt({ ...base, ...variation }, layoutOf);
      return attempt.key && !attempt.key.garbled() ? attempt : undefined;
    });
    if (!found) return undefined;
    const { spec } = document;
    const message = mistakeMessage(found.mistake, spec, credential.kind);
    const ranges = [[garbled.offset, 4] as const];
    const problem = {
      rule: found.mistake.rule,
      message,
      spec,
      path: garbled.stream.path,
      ranges,
      invalidates: coveredPaths(document),
    };
    return { problems: [problem], asWritten: found.result };
  }

  async diagnose(failed: Attempt, blockSize: number | undefined): Promise<Diagnosis | undefined> {
    if (failed.key) return this.diagnoseContent({}, await this.attempt(), blockSize);
    const { binaryKeyMistakes } = await import("../../../crypto/diagnosis/binary");
    const found = await firstThatFits(
      binaryKeyMistakes(this.header, this.credential),
      this.job,
      async ({ variation }) => {
        const attempt = await this.attempt(variation);
        return attempt.key && attempt;
      },
    );
    if (!found) return undefined;
    const further = await this.diagnoseContent(found.mistake.variation, found.result, blockSize);
    return {
      problems: [this.keyProblem(found.mistake), ...(further?.problems ?? [])],
      asWritten: further?.asWritten ?? found.result,
    };
  }
}

/** The lock of a workbook, a Word document or a presentation: XOR, RC4 or RC4 CryptoAPI. */
export function binaryLock(document: EncryptedDocument): Lock {
  const { header, path, streams, summary } = document;
  const layoutOf = withSummary(document, document.layoutOf);
  const main = streams[0] && layoutOf(streams[0]);
  const blockSize = main && "blockSize" in main ? main.blockSize : undefined;
  const covered = new Set([...streams, summary]);
  const unlocker = (credential: Credential, job: Job): Unlocker | undefined =>
    header.scheme === "unusable" ? undefined : new Unlocker(document, header, credential, job);
  return {
    ...describe(header, blockSize),
    path,
    accepts: ["password", "key"],
    defaultPasswords: document.defaultPasswords ?? [],
    covers: (stream) => covered.has(stream),
    encryptedRanges(stream, offset, length) {
      const layout = layoutOf(stream);
      return layout ? encryptedRangesOf(layout, offset, length) : [];
    },
    attempt: async (credential, job) => (await unlocker(credential, job)?.attempt()) ?? { steps: [] },
    diagnose: async (credential, attempt, job) => unlocker(credential, job)?.diagnose(attempt, blockSize),
    check: (report) => document.check?.(report),
  };
}
