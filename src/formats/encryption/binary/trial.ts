import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import { findMistake } from "../../../crypto/diagnosis/search";
import { Recorder, rangeOf } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import type { UsableHeader } from "../../../crypto/schemes/binary/header";
import { deriveRc4, keySection, verifierSection } from "../../../crypto/schemes/binary/rc4-key";
import { deriveXor } from "../../../crypto/schemes/binary/xor";
import { mistakeProblem, type Mistake, type Variation } from "../../../crypto/schemes/variation";
import type { Credential } from "../../../crypto/trace";
import type { Attempt, Diagnosis } from "../../contracts";
import { blockSizeOf } from "./describe";
import type { EncryptedDocument, LayoutOf } from "./document";
import { documentKey, placeOf, type DocumentKey } from "./key";

interface DocumentAttempt extends Attempt {
  readonly key?: DocumentKey;
}

/** Tries one credential on one document: as the specification says, or with writers' known mistakes. */
export class CredentialTrial {
  constructor(
    private readonly document: EncryptedDocument,
    private readonly header: UsableHeader,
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
    const sectionOf = mistake.rule === cryptoRules.verifierReset ? verifierSection : keySection;
    const [section, field] =
      header.scheme === "xor" ? ["2.3.7.4", header.verifier] : [sectionOf(header), header.verifierHash];
    const problem = mistakeProblem(mistake, `[MS-OFFCRYPTO] ${section}`, credential);
    return { ...problem, path: document.path, ranges: [rangeOf(field)] };
  }

  /** Searches for the mistake that garbles the content, given a variation that passes the verifier. */
  private async diagnoseContent(base: Variation, failed: DocumentAttempt): Promise<Diagnosis | undefined> {
    const { document, header, credential, job } = this;
    const garbled = failed.key?.garbled();
    if (!garbled) return undefined;
    const { binaryContentMistakes } = await import("../../../crypto/diagnosis/binary");
    const mistakes: (Mistake & { layoutOf?: LayoutOf })[] = [
      // The format's own come first: each affects one field, and a general mistake could hide that by garbling more.
      ...(document.mistakes ?? []).map((mistake) => ({ ...mistake, variation: {} })),
      ...binaryContentMistakes(header, blockSizeOf(document)),
    ];
    const found = await findMistake(mistakes, job, async ({ variation, layoutOf }) => {
      const attempt = await this.attempt({ ...base, ...variation }, layoutOf);
      return attempt.key && !attempt.key.garbled() ? attempt : undefined;
    });
    if (!found) return undefined;
    const problem = { ...mistakeProblem(found.mistake, document.spec, credential), ...placeOf(document, garbled) };
    return { problems: [problem], asWritten: found.result };
  }

  async diagnose(failed: Attempt): Promise<Diagnosis | undefined> {
    if (failed.key) return this.diagnoseContent({}, await this.attempt());
    const { binaryKeyMistakes } = await import("../../../crypto/diagnosis/binary");
    const found = await findMistake(binaryKeyMistakes(this.header, this.credential), this.job, async (mistake) => {
      const attempt = await this.attempt(mistake.variation);
      return attempt.key && attempt;
    });
    if (!found) return undefined;
    const further = await this.diagnoseContent(found.mistake.variation, found.result);
    return {
      problems: [this.keyProblem(found.mistake), ...(further?.problems ?? [])],
      asWritten: further?.asWritten ?? found.result,
    };
  }
}
