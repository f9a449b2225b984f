import type { Link } from "../../../core/decode";

/** What a record keeps of a password: the 16-bit verifier of [MS-XLSB] 2.2.9, or the hash of 2.2.10. */
export type PasswordHash =
  | { readonly verifier: number }
  | { readonly algorithm: string; readonly hash: Uint8Array; readonly salt: Uint8Array; readonly spinCount: number };

export interface StoredPassword {
  readonly kind: "workbook" | "revisions" | "write" | "sheet" | "range";
  readonly hash: PasswordHash;
  readonly link: Link & { readonly path: string };
  readonly sheet?: string;
  /** A range's title, or the user who reserved the file. */
  readonly title?: string;
}
