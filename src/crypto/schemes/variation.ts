import type { Problem, Rule } from "../../core/decode";
import { encodeUtf16 } from "../../core/text";
import type { Hash } from "../algorithms/hashes";
import type { Mode } from "../algorithms/modes";
import type { Recorder } from "../recorder";
import type { Credential } from "../trace";

/** The points at which a derivation can depart from the specification. With none set, it is the specification's. */
export interface Variation {
  /** Gives nothing for a password that it cannot encode. */
  readonly password?: { readonly formula: string; encode(password: string): Uint8Array | undefined };
  readonly salt?: "last" | "omitted" | "base64" | "keyData";

  readonly iterator?: "last" | "omitted" | "big-endian" | "constant" | "16-bit" | "64-bit";
  readonly firstIterator?: number;
  readonly rounds?: (declared: number) => number;

  /** Where the block number or block key goes in Hfinal. */
  readonly finalBlock?: "first" | "omitted";
  /** The byte that pads a key or an IV that is longer than its hash. */
  readonly padding?: number;
  readonly keyLength?: "unpadded" | "padded" | "whole hash" | "first 5 bytes" | "128 bits";
  /** RC4 keeps all 16 bytes of H0 or of H1. */
  readonly untruncated?: "H0" | "H1";
  readonly standardKey?: "Hfinal" | "swapped";
  /** For the verifier input, the verifier hash and the key value: the index of the block key that each used. */
  readonly blockKeys?: readonly [number, number, number];
  readonly keyIv?: "zero" | "hashed" | "keyData" | "salt";
  /** The mode of the verifier and the key value. */
  readonly keyChaining?: Mode;
  readonly verifier?: "restarted" | "chained" | "padded";

  /** How RC4 blocks and Agile segments are numbered. */
  readonly blockNumber?: (index: number) => number;
  readonly blockOrder?: "big-endian";
  readonly blockSize?: number;
  readonly keystream?: "encrypted only" | "within block" | "first encrypted" | "each run";
  readonly xorIndex?: "position" | "each run";
  readonly xorTransform?: "plain" | "other method" | "reversed";
  /** Bytes of the XOR array that differ, by index. */
  readonly xorArray?: ReadonlyMap<number, number>;

  readonly segmentIv?: "chained" | "salt, chained" | "salt" | "zero" | "number first" | "64-bit" | "password salt";
  /** Each segment was followed by a block of padding. */
  readonly segmentPadding?: boolean;
  readonly chaining?: Mode;
  readonly packageKey?: "password key";
  /** What StreamSize should have held. */
  readonly streamSize?: number;
  /** How many bytes the writer used for StreamSize. The decrypted stream always has 8. */
  readonly sizeLength?: number;

  readonly hmacInput?: "without size" | "plain" | "plain with size" | "padded plain" | "cut to size" | "zero size";
  readonly hmacKey?: "encrypted" | "secret key" | "padded" | "salt size";
  readonly hmacChaining?: Mode;
  readonly hmacBlockKeys?: "swapped" | "salt";
}

/** Something that writers get wrong, as a variation on the real derivation. */
export interface Mistake {
  readonly rule: Rule;
  /** Follows "the writer": "hashed it as UTF-8". */
  readonly did: string;
  /** Follows "the specification needs": "UTF-16LE". */
  readonly needs: string;
  readonly variation: Variation;
}

/** The finding for a mistake that explains a failure. The caller adds its place. */
export function mistakeProblem(
  { rule, did, needs }: Mistake,
  spec: string,
  { kind }: Credential,
): Omit<Problem, "ranges"> {
  const subject = kind === "password" ? "password" : "key";
  return { rule, spec, message: `The ${subject} is right, but the writer ${did}. ${spec} needs ${needs}.` };
}

/** The first step of every scheme but XOR. */
export function passwordBytes(password: string, variation: Variation, trace: Recorder): Uint8Array {
  const bytes = variation.password?.encode(password) ?? encodeUtf16(password);
  return trace.derived("password", "Password bytes", bytes, variation.password?.formula ?? "UTF-16LE, no terminator");
}

/** H0 of CryptoAPI, Standard and Agile. `salt` is recorded as "salt". */
export function saltedHash(
  hash: Hash,
  salt: Uint8Array,
  password: Uint8Array,
  variation: Variation,
  trace: Recorder,
): Uint8Array {
  const salted = variation.salt === "last" ? ["password", "salt"] : ["salt", "password"];
  const order = variation.salt === "omitted" ? ["password"] : salted;
  const value = hash.digest(...order.map((id) => (id === "salt" ? salt : password)));
  return trace.derived("h0", "H0", value, `${hash.name}(${order.join(" + ")})`, ...order);
}
