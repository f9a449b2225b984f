import type { Outcome, Verified } from "../../crypto/signatures/outcome";

export type SignatureVerdict = Outcome["verdict"];

export interface Signature extends Verified {
  readonly path: string;
  /** Valid only when every check is. Trust in the certificate is never judged. */
  readonly verdict: SignatureVerdict;
}
