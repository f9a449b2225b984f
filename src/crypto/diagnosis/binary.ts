import { cryptoRules as rules } from "../rules";
import type { UsableHeader } from "../schemes/binary/header";
import type { Mistake } from "../schemes/variation";
import type { Credential } from "../trace";
import { passwordMistakes, xorPasswordMistakes } from "./password";
import { against } from "./table";

const VERIFIER = against(rules.verifierReset, "one keystream to run through both", [
  ["restarted RC4 between the verifier and its hash", { verifier: "restarted" }],
]);

const RC4 = [
  ...against(rules.rc4KeyPadding, "all 128 bits of Hfinal as the key", [
    ["cut the RC4 key to 40 bits", { keyLength: "first 5 bytes" }],
    ["cut the RC4 key to 40 bits and padded it with zeros, as CryptoAPI does", { keyLength: "padded" }],
  ]),
  ...against(rules.finalHash, "the first 5 bytes only", [
    ["put all of H0 into the buffer", { untruncated: "H0" }],
    ["hashed all of H1 with the block number", { untruncated: "H1" }],
  ]),
  ...against(rules.finalHash, "H(TruncatedHash + block)", [["hashed the block number first", { finalBlock: "first" }]]),
  ...against(rules.salt, "TruncatedHash followed by the salt", [
    ["put the salt before TruncatedHash", { salt: "last" }],
    ["left the salt out", { salt: "omitted" }],
  ]),
  ...against(rules.iteration, "16 copies", [
    ["hashed TruncatedHash and the salt once", { rounds: () => 1 }],
    ["hashed 15 copies of TruncatedHash and the salt", { rounds: () => 15 }],
    ["hashed 17 copies of TruncatedHash and the salt", { rounds: () => 17 }],
  ]),
];

export const SALT_MISTAKES = against(rules.salt, "H(salt + password)", [
  ["hashed the salt after the password", { salt: "last" }],
  ["left the salt out", { salt: "omitted" }],
]);

const cryptoApi = (bits: number): Mistake[] => [
  ...against(
    rules.rc4KeyPadding,
    bits === 40 ? "40 bits of Hfinal followed by 88 zero bits" : `${bits} bits of Hfinal, unpadded`,
    [
      ["did not pad the 40-bit key with zeros to 128 bits", { keyLength: "unpadded" }],
      [`padded the ${bits}-bit key with zeros to 128 bits`, { keyLength: "padded" }],
      ["used all 160 bits of Hfinal as the key", { keyLength: "whole hash" }],
      [`used a 128-bit key where KeySize says ${bits} bits`, { keyLength: "128 bits" }],
      [`used a 40-bit key where KeySize says ${bits} bits`, { keyLength: "first 5 bytes" }],
    ],
  ),
  ...against(rules.finalHash, "H(H0 + block)", [["hashed the block number first", { finalBlock: "first" }]]),
  ...SALT_MISTAKES,
  ...against(rules.iteration, "H0 as it is, not iterated", [
    ["iterated the hash 50,000 times, as Standard encryption does", { rounds: () => 50_000 }],
    ["iterated the hash 100,000 times, as Agile encryption does", { rounds: () => 100_000 }],
  ]),
];

/** Mistakes that make the verifier fail. */
export function binaryKeyMistakes(header: UsableHeader, credential: Credential): Mistake[] {
  const password = credential.kind === "password" ? credential.password : undefined;
  if (header.scheme === "xor") return password === undefined ? [] : xorPasswordMistakes(password);
  const encodings = password === undefined ? [] : passwordMistakes(password);
  return [...VERIFIER, ...encodings, ...(header.scheme === "rc4" ? RC4 : cryptoApi(header.keyBits))];
}

const XOR_DATA = {
  1: [
    ...against(rules.xorTransform, "the offset of the record's data plus the record's size, modulo 16", [
      ["took the array index from the stream offset alone", { xorIndex: "position" }],
      ["began each record at array index 0", { xorIndex: "each run" }],
    ]),
    ...against(rules.xorTransform, "each byte rotated left by 5 bits, then XORed", [
      ["did not rotate the bytes", { xorTransform: "plain" }],
      ["rotated the bytes the wrong way", { xorTransform: "reversed" }],
      ["used Word's method 2", { xorTransform: "other method" }],
    ]),
  ],
  2: [
    ...against(rules.xorTransform, "the array to run from the start of the stream", [
      ["began at array index 0 after the clear bytes", { xorIndex: "each run" }],
    ]),
    ...against(rules.xorTransform, "a plain XOR that leaves a byte alone if it, or the result, is 0", [
      ["XORed every byte, zeros too", { xorTransform: "plain" }],
      ["used Excel's method 1", { xorTransform: "other method" }],
    ]),
  ],
};

const KEYSTREAM = against(rules.keystream, "every byte to use up keystream, from the start of the stream", [
  ["did not let the bytes in the clear use up keystream", { keystream: "encrypted only" }],
  [
    "re-keyed at the right offsets, but did not let the bytes in the clear use up keystream",
    { keystream: "within block" },
  ],
  ["began the keystream at the first encrypted byte", { keystream: "first encrypted" }],
  ["restarted the keystream after each stretch of clear bytes", { keystream: "each run" }],
]);

const NEVER = 2 ** 32;

/** Mistakes that pass the verifier but garble the content. `blockSize` is absent for a stream of pieces. */
export function binaryContentMistakes(header: UsableHeader, blockSize: number | undefined): Mistake[] {
  if (header.scheme === "xor") return XOR_DATA[header.method];
  // In a short stream a long interval looks the same as never re-keying, so the rarer lengths come last.
  const sizes = [512, 1024, NEVER, 4096, 2048, 256, 8192].filter((size) => size !== blockSize);
  const like: Readonly<Record<number, string>> = { 512: ", as Word does", 1024: ", as Excel does" };
  const rekeyed = (size: number): string =>
    size === NEVER ? "never re-keyed RC4" : `re-keyed RC4 every ${size} bytes${like[size] ?? ""}`;
  return [
    ...(blockSize ? KEYSTREAM : []),
    ...against(
      rules.blockSize,
      blockSize ? `a new key every ${blockSize} bytes` : "one key for each whole object",
      sizes.map((size) => [rekeyed(size), { blockSize: size }]),
    ),
    ...against(
      rules.blockNumber,
      blockSize
        ? "a 32-bit little-endian number that counts from 0"
        : "the object's own number, in 32 bits, little-endian",
      [
        ["numbered the blocks one too high", { blockNumber: (index) => index + 1 }],
        ["numbered the blocks one too low", { blockNumber: (index) => index - 1 }],
        ["used block number 0 throughout", { blockNumber: () => 0 }],
        ["hashed the block number big-endian", { blockOrder: "big-endian" }],
        ["kept only 8 bits of the block number", { blockNumber: (index) => index & 0xff }],
      ],
    ),
  ];
}
