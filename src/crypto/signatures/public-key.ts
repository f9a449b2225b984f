import { toHex } from "../../core/bytes";
import { loadHash, type HashName } from "../algorithms/hashes";
import { VALID, invalid, notChecked, type Outcome } from "./outcome";

export type PublicKey =
  | { readonly type: "RSA"; readonly modulus: Uint8Array; readonly exponent: Uint8Array }
  /** `info` is the certificate's SubjectPublicKeyInfo. */
  | { readonly type: "ECDSA"; readonly curve: string; readonly info: Uint8Array }
  | { readonly type: "other"; readonly oid: string };

/** The most that OpenSSL and Windows support. Real keys have about 2,048. */
export const MAX_RSA_BITS = 16_384;
/** In bytes. The time to verify grows with it, and the usual exponent has 3. */
const MAX_EXPONENT_LENGTH = 8;

/** The object identifiers of the hashes, in DER. */
const HASH_IDS: Partial<Record<HashName, string>> = {
  MD5: "06082a864886f70d0205",
  "SHA-1": "06052b0e03021a",
  "SHA-256": "0609608648016503040201",
  "SHA-384": "0609608648016503040202",
  "SHA-512": "0609608648016503040203",
  "RIPEMD-160": "06052b24030201",
};

const tagged = (tag: string, content: string): string => tag + toHex(Uint8Array.of(content.length / 2)) + content;

/** The encoded message of RFC 8017 9.2, in hex, if the key is long enough for it. */
function encodedMessage(algorithm: string, digest: string, size: number): string | undefined {
  const info = tagged("30", tagged("30", algorithm) + tagged("04", digest));
  const padding = size - 3 - info.length / 2;
  return padding < 8 ? undefined : `0001${"ff".repeat(padding)}00${info}`;
}

const integer = (bytes: Uint8Array): bigint => BigInt(`0x0${toHex(bytes)}`);
const bitsOf = (bytes: Uint8Array): number => integer(bytes.subarray(0, MAX_RSA_BITS)).toString(2).length;

export function describeKey(key: PublicKey): string {
  if (key.type === "RSA") return `RSA, ${bitsOf(key.modulus)} bits`;
  return key.type === "ECDSA" ? `ECDSA, ${key.curve}` : `of the algorithm ${key.oid}`;
}

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = (base * base) % modulus) {
    if (exponent & 1n) result = (result * base) % modulus;
  }
  return result;
}

/**
 * RSASSA-PKCS1-v1_5 (RFC 8017 8.2.2). WebCrypto has no MD5, takes no precomputed digest, and cannot distinguish a
 * wrong key from changed content.
 */
export function verifyRsa(key: PublicKey, hash: HashName, digest: Uint8Array, signature: Uint8Array): Outcome {
  if (key.type !== "RSA") return invalid(`The signature is RSA, but the key is ${describeKey(key)}.`);
  const bits = bitsOf(key.modulus);
  if (bits > MAX_RSA_BITS || key.exponent.length > MAX_EXPONENT_LENGTH) return notChecked("The key is too large.");
  const size = Math.ceil(bits / 8);
  const id = HASH_IDS[hash];
  if (!id) return notChecked(`RSA with ${hash} is not supported.`);
  if (signature.length !== size) return invalid(`The signature has ${signature.length} bytes, and the key ${size}.`);
  const [value, exponent, modulus] = [integer(signature), integer(key.exponent), integer(key.modulus)];
  const wrongKey = invalid("The signature was not made with this key and hash, or has been changed.");
  if (exponent < 3n || value >= modulus) return wrongKey;
  const message = power(value, exponent, modulus)
    .toString(16)
    .padStart(2 * size, "0");
  const [signed, computed] = [message.slice(-2 * digest.length), toHex(digest)];
  // The algorithm's parameters should be NULL, but some signers leave them out.
  if (![`${id}0500`, id].some((algorithm) => message === encodedMessage(algorithm, signed, size))) return wrongKey;
  return signed === computed
    ? VALID
    : invalid(`The key signed the digest ${signed}, but the content gives ${computed}.`);
}

/** `signature` is r and s, concatenated. */
async function verifyEcdsa(key: PublicKey, hash: HashName, data: Uint8Array, signature: Uint8Array): Promise<Outcome> {
  if (key.type === "RSA") return invalid("The signature is ECDSA, but the key is RSA.");
  if (key.type === "other") return notChecked("The key's curve is not supported.");
  try {
    const { subtle } = globalThis.crypto;
    const algorithm = { name: "ECDSA", namedCurve: key.curve, hash };
    const imported = await subtle.importKey("spki", key.info.slice(), algorithm, false, ["verify"]);
    const holds = await subtle.verify(algorithm, imported, signature.slice(), data.slice());
    return holds ? VALID : invalid("The signature does not fit the key and the content.");
  } catch {
    return notChecked("This platform cannot use the key.");
  }
}

export async function verifySignature(
  key: PublicKey,
  [type, hash]: readonly ["RSA" | "ECDSA", HashName],
  data: Uint8Array,
  signature: Uint8Array,
): Promise<Outcome> {
  if (type === "ECDSA") return verifyEcdsa(key, hash, data, signature);
  return verifyRsa(key, hash, (await loadHash(hash)).digest(data), signature);
}
