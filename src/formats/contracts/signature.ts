import type { Link } from "../../core/decode";
import type { Parameter } from "../../crypto/trace";

export type SignatureVerdict = "valid" | "invalid" | "not-checked";

export interface Signature {
  readonly path: string;
  readonly signer?: string;
  /** Valid only when every check is. Trust in the certificate is never judged. */
  readonly verdict: SignatureVerdict;
  /** Certificate, time, algorithms, XAdES level. */
  readonly parameters: readonly Parameter[];
  /** Each digest, and the signature value. */
  readonly checks: readonly { name: string; verdict: SignatureVerdict; reason?: string; link?: Link }[];
}
