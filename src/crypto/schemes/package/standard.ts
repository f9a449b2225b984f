import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { hashCache, loadPlatformHash, type Hash } from "../../algorithms/hashes";
import { decrypt } from "../../algorithms/modes";
import type { BlockCipher } from "../../algorithms/platform";
import type { Recorder, Stored } from "../../recorder";
import type { Credential } from "../../trace";
import type { EncryptionVerifier } from "../header";
import { PasswordHash, finalHash, type Spin } from "../password-hash";
import { cut, edited, fitted, numberTerm, term, type Term } from "../terms";
import type { IvSource, Variation } from "../variation";
import { verifierHash, verifierMatches } from "../verifier";
import { ivOf } from "./iv";
import type { Derivation } from "./scheme";
import { stretched } from "./stretch";

export const STANDARD_SPINS = 50_000;

export interface StandardParameters extends EncryptionVerifier {
  readonly keyBits: number;
}

export const standardSpin = (salt: Stored): Spin => ({
  hash: "SHA-1",
  salt,
  spinCount: STANDARD_SPINS,
  section: "2.3.4.7",
});

/** 2.3.4.7 from Hn on. */
function deriveKey(hash: Hash, hn: Uint8Array, keyBits: number, variation: Variation, trace: Recorder): Uint8Array {
  const { keyBlock = 0, stretch, edits } = variation;
  trace.stage("Key", "2.3.4.7");
  const hashed = finalHash(hash, hn, numberTerm(`block ${keyBlock}`, keyBlock, variation.block), variation);
  const final = edited(term("Hfinal", trace.computed("final", "Hfinal", hashed, "hn")), edits?.final);
  const [source, id] = stretch === "omitted" ? [final, "final"] : [stretched(hash, final, stretch, trace), "x3"];
  return trace.computed("key", "AES key", fitted(source, keyBits / 8, variation.keyResize), id);
}

/** ECB has no IV. This gives the one that code in another mode has used. */
type IvFor = (source: IvSource | undefined, segment?: number, previous?: Uint8Array) => Uint8Array;

/** 2.3.4.9 */
function verify(
  hash: Hash,
  aes: BlockCipher,
  ivFor: IvFor,
  stored: EncryptionVerifier,
  variation: Variation,
  trace: Recorder,
): boolean {
  const { mode = "ECB", iv } = variation.verifier ?? {};
  const decrypted = (name: string, value: Uint8Array, previous?: Uint8Array): Term =>
    term(mode === "none" ? name : `AES-${mode}(key, ${name})`, decrypt(aes, mode, ivFor(iv, 0, previous), value));
  trace.stage("Verifier", "2.3.4.9");
  const encrypted = trace.read("encrypted-verifier", "EncryptedVerifier", stored.verifier);
  const verifier = decrypted("EncryptedVerifier", encrypted);
  const plain = trace.computed("verifier", "Verifier", verifier, "key", "encrypted-verifier");
  const room = stored.verifierHash.value.length;
  const computed = verifierHash(hash, { salt: stored.salt.value, encrypted, plain, room }, variation);
  const encryptedHash = trace.read("encrypted-hash", "EncryptedVerifierHash", stored.verifierHash);
  const storedHash = cut(decrypted("EncryptedVerifierHash", encryptedHash, encrypted), computed.value.length);
  trace.computed("stored-hash", "Verifier hash, stored", storedHash, "key", "encrypted-hash");
  // The field has room for only part of a longer hash.
  return verifierMatches(cut(computed, room), storedHash.value, trace);
}

/** A known key is the AES key. */
export function standardDerivation(parameters: StandardParameters, credential: Credential): Derivation {
  const { salt } = parameters;
  const hashes = hashCache(loadPlatformHash);
  const spin = standardSpin(salt);
  const passwordHash = credential.kind === "password" ? new PasswordHash(credential.password, spin, hashes) : undefined;
  const keyOf = async (...[variation, trace, job]: Parameters<Derivation["derive"]>): Promise<Uint8Array> => {
    if (credential.kind === "key")
      return trace.stage("Known key", "2.3.4.7").derived("key", "AES key", credential.key, "given");
    if (!passwordHash) return new Uint8Array();
    const hn = await passwordHash.iterated(variation, trace, job);
    const hash = await hashes(variation.finalHash?.hash ?? passwordHash.used(variation).hash);
    return deriveKey(hash, hn, variation.values?.keyBits ?? parameters.keyBits, variation, trace);
  };
  const derive: Derivation["derive"] = async (variation, trace, job) => {
    const key = await keyOf(variation, trace, job);
    if (!CIPHERS.AES.takes(key.length)) return { verifies: async () => false, cipher: async () => undefined };
    const cipher = await loadCipher("AES", key);
    const hash = await hashes(variation.verifier?.hash ?? variation.encryptor?.hash ?? spin.hash);
    const ivFor: IvFor = (source = "zero", segment = 0, previous) => {
      const inputs = { hash, salt: term("salt", salt.value), block: numberTerm("", segment), key, previous };
      return ivOf(source, { ...inputs, first: "zero" }, cipher.blockSize).value;
    };
    const { mode = "ECB", iv } = variation.segments ?? {};
    return {
      verifies: async () => verify(hash, cipher, ivFor, parameters, variation, trace),
      cipher: async () => ({ key, cipher, mode, segmentSize: variation.blockSize, iv: (index) => ivFor(iv, index) }),
    };
  };
  return { hashes, passwordHash, derive };
}
