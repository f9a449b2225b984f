import { toHex } from "../../../core/bytes";
import type { CipherName } from "../../algorithms/ciphers";
import { decrypt, type Mode } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder, Stored } from "../../recorder";
import { cut, term, type Term } from "../terms";

export const blockKeyTerm = (value: Uint8Array): Term => term(`block key ${toHex(value)}`, value);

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
  const formula = mode === "none" ? attribute : `${algorithm}-${mode}(${keyName}, IV, ${attribute})`;
  return trace.computed(id, name, cut(term(formula, padded), size), ...inputs, encryptedId);
}
