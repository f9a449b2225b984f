import { grouped } from "../../core/text";
import type { Mode } from "../algorithms/modes";
import { cryptoRules as rules } from "../rules";
import { SEGMENT_SIZE, type AgileParameters, type Suite } from "../schemes/package/agile-parameters";
import { STANDARD_SPINS } from "../schemes/package/standard";
import type { Mistake } from "../schemes/variation";
import type { Credential } from "../trace";
import { SALT_MISTAKES } from "./binary";
import { passwordMistakes } from "./password";
import { against } from "./table";

/** Mistakes, grouped by the check that they cause to fail. */
export interface PackageMistakes {
  readonly verifier: readonly Mistake[];
  readonly content: readonly Mistake[];
  readonly hmac: readonly Mistake[];
}

const ITERATOR = against(rules.iteration, "H(iterator + previous hash), with a 32-bit little-endian iterator from 0", [
  ["hashed H(hash + iterator), the order that write protection uses", { iterator: "last" }],
  ["started the iterator at 1", { firstIterator: 1 }],
  ["wrote the iterator big-endian", { iterator: "big-endian" }],
  ["left the iterator out", { iterator: "omitted" }],
  ["never incremented the iterator", { iterator: "constant" }],
  ["wrote the iterator in 64 bits", { iterator: "64-bit" }],
  ["wrote the iterator in 16 bits", { iterator: "16-bit" }],
]);

/** How many of the likeliest encodings go before the other kinds of mistake. */
const LIKELIEST = 4;

/** Each of these costs a whole derivation, so the likeliest of each kind come first. */
function slowMistakes(credential: Credential, spinCount: number, salts: readonly Mistake[]): Mistake[] {
  if (credential.kind !== "password") return [];
  const encodings = passwordMistakes(credential.password);
  const counts = [...new Set([0, 1, 100_000, STANDARD_SPINS, spinCount + 1, spinCount - 1])].filter(
    (count) => count >= 0 && count !== spinCount,
  );
  const rounds = against(
    rules.iteration,
    `${grouped(spinCount)} rounds here`,
    counts.map((count) => [
      count ? `iterated the hash ${count === 1 ? "once" : `${grouped(count)} times`}` : "did not iterate the hash",
      { rounds: () => count },
    ]),
  );
  const first = [...encodings.slice(0, LIKELIEST), ...ITERATOR.slice(0, 3), ...rounds];
  return [...first, ...encodings.slice(LIKELIEST), ...salts, ...ITERATOR.slice(3)];
}

const FINAL = against(rules.finalHash, "Hfinal = H(Hn + block)", [
  ["hashed the block before Hn", { finalBlock: "first" }],
  ["took Hn for Hfinal", { finalBlock: "omitted" }],
]);

const PADDED_SEGMENTS = against(
  rules.segmentPadding,
  "padding after the last segment only: turn the cipher's own padding off",
  [["padded every 4096 bytes with a whole block, as PKCS#7 does", { segmentPadding: true }]],
);

export function standardMistakes(credential: Credential): PackageMistakes {
  return {
    verifier: [
      ...against(rules.standardChaining, "ECB", [
        ["encrypted the verifier in CBC mode with a zero IV", { keyChaining: "CBC" }],
        [
          "encrypted the verifier and its hash in one CBC chain with a zero IV",
          { keyChaining: "CBC", verifier: "chained" },
        ],
        ["encrypted the verifier in CBC mode with the salt as IV", { keyChaining: "CBC", keyIv: "salt" }],
      ]),
      ...FINAL,
      ...against(rules.finalHash, "the first KeySize bits of X1 + X2, where X1 uses 0x36 and X2 uses 0x5C", [
        ["cut the key straight from Hfinal", { standardKey: "Hfinal" }],
        ["swapped 0x36 and 0x5C", { standardKey: "swapped" }],
        ["used a 128-bit key where the header states a longer one", { keyLength: "128 bits" }],
      ]),
      ...slowMistakes(credential, STANDARD_SPINS, SALT_MISTAKES),
    ],
    content: [
      ...against(rules.standardChaining, "ECB", [
        ["encrypted the package in CBC mode with a zero IV", { chaining: "CBC" }],
        ["encrypted the package in CBC mode with the salt as IV", { chaining: "CBC", segmentIv: "salt" }],
        [
          "encrypted the package in CBC mode, from a zero IV every 4096 bytes",
          { chaining: "CBC", blockSize: SEGMENT_SIZE },
        ],
      ]),
      ...PADDED_SEGMENTS,
    ],
    hmac: [],
  };
}

const MODES: Readonly<Record<Mode, string>> = {
  CBC: "CBC",
  CFB8: "CFB with an 8-bit window",
  CFB: "CFB with a whole-block window",
  ECB: "ECB",
};

function otherModes({ mode }: Suite, what: string, knob: "chaining" | "keyChaining" | "hmacChaining"): Mistake[] {
  const others = (Object.keys(MODES) as Mode[]).filter((other) => other !== mode);
  return against(
    rules.agileChaining,
    `${MODES[mode]}, as cipherChaining states`,
    others.map((other) => [`encrypted ${what} in ${MODES[other]}`, { [knob]: other }]),
  );
}

const OWN_BLOCK_KEYS = "fea7d276… for the verifier input, d7aa0f6d… for its hash and 146e0be7… for the key value";

const AGILE_KEYS = [
  ...against(rules.keyPadding, "0x36", [["padded the key or the IV with zeros", { padding: 0 }]]),
  ...against(rules.finalHash, "a key of exactly keyBits bits", [
    ["did not cut Hfinal to keyBits", { keyLength: "whole hash" }],
    ["used 128-bit keys where keyBits states another length", { keyLength: "128 bits" }],
  ]),
  ...FINAL,
  ...against(rules.blockKey, OWN_BLOCK_KEYS, [
    ["swapped the block keys of the verifier input and its hash", { blockKeys: [1, 0, 2] }],
    ["swapped the block keys of the verifier hash and the key value", { blockKeys: [0, 2, 1] }],
    ["swapped the block keys of the verifier input and the key value", { blockKeys: [2, 1, 0] }],
    ["used the verifier input's block key for its hash too", { blockKeys: [0, 0, 2] }],
    ["used the key value's block key for all three values", { blockKeys: [2, 2, 2] }],
  ]),
  ...against(rules.keyIv, "the key encryptor's own saltValue as the IV", [
    ["used a zero IV for the verifier and the key value", { keyIv: "zero" }],
    ["hashed the salt with the block key for the IV of the verifier and the key value", { keyIv: "hashed" }],
    ["used keyData's salt as the IV of the verifier and the key value", { keyIv: "keyData" }],
  ]),
  ...against(rules.verifier, "the hash of its saltSize bytes", [
    ["hashed more of the verifier input than saltSize", { verifier: "padded" }],
  ]),
];

const AGILE_SALTS = [
  ...SALT_MISTAKES,
  ...against(rules.salt, "the decoded bytes of the key encryptor's own saltValue", [
    ["hashed keyData's salt with the password", { salt: "keyData" }],
    ["hashed the salt as base64 text", { salt: "base64" }],
  ]),
];

const AGILE_CONTENT = [
  ...against(
    rules.segmentIv,
    "a new IV for each 4096-byte segment: H(keyData salt + segment number), with a 32-bit little-endian number from 0",
    [
      ["numbered the segments from 1", { blockNumber: (index) => index + 1 }],
      ["wrote the segment number big-endian", { blockOrder: "big-endian" }],
      ["never incremented the segment number", { blockNumber: () => 0 }],
      ["encrypted the whole package in one chain", { segmentIv: "chained" }],
      ["encrypted the whole package in one chain, with the salt as IV", { segmentIv: "salt, chained" }],
      ["used the salt itself as every segment's IV", { segmentIv: "salt" }],
      ["used a zero IV for every segment", { segmentIv: "zero" }],
      ["hashed the segment number before the salt", { segmentIv: "number first" }],
      ["wrote the segment number in 64 bits", { segmentIv: "64-bit" }],
      ["hashed the key encryptor's salt", { segmentIv: "password salt" }],
      ["hashed the segment's offset for its number", { blockNumber: (index) => index * SEGMENT_SIZE }],
      ["kept only 8 bits of the segment number", { blockNumber: (index) => index & 0xff }],
    ],
  ),
  ...PADDED_SEGMENTS,
  ...against(
    rules.segmentSize,
    "segments of 4096 bytes",
    [512, 1024, 2048, 8192, 16384, 65536].map((size) => [`used segments of ${size} bytes`, { blockSize: size }]),
  ),
  ...against(rules.blockKey, OWN_BLOCK_KEYS, [
    ["encrypted the key value under the verifier input's block key", { blockKeys: [0, 1, 0] }],
    ["encrypted the key value under the verifier hash's block key", { blockKeys: [0, 1, 1] }],
    ["used the verifier input's block key for all three values", { blockKeys: [0, 0, 0] }],
  ]),
  ...against(rules.packageKey, "the secret key that encryptedKeyValue holds", [
    ["encrypted the package with the key that only wraps the secret key", { packageKey: "password key" }],
  ]),
];

const HMAC = [
  ...against(rules.hmacInput, "the whole EncryptedPackage stream as stored, StreamSize included", [
    ["left the 8 bytes of StreamSize out of the HMAC", { hmacInput: "without size" }],
    ["took the HMAC over the plain package", { hmacInput: "plain" }],
    ["took the HMAC over StreamSize and the plain package", { hmacInput: "plain with size" }],
    ["took the HMAC over the padded plain package", { hmacInput: "padded plain" }],
    ["left the last block's padding out of the HMAC", { hmacInput: "cut to size" }],
    ["took the HMAC before it filled StreamSize in", { hmacInput: "zero size" }],
  ]),
  ...against(rules.hmacKeyLength, "that on paper, but Office is reported to need hashSize bytes", [
    ["made the HMAC key saltSize bytes long", { hmacKey: "salt size" }],
  ]),
  ...against(rules.hmacKey, "the plain value of encryptedHmacKey, without its padding", [
    ["keyed the HMAC with the padding too", { hmacKey: "padded" }],
    ["keyed the HMAC with encryptedHmacKey as stored", { hmacKey: "encrypted" }],
    ["keyed the HMAC with the secret key", { hmacKey: "secret key" }],
  ]),
  ...against(rules.blockKey, "IVs hashed from the salt and 5fb2ad01… for the HMAC key, and a0677f02… for its value", [
    ["swapped the block keys of the HMAC key and the HMAC value", { hmacBlockKeys: "swapped" }],
    ["used the salt itself as the IV of the HMAC key and value", { hmacBlockKeys: "salt" }],
  ]),
];

export function agileMistakes({ keyData, password }: AgileParameters, credential: Credential): PackageMistakes {
  const verifier =
    password && credential.kind === "password"
      ? [
          ...AGILE_KEYS,
          ...otherModes(password, "the verifier", "keyChaining"),
          ...slowMistakes(credential, password.spinCount, AGILE_SALTS),
        ]
      : [];
  return {
    verifier,
    content: [...AGILE_CONTENT, ...otherModes(keyData, "the package", "chaining")],
    hmac: [...HMAC, ...otherModes(keyData, "the HMAC key and value", "hmacChaining")],
  };
}
