import { concat } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { loadHash, type Hash } from "../../algorithms/hashes";
import { Rc4 } from "../../algorithms/rc4";
import { resized, uint32 } from "../../bytes";
import { iterateHash } from "../../iterated-hash";
import type { Recorder } from "../../recorder";
import type { Credential } from "../../trace";
import { passwordBytes, saltedHash, type Variation } from "../variation";
import { verifierMatches } from "../verifier";
import type { CryptoApiHeader, Rc4Header } from "./header";

type Header = Rc4Header | CryptoApiHeader;

export interface Rc4Key {
  readonly scheme: "rc4";
  /** The key of a block, as the cipher gets it. */
  blockKey(block: number, trace?: Recorder): Uint8Array;
}

export const keySection = (header: Header): string => (header.scheme === "rc4" ? "2.3.6.2" : "2.3.5.2");
export const verifierSection = (header: Header): string => (header.scheme === "rc4" ? "2.3.6.4" : "2.3.5.6");

/** The value that every block key is made from, and the id of its step. */
interface Base {
  readonly value: Uint8Array;
  readonly id: string;
  readonly name: string;
}

function truncatedH1(h1: Uint8Array, variation: Variation, trace: Recorder): Base {
  const value = variation.untruncated === "H1" ? h1 : h1.subarray(0, 5);
  trace.derived("truncated-h1", "TruncatedHash of H1", value, `the first ${value.length} bytes of H1`, "h1");
  return { value, id: "truncated-h1", name: "TruncatedHash" };
}

function rc4Base(md5: Hash, salt: Uint8Array, password: Uint8Array, variation: Variation, trace: Recorder): Base {
  const h0 = trace.derived("h0", "H0", md5.digest(password), "MD5(password)", "password");
  const cut = variation.untruncated === "H0" ? h0 : h0.subarray(0, 5);
  trace.derived("truncated-h0", "TruncatedHash of H0", cut, `the first ${cut.length} bytes of H0`, "h0");
  const unit = concat(variation.salt === "last" ? [salt, cut] : variation.salt === "omitted" ? [cut] : [cut, salt]);
  const buffer = concat(Array.from({ length: variation.rounds?.(16) ?? 16 }, () => unit));
  trace.derived("buffer", "IntermediateBuffer", buffer, "(TruncatedHash + salt), 16 times", "truncated-h0", "salt");
  const h1 = trace.derived("h1", "H1", md5.digest(buffer), "MD5(IntermediateBuffer)", "buffer");
  return truncatedH1(h1, variation, trace);
}

async function baseOf(
  header: Header,
  hash: Hash,
  credential: Credential,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<Base | undefined> {
  if (credential.kind === "privateKey") return undefined;
  trace.stage(credential.kind === "key" ? "Known key" : "Password hash", keySection(header));
  if (credential.kind === "key") {
    if (header.scheme === "rc4")
      return truncatedH1(trace.derived("h1", "H1", credential.key, "given"), variation, trace);
    return { value: trace.derived("h0", "H0", credential.key, "given"), id: "h0", name: "H0" };
  }
  const password = passwordBytes(credential.password, variation, trace);
  const salt = trace.read("salt", "Salt", header.salt);
  if (header.scheme === "rc4") return rc4Base(hash, salt, password, variation, trace);
  const h0 = saltedHash(hash, salt, password, variation, trace);
  if (!variation.rounds) return { value: h0, id: "h0", name: "H0" };
  return { value: await iterateHash(hash, h0, 0, job, variation, trace), id: "hn", name: "Hn" };
}

/** How many bytes of Hfinal the key takes, and how many it has once padded with zeros. */
function keyLengths(header: Header, hash: Hash, { keyLength }: Variation): [taken: number, padded: number] {
  const stated = header.scheme === "rc4" ? 16 : header.keyBits / 8;
  if (keyLength === "whole hash") return [hash.size, hash.size];
  if (keyLength === "128 bits") return [16, 16];
  if (keyLength === "first 5 bytes") return [5, header.scheme === "rc4" ? 5 : 16];
  if (keyLength === "padded") return [header.scheme === "rc4" ? 5 : stated, 16];
  return [stated, stated === 5 && keyLength !== "unpadded" ? 16 : stated];
}

function keyOf(header: Header, hash: Hash, base: Base, variation: Variation): Rc4Key {
  const [taken, padded] = keyLengths(header, hash, variation);
  const { finalBlock, blockOrder } = variation;
  return {
    scheme: "rc4",
    blockKey(block, trace) {
      const number = uint32(block, blockOrder === "big-endian");
      const final = finalBlock === "first" ? hash.digest(number, base.value) : hash.digest(base.value, number);
      const cut = final.subarray(0, taken);
      const key = padded > taken ? resized(cut, padded, 0) : cut;
      if (!trace) return key;
      trace.stage(`Key of block ${block}`, keySection(header));
      const formula = `${hash.name}(${base.name} + block ${block} in 32 bits)`;
      const [finalId, cutId, keyId] = [`final-${block}`, `unpadded-key-${block}`, `key-${block}`];
      trace.derived(finalId, `Hfinal of block ${block}`, final, formula, base.id);
      const cutFormula = `the first ${8 * taken} bits of Hfinal`;
      if (key === cut) return trace.derived(keyId, `RC4 key of block ${block}`, key, cutFormula, finalId);
      trace.derived(cutId, `Key of block ${block} before padding`, cut, cutFormula, finalId);
      return trace.derived(keyId, `RC4 key of block ${block}`, key, `padded with zeros to ${8 * padded} bits`, cutId);
    },
  };
}

function verify(header: Header, hash: Hash, key: Uint8Array, variation: Variation, trace: Recorder): boolean {
  trace.stage("Verifier", verifierSection(header));
  const rc4 = new Rc4().rekey(key);
  const verifier = rc4.apply(trace.read("encrypted-verifier", "EncryptedVerifier", header.verifier).slice());
  const verifierFormula = "RC4(key of block 0, EncryptedVerifier)";
  trace.derived("verifier", "Verifier", verifier, verifierFormula, "key-0", "encrypted-verifier");
  const restarted = variation.verifier === "restarted";
  if (restarted) rc4.rekey(key);
  const storedHash = rc4.apply(trace.read("encrypted-hash", "EncryptedVerifierHash", header.verifierHash).slice());
  const formula = `RC4(EncryptedVerifierHash), with the keystream ${restarted ? "restarted" : "running on"}`;
  trace.derived("stored-hash", "Verifier hash, stored", storedHash, formula, "key-0", "encrypted-hash");
  return verifierMatches(hash, verifier, storedHash, trace);
}

/** RC4 (2.3.6) and RC4 CryptoAPI (2.3.5). A known key is H1, or its first 5 bytes, for one, and H0 for the other. */
export async function deriveRc4(
  header: Header,
  credential: Credential,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<Rc4Key | undefined> {
  const hash = await loadHash(header.scheme === "rc4" ? "MD5" : "SHA-1");
  const base = await baseOf(header, hash, credential, variation, trace, job);
  if (!base) return undefined;
  const key = keyOf(header, hash, base, variation);
  if (!verify(header, hash, key.blockKey(0, trace), variation, trace)) return undefined;
  key.blockKey(1, trace);
  return key;
}
