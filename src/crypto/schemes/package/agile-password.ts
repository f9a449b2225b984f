import { toHex } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { occasionalHash, type Hash } from "../../algorithms/hashes";
import { fitted } from "../../bytes";
import type { Recorder, Stored } from "../../recorder";
import type { Variation } from "../variation";
import { verifierMatches } from "../verifier";
import { FILLER, type PasswordEncryptor, type Suite } from "./agile-parameters";
import { fitting, unwrap, type Unwrapped } from "./agile-value";
import { finalHash, type PasswordHash } from "./password-hash";

/** 2.3.4.13: the three values of the password key encryptor, each under a key of its own. */
const VALUES = [
  { id: "input", name: "verifier input", attribute: "encryptedVerifierHashInput" },
  { id: "hash", name: "verifier hash", attribute: "encryptedVerifierHashValue" },
  { id: "key", name: "key value", attribute: "encryptedKeyValue" },
] as const;

const BLOCK_KEYS = [
  Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
] as const;

type Which = 0 | 1 | 2;

class Encryptor {
  constructor(
    private readonly own: PasswordEncryptor,
    private readonly keyData: Suite,
    private readonly hash: Hash,
    private readonly hn: Uint8Array,
    private readonly variation: Variation,
    private readonly trace: Recorder,
  ) {}

  private blockKey(which: Which): Uint8Array {
    return BLOCK_KEYS[(this.variation.blockKeys?.[which] ?? which) as Which];
  }

  key(which: Which): Uint8Array {
    const { hash, variation, trace } = this;
    const { id, name } = VALUES[which];
    const blockKey = this.blockKey(which);
    const final = finalHash(hash, this.hn, blockKey, variation);
    trace.derived(
      `final-${id}`,
      `Hfinal for the ${name}`,
      final,
      `${hash.name}(Hn + block key ${toHex(blockKey)})`,
      "hn",
    );
    const { keyLength, padding = FILLER } = variation;
    const size =
      keyLength === "whole hash" ? Math.min(32, hash.size) : keyLength === "128 bits" ? 16 : this.own.keyBits / 8;
    const formula = fitting("Hfinal", final.length, size, padding);
    return trace.derived(`key-for-${id}`, `Key for the ${name}`, fitted(final, size, padding), formula, `final-${id}`);
  }

  iv(which: Which): Uint8Array {
    const { keyIv, padding = FILLER } = this.variation;
    const { blockSize } = CIPHERS[this.own.cipher];
    const salt = (keyIv === "keyData" ? this.keyData : this.own).salt.value;
    if (keyIv === "zero") return new Uint8Array(blockSize);
    return fitted(keyIv === "hashed" ? this.hash.digest(salt, this.blockKey(which)) : salt, blockSize, padding);
  }

  /** Gives nothing for a key that the cipher does not take. */
  async open(which: Which, key: Uint8Array, stored: Stored, result: Unwrapped): Promise<Uint8Array | undefined> {
    const { cipher: algorithm, mode } = this.own;
    const { id, attribute } = VALUES[which];
    if (!CIPHERS[algorithm].takes(key.length)) return undefined;
    const wrapping = {
      algorithm,
      cipher: await loadCipher(algorithm, key),
      mode: this.variation.keyChaining ?? mode,
      iv: this.iv(which),
      keyName: "key",
      inputs: [`key-for-${id}`, "key-iv"],
    };
    return unwrap(wrapping, { id: `encrypted-${id}`, attribute, stored }, result, this.trace);
  }
}

/** The secret key, if the password passes the verifier (2.3.4.11 to 2.3.4.13). */
export async function secretOfPassword(
  own: PasswordEncryptor,
  keyData: Suite,
  passwordHash: PasswordHash,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<Uint8Array | undefined> {
  const hash = await occasionalHash(own.hash);
  const { salt } = variation.salt === "keyData" ? keyData : own;
  const hn = await passwordHash.iterated(
    { hash, salt, spinCount: own.spinCount, section: "2.3.4.11" },
    variation,
    trace,
    job,
  );
  const encryptor = new Encryptor(own, keyData, hash, hn, variation, trace);
  trace.stage("Keys from the password", "2.3.4.11");
  const keys = [encryptor.key(0), encryptor.key(1), encryptor.key(2)] as const;
  const iv = encryptor.iv(0);
  trace.stage("Keys from the password", "2.3.4.12");
  trace.derived(
    "key-iv",
    "IV of the key encryptor",
    iv,
    fitting("the salt", salt.value.length, iv.length, variation.padding),
    "salt",
  );

  trace.stage("Verifier", "2.3.4.13");
  const inputSize = variation.verifier === "padded" ? Infinity : own.salt.value.length;
  const verifier = await encryptor.open(0, keys[0], own.verifierInput, {
    id: "verifier",
    name: "Verifier",
    size: inputSize,
  });
  const storedHash = await encryptor.open(1, keys[1], own.verifierHash, {
    id: "stored-hash",
    name: "Verifier hash, stored",
    size: hash.size,
  });
  if (!verifier || !storedHash || !verifierMatches(hash, verifier, storedHash, trace)) return undefined;
  trace.stage("Secret key", "2.3.4.13");
  const secret = await encryptor.open(2, keys[2], own.keyValue, {
    id: "secret-key",
    name: "Secret key",
    size: keyData.keyBits / 8,
  });
  return variation.packageKey ? keys[2] : secret;
}
