import { equalBytes } from "../../core/bytes";
import type { Hash } from "../algorithms/hashes";
import type { Recorder } from "../recorder";
import { cut, edited, fitted, hashOf, term, type Term } from "./terms";
import type { Variation } from "./variation";

/** Fewer bytes than this could match by chance in a long search. */
const MIN_HASH_LENGTH = 8;

export interface Verifier {
  readonly salt: Uint8Array;
  readonly encrypted: Uint8Array;
  /** Decrypted, and recorded as the step "verifier". */
  readonly plain: Uint8Array;
  /** The length of the field that holds its hash. */
  readonly room: number;
}

/** What the stored hash has to be. */
export function verifierHash(hash: Hash, { salt, encrypted, plain, room }: Verifier, variation: Variation): Term {
  const { verifierInput, verifierHashLength, edits } = variation;
  const input = verifierInput === "encrypted" ? term("encrypted verifier", encrypted) : term("verifier", plain);
  const inputs = verifierInput === "salted" ? [term("salt", salt), input] : [input];
  const hashed = verifierInput === "unhashed" ? input : hashOf(hash, inputs);
  const whole = edited(hashed, edits?.verifierHash);
  if (!verifierHashLength) return whole;
  return fitted(cut(whole, verifierHashLength), Math.min(room, hash.size), { padding: 0 });
}

/** The last step of a password check. The caller has recorded `stored` as the step "stored-hash". */
export function verifierMatches(computed: Term, stored: Uint8Array, trace: Recorder): boolean {
  const details = { formula: computed.text, inputs: ["verifier"], mustEqual: "stored-hash" };
  trace.add("computed-hash", "Verifier hash, computed", computed.value, details);
  return stored.length >= MIN_HASH_LENGTH && equalBytes(computed.value, stored);
}
