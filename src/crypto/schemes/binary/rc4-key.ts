import { concat } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { hashCache, loadHash, type Hash, type HashName } from "../../algorithms/hashes";
import { Rc4 } from "../../algorithms/rc4";
import type { Recorder } from "../../recorder";
import type { Credential } from "../../trace";
import { PasswordHash, passwordBytes } from "../password-hash";
import { cut, edited, fitted, hashOf, numberTerm, ordered, term, type Term } from "../terms";
import type { Variation } from "../variation";
import { verifierHash, verifierMatches } from "../verifier";
import type { CryptoApiHeader, Rc4Header } from "./header";
import type { Derivation } from "./scheme";

type Header = Rc4Header | CryptoApiHeader;

export interface Rc4Key {
  readonly scheme: "rc4";
  /** The key of a block, as the cipher gets it. `index` names its steps, where a mistake numbers it otherwise. */
  blockKey(block: number, trace?: Recorder, index?: number): Uint8Array;
}

export const keySection = (header: Header): string => (header.scheme === "rc4" ? "2.3.6.2" : "2.3.5.2");
export const verifierSection = (header: Header): string => (header.scheme === "rc4" ? "2.3.6.4" : "2.3.5.6");
export const rc4Hash = (header: Header): HashName => (header.scheme === "rc4" ? "MD5" : "SHA-1");

export const TRUNCATED_LENGTH = 5;
export const BUFFER_COPIES = 16;

/** The value that every block key is made from, and the id of its step. */
interface Base extends Term {
  readonly id: string;
}

function truncated(of: "h0" | "h1", hash: Uint8Array, { truncation }: Variation, trace: Recorder): Base {
  const [id, name] = [`truncated-${of}`, of.toUpperCase()];
  const value = hash.subarray(0, truncation?.[of] ?? TRUNCATED_LENGTH);
  trace.derived(id, `TruncatedHash of ${name}`, value, `the first ${value.length} bytes of ${name}`, of);
  return { id, text: "TruncatedHash", value };
}

/** 2.3.6.2 */
function rc4Base(header: Header, hash: Hash, password: string, variation: Variation, trace: Recorder): Base {
  const { saltOrder, edits, rounds = BUFFER_COPIES } = variation;
  trace.stage("Password hash", keySection(header));
  const bytes = term("password", passwordBytes(password, variation, trace));
  const salt = edited(term("salt", trace.read("salt", "Salt", header.salt)), edits?.salt);
  const h0 = truncated("h0", trace.computed("h0", "H0", hashOf(hash, [bytes]), "password"), variation, trace);
  const terms = ordered(h0, salt, saltOrder);
  const buffer = concat(Array<Uint8Array>(rounds).fill(concat(terms.map(({ value }) => value))));
  const formula = `(${terms.map(({ text }) => text).join(" + ")}), ${rounds} times`;
  trace.derived("buffer", "IntermediateBuffer", buffer, formula, h0.id, "salt");
  const h1 = trace.computed("h1", "H1", hashOf(hash, [term("IntermediateBuffer", buffer)]), "buffer");
  return truncated("h1", h1, variation, trace);
}

/** How many bytes of Hfinal a key takes by the specification. */
export const keyLength = (header: Header): number => (header.scheme === "rc4" ? 16 : header.keyBits / 8);

function keyOf(header: Header, hash: Hash, base: Base, variation: Variation): Rc4Key {
  const { block: counter, finalOrder, edits, keyResize } = variation;
  const { taken = keyLength(header), padded = taken === 5 && header.scheme !== "rc4" ? 16 : 0 } =
    variation.rc4Key ?? {};
  const input = edited(base, edits?.hn);
  return {
    scheme: "rc4",
    blockKey(block, trace, index = block) {
      const final = hashOf(hash, ordered(input, numberTerm(`block ${block}`, block, counter), finalOrder));
      const source = edited(term("Hfinal", final.value), edits?.final);
      const short = source.value.subarray(0, taken);
      const key = padded > short.length ? fitted(term("", short), padded, { padding: 0, ...keyResize }).value : short;
      if (!trace) return key;
      trace.stage(`Key of block ${index}`, keySection(header));
      const [finalId, cutId, keyId] = [`final-${index}`, `unpadded-key-${index}`, `key-${index}`];
      trace.computed(finalId, `Hfinal of block ${index}`, final, base.id);
      const cutFormula = `the first ${8 * short.length} bits of ${source.text}`;
      if (key === short) return trace.derived(keyId, `RC4 key of block ${index}`, key, cutFormula, finalId);
      trace.derived(cutId, `Key of block ${index} before padding`, short, cutFormula, finalId);
      const formula = `padded ${keyResize ? "" : "with zeros "}to ${8 * padded} bits`;
      return trace.derived(keyId, `RC4 key of block ${index}`, key, formula, cutId);
    },
  };
}

function verify(header: Header, hash: Hash, keys: Rc4Key, variation: Variation, trace: Recorder): boolean {
  const { keyBlock = 0, verifierValues } = variation;
  const key = keys.blockKey(keyBlock, trace);
  trace.stage("Verifier", verifierSection(header));
  const [encrypted, encryptedHash] = [header.verifier.value, header.verifierHash.value];
  const decrypt = (bytes: Uint8Array, skip: number): Uint8Array =>
    new Rc4().rekey(key).apply(bytes.slice(), 0, bytes.length, skip);

  trace.read("encrypted-verifier", "EncryptedVerifier", header.verifier);
  const plain = decrypt(encrypted, verifierValues === "swapped" ? encryptedHash.length : 0);
  const formula = `RC4(key of block ${keyBlock}, EncryptedVerifier)`;
  trace.derived("verifier", "Verifier", plain, formula, `key-${keyBlock}`, "encrypted-verifier");
  const room = encryptedHash.length;
  // The field has room for only part of a longer hash.
  const computed = cut(verifierHash(hash, { salt: header.salt.value, encrypted, plain, room }, variation), room);
  trace.read("encrypted-hash", "EncryptedVerifierHash", header.verifierHash);
  const how = `RC4(EncryptedVerifierHash), with the keystream ${verifierValues ? "from its start" : "running on"}`;
  const stored = cut(term(how, decrypt(encryptedHash, verifierValues ? 0 : encrypted.length)), computed.value.length);
  trace.computed("stored-hash", "Verifier hash, stored", stored, `key-${keyBlock}`, "encrypted-hash");
  return verifierMatches(computed, stored.value, trace);
}

/** RC4 (2.3.6) and RC4 CryptoAPI (2.3.5). A known key is H1, or its first 5 bytes, for one, and H0 for the other. */
export function rc4Derivation(header: Header, credential: Exclude<Credential, { kind: "privateKey" }>): Derivation {
  const hashes = hashCache(loadHash);
  const spin = { hash: rc4Hash(header), salt: header.salt, spinCount: 0, section: keySection(header) };
  const passwordHash =
    credential.kind === "password" && header.scheme !== "rc4"
      ? new PasswordHash(credential.password, spin, hashes)
      : undefined;
  const baseOf = async (hash: Hash, variation: Variation, trace: Recorder, job: Job): Promise<Base> => {
    if (passwordHash && variation.rounds)
      return { id: "hn", text: "Hn", value: await passwordHash.iterated(variation, trace, job) };
    if (passwordHash) return { id: "h0", text: "H0", value: await passwordHash.first(variation, trace) };
    if (credential.kind === "password") return rc4Base(header, hash, credential.password, variation, trace);
    trace.stage("Known key", keySection(header));
    return header.scheme === "rc4"
      ? truncated("h1", trace.derived("h1", "H1", credential.key, "given"), variation, trace)
      : { id: "h0", text: "H0", value: trace.derived("h0", "H0", credential.key, "given") };
  };
  return {
    passwordHash,
    async derive(variation, trace, job) {
      const used = variation.encryptor?.hash ?? spin.hash;
      const hash = await hashes(variation.passwordHash?.hash ?? used);
      const key = keyOf(header, hash, await baseOf(hash, variation, trace, job), variation);
      const verifierHasher = await hashes(variation.verifier?.hash ?? used);
      return { key, verifies: () => verify(header, verifierHasher, key, variation, trace) };
    },
  };
}
