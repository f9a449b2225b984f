import type { Link } from "../core/decode";

export type SchemeId = "xor" | "rc4" | "rc4-cryptoapi" | "standard" | "agile" | "extensible" | "irm";

/** What the user gives to open a file. */
export type Credential =
  | { readonly kind: "password"; readonly password: string }
  | { readonly kind: "key"; readonly key: Uint8Array }
  | { readonly kind: "privateKey"; readonly file: Uint8Array; readonly passphrase?: string };

/** A setting of a scheme, such as its cipher or its spin count. */
export interface Parameter {
  readonly name: string;
  readonly value: string;
  readonly link?: Link;
}

/** An intermediate value of a key derivation, recorded by the code that uses it. */
export interface Step {
  readonly id: string;
  readonly name: string;
  /** Lower-case hex, at its meaningful length. */
  readonly value: string;
  readonly spec: string;
  /** The heading that it is shown under, such as "Verifier". */
  readonly stage?: string;
  readonly formula?: string;
  /** The ids of the steps that the formula uses. */
  readonly inputs?: readonly string[];
  /** Its bytes, when it comes from the file. */
  readonly link?: Link;
  /** The id of the step that it has to equal. */
  readonly mustEqual?: string;
}

export type Verdict = "ok" | "failed" | "absent" | "not-checked";

export type Verdicts = Record<"password" | "integrity" | "length" | "content", Verdict>;

/** The unit of encryption that holds a byte. */
export interface Block {
  /** "RC4 block 6", "segment 2". */
  readonly name: string;
  /** Its key, its IV, or both. */
  readonly steps: readonly Step[];
}
