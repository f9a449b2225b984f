import { hex } from "../../../core/bytes";
import type { CipherName } from "../../algorithms/ciphers";
import { decrypt, type Mode } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder, Stored } from "../../recorder";
import { FILLER } from "./agile-parameters";

/** Says how a hash became a key or an IV. */
export function fitting(what: string, from: number, to: number, filler: number = FILLER): string {
  if (from === to) return what;
  return from > to ? `the first ${to} bytes of ${what}` : `${what}, padded with ${hex(filler, 2)} to ${to} bytes`;
}

/** A cipher with its key and IV, and the steps that made them. */
export interface Wrapping {
  readonly algorithm: CipherName;
  readonly cipher: BlockCipher;
  readonly mode: Mode;
  readonly iv: Uint8Array;
  /** What a formula calls the key. */
  readonly keyName: string;
  readonly inputs: readonly string[];
}

/** The step that a value's plaintext is recorded as, and its length without padding. */
export interface Unwrapped {
  readonly id: string;
  readonly name: string;
  readonly size: number;
}

/** Decrypts an attribute of EncryptionInfo and cuts its padding off. Both forms are recorded. */
export function unwrap(
  { algorithm, cipher, mode, iv, keyName, inputs }: Wrapping,
  encrypted: { readonly id: string; readonly attribute: string; readonly stored: Stored },
  { id, name, size }: Unwrapped,
  trace: Recorder,
): Uint8Array {
  const padded = decrypt(cipher, mode, iv, trace.read(encrypted.id, encrypted.attribute, encrypted.stored));
  const value = padded.subarray(0, size);
  const formula = fitting(`${algorithm}-${mode}(${keyName}, IV, ${encrypted.attribute})`, padded.length, value.length);
  return trace.derived(id, name, value, formula, ...inputs, encrypted.id);
}
