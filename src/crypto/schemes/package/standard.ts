import { concat } from "../../../core/bytes";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { loadPlatformHash, type Hash } from "../../algorithms/hashes";
import { decrypt, xorInto } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import { uint32 } from "../../bytes";
import type { Recorder } from "../../recorder";
import type { Credential } from "../../trace";
import type { EncryptionVerifier } from "../header";
import type { Variation } from "../variation";
import { verifierMatches } from "../verifier";
import { PasswordHash, finalHash } from "./password-hash";
import type { Derivation } from "./scheme";

export const STANDARD_SPINS = 50_000;

export interface StandardParameters extends EncryptionVerifier {
  readonly keyBits: number;
}

const ZERO_IV = new Uint8Array(16);

/** 2.3.4.7 from Hn on, which is what CryptDeriveKey does. */
function deriveKey(sha1: Hash, hn: Uint8Array, keyBits: number, variation: Variation, trace: Recorder): Uint8Array {
  trace.stage("Key", "2.3.4.7");
  const final = finalHash(sha1, hn, uint32(0), variation);
  trace.derived("final", "Hfinal", final, "SHA-1(Hn + block 0 in 32 bits)", "hn");
  const size = variation.keyLength === "128 bits" ? 16 : keyBits / 8;
  const key = (from: Uint8Array, name: string, ...inputs: string[]): Uint8Array =>
    trace.derived("key", "AES key", from.subarray(0, size), `the first ${size} bytes of ${name}`, ...inputs);
  if (variation.standardKey === "Hfinal") return key(final, "Hfinal", "final");
  const halves = (variation.standardKey === "swapped" ? [0x5c, 0x36] : [0x36, 0x5c]).map((fill, index) => {
    const value = sha1.digest(xorInto(new Uint8Array(64).fill(fill), 0, final));
    const formula = `SHA-1(64 bytes of 0x${fill.toString(16).toUpperCase()} XOR Hfinal)`;
    return trace.derived(`x${index + 1}`, `X${index + 1}`, value, formula, "final");
  });
  return key(trace.derived("x3", "X3", concat(halves), "X1 + X2", "x1", "x2"), "X3", "x3");
}

function verify(
  sha1: Hash,
  aes: BlockCipher,
  stored: EncryptionVerifier,
  variation: Variation,
  trace: Recorder,
): boolean {
  const { keyChaining: mode = "ECB" } = variation;
  const iv = variation.keyIv === "salt" ? stored.salt.value : ZERO_IV;
  trace.stage("Verifier", "2.3.4.9");
  const encrypted = trace.read("encrypted-verifier", "EncryptedVerifier", stored.verifier);
  const verifier = decrypt(aes, mode, iv, encrypted);
  trace.derived("verifier", "Verifier", verifier, `AES-${mode}(key, EncryptedVerifier)`, "key", "encrypted-verifier");
  const encryptedHash = trace.read("encrypted-hash", "EncryptedVerifierHash", stored.verifierHash);
  const hashIv = variation.verifier === "chained" ? encrypted : iv;
  const storedHash = decrypt(aes, mode, hashIv, encryptedHash).subarray(0, sha1.size);
  const formula = `the first 20 bytes of AES-${mode}(key, EncryptedVerifierHash)`;
  trace.derived("stored-hash", "Verifier hash, stored", storedHash, formula, "key", "encrypted-hash");
  return verifierMatches(sha1, verifier, storedHash, trace);
}

/** A known key is the AES key. */
export function standardDerivation(parameters: StandardParameters, credential: Credential): Derivation {
  const { salt, keyBits } = parameters;
  const passwordHash = credential.kind === "password" ? new PasswordHash(credential.password) : undefined;
  return async (variation, trace, job) => {
    const hash = await loadPlatformHash("SHA-1");
    const spin = { hash, salt, spinCount: STANDARD_SPINS, section: "2.3.4.7" };
    const hn = await passwordHash?.iterated(spin, variation, trace, job);
    let key = hn && deriveKey(hash, hn, keyBits, variation, trace);
    if (credential.kind === "key")
      key = trace.stage("Known key", "2.3.4.7").derived("key", "AES key", credential.key, "given");
    if (!key || !CIPHERS.AES.takes(key.length)) return undefined;
    const cipher = await loadCipher("AES", key);
    if (!verify(hash, cipher, parameters, variation, trace)) return undefined;
    const { chaining: mode = "ECB", segmentIv, blockSize: segmentSize } = variation;
    const iv = segmentIv === "salt" ? salt.value : ZERO_IV;
    return { key, cipher, mode, segmentSize, isVerified: true, iv: () => iv };
  };
}
