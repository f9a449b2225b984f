import type { md } from "node-forge";
import { forge, fromBinary, toBinary } from "../../algorithms/forge";
import { HASHES, type Engine, type HashAlgorithm, type HashName } from "../../algorithms/hashes";
import { createSHA224 } from "../../algorithms/wasm-hashes";
import { unsupported } from "./asn1";

/** SHA-512/224 or SHA-512/256, which hash-wasm lacks. */
function truncatedSha512(size: number): HashAlgorithm {
  const create = async (): Promise<Engine> => {
    const start = (): md.MessageDigest =>
      (forge.md.sha512.create as (name: string) => md.MessageDigest)(`SHA-512/${8 * size}`);
    let running = start();
    return {
      init: () => (running = start()),
      update: (bytes) => running.update(toBinary(bytes)),
      digest: () => fromBinary(running.digest().getBytes()),
    };
  };
  return { size, blockSize: 128, create };
}

/** By the last number of 1.2.840.113549.2 (RFC 8018 B.1). */
const HMACS: Readonly<Record<string, HashName | HashAlgorithm>> = {
  6: "MD5",
  7: "SHA-1",
  8: { size: 28, blockSize: 64, create: createSHA224 },
  9: "SHA-256",
  10: "SHA-384",
  11: "SHA-512",
  12: truncatedSha512(28),
  13: truncatedSha512(32),
};

/** The hash of one of PBKDF2's pseudorandom functions. */
export function digestOfHmac(oid: string): HashAlgorithm {
  const known = HMACS[/^1\.2\.840\.113549\.2\.(\d+)$/.exec(oid)?.[1] ?? ""];
  if (!known) throw unsupported(`PBKDF2 with the function ${oid}`);
  return typeof known === "string" ? HASHES[known] : known;
}
