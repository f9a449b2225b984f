import type { Problem } from "../core/decode";
import type { Job } from "../core/util";
import type { Credential } from "../crypto/trace";
import type { Attempt, Diagnosis, Key, Lock, Verification } from "../formats/contracts";
import type { LockView } from "../protocol";

/** One credential against one lock, with what has been worked out about it. */
interface Trial {
  readonly credential: Credential;
  readonly attempt: Attempt;
  readonly byDefault: boolean;
  /** The diagnosis that it follows, when it repeats a writer's mistake. */
  readonly following?: Diagnosis;
  verification?: Verification;
  diagnosis?: { value: Diagnosis | undefined };
}

/** A document's encryption in one open file: shut or open, and how it came to be so. */
export class LockState {
  private trial: Trial | undefined;
  /** Whether the credential that the user last gave has had its turn. */
  offered: Promise<void> | undefined;
  /** Whether all the credentials that need no asking have had their turn. */
  settled: Promise<void> | undefined;

  constructor(
    readonly path: string,
    readonly lock: Lock,
    private readonly onChange: () => void,
  ) {}

  get key(): Key | undefined {
    return this.trial?.attempt.key;
  }

  get attempt(): Attempt | undefined {
    return this.trial?.attempt;
  }

  /** Whether a credential that the user gave does not fit. */
  get rejected(): boolean {
    return this.trial !== undefined && !this.key;
  }

  /** Whether a diagnosis has run, and if so whether it found a way in. */
  get diagnosed(): "no" | "without a cause" | "with a way in" {
    const diagnosis = this.trial?.diagnosis;
    return diagnosis ? (diagnosis.value?.asWritten ? "with a way in" : "without a cause") : "no";
  }

  get view(): LockView {
    const { scheme, summary, refusal, accepts } = this.lock;
    const { path, trial, key } = this;
    const unlockedWith = key && (trial?.byDefault ? "default password" : trial?.credential.kind);
    const asWritten = trial?.following !== undefined;
    return { path, scheme, summary, refusal, accepts, state: key ? "unlocked" : "locked", unlockedWith, asWritten };
  }

  private set(trial: Trial): void {
    const before = this.key;
    this.trial = trial;
    if (this.key !== before) this.onChange();
  }

  /** A credential that fails is kept for its steps, unless the lock is already open. */
  async unlock(credential: Credential, job: Job): Promise<boolean> {
    if (this.lock.refusal || !this.lock.accepts.includes(credential.kind)) return false;
    const attempt = await this.lock.attempt(credential, job);
    if (attempt.key || !this.key) this.set({ credential, attempt, byDefault: false });
    return attempt.key !== undefined;
  }

  async tryDefaults(job: Job): Promise<void> {
    for (const password of this.lock.refusal ? [] : this.lock.defaultPasswords) {
      if (this.key) return;
      const credential: Credential = { kind: "password", password };
      const attempt = await this.lock.attempt(credential, job);
      if (attempt.key && !this.key) this.set({ credential, attempt, byDefault: true });
    }
  }

  async verify(job: Job): Promise<Verification | undefined> {
    const { trial } = this;
    const key = trial?.attempt.key;
    return trial && key && (trial.verification ??= await key.verify(job));
  }

  async diagnose(job: Job): Promise<Diagnosis | undefined> {
    const { trial } = this;
    if (!trial || trial.following) return trial?.following;
    const verification = await this.verify(job);
    if (verification && !Object.values(verification.verdicts).includes("failed")) return undefined;
    return (trial.diagnosis ??= { value: await this.lock.diagnose?.(trial.credential, trial.attempt, job) }).value;
  }

  async openAsWritten(job: Job): Promise<boolean> {
    const { trial } = this;
    const following = await this.diagnose(job);
    if (!trial || !following?.asWritten) return false;
    this.set({ credential: trial.credential, byDefault: trial.byDefault, attempt: following.asWritten, following });
    return true;
  }

  /** What verification finds, or its causes where those are known. */
  async problems(job: Job): Promise<readonly Problem[]> {
    const diagnosis = await this.diagnose(job);
    const symptoms = (await this.verify(job))?.problems ?? [];
    if (this.trial?.following) return [...this.trial.following.problems, ...symptoms];
    return diagnosis?.problems ?? symptoms;
  }
}
