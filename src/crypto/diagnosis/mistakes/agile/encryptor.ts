import { CIPHERS } from "../../../algorithms/ciphers";
import { HASHES } from "../../../algorithms/hashes";
import { cryptoRules as rules } from "../../../rules";
import type { AgileParameters, PasswordEncryptor, Suite } from "../../../schemes/package/agile-parameters";
import { KEY_NAMES } from "../../../schemes/package/agile-password";
import { against, type Mistake, type Row } from "../../mistake";
import {
  BYTE_ORDERS,
  TEXTS,
  ciphers,
  edits,
  hashes,
  ivs,
  keySizes,
  ivForms,
  keyResizes,
  verifierHashes,
} from "../kinds";
import { finalMistakes, loopMistakes, markSlow } from "../password-hash";
import { BY_ENCRYPTOR, otherModes, otherSalt } from "./elements";

const BOTH_VALUES = "the verifier and the key value";
const OWN_BLOCK_KEYS = "fea7d276… for the verifier input, d7aa0f6d… for its hash and 146e0be7… for the key value";
const KEY_IV = "the key encryptor's own saltValue as the IV";

function verifierBlockKeys(): Row[] {
  const indexes = [0, 1, 2] as const;
  const pairs = indexes.flatMap((input) => indexes.map((hash) => [input, hash] as const));
  return pairs.flatMap((keys): Row[] => {
    const wrong = keys.flatMap((used, own) =>
      used === own ? [] : `the ${KEY_NAMES[used]}'s block key for the ${KEY_NAMES[own]}`,
    );
    const isSwap = keys[0] === 1 && keys[1] === 0;
    const did = isSwap ? "swapped the block keys of the verifier input and its hash" : `used ${wrong.join(" and ")}`;
    return wrong.length ? [[did, { verifierBlockKeys: keys }]] : [];
  });
}

export function verifierMistakes(password: string, own: PasswordEncryptor, keyData: Suite): Mistake[] {
  const spin = { ...own, section: "" };
  const ownSalt = "the key encryptor's own saltValue";
  const keyIvForms = ivForms("values", own.salt.value.length < CIPHERS[own.cipher].blockSize);
  // A mistake goes before the narrower ones that share its hash loop, so that it is not taken for two of them.
  const mistakes = [
    ...against(rules.keyPadding, "a key or an IV cut at its end, or padded there with 0x36", [
      ...keyResizes(0, 0x5c),
      ...keyIvForms.filter(([, { values }]) => values?.ivResize),
    ]),
    ...against(
      rules.finalHash,
      `the ${own.keyBits} bits that keyBits states`,
      keySizes("values", own.cipher, own.keyBits),
      BOTH_VALUES,
    ),
    ...finalMistakes(spin),
    ...against(rules.finalHash, "keys cut straight from Hfinal", [
      ["made the keys from X1 and X2, as Standard encryption does", { stretch: "specified" }],
    ]),
    ...against(rules.blockKey, OWN_BLOCK_KEYS, [
      ...verifierBlockKeys(),
      ...edits("blockKey", "the key encryptor's block keys", [...BYTE_ORDERS, ...TEXTS.slice(1)]),
    ]),
    ...against(
      rules.keyIv,
      KEY_IV,
      [...ivs("values", "salt"), ...keyIvForms.filter(([, { values }]) => values?.saltEdit)],
      BOTH_VALUES,
    ),
    ...against(rules.keyIv, KEY_IV, ivs("verifier", "salt"), "the verifier alone"),
    ...otherSalt(rules.keyIv, KEY_IV, "values", keyData, `the IV of ${BOTH_VALUES}`),
    ...otherModes("values", own, BOTH_VALUES),
    ...otherModes("verifier", own, "the verifier alone"),
    ...against(rules.verifier, "the hash of the verifier's saltSize bytes, in encryptedVerifierHashValue", [
      ["hashed more of the verifier input than saltSize", { verifierInput: "padded" }],
      ["swapped encryptedVerifierHashInput and encryptedVerifierHashValue", { verifierValues: "swapped" }],
    ]),
    ...verifierHashes(HASHES[own.hash].size),
    ...against(
      rules.declared,
      `${own.cipher}, which ${BY_ENCRYPTOR}`,
      ciphers("values", own.cipher, own.keyBits),
      BOTH_VALUES,
    ),
    ...hashes("encryptor", own.hash, BY_ENCRYPTOR, "the password's keys and the verifier"),
    ...loopMistakes(password, spin),
    ...hashes("passwordHash", own.hash, BY_ENCRYPTOR, "the password's keys"),
    ...hashes("finalHash", own.hash, BY_ENCRYPTOR, "Hfinal"),
    ...hashes("verifier", own.hash, BY_ENCRYPTOR, "the verifier's hash"),

    ...otherSalt(rules.salt, ownSalt, "encryptor", keyData, "the password's hash and the key encryptor's IV"),
    ...otherSalt(rules.salt, ownSalt, "passwordHash", keyData, "the password's hash"),
  ];
  return markSlow(mistakes, own.spinCount);
}

const OTHER_KEYS: readonly Row[] = [
  ["used the key that only wraps the secret key", { packageKey: "password key" }],
  ["used the key of the verifier input", { packageKey: "input key" }],
  ["used the key of the verifier hash", { packageKey: "hash key" }],
  ["used Hn as the key", { packageKey: "hn" }],
  ["used encryptedKeyValue, as stored, as the key", { packageKey: "encrypted" }],
];

/** Between the verifier and the secret key. */
export function keyValueMistakes(own: PasswordEncryptor, { keyData, integrity }: AgileParameters): Mistake[] {
  const secret = "the secret key that encryptedKeyValue holds";
  const scope = "the key value alone";
  return [
    ...against(rules.blockKey, OWN_BLOCK_KEYS, [
      ["used the verifier input's block key for the key value", { keyValueBlockKey: 0 }],
      ["used the verifier hash's block key for the key value", { keyValueBlockKey: 1 }],
    ]),
    ...against(rules.keyIv, KEY_IV, ivs("keyValue", "salt"), scope),
    ...otherSalt(rules.keyIv, KEY_IV, "keyValue", keyData, `the IV of ${scope}`),
    ...otherModes("keyValue", own, scope),
    ...against(
      rules.finalHash,
      `the ${own.keyBits} bits that keyBits states`,
      keySizes("keyValue", own.cipher, own.keyBits),
      scope,
    ),
    ...against(rules.packageKey, secret, OTHER_KEYS, integrity ? "the package and the HMAC" : "the package"),
    ...against(
      rules.packageKey,
      secret,
      integrity ? OTHER_KEYS.map(([did, variation]) => [did, { ...variation, keepsSecretForHmac: true }]) : [],
      "the package alone",
    ),
  ];
}
