import type { Rule } from "../../../core/decode";
import { CIPHERS } from "../../algorithms/ciphers";
import { HASHES } from "../../algorithms/hashes";
import { cryptoRules as rules } from "../../rules";
import {
  SEGMENT_SIZE,
  type AgileParameters,
  type PasswordEncryptor,
  type Suite,
} from "../../schemes/package/agile-parameters";
import { KEY_NAMES } from "../../schemes/package/agile-password";
import type { Site } from "../../schemes/variation";
import { against, type Mistake, type Row } from "../mistake";
import {
  BYTE_ORDERS,
  MODES,
  REVERSED,
  TEXTS,
  ciphers,
  edits,
  hashes,
  ivs,
  keySizes,
  modes,
  numberForms,
  numberings,
  ivForms,
  keyResizes,
  verifierHashes,
} from "./kinds";
import { CIPHER_MISTAKES, PADDED_SEGMENTS, type PackageMistakes } from "./package";
import { finalMistakes, loopMistakes, markSlow } from "./password-hash";

const [BY_ENCRYPTOR, BY_KEY_DATA] = ["the key encryptor declares", "keyData declares"];
const BOTH_VALUES = "the verifier and the key value";
const OWN_BLOCK_KEYS = "fea7d276… for the verifier input, d7aa0f6d… for its hash and 146e0be7… for the key value";
const KEY_IV = "the key encryptor's own saltValue as the IV";
const SEGMENT_IV =
  "a new IV for each 4096-byte segment: H(keyData salt + segment number), with a 32-bit little-endian number from 0";
const HMAC_IV = "IVs hashed from keyData's salt and 5fb2ad01… for the HMAC key, and a0677f02… for its value";

const otherModes = (site: Site, { mode }: Suite, scope: string): Mistake[] =>
  against(rules.agileChaining, `${MODES[mode]}, as cipherChaining states`, modes(site, mode), scope);

/** One element's salt in the place of the other's. */
function otherSalt(rule: Rule, needs: string, site: Site, from: Suite, scope: string): Mistake[] {
  const owner = "spinCount" in from ? "the key encryptor's" : "keyData's";
  return against(rule, needs, [[`used ${owner} salt`, { [site]: { salt: from.salt } }]], scope);
}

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

function verifierMistakes(password: string, own: PasswordEncryptor, keyData: Suite): Mistake[] {
  const spin = { ...own, section: "" };
  const ownSalt = "the key encryptor's own saltValue";
  const keyIvForms = ivForms("values", own.salt.value.length < CIPHERS[own.cipher].blockSize);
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
    ...otherSalt(rules.salt, ownSalt, "passwordHash", keyData, "the password's hash"),
    ...otherSalt(rules.salt, ownSalt, "encryptor", keyData, "the password's hash and the key encryptor's IV"),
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
function keyValueMistakes(own: PasswordEncryptor, { keyData, integrity }: AgileParameters): Mistake[] {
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

function keyMistakes({ keyData, integrity }: AgileParameters): Mistake[] {
  const { cipher, keyBits } = keyData;
  const size = `the ${keyBits} bits that ${BY_KEY_DATA}`;
  return [
    ...otherModes("segments", keyData, "the package"),
    ...against(rules.declared, size, keySizes("keyData", cipher, keyBits), "the secret key"),
    ...against(rules.declared, size, integrity ? keySizes("segments", cipher, keyBits) : [], "the package alone"),
    ...against(rules.declared, `${cipher}, which ${BY_KEY_DATA}`, ciphers("keyData", cipher, keyBits), "the package"),
    ...against(rules.packageKey, "the secret key's bytes as they are", edits("secret", "the secret key", BYTE_ORDERS)),
    ...CIPHER_MISTAKES,
  ];
}

const SEGMENT_SIZES = [512, 1024, 2048, 8192, 16384, 32768, 65536, 4080, 4112, 256, 128, 16, 1 << 17, 1 << 20];

/** `length` is that of the ciphertext. A longer segment is the same as one chain. */
function segmentMistakes({ keyData, password, integrity }: AgileParameters, length: number): Mistake[] {
  const name = "the segment number";
  const everywhere = integrity ? "the segments' IVs and the HMAC" : "the segments' IVs";
  return [
    ...against(rules.segmentIv, SEGMENT_IV, [
      ["numbered the segments from 1", { block: { first: 1 } }],
      ...numberings(name, "block", length / SEGMENT_SIZE),
      ...numberForms(name, "block"),
      ["ran the whole package through one chain", { blockSize: Infinity }],
      ["hashed the segment number before the salt", { block: { swapped: true } }],
      ["hashed the segment's offset for its number", { block: { step: SEGMENT_SIZE } }],
      ["hashed the segment's offset in the stream for its number", { block: { first: 8, step: SEGMENT_SIZE } }],
      ["counted cipher blocks, not segments", { block: { step: SEGMENT_SIZE / CIPHERS[keyData.cipher].blockSize } }],
      ["made each IV from the one before, not from the salt", { rollingIv: true }],
      ["numbered the segments 0, 2, 4", { block: { step: 2 } }],
      ["numbered the segments from -1", { block: { first: -1 } }],
      [
        "used the segment number, padded with zeros, as the IV",
        { segments: { iv: "block key", ivResize: { padding: 0 } } },
      ],
      ...ivForms("segments", false),
    ]),
    ...against(
      rules.segmentIv,
      SEGMENT_IV,
      ivs("segments", "hashed", "hashed, swapped", "hash of salt", "block key", "chained"),
      "the package",
    ),
    ...(password ? otherSalt(rules.segmentIv, SEGMENT_IV, "segments", password, "the segments' IVs") : []),
    PADDED_SEGMENTS,
    ...against(
      rules.segmentSize,
      "segments of 4096 bytes",
      SEGMENT_SIZES.filter((size) => size < length).map((size) => [
        `used segments of ${size} bytes`,
        { blockSize: size },
      ]),
    ),
    ...hashes("keyData", keyData.hash, BY_KEY_DATA, everywhere),
    ...(integrity ? hashes("segments", keyData.hash, BY_KEY_DATA, "the segments' IVs alone") : []),
  ];
}

const HMAC_INPUT = against(rules.hmacInput, "the whole EncryptedPackage stream as stored, StreamSize included", [
  ["left the 8 bytes of StreamSize out of the HMAC", { hmacSize: "omitted" }],
  ["took the HMAC over the plain package", { hmacSize: "omitted", hmacData: "plain" }],
  ["took the HMAC over the padded plain package", { hmacSize: "omitted", hmacData: "padded plain" }],
  ["took the HMAC before it filled StreamSize in", { hmacSize: "zero" }],
  ["gave the HMAC the length of the whole stream in place of StreamSize", { hmacSize: "stream" }],
  ["gave the HMAC the padded length in place of StreamSize", { hmacSize: "ciphertext" }],
  ["gave the HMAC the length of the package, which StreamSize does not hold", { hmacSize: "package" }],
  ["gave the HMAC only 4 bytes of StreamSize", { hmacSize: "4 bytes" }],
  ["gave the HMAC StreamSize in the other byte order", { hmacSize: "big-endian" }],
  ["took the HMAC over plaintext after StreamSize", { hmacData: "plain" }],
  ["took the HMAC over padded plaintext after StreamSize", { hmacData: "padded plain" }],
  ["left the last block's padding out of the HMAC", { hmacData: "cut to size" }],
  ["left the last, short segment out of the HMAC", { hmacData: "whole segments" }],
  ["took the HMAC over the first segment alone", { hmacData: "first segment" }],
  ["left the ciphertext out of the HMAC", { hmacData: "omitted" }],
  ["took a plain hash, with no key, for the HMAC", { hmacKind: "hash" }],
  ["took H(key + data) for the HMAC", { hmacKind: "keyed hash" }],
  ["swapped the HMAC's key and its data", { hmacKind: "swapped" }],
]);

function hmacMistakes({ keyData, password, integrity }: AgileParameters): Mistake[] {
  if (!integrity) return [];
  const scope = "the HMAC key and value";
  const [saltSize, hashSize] = [keyData.salt.value.length, HASHES[keyData.hash].size];
  const stored = integrity.hmacKey.value.length;
  const lengths = [...new Set([16, 20, 32, 64])].filter(
    (size) => size < stored && ![saltSize, hashSize].includes(size),
  );
  return [
    ...HMAC_INPUT,
    ...against(rules.hmacKeyLength, "that on paper, but Office is reported to need hashSize bytes", [
      ["made the HMAC key saltSize bytes long", { hmacKey: saltSize }],
    ]),
    ...against(rules.hmacKey, "the first hashSize bytes of the plain value of encryptedHmacKey", [
      ...(stored === saltSize
        ? []
        : [[`keyed the HMAC with all ${stored} bytes, the padding too`, { hmacKey: stored }] as Row]),
      ...lengths.map((size): Row => [`keyed the HMAC with ${size} bytes of its key`, { hmacKey: size }]),
      ["keyed the HMAC with encryptedHmacKey as stored", { hmacKey: "encrypted" }],
      ["keyed the HMAC with the secret key", { hmacKey: "secret key" }],
      ["keyed the HMAC with keyData's salt", { hmacKey: "salt" }],
      ...edits("hmacKey", "the HMAC key", [REVERSED, ...TEXTS]),
    ]),
    ...against(
      rules.hmacKey,
      "the secret key",
      [["used the key that only wraps the secret key", { hmacUnderPasswordKey: true }]],
      scope,
    ),
    ...against(rules.blockKey, HMAC_IV, [
      ["swapped the block keys of the HMAC key and the HMAC value", { hmacBlockKeys: [1, 0] }],
      ["used the HMAC key's block key for the HMAC value too", { hmacBlockKeys: [0, 0] }],
      ["used the HMAC value's block key for the HMAC key too", { hmacBlockKeys: [1, 1] }],
      ...edits("hmacBlockKey", "the HMAC's block keys", [...BYTE_ORDERS, ...TEXTS.slice(1)]),
    ]),
    ...against(rules.blockKey, HMAC_IV, [...ivs("integrity", "hashed"), ...ivForms("integrity", false)], scope),
    ...(password ? otherSalt(rules.blockKey, HMAC_IV, "integrity", password, `the IVs of ${scope}`) : []),
    ...otherModes("integrity", keyData, scope),
    ...hashes("hmac", keyData.hash, BY_KEY_DATA, "the HMAC"),
    ...hashes("integrity", keyData.hash, BY_KEY_DATA, `the IVs of ${scope}`),
  ];
}

/** `password` is absent for a known key or a private key. `length` is that of the ciphertext. */
export function agileMistakes(
  password: string | undefined,
  parameters: AgileParameters,
  length: number,
): PackageMistakes {
  const { keyData, password: own } = parameters;
  const byPassword = own && password !== undefined;
  return {
    verifier: byPassword ? verifierMistakes(password, own, keyData) : [],
    key: [...(byPassword ? keyValueMistakes(own, parameters) : []), ...keyMistakes(parameters)],
    segments: segmentMistakes(parameters, length),
    hmac: hmacMistakes(parameters),
  };
}
