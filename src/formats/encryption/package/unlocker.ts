import type { Range } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import type { PackageMistakes } from "../../../crypto/diagnosis/package";
import { firstThatFits } from "../../../crypto/diagnosis/search";
import { Recorder, rangeOf, type Stored } from "../../../crypto/recorder";
import { cryptoRules } from "../../../crypto/rules";
import { agileDerivation } from "../../../crypto/schemes/package/agile";
import { SIZE_LENGTH } from "../../../crypto/schemes/package/package-source";
import type { Derivation } from "../../../crypto/schemes/package/scheme";
import { standardDerivation } from "../../../crypto/schemes/package/standard";
import { mistakeProblem, type Mistake, type Variation } from "../../../crypto/schemes/variation";
import type { Credential } from "../../../crypto/trace";
import type { Attempt, Diagnosis } from "../../contracts";
import type { AgileInfo, StandardInfo } from "./info/encryption-info";
import { rules } from "./rules";
import { narrowSize, storedLengthProblem } from "./size";
import { UnlockedPackage, type Subject } from "./unlocked";

interface PackageAttempt extends Attempt {
  readonly key?: UnlockedPackage;
}

/** Where a search has got to: the mistakes found so far, and the key that repeats them. */
interface Trail {
  readonly variation: Variation;
  readonly problems: readonly Problem[];
  readonly steps: Attempt["steps"];
  readonly key: UnlockedPackage;
}

/** One credential against one package. */
export class Unlocker {
  private readonly derive: Derivation;

  constructor(
    private readonly info: AgileInfo | StandardInfo,
    private readonly subject: Subject,
    private readonly credential: Credential,
  ) {
    this.derive =
      info.scheme === "agile"
        ? agileDerivation(info.parameters, credential)
        : standardDerivation(info.parameters, credential);
  }

  async attempt(job: Job, variation: Variation = {}): Promise<PackageAttempt> {
    const trace = new Recorder();
    const opened = await this.derive(variation, trace, job);
    const key = opened && new UnlockedPackage(this.subject, opened, variation);
    const fits = key && (opened.isVerified || key.looksLikeZip || (await key.checkHmac(job)));
    return { steps: trace.steps, key: fits ? key : undefined };
  }

  private problem(mistake: Mistake, place: Pick<Problem, "path" | "ranges" | "invalidates">): Problem {
    const spec = this.info.scheme === "standard" ? "[MS-OFFCRYPTO] 2.3.4.7" : (mistake.rule.spec ?? "[MS-OFFCRYPTO]");
    return { ...mistakeProblem(mistake, spec, this.credential), ...place };
  }

  private inInfo(value: Stored | undefined): Pick<Problem, "path" | "ranges"> {
    return { path: this.subject.infoPath, ranges: value ? [rangeOf(value)] : [] };
  }

  private async passVerifier(mistakes: PackageMistakes, job: Job): Promise<Trail | undefined> {
    const found = await firstThatFits(mistakes.verifier, job, async ({ variation }, share) => {
      const { key, steps } = await this.attempt(share, variation);
      return key && { key, steps };
    });
    if (!found) return undefined;
    const { parameters } = this.info;
    const place = this.inInfo("keyData" in parameters ? parameters.password?.verifierHash : parameters.verifierHash);
    return { ...found.result, variation: found.mistake.variation, problems: [this.problem(found.mistake, place)] };
  }

  private async passContent(trail: Trail, mistakes: PackageMistakes, job: Job): Promise<Trail> {
    const { failure } = await trail.key.checkContent(job);
    if (!failure) return trail;
    const found = await firstThatFits(mistakes.content, job, async (mistake, share) => {
      const variation = { ...trail.variation, ...mistake.variation };
      const { key, steps } = await this.attempt(share, variation);
      return key?.looksLikeZip && !(await key.checkContent(share)).failure ? { key, steps, variation } : undefined;
    });
    if (!found) return trail;
    const { path, size } = this.subject.stream;
    const range: Range =
      found.mistake.rule === cryptoRules.segmentIv ? failure.range : [SIZE_LENGTH, size - SIZE_LENGTH];
    const problem = this.problem(found.mistake, { path, ranges: [range], invalidates: [path] });
    return { ...found.result, problems: [...trail.problems, problem] };
  }

  private async passHmac(trail: Trail, mistakes: PackageMistakes, job: Job): Promise<Trail> {
    if ((await trail.key.checkHmac(job)) !== false) return trail;
    const found = await firstThatFits(mistakes.hmac, job, async ({ variation }, share) => {
      return (await trail.key.checkHmac(share, undefined, variation)) || undefined;
    });
    if (!found) return trail;
    const problem = this.problem(found.mistake, this.inInfo(this.subject.agile?.integrity?.hmacValue));
    return { ...(await this.varied(trail, found.mistake.variation, job)), problems: [...trail.problems, problem] };
  }

  private async varied(trail: Trail, more: Variation, job: Job): Promise<Trail> {
    const variation = { ...trail.variation, ...more };
    const { key = trail.key, steps } = await this.attempt(job, variation);
    return { ...trail, variation, key, steps };
  }

  /** Mends one check after another, so that a writer with several mistakes learns of them all. */
  async diagnose(failed: Attempt, job: Job): Promise<Diagnosis | undefined> {
    const { info, credential, subject } = this;
    const { agileMistakes, standardMistakes } = await import("../../../crypto/diagnosis/package");
    const mistakes =
      info.scheme === "agile" ? agileMistakes(info.parameters, credential) : standardMistakes(credential);
    const { key, steps } = failed;
    let trail =
      key instanceof UnlockedPackage
        ? { key, steps, variation: {}, problems: [] }
        : await this.passVerifier(mistakes, job);
    if (!trail) return undefined;
    const narrow = narrowSize(subject.stream.stored);
    if (narrow !== undefined) trail = await this.varied(trail, { sizeLength: 4, streamSize: narrow }, job);
    const shortfall = storedLengthProblem(subject.stream, subject.unit, trail.key.plain);
    // Nothing mends ciphertext that is not there.
    if (!shortfall || shortfall.rule === rules.size)
      trail = await this.passHmac(await this.passContent(trail, mistakes, job), mistakes, job);
    const { verdicts, problems: rest } = await trail.key.verify(job);
    const streamSize = verdicts.length === "failed" ? trail.key.archiveLength() : undefined;
    if (trail.problems.length === 0 && (streamSize ?? narrow) === undefined) return undefined;
    const last = streamSize === undefined ? trail : await this.varied(trail, { streamSize }, job);
    return { problems: [...trail.problems, ...rest], asWritten: { steps: last.steps, key: last.key } };
  }
}
