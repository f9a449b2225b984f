import type { Finding } from "../core/decode/finding";
import type { Block, Parameter, SchemeId, Step, Verdicts } from "../crypto/trace";
import type { LogValue, OutputStream, Protection, Signature } from "../formats/contracts";
import type { JobId } from "./structure";

export type { Block, Credential, Parameter, Step, Verdict, Verdicts } from "../crypto/trace";
export type {
  LogValue,
  LogVerdict,
  OutputBlock,
  OutputStream,
  Signature,
  SignatureVerdict,
} from "../formats/contracts";

export interface EncryptionView {
  readonly scheme: SchemeId | "none";
  readonly state: "plain" | "locked" | "unlocked";
  readonly sentence: string;
  readonly refusal?: string;
  readonly parameters: readonly Parameter[];
  /** Of the last attempt, whether it worked or not. */
  readonly steps: readonly Step[];
  /** The steps that would have followed a failed verifier. Their values are empty. */
  readonly unreached?: readonly Step[];
  readonly verdicts: Verdicts;
}

export interface DiagnosisView {
  readonly findings: readonly Finding[];
  readonly canOpenAsWritten: boolean;
  /** When no mistake explains a failed check: what was tried, and which causes remain. */
  readonly unexplained?: string;
  /** Whether a deep search would try more. */
  readonly canSearchDeeper?: boolean;
}

interface DecryptorCheck {
  /** The result, in a sentence or a few. */
  readonly summary: string;
  readonly findings: readonly Finding[];
  readonly canSearchDeeper: boolean;
}

export interface LogCheck extends DecryptorCheck {
  readonly values: readonly LogValue[];
}

export interface OutputCheck extends DecryptorCheck {
  readonly streams: readonly OutputStream[];
}

export interface ProtectionView extends Omit<Protection, "check"> {
  /** Against the password last given. */
  readonly matches?: boolean;
  readonly reason?: string;
  readonly steps?: readonly Step[];
}

export interface ProtectionsAndSignatures {
  readonly protections: readonly ProtectionView[];
  readonly signatures: readonly Signature[];
}

/** `lock` is a `LockView.path`. */
export interface EncryptionCalls {
  encryption(job: JobId, lock: string): Promise<EncryptionView>;
  /** Nothing when no check has failed. A deep search takes up to a minute, and can change the findings. */
  diagnose(job: JobId, lock: string, deep?: boolean): Promise<DiagnosisView | undefined>;
  protectionsAndSignatures(job: JobId): Promise<ProtectionsAndSignatures>;
  /** `text` is one value or a whole log. */
  checkLog(job: JobId, lock: string, text: string, deep?: boolean): Promise<LogCheck>;
  /** `output` is a package, a compound file or a bare stream. The lock has to be open. */
  checkOutput(job: JobId, lock: string, output: Uint8Array, deep?: boolean): Promise<OutputCheck>;
  /** Nothing for a byte that is stored in the clear, or while locked. */
  blockAt(path: string, offset: number): Promise<Block | undefined>;
}
