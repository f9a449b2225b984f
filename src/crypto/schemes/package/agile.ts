import { concat } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { loadPlatformHash, type Hash } from "../../algorithms/hashes";
import { resized, uint32 } from "../../bytes";
import type { Recorder } from "../../recorder";
import type { Credential } from "../../trace";
import type { Variation } from "../variation";
import { secretOfPrivateKey, staleCertificates } from "./agile-certificate";
import { PAD_BYTE, SEGMENT_SIZE, type AgileParameters } from "./agile-parameters";
import { secretOfPassword } from "./agile-password";
import { resizeFormula } from "./agile-value";
import { PasswordHash } from "./password-hash";
import type { Derivation, PackageCipher } from "./scheme";

/** 2.3.4.15 */
function segmentIvs({ keyData, password }: AgileParameters, hash: Hash, variation: Variation): PackageCipher["iv"] {
  const { segmentIv, blockNumber, blockOrder, padding = PAD_BYTE } = variation;
  const { blockSize } = CIPHERS[keyData.cipher];
  const salt = ((segmentIv === "password salt" && password) || keyData).salt.value;
  const isSalt = segmentIv === "salt" || segmentIv === "salt, chained";
  const unhashed = segmentIv === "zero" ? new Uint8Array(blockSize) : isSalt ? salt : undefined;
  return (segment, trace) => {
    if (segment > 0 && (segmentIv === "chained" || segmentIv === "salt, chained")) return undefined;
    const number = blockNumber?.(segment) ?? segment;
    const narrow = uint32(number, blockOrder === "big-endian");
    const blockKey = segmentIv === "64-bit" ? concat([narrow, uint32(0)]) : narrow;
    const source =
      unhashed ?? (segmentIv === "number first" ? hash.digest(blockKey, salt) : hash.digest(salt, blockKey));
    const iv = resized(source, blockSize, padding);
    if (!trace) return iv;
    const hashed = `${hash.name}(keyData salt + ${number} in 32 bits)`;
    const formula = unhashed ? "not hashed" : resizeFormula(hashed, source.length, blockSize);
    return trace.derived(`iv-${segment}`, `IV of segment ${segment}`, iv, formula, "data-salt");
  };
}

/** A known key is the secret key, which the specification calls the intermediate key. */
export function agileDerivation(parameters: AgileParameters, credential: Credential): Derivation {
  const { keyData, password } = parameters;
  const passwordHash = credential.kind === "password" ? new PasswordHash(credential.password) : undefined;
  const secretOf = async (variation: Variation, trace: Recorder, job: Job): Promise<Uint8Array | undefined> => {
    if (credential.kind === "privateKey") return secretOfPrivateKey(parameters, credential, trace, job);
    if (credential.kind === "key")
      return trace.stage("Known key", "2.3.4.13").derived("secret-key", "Secret key", credential.key, "given");
    return password && passwordHash && secretOfPassword(password, keyData, passwordHash, variation, trace, job);
  };
  return async (variation, trace, job) => {
    const key = await secretOf(variation, trace, job);
    if (!key || !CIPHERS[keyData.cipher].takes(key.length)) return undefined;
    const iv = segmentIvs(parameters, await loadPlatformHash(keyData.hash), variation);
    trace.stage("Package", "2.3.4.15").read("data-salt", "keyData salt", keyData.salt);
    for (const segment of [0, 1]) iv(segment, trace);
    return {
      key,
      iv,
      cipher: await loadCipher(keyData.cipher, key),
      mode: variation.chaining ?? keyData.mode,
      segmentSize: variation.blockSize ?? SEGMENT_SIZE,
      isVerified: credential.kind !== "key",
      problems: await staleCertificates(parameters, key),
    };
  };
}
