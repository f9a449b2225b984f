import type { Cursor } from "../../../core/decode";
import { storedBytes, type Stored } from "../../recorder";
import { cryptoRules } from "../../rules";
import {
  encryptionVersion,
  passwordHeader,
  type EncryptionHeader,
  type EncryptionVerifier,
  type Version,
} from "../header";

/** Method 1 is Excel's and method 2 is Word's. */
export interface XorHeader {
  readonly scheme: "xor";
  readonly method: 1 | 2;
  /** CreateXorKey_Method1 of the password: in Word, the high half of lKey. */
  readonly key: Stored<number>;
  /** CreatePasswordVerifier_Method1 of the password: in Word, the low half of lKey. */
  readonly verifier: Stored<number>;
}

export interface Rc4Header extends EncryptionVerifier {
  readonly scheme: "rc4";
  readonly version: Stored<Version>;
}

export interface CryptoApiHeader extends EncryptionVerifier, EncryptionHeader {
  readonly scheme: "rc4-cryptoapi";
  readonly version: Stored<Version>;
  readonly keyBits: number;
}

/** A header that no key can be derived from. */
interface UnusableHeader {
  readonly scheme: "unusable";
  /** The scheme that it most resembles. */
  readonly like: "xor" | "rc4" | "rc4-cryptoapi";
  readonly reason: string;
}

export type UsableHeader = XorHeader | Rc4Header | CryptoApiHeader;
export type BinaryHeader = UsableHeader | UnusableHeader;

export const unusableHeader = (reason: string): UnusableHeader => ({
  scheme: "unusable",
  like: "rc4-cryptoapi",
  reason,
});

export const CUT_SHORT = unusableHeader("it is cut short");

function cryptoApiHeader(r: Cursor, version: Stored<Version>): BinaryHeader {
  const { header, verifier, algorithms } = passwordHeader(r, "rc4-cryptoapi");
  if ("unusable" in algorithms) return unusableHeader(algorithms.unusable);
  return { scheme: "rc4-cryptoapi", version, ...algorithms, ...header, ...verifier };
}

/** The header of RC4 (2.3.6.1) or of RC4 CryptoAPI (2.3.5.1), told apart by its version. */
export function rc4EncryptionHeader(r: Cursor): BinaryHeader {
  const start = r.position;
  const stated = encryptionVersion(r);
  const { major, minor } = stated.value;
  const isRc4 = major === 1;
  // The XML of 2.3.4.10 starts after a reserved field.
  const isAgile = major === 4 && minor === 4 && r.peek(5)[4] === 0x3c;
  const isCryptoApi = major >= 2 && major <= 4 && !isAgile;
  if (!(isRc4 && minor === 1) && !(isCryptoApi && minor === 2)) {
    const [found, expected] = [`${major}.${minor}`, "1.1 (RC4), or 2.2, 3.2 or 4.2 (RC4 CryptoAPI)"];
    const agile = isAgile ? ", which is Agile encryption and only for packages" : "";
    const message = `EncryptionVersionInfo is ${found}${agile}; it has to be ${expected}.`;
    r.problem(cryptoRules.header, start, message, { found, expected, subject: "EncryptionVersionInfo" });
  }
  if (isCryptoApi) return cryptoApiHeader(r, stated);
  if (isAgile) return unusableHeader("it is that of Agile encryption");
  if (!isRc4) return unusableHeader(`its version, ${major}.${minor}, is not known`);
  return {
    scheme: "rc4",
    version: stated,
    salt: storedBytes(r, "Salt", 16),
    verifier: storedBytes(r, "EncryptedVerifier", 16, "Random bytes, encrypted with the key of block 0"),
    verifierHash: storedBytes(r, "EncryptedVerifierHash", 16, "The verifier's MD5 hash, encrypted"),
  };
}

/** A few words: "RC4 CryptoAPI 128-bit". */
export function headerSummary(header: BinaryHeader): string {
  if (header.scheme === "xor") return "XOR obfuscation";
  if (header.scheme === "rc4") return "RC4 40-bit";
  return header.scheme === "unusable" ? "unknown encryption" : `RC4 CryptoAPI ${header.keyBits}-bit`;
}
