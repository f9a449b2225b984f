import type { Link } from "../../core/decode";
import type { Parameter } from "../trace";

export interface Outcome {
  readonly verdict: "valid" | "invalid" | "not-checked";
  readonly reason?: string;
}

export interface Check extends Outcome {
  readonly name: string;
  readonly link?: Link;
}

/** What verifying one signature has found. */
export interface Verified {
  readonly signer?: string;
  /** Certificate, time, algorithms, XAdES level. */
  readonly parameters: readonly Parameter[];
  /** Each digest, and the signature value. */
  readonly checks: readonly Check[];
}

export const VALID: Outcome = { verdict: "valid" };
export const invalid = (reason: string): Outcome => ({ verdict: "invalid", reason });
export const notChecked = (reason: string): Outcome => ({ verdict: "not-checked", reason });

/** A signature that could not be read far enough for its separate checks. */
export const unreadSignature = (why: Outcome): Verified => ({
  parameters: [],
  checks: [{ name: "Signature", ...why }],
});

/** Valid only when there are checks, and every one is. */
export function overall(checks: readonly Outcome[]): Outcome["verdict"] {
  if (checks.some(({ verdict }) => verdict === "invalid")) return "invalid";
  return checks.length > 0 && checks.every(({ verdict }) => verdict === "valid") ? "valid" : "not-checked";
}
