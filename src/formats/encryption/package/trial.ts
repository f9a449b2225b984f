import type { Range } from "../../../core/bytes";
import type { Problem } from "../../../core/decode";
import type { Job } from "../../../core/util";
import type { PackageMistakes } from "../../../crypto/diagnosis/package";
import { findMistake } from "../../../crypto/diagnosis/search";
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
import { PackageKey, type EncryptedPackage } from "./key";
import { rules } from "./rules";
import { sizeIfFourBytes, storedLengthProblem } from "./size";

interface PackageAttempt extends Attempt {
  readonly key?: PackageKey;
}

/** The mistakes found so far, and the key that repeats them. */
interface SearchState {
  readonly variation: Variation;
  readonly problems: readonly Problem[];
  readonly steps: Attempt["steps"];
  readonly key: PackageKey;
}

/** Tries one credential on one package: as the specification says, or with writers' known mistakes. */
export class CredentialTrial {
  private readonly derive: Derivation;

  constructor(
    private readonly info: AgileInfo | StandardInfo,
    private readonly encrypted: EncryptedPackage,
    private readonly credential: Credential,
  ) {
    this.derive =
      info.scheme === "agile"
        ? agileDerivation(info.parameters, credential)
        : standardDerivation(info.parameters, credential);
  }

  async attempt(job: Job, variation: Variation = {}): Promise<PackageAttempt> {
    const trace = new Recorder();
    const derived = await this.derive(variation, trace, job);
    const key = derived && new PackageKey(this.encrypted, derived, variation);
    const fits = key && (derived.isVerified || key.looksLikeZip || (await key.checkHmac(job)));
    return { steps: trace.steps, key: fits ? key : undefined };
  }

  private problem(mistake: Mistake, place: Pick<Problem, "path" | "ranges" | "invalidates">): Problem {
    const spec = this.info.scheme === "standard" ? "[MS-OFFCRYPTO] 2.3.4.7" : (mistake.rule.spec ?? "[MS-OFFCRYPTO]");
    return { ...mistakeProblem(mistake, spec, this.credential), ...place };
  }

  private inInfo(value: Stored | undefined): Pick<Problem, "path" | "ranges"> {
    return { path: this.encrypted.infoPath, ranges: value ? [rangeOf(value)] : [] };
  }

  private async diagnoseVerifier(mistakes: PackageMistakes, job: Job): Promise<SearchState | undefined> {
    const found = await findMistake(mistakes.verifier, job, async ({ variation }, trialJob) => {
      const { key, steps } = await this.attempt(trialJob, variation);
      return key && { key, steps };
    });
    if (!found) return undefined;
    const { parameters } = this.info;
    const place = this.inInfo("keyData" in parameters ? parameters.password?.verifierHash : parameters.verifierHash);
    return { ...found.result, variation: found.mistake.variation, problems: [this.problem(found.mistake, place)] };
  }

  private async diagnoseContent(state: SearchState, mistakes: PackageMistakes, job: Job): Promise<SearchState> {
    const { failure } = await state.key.checkContent(job);
    if (!failure) return state;
    const found = await findMistake(mistakes.content, job, async (mistake, trialJob) => {
      const variation = { ...state.variation, ...mistake.variation };
      const { key, steps } = await this.attempt(trialJob, variation);
      return key?.looksLikeZip && !(await key.checkContent(trialJob)).failure ? { key, steps, variation } : undefined;
    });
    if (!found) return state;
    const { path, size } = this.encrypted.stream;
    const range: Range =
      found.mistake.rule === cryptoRules.segmentIv ? failure.range : [SIZE_LENGTH, size - SIZE_LENGTH];
    const problem = this.problem(found.mistake, { path, ranges: [range], invalidates: [path] });
    return { ...found.result, problems: [...state.problems, problem] };
  }

  private async diagnoseHmac(state: SearchState, mistakes: PackageMistakes, job: Job): Promise<SearchState> {
    if ((await state.key.checkHmac(job)) !== false) return state;
    const found = await findMistake(mistakes.hmac, job, async ({ variation }, trialJob) => {
      return (await state.key.checkHmac(trialJob, undefined, variation)) || undefined;
    });
    if (!found) return state;
    const problem = this.problem(found.mistake, this.inInfo(this.encrypted.agile?.integrity?.hmacValue));
    return this.withVariation({ ...state, problems: [...state.problems, problem] }, found.mistake.variation, job);
  }

  private async withVariation(state: SearchState, more: Variation, job: Job): Promise<SearchState> {
    const variation = { ...state.variation, ...more };
    const { key = state.key, steps } = await this.attempt(job, variation);
    return { ...state, variation, key, steps };
  }

  /** Diagnoses the verifier, the content and the HMAC in turn, so that several mistakes are all reported. */
  async diagnose(failed: Attempt, job: Job): Promise<Diagnosis | undefined> {
    const { info, credential, encrypted } = this;
    const { agileMistakes, standardMistakes } = await import("../../../crypto/diagnosis/package");
    const mistakes =
      info.scheme === "agile" ? agileMistakes(info.parameters, credential) : standardMistakes(credential);
    const { key, steps } = failed;
    let state =
      key instanceof PackageKey
        ? { key, steps, variation: {}, problems: [] }
        : await this.diagnoseVerifier(mistakes, job);
    if (!state) return undefined;
    const narrow = sizeIfFourBytes(encrypted.stream.stored);
    if (narrow !== undefined) state = await this.withVariation(state, { sizeLength: 4, streamSize: narrow }, job);
    const shortfall = storedLengthProblem(encrypted.stream, encrypted.unit, state.key.plain);
    // Skip the search when the stream is truncated.
    if (!shortfall || shortfall.rule === rules.size)
      state = await this.diagnoseHmac(await this.diagnoseContent(state, mistakes, job), mistakes, job);
    const { verdicts, problems: rest } = await state.key.verify(job);
    const streamSize = verdicts.length === "failed" ? state.key.archiveLength() : undefined;
    if (state.problems.length === 0 && (streamSize ?? narrow) === undefined) return undefined;
    const last = streamSize === undefined ? state : await this.withVariation(state, { streamSize }, job);
    return { problems: [...state.problems, ...rest], asWritten: { steps: last.steps, key: last.key } };
  }
}
