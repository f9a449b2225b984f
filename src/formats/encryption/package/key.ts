import { sliceSource, startsWith, type ByteSource } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import { UserError, once, type Job } from "../../../core/util";
import { Recorder, rangeOf } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import type { AgileParameters } from "../../../crypto/schemes/package/agile-parameters";
import { hmacMatches } from "../../../crypto/schemes/package/integrity";
import { SIZE_LENGTH, packageBlockAt, packageSource } from "../../../crypto/schemes/package/package-source";
import type { DerivedKey } from "../../../crypto/schemes/package/scheme";
import type { Variation } from "../../../crypto/schemes/variation";
import type { Block, Verdict } from "../../../crypto/trace";
import type { Key, PlainCopy, Stream, Verification } from "../../contracts";
import type { PackageCheck } from "../../zip";
import { checkContent, type Depth } from "./check-content";
import { describeDamage, type Failure } from "./damage";
import { rules } from "./rules";
import {
  archiveLength,
  packageLength,
  sizeIfFourBytes,
  statedSizeProblem,
  storedLengthProblem,
  type PackageStream,
} from "./size";

/** What is known of a package without a key. */
export interface EncryptedPackage {
  readonly infoPath: string;
  readonly stream: PackageStream;
  /** Absent for Standard encryption. */
  readonly agile?: AgileParameters;
  /** The fewest bytes that the cipher can decrypt. */
  readonly unit: number;
}

const LOCAL_HEADER = [0x50, 0x4b, 0x03, 0x04];

const verdict = (passed: boolean): Verdict => (passed ? "ok" : "failed");

/** A derived key, applied to EncryptedPackage. */
export class PackageKey implements Key {
  readonly plain: ByteSource;
  readonly archiveLength = once(() => archiveLength(this.plain));

  constructor(
    private readonly encrypted: EncryptedPackage,
    private readonly derived: DerivedKey,
    private readonly variation: Variation,
  ) {
    this.plain = packageSource(encrypted.stream.stored, derived, variation);
  }

  decrypt(): ByteSource {
    return this.plain;
  }

  blockAt(stream: Stream, offset: number): Block | undefined {
    return packageBlockAt(stream.stored, this.derived, offset);
  }

  plainCopy(): PlainCopy {
    if (this.plain.length <= SIZE_LENGTH) throw new UserError("The file holds no encrypted package to decrypt.");
    return { file: sliceSource(this.plain, SIZE_LENGTH, packageLength(this.plain)) };
  }

  get looksLikeZip(): boolean {
    return startsWith(this.plain.read(SIZE_LENGTH, 4), LOCAL_HEADER) || this.archiveLength() !== undefined;
  }

  /** The archive is checked at its own length, so that a wrong StreamSize does not also fail the content. */
  checkContent(job: Job, depth: Depth = "whole"): Promise<PackageCheck> {
    return checkContent(this.plain, [SIZE_LENGTH, this.archiveLength() ?? packageLength(this.plain)], job, depth);
  }

  /** Undefined where there is no HMAC. */
  async checkHmac(job: Job, trace: Recorder = new Recorder(), more?: Variation): Promise<boolean | undefined> {
    const { agile, stream } = this.encrypted;
    if (!agile?.integrity) return undefined;
    const sources = { stored: stream.stored, plain: this.plain };
    const variation = { ...this.variation, ...more };
    return hmacMatches(agile.keyData, agile.integrity, this.derived, sources, variation, trace, job);
  }

  private contentProblem({ isZip, failure }: PackageCheck, hmac: boolean | undefined): Problem | undefined {
    const { stream, agile, infoPath } = this.encrypted;
    const { path } = stream;
    const at = failure && { path, ranges: [failure.range], invalidates: [path] };
    if (at && !isZip) {
      const message =
        "The verifier passes, but the package does not decrypt to a ZIP archive. It was encrypted with another key, or in a way that no known mistake explains.";
      return { rule: cryptoRules.garbled, message, spec: rules.size.spec, ...at };
    }
    const damage = (found: Failure): string => describeDamage(this.plain, found, agile !== undefined);
    if (hmac === false && agile?.integrity) {
      const stated =
        "The HMAC of EncryptedPackage is not the stored one, so the stream was changed after the HMAC was taken.";
      if (at) return { rule: cryptoRules.hmacMismatch, message: `${stated} ${damage(failure)}`, ...at };
      const message = `${stated} Every ZIP part still has its checksum, so the change is in a header, the padding or the stored HMAC itself.`;
      return { rule: cryptoRules.hmacMismatch, message, path: infoPath, ranges: [rangeOf(agile.integrity.hmacValue)] };
    }
    // With a good HMAC the archive was broken before it was encrypted, and its own findings say how.
    if (!at || hmac) return undefined;
    const message = `The key is right, but the ciphertext or the archive in it is damaged. ${damage(failure)}`;
    return { rule: rules.damaged, message, ...at };
  }

  async verify(job: Job, depth: Depth = "whole"): Promise<Verification> {
    const { stream, unit } = this.encrypted;
    // `Lock.check` reports an empty stream.
    if (stream.size <= SIZE_LENGTH)
      return { verdicts: { integrity: "not-checked", length: "failed", content: "absent" }, steps: [], problems: [] };
    const trace = new Recorder();
    const hmac = await this.checkHmac(job, trace);
    const content = await this.checkContent(job, depth);
    // `Lock.check` reports this one, since it needs no key.
    const cutShort =
      this.variation.streamSize === undefined ? storedLengthProblem(stream, unit, this.plain) : undefined;
    const wrongSize = cutShort ? undefined : statedSizeProblem(stream.path, this.plain, this.archiveLength());
    const isConsequence = cutShort && (cutShort.rule !== rules.size || sizeIfFourBytes(stream.stored) !== undefined);
    const damaged = isConsequence ? undefined : this.contentProblem(content, hmac);
    return {
      verdicts: {
        integrity: hmac === undefined ? "absent" : verdict(hmac),
        length: verdict(!cutShort && !wrongSize),
        content: content.partial ? "not-checked" : verdict(!content.failure),
      },
      steps: trace.steps,
      problems: [...(this.derived.problems ?? []), wrongSize, damaged].filter((problem) => problem !== undefined),
    };
  }
}
