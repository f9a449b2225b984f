import type { Problem } from "../core/decode";
import type { Job } from "../core/util";
import type { SearchDepth } from "../crypto/diagnosis/search";
import type { Credential } from "../crypto/trace";
import type { Attempt, Diagnosis, Key, Lock, Verification } from "../formats/contracts";
import type { LockView } from "../protocol";

export interface UnlockRequest {
  /** The storage or stream of an embedded encrypted document. The default, "", is the file itself. */
  readonly path?: string;
  readonly credential?: Credential;
  /** Repeat the writer's mistake, if a known one explains why the credential, or else the last one, fails a check. */
  readonly asWritten?: boolean;
}

/** An attempt with one credential, and the results that are cached for it. */
interface Outcome {
  readonly credential: Credential;
  readonly attempt: Attempt;
  readonly byDefault: boolean;
  /** Set when the attempt repeats a writer's mistake. */
  readonly mistake?: Diagnosis;
  verification?: Verification;
  diagnosis?: { value: Diagnosis | undefined; depth: SearchDepth };
}

/** A lock as the users of an `Inspection` see it. They change it through `Inspection.unlock` alone. */
export type ReadonlyLockState = Omit<
  LockState,
  "onAttempt" | "depth" | "skipDefaults" | "tryAutoUnlock" | "tryRequest"
>;

/** One document's encryption in an open file: locked or unlocked, and by which attempt. */
export class LockState {
  private outcome: Outcome | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private credentialTried = false;
  private defaultsTried = false;
  /** Called when `attempt` changes. A failed attempt counts, because findings depend on it. */
  onAttempt: (() => void) | undefined;
  /** Of a diagnosis that names none. */
  depth: SearchDepth = "usual";

  constructor(
    readonly path: string,
    readonly lock: Lock,
    private readonly onKeyChange: () => void,
  ) {}

  get key(): Key | undefined {
    return this.outcome?.attempt.key;
  }

  get attempt(): Attempt | undefined {
    return this.outcome?.attempt;
  }

  /** Whether it is locked although the user gave a credential. */
  get rejected(): boolean {
    return this.outcome !== undefined && !this.key;
  }

  /** The result of the last search for a writer's mistake. Absent until one has run. */
  get diagnosis(): Diagnosis | undefined {
    return this.outcome?.diagnosis?.value;
  }

  get view(): LockView {
    const { scheme, summary, refusal, accepts } = this.lock;
    const { path, outcome, key } = this;
    const unlockedWith = key && (outcome?.byDefault ? "default password" : outcome?.credential.kind);
    const asWritten = outcome?.mistake !== undefined;
    return { path, scheme, summary, refusal, accepts, state: key ? "unlocked" : "locked", unlockedWith, asWritten };
  }

  skipDefaults(): void {
    this.defaultsTried = true;
  }

  /** Tries a credential, then the default passwords, once each. What is cancelled is left to the next caller. */
  async tryAutoUnlock(credential: Credential | undefined, withDefaults: boolean, job: Job): Promise<void> {
    // Reading must not queue behind a slow attempt by the user.
    if (this.credentialTried && this.defaultsTried) return;
    await this.enqueue(async () => {
      if (credential && !this.credentialTried) await this.tryCredential(credential, job);
      this.credentialTried = true;
      if (!withDefaults || this.defaultsTried) return;
      await this.tryDefaults(job);
      this.defaultsTried = true;
    });
  }

  tryRequest({ credential, asWritten }: UnlockRequest, job: Job): Promise<{ fits: boolean; repeatsMistake: boolean }> {
    return this.enqueue(async () => ({
      fits: credential !== undefined && (await this.tryCredential(credential, job)),
      repeatsMistake: asWritten === true && (await this.tryAsWritten(job)),
    }));
  }

  /** Attempts run one at a time, so that a slow one cannot overwrite the outcome of a later one. */
  private enqueue<T>(action: () => Promise<T>): Promise<T> {
    const result = this.queue.then(action);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private setOutcome(outcome: Outcome): void {
    const before = this.key;
    this.outcome = outcome;
    if (this.key !== before) this.onKeyChange();
    this.onAttempt?.();
  }

  /** A failed attempt is kept for its steps, unless the document is already unlocked. */
  private async tryCredential(credential: Credential, job: Job): Promise<boolean> {
    if (refusalOf(this.lock, credential.kind)) return false;
    const attempt = await this.lock.attempt(credential, job);
    if (attempt.key || !this.key) this.setOutcome({ credential, attempt, byDefault: false });
    return attempt.key !== undefined;
  }

  private async tryDefaults(job: Job): Promise<void> {
    for (const password of this.lock.refusal ? [] : this.lock.defaultPasswords) {
      if (this.key) return;
      const credential: Credential = { kind: "password", password };
      const attempt = await this.lock.attempt(credential, job);
      if (attempt.key) this.setOutcome({ credential, attempt, byDefault: true });
    }
  }

  private async tryAsWritten(job: Job): Promise<boolean> {
    const mistake = await this.diagnose(job);
    if (!this.outcome || !mistake?.asWritten) return false;
    const { credential, byDefault } = this.outcome;
    this.setOutcome({ credential, byDefault, attempt: mistake.asWritten, mistake });
    return true;
  }

  async verify(job: Job): Promise<Verification | undefined> {
    const { outcome, key } = this;
    return outcome && key && (outcome.verification ??= await key.verify(job));
  }

  /** A deep search takes the place of a usual one that could have tried more. */
  async diagnose(job: Job, depth: SearchDepth = this.depth): Promise<Diagnosis | undefined> {
    const { outcome } = this;
    if (!outcome || outcome.mistake) return outcome?.mistake;
    const verification = await this.verify(job);
    if (verification && failedChecks(verification).length === 0) return undefined;
    const earlier = outcome.diagnosis;
    if (earlier && !(depth === "deep" && earlier.value?.canSearchDeeper)) return earlier.value;
    const value = await (await outcome.attempt.debug?.())?.diagnose(depth, job);
    // A usual search that ends late must not replace a deep one.
    if (outcome.diagnosis?.depth !== "deep") outcome.diagnosis = { value, depth };
    if (earlier) this.onAttempt?.();
    return outcome.diagnosis.value;
  }

  /** What verification finds, or its causes where those are known. */
  async problems(job: Job): Promise<readonly Problem[]> {
    return ((await this.diagnose(job)) ?? (await this.verify(job)))?.problems ?? [];
  }
}

export const CREDENTIAL_NAMES = { password: "password", key: "key", privateKey: "private key" };

/** Why a kind of credential cannot unlock a lock, if it cannot. */
export function refusalOf(
  { refusal, accepts, summary }: Lock | LockView,
  kind: Credential["kind"],
): string | undefined {
  if (refusal || accepts.includes(kind)) return refusal;
  return `A ${CREDENTIAL_NAMES[kind]} does not apply to this encryption (${summary}).`;
}

export function failedChecks(verification: Verification | undefined): string[] {
  return Object.entries(verification?.verdicts ?? {}).flatMap(([check, verdict]) =>
    verdict === "failed" ? check : [],
  );
}
