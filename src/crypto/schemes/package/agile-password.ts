import type { Job } from "../../../core/util";
import { CIPHERS, loadCipher } from "../../algorithms/ciphers";
import type { Hashes } from "../../algorithms/hashes";
import { UNRECORDED, type Recorder, type Stored } from "../../recorder";
import { finalHash, type PasswordHash } from "../password-hash";
import { edited, fitted, term, type Term } from "../terms";
import type { Used, Variation } from "../variation";
import { verifierHash, verifierMatches } from "../verifier";
import type { PasswordEncryptor, Suite } from "./agile-parameters";
import { blockKeyTerm, unwrap } from "./agile-value";
import { ivOf } from "./iv";
import { stretched } from "./stretch";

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
export const KEY_NAMES = ["verifier input", "verifier hash", "key value"] as const;

export const PASSWORD_BLOCK_KEYS = [
  Uint8Array.of(0xfe, 0xa7, 0xd2, 0x76, 0x3b, 0x4b, 0x9e, 0x79),
  Uint8Array.of(0xd7, 0xaa, 0x0f, 0x6d, 0x30, 0x61, 0x34, 0x4e),
  Uint8Array.of(0x14, 0x6e, 0x0b, 0xe7, 0xab, 0xac, 0xd0, 0xd6),
].map(blockKeyTerm);

type Which = 0 | 1 | 2;

export interface PasswordKeys {
  /** The key that wraps the secret key. */
  readonly wrappingKey: Uint8Array;
  verifies(): Promise<boolean>;
  secret(size: number): Promise<Uint8Array | undefined>;
  /** What a variation takes in the place of the secret key. */
  substitute(size: number): Uint8Array | undefined;
}

/** 2.3.4.11 to 2.3.4.13. */
export async function passwordKeys(
  declared: PasswordEncryptor,
  passwordHash: PasswordHash,
  hashes: Hashes,
  variation: Variation,
  trace: Recorder,
  job: Job,
): Promise<PasswordKeys> {
  const { edits, stretch, verifierBlockKeys = [0, 1], keyValueBlockKey = 2 } = variation;
  const shared: Suite & Used = { ...declared, ...variation.encryptor, ...variation.values };
  const [ofVerifier, ofKeyValue] = [
    { ...shared, ...variation.verifier },
    { ...shared, ...variation.keyValue },
  ];
  const suiteOf = (which: Which): Suite & Used => (which === 2 ? ofKeyValue : ofVerifier);
  const { verifierInput, verifierHash: encryptedHash, keyValue } = declared;
  const stored: readonly [Stored, Stored, Stored] =
    variation.verifierValues === "swapped"
      ? [encryptedHash, verifierInput, keyValue]
      : [verifierInput, encryptedHash, keyValue];
  const hn = await passwordHash.iterated(variation, trace, job);
  const keyHash = await hashes(variation.finalHash?.hash ?? passwordHash.used(variation).hash);
  const ivHash = await hashes(shared.hash);

  const blockKeyOf = (which: Which): Term =>
    edited(PASSWORD_BLOCK_KEYS[which === 2 ? keyValueBlockKey : verifierBlockKeys[which]] as Term, edits?.blockKey);
  const keyOf = (which: Which): Uint8Array => {
    const [id, name] = [KEY_IDS[which], KEY_NAMES[which]];
    const hashed = finalHash(keyHash, hn, blockKeyOf(which), variation);
    const final = term("Hfinal", trace.computed(`final-${id}`, `Hfinal for the ${name}`, hashed, "hn"));
    const source = stretch ? stretched(keyHash, final, stretch, UNRECORDED) : edited(final, edits?.final);
    const key = fitted(source, suiteOf(which).keyBits / 8, variation.keyResize);
    return trace.computed(`key-for-${id}`, `Key for the ${name}`, key, `final-${id}`);
  };
  trace.stage("Keys from the password", "2.3.4.11");
  const keys = [keyOf(0), keyOf(1), keyOf(2)] as const;

  const ivFor = (which: Which): Term => {
    const { iv = "salt", salt, saltEdit, ivResize, cipher } = suiteOf(which);
    const [block, key, previous] = [blockKeyOf(which), keys[which], stored[which - 1]?.value];
    const inputs = { hash: ivHash, salt: edited(term("the salt", salt.value), saltEdit), block, key, previous };
    return ivOf(iv, inputs, CIPHERS[cipher].blockSize, ivResize);
  };
  trace.stage("Keys from the password", "2.3.4.12").computed("key-iv", "IV of the key encryptor", ivFor(0), "salt");

  const decrypt = async (which: Which, size: number): Promise<Uint8Array | undefined> => {
    const { cipher: algorithm, mode } = suiteOf(which);
    if (!CIPHERS[algorithm].takes(keys[which].length)) return undefined;
    const cipher = await loadCipher(algorithm, keys[which]);
    const inputs = [`key-for-${KEY_IDS[which]}`, "key-iv"];
    const wrapping = { algorithm, cipher, mode, iv: ivFor(which).value, keyName: "key", inputs };
    return unwrap(wrapping, VALUES[which], stored[which], size, trace);
  };
  return {
    wrappingKey: keys[2],
    async verifies() {
      trace.stage("Verifier", "2.3.4.13");
      const salt = declared.salt.value;
      const plain = await decrypt(0, variation.verifierInput === "padded" ? Infinity : salt.length);
      if (!plain) return false;
      const verifier = { salt, plain, encrypted: stored[0].value, room: stored[1].value.length };
      const computed = verifierHash(await hashes(ofVerifier.hash), verifier, variation);
      const storedHash = await decrypt(1, computed.value.length);
      return storedHash !== undefined && verifierMatches(computed, storedHash, trace);
    },
    secret(size) {
      trace.stage("Secret key", "2.3.4.13");
      return decrypt(2, size);
    },
    substitute(size) {
      const { packageKey } = variation;
      if (!packageKey) return undefined;
      const sized = (value: Uint8Array): Uint8Array => fitted(term("", value), size).value;
      const others = {
        "input key": keys[0],
        "hash key": keys[1],
        "password key": keys[2],
        hn: sized(hn),
        encrypted: sized(keyValue.value),
      };
      return trace.derived("package-key", "Key of the package", others[packageKey], "not the secret key");
    },
  };
}
