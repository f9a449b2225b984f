import { hex } from "../../../core/bytes";
import type { CipherName } from "../../algorithms/ciphers";
import { decrypt, type Mode } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder, Stored } from "../../recorder";
import { PAD_BYTE } from "./agile-parameters";

/** The formula of a step that truncates or pads a value. */
export function resizeFormula(what: string, from: number, to: number, pad: number = PAD_BYTE): string {
  if (from === to) return what;
  return from > to ? `the first ${to} bytes of ${what}` : `${what}, padded with ${hex(pad, 2)} to ${to} bytes`;
}

/** A cipher with its key and IV. `inputs` are the ids of their steps. */
interface Wrapping {
  readonly algorithm: CipherName;
  readonly cipher: BlockCipher;
  readonly mode: Mode;
  readonly iv: Uint8Array;
  /** What a formula calls the key. */
  readonly keyName: string;
  readonly inputs: readonly string[];
}

/** An encrypted attribute of EncryptionInfo, and the steps that record it before and after decryption. */
interface WrappedValue {
  readonly attribute: string;
  readonly encryptedId: string;
  readonly id: string;
  readonly name: string;
}

/** Decrypts an attribute and cuts its padding off, which leaves `size` bytes. */
export function unwrap(
  wrapping: Wrapping,
  value: WrappedValue,
  stored: Stored,
  size: number,
  trace: Recorder,
): Uint8Array {
  const { algorithm, cipher, mode, iv, keyName, inputs } = wrapping;
  const { attribute, encryptedId, id, name } = value;
  const padded = decrypt(cipher, mode, iv, trace.read(encryptedId, attribute, stored));
  const plain = padded.subarray(0, size);
  const formula = resizeFormula(`${algorithm}-${mode}(${keyName}, IV, ${attribute})`, padded.length, plain.length);
  return trace.derived(id, name, plain, formula, ...inputs, encryptedId);
}
