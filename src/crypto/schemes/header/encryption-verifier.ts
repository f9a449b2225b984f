import type { Cursor } from "../../../core/decode";
import { counted } from "../../../core/text";
import { storedBytes, type Stored } from "../../recorder";
import { FieldChecks } from "./fields";
import { MAX_SEARCH, PADDED_SHA1_SIZE, SHA1_SIZE, VALUE_SIZE, realValueSizes } from "./layout";
import { inBits } from "./wrong-length";
import { sizeField } from "./encryption-header";

export interface EncryptionVerifier {
  readonly salt: Stored;
  readonly verifier: Stored;
  readonly verifierHash: Stored;
}

/** 2.3.3, up to VerifierHashSize. A wrong SaltSize is followed only if the salt really has that size. */
export function verifierStart(
  r: Cursor,
  check: FieldChecks,
): Omit<EncryptionVerifier, "verifierHash"> & { hashSize: Stored<number> } {
  const sizes = realValueSizes(r.peek(MAX_SEARCH));
  const whole = r.remaining;
  const saltSize = sizeField(r, check, "SaltSize");
  check.length(
    "error",
    "SaltSize",
    saltSize,
    [VALUE_SIZE, "the length of a salt in bytes"],
    sizes.salt !== VALUE_SIZE
      ? [[sizes.salt, "the length that Salt has"]]
      : [
          inBits(VALUE_SIZE),
          [SHA1_SIZE, "the length of a SHA-1 hash"],
          [2 * VALUE_SIZE, "Salt and EncryptedVerifier together"],
          [whole, "the length of the whole verifier"],
        ],
  );
  const salt = storedBytes(r, "Salt", sizes.salt);
  const field = storedBytes(r, "EncryptedVerifier", sizes.verifier, "Random bytes, encrypted with the key of block 0");
  if (sizes.verifier > VALUE_SIZE) {
    const message = `EncryptedVerifier has ${sizes.verifier} bytes; it has to have ${VALUE_SIZE}. That length fits PKCS#7 padding, which adds a whole block.`;
    check.report("error", "EncryptedVerifier", field, message, { found: sizes.verifier, expected: VALUE_SIZE });
  }
  const hashSize = sizeField(r, check, "VerifierHashSize", "The size of the hash before padding");
  return { salt, verifier: { ...field, value: field.value.subarray(0, VALUE_SIZE) }, hashSize };
}

export const verifierHash = (r: Cursor, size: number): Stored =>
  storedBytes(r, "EncryptedVerifierHash", size, "The verifier's hash, encrypted");

export const verifierStruct = <T>(r: Cursor, read: (check: FieldChecks) => T): T =>
  r.struct("EncryptionVerifier", () => read(new FieldChecks(r, "2.3.3")), { spec: "[MS-OFFCRYPTO] 2.3.3" });

export function extensibleVerifier(r: Cursor): void {
  verifierStruct(r, (check) => [verifierStart(r, check), verifierHash(r, r.remaining)]);
}

/** AES needs whole blocks, and no more of them than the hash fills. Says whether there are enough. */
export function checkHashLength(check: FieldChecks, field: Stored): boolean {
  const [found, expected] = [field.value.length, PADDED_SHA1_SIZE];
  const fits =
    found > expected ? "PKCS#7 padding, which adds a whole block" : "a value that was cut to the size of the hash";
  const message = `EncryptedVerifierHash has ${counted(found, "byte")}; with AES it has to have ${expected}. That length fits ${fits}.`;
  check.report(found > expected ? "warning" : "error", "EncryptedVerifierHash", field, message, { found, expected });
  return found > expected;
}
