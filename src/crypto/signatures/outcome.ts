import type { Link } from "../../core/decode";

export interface Outcome {
  readonly verdict: "valid" | "invalid" | "not-checked";
  readonly reason?: string;
}

export interface Check extends Outcome {
  readonly name: string;
  readonly link?: Link;
}

export const VALID: Outcome = { verdict: "valid" };
export const invalid = (reason: string): Outcome => ({ verdict: "invalid", reason });
export const notChecked = (reason: string): Outcome => ({ verdict: "not-checked", reason });

/** Valid only when there are checks, and every one is. */
export function overall(checks: readonly Outcome[]): Outcome["verdict"] {
  if (checks.some(({ verdict }) => verdict === "invalid")) return "invalid";
  return checks.length > 0 && checks.every(({ verdict }) => verdict === "valid") ? "valid" : "not-checked";
}
