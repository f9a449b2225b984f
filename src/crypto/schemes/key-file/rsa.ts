import type { pki } from "node-forge";
import { UserError } from "../../../core/util";
import { forge, fromBinary, toBinary } from "../../algorithms/forge";
import { MAX_RSA_BITS } from "../../signatures/public-key";
import { bytesOf, damaged, isA, partsOf, type Asn1 } from "./asn1";

export interface PrivateKey {
  /** RSAES-PKCS1-v1_5. Gives nothing for what was encrypted to another key. */
  decrypt(bytes: Uint8Array): Uint8Array | undefined;
}

/** RSAPrivateKey (RFC 8017 A.1.2). */
export function rsaKey(value: Asn1 | undefined): PrivateKey {
  const [, ...numbers] = partsOf(value).filter((part) => isA(part, "INTEGER"));
  if (numbers.length !== 8) throw damaged("its RSA key lacks some of its numbers");
  if (numbers.some((number) => bytesOf(number).length > MAX_RSA_BITS / 8 + 1)) {
    throw new UserError(`The key file's RSA key has more than ${MAX_RSA_BITS} bits, which is not supported.`);
  }
  const integers = numbers.map(
    (number) => new forge.jsbn.BigInteger(forge.util.bytesToHex(toBinary(bytesOf(number))), 16),
  );
  // Given two primes, node-forge takes them for all that there are.
  const given = partsOf(value).length > 9 ? integers.slice(0, 3) : integers;
  const key = forge.pki.setRsaPrivateKey(...(given as Parameters<typeof forge.pki.setRsaPrivateKey>));
  if (!isConsistent(key)) throw damaged("the numbers of its RSA key do not fit together");
  return {
    decrypt(bytes) {
      try {
        return fromBinary(key.decrypt(toBinary(bytes)));
      } catch {
        // node-forge refuses a wrong length or padding by throwing.
        return undefined;
      }
    },
  };
}

/** Whether the numbers that decryption uses agree with one another (RFC 8017 3.2). */
function isConsistent(key: pki.rsa.PrivateKey): boolean {
  const [n = 0n, e = 0n, d = 0n, p, q = 0n, dP = 0n, dQ = 0n, qInv = 0n] = (
    ["n", "e", "d", "p", "q", "dP", "dQ", "qInv"] as const
  ).map((name) => key[name] && BigInt(`0x${key[name].toString(16)}`));
  if (p === undefined) return n > 1n && n % 2n === 1n && d > 0n;
  if (p < 3n || q < 3n || p * q !== n) return false;
  return (e * dP) % (p - 1n) === 1n && (e * dQ) % (q - 1n) === 1n && (q * qInv) % p === 1n;
}
