import { toHex } from "../../../core/bytes";
import type { Job } from "../../../core/util";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import { loadPlatformHash } from "../../algorithms/hashes";
import { resized } from "../../bytes";
import type { Recorder, Stored } from "../../recorder";
import type { Variation } from "../variation";
import { verifierMatches } from "../verifier";
import { PAD_BYTE, type PasswordEncryptor, type Suite } from "./agile-parameters";
import { resizeFormula, unwrap } from "./agile-value";
import { finalHash, type PasswordHash } from "./password-hash";

/** 2.3.4.13: the three values of the password key encryptor, each under a key of its own. */
const VALUES = [
  { attribute: "encryptedVerifierHashInput", encryptedId: "encrypted-input", id: "verifier", name: "Verifier" },
  {
    attribute: "encryptedVerifierHashValue",
    encryptedId: "encrypted-hash",
    id: "stored-hash",
    name: "Verifier hash, stored",
  },
  { attribute: "encryptedKeyValue", encryptedId: "encrypted-key", id: "secret-key", name: "Secret key" },
] as const;

/** For the steps that derive their keys. */
const KEY_IDS = ["input", "hash", "key"] as const;
const KEY_NAMES = ["verifier input", "verifier hash", "key value"] as const;

const BLOCK_KEYS = [
  Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
] as const;

type Which = 0 | 1 | 2;

/** The secret key, if the password passes the verifier (2.3.4.11 to 2.3.4.13). */
export async function secretOfPassword(
  own: PasswordEncryptor,
  keyData: Suite,
  passwordHash: PasswordHash,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<Uint8Array | undefined> {
  const { cipher: algorithm, spinCount } = own;
  const { keyLength, keyIv, keyChaining: mode = own.mode, padding = PAD_BYTE } = variation;
  const hash = await loadPlatformHash(own.hash);
  const { salt } = variation.salt === "keyData" ? keyData : own;
  const hn = await passwordHash.iterated({ hash, salt, spinCount, section: "2.3.4.11" }, variation, trace, job);
  const { blockSize } = CIPHERS[algorithm];
  const keySize =
    keyLength === "whole hash" ? Math.min(32, hash.size) : keyLength === "128 bits" ? 16 : own.keyBits / 8;

  const blockKeyOf = (which: Which): Uint8Array => BLOCK_KEYS[(variation.blockKeys?.[which] ?? which) as Which];
  const keyOf = (which: Which): Uint8Array => {
    const [id, name, blockKey] = [KEY_IDS[which], KEY_NAMES[which], blockKeyOf(which)];
    const final = finalHash(hash, hn, blockKey, variation);
    const finalFormula = `${hash.name}(Hn + block key ${toHex(blockKey)})`;
    trace.derived(`final-${id}`, `Hfinal for the ${name}`, final, finalFormula, "hn");
    const formula = resizeFormula("Hfinal", final.length, keySize, padding);
    const key = resized(final, keySize, padding);
    return trace.derived(`key-for-${id}`, `Key for the ${name}`, key, formula, `final-${id}`);
  };
  const ivOf = (which: Which): Uint8Array => {
    if (keyIv === "zero") return new Uint8Array(blockSize);
    const ivSalt = (keyIv === "keyData" ? keyData : own).salt.value;
    return resized(keyIv === "hashed" ? hash.digest(ivSalt, blockKeyOf(which)) : ivSalt, blockSize, padding);
  };

  trace.stage("Keys from the password", "2.3.4.11");
  const keys = [keyOf(0), keyOf(1), keyOf(2)] as const;
  trace.stage("Keys from the password", "2.3.4.12");
  const ivFormula = resizeFormula("the salt", salt.value.length, blockSize, padding);
  trace.derived("key-iv", "IV of the key encryptor", ivOf(0), ivFormula, "salt");
  if (!CIPHERS[algorithm].takes(keySize)) return undefined;

  const decrypt = async (which: Which, stored: Stored, size: number): Promise<Uint8Array> => {
    const cipher = await loadCipher(algorithm, keys[which]);
    const inputs = [`key-for-${KEY_IDS[which]}`, "key-iv"];
    const wrapping = { algorithm, cipher, mode, iv: ivOf(which), keyName: "key", inputs };
    return unwrap(wrapping, VALUES[which], stored, size, trace);
  };
  trace.stage("Verifier", "2.3.4.13");
  const inputSize = variation.verifier === "padded" ? Infinity : own.salt.value.length;
  const verifier = await decrypt(0, own.verifierInput, inputSize);
  const storedHash = await decrypt(1, own.verifierHash, hash.size);
  if (!verifierMatches(hash, verifier, storedHash, trace)) return undefined;
  trace.stage("Secret key", "2.3.4.13");
  const secret = await decrypt(2, own.keyValue, keyData.keyBits / 8);
  return variation.packageKey ? keys[2] : secret;
}
