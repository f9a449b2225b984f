// The mistakes that mistake-pairs.test.ts combines. Two are compatible when they set different options.
import { Id } from "../biff/ids";
import type { Reading } from "./decryptors";
import { fit, le64, stretched, type Agile, type Derivation, type Standard } from "./package-writer";
import { PASSWORD, be32, digest, le32, pseudoRandom, wide } from "./support";
import { repeatedHash, type Rc4, type Xor } from "./workbook-writer";

/** `says` tells its message from those of the rule's other mistakes. */
export type Mistake<Options> = [rule: string, says: RegExp, options: Options];

/** The mistakes that can show in a writer's file, in a decryptor's output and in its log. */
export type Catalogue<Options> = Record<"writer" | "output" | "log", Mistake<Options>[]>;

/** `clear` is as for `encryptRecords`. */
export type InWorkbook<Options> = Options & { clear?: Record<number, number> };

const [KEY_SALT, DATA_SALT] = [pseudoRandom("salt", 16), pseudoRandom("data", 16)];

const PASSWORDS: Mistake<{ password: Buffer }>[] = [
  ["password.encoding", /as UTF-8/, { password: Buffer.from(PASSWORD) }],
  ["password.encoding", /UTF-16BE/, { password: wide(PASSWORD).swap16() }],
  ["password.encoding", /NUL/, { password: wide(`${PASSWORD}\0`) }],
  ["password.encoding", /line feed/, { password: wide(`${PASSWORD}\n`) }],
  ["password.encoding", /byte order mark/, { password: wide(`\ufeff${PASSWORD}`) }],
  ["password.encoding", /widened/, { password: wide(Buffer.from(PASSWORD).toString("latin1")) }],
  ["password.encoding", /NFD/, { password: wide(PASSWORD.normalize("NFD")) }],
];

/** Each needs a hash loop of its own. */
const HASH_LOOP: Mistake<Derivation>[] = [
  ...PASSWORDS,
  ["kdf.salt", /salt after/, { h0: (h, salt, password) => h(password, salt) }],
  ["kdf.salt", /base64/, { h0: (h, salt, password) => h(Buffer.from(salt.toString("base64")), password) }],
  ["kdf.iteration", /H\(hash \+ iterator\)/, { round: (h, previous, index) => h(previous, le32(index)) }],
  ["kdf.iteration", /iterator at 1/, { round: (h, previous, index) => h(le32(index + 1), previous) }],
  ["kdf.iteration", /big-endian/, { round: (h, previous, index) => h(be32(index), previous) }],
  ["kdf.iteration", /left the iterator out/, { round: (h, previous) => h(previous) }],
  ["kdf.iteration", /64 bits/, { round: (h, previous, index) => h(le64(index), previous) }],
];

const STREAM_SIZE: Mistake<Derivation>[] = [
  ["package.size", /counted the 8 bytes/, { size: (length) => le64(length + 8) }],
  ["package.size", /padded length/, { size: (_, padded) => le64(padded) }],
  ["package.size", /never filled it in/, { size: () => le64(0) }],
  ["package.size", /big-endian/, { size: (length) => le64(length).reverse() }],
];

export const SPIN_COUNT = 2000;

const AGILE_KEYS: Mistake<Agile>[] = [
  ...HASH_LOOP,
  ["kdf.iteration", /2,001 times/, { rounds: SPIN_COUNT + 1 }],
  ["kdf.iteration", /1,999 times/, { rounds: SPIN_COUNT - 1 }],
  // With that salt as the IV too it is one mistake, the next, and no pair.
  ["kdf.salt", /keyData's salt/, { h0: (h, _, password) => h(DATA_SALT, password), keyIv: undefined }],
  ["kdf.salt", /keyData's salt.* IV/, { h0: (h, _, password) => h(DATA_SALT, password), keyIv: () => DATA_SALT }],
  ["kdf.final-hash", /before Hn/, { final: (h, hn, block) => h(block, hn) }],
  ["kdf.key-padding", /zeros/, { fill: 0 }],
  ["agile.block-key", /revers|little-endian/, { blockKey: (block) => block.reverse() }],
  ["agile.key-iv", /zero IV/, { keyIv: () => Buffer.alloc(16) }],
  ["agile.key-iv", /keyData/, { keyIv: () => DATA_SALT }],
  ["agile.key-iv", /block key/, { keyIv: (salt, h, block) => h(salt, block) }],
  ["agile.chaining", /ECB for the verifier/, { keyMode: "ecb" }],
];

const SEGMENT_IVS: Mistake<Agile>[] = [
  ["agile.segment-iv", /from 1/, { segmentIv: (h, salt, index) => h(salt, le32(index + 1)) }],
  ["agile.segment-iv", /big-endian/, { segmentIv: (h, salt, index) => h(salt, be32(index)) }],
  ["agile.segment-iv", /never incremented/, { segmentIv: (h, salt) => h(salt, le32(0)) }],
  ["agile.segment-iv", /before the salt/, { segmentIv: (h, salt, index) => h(le32(index), salt) }],
  ["agile.segment-iv", /64 bits/, { segmentIv: (h, salt, index) => h(salt, le64(index)) }],
  ["agile.segment-iv", /salt itself/, { segmentIv: (_, salt) => salt }],
  ["agile.segment-iv", /key encryptor's salt/, { segmentIv: (h, _, index) => h(KEY_SALT, le32(index)) }],
];

const AGILE_SEGMENTS: Mistake<Agile>[] = [
  ["agile.package-key", /wraps the secret key/, { packageKey: (_, keyOf) => keyOf(2) }],
  ...SEGMENT_IVS,
  ["agile.segment-size", /512 bytes/, { segmentSize: 512 }],
  ["agile.segment-size", /8,?192 bytes/, { segmentSize: 8192 }],
  ["agile.chaining", /ECB.* for the package/, { dataMode: "ecb" }],
];

const AGILE_HMAC: Mistake<Agile>[] = [
  ["agile.hmac-input", /left the 8 bytes/, { hmacInput: (stream) => stream.subarray(8) }],
  ["agile.hmac-input", /plain package/, { hmacInput: (_, plain) => plain }],
  ["agile.hmac-key", /secret key/, { hmacKey: (_, { secret }) => secret }],
  ["agile.hmac-key", /encrypted/, { hmacKey: (_, { encrypted }) => encrypted }],
  ["agile.block-key", /HMAC key and the HMAC value/, { swapHmacBlocks: true }],
  ["agile.block-key", /salt itself/, { hmacIv: (_, salt) => salt }],
];

const NOT_CUT: Mistake<Reading> = ["package.size", /cut|padding/, { join: (segments) => Buffer.concat(segments) }];

const STANDARD_KEY: Mistake<Standard>[] = [
  ["kdf.final-hash", /before Hn/, { final: (h, hn, block) => h(block, hn) }],
  ["kdf.final-hash", /straight from Hfinal/, { key: (final) => fit(final, 32, 0x36) }],
  [
    "kdf.final-hash",
    /swapped 0x36 and 0x5C/,
    { key: (final) => Buffer.concat([stretched(final, 0x5c), stretched(final, 0x36)]) },
  ],
  ["standard.chaining", /CBC.* for the package/, { dataMode: "cbc" }],
];

const VERIFIER_IN_CBC: Mistake<Standard> = ["standard.chaining", /CBC for the verifier/, { verifierMode: "cbc" }];

const CLEAR_FIELDS: Mistake<InWorkbook<object>>[] = [
  ["biff.clear-field-encrypted", /lbPlyPos/, { clear: { [Id.BoundSheet8]: 0 } }],
  ["biff.clear-field-encrypted", /BOF/, { clear: { [Id.BOF]: 0 } }],
];

const BLOCK_KEYS: Mistake<Rc4>[] = [
  ["rc4.block-number", /never incremented/, { number: () => le32(0) }],
  ...PASSWORDS,
  ["kdf.final-hash", /number first/, { final: (hash, base, number) => digest(hash, number, base) }],
  ["rc4.block-number", /big-endian/, { number: be32 }],
  ["rc4.block-number", /block 1 for the verifier|too high/, { number: (block) => le32(block + 1) }],
  ["rc4.block-number", /16 bits/, { number: (block) => le32(block).subarray(0, 2) }],
];

const RC4_KEYS: Mistake<Rc4>[] = [
  ...BLOCK_KEYS,
  ["rc4.key-padding", /40-bit|5 bytes/, { key: (final) => final.subarray(0, 5) }],
  [
    "kdf.iteration",
    /once/,
    { base: (salt, password) => repeatedHash([digest("md5", password).subarray(0, 5), salt], 1).subarray(0, 5) },
  ],
  [
    "kdf.final-hash",
    /all of H0/,
    { base: (salt, password) => repeatedHash([digest("md5", password), salt]).subarray(0, 5) },
  ],
];

const CRYPTO_API_KEYS: Mistake<Rc4>[] = [
  ...BLOCK_KEYS,
  ["rc4.key-padding", /40-bit key where/, { usedBits: 40 }],
  ["rc4.key-padding", /whole|160|20 bytes/, { key: (final) => final }],
  ["kdf.salt", /salt after/, { base: (salt, password) => digest("sha1", password, salt) }],
];

const VERIFIER_RESET: Mistake<Rc4> = ["rc4.verifier-reset", /restarted/, { restart: true }];

const KEYSTREAM: Mistake<InWorkbook<Rc4>>[] = [
  ...CLEAR_FIELDS,

  ["rc4.block-size", /512 bytes/, { blockSize: 512 }],
  ["rc4.block-size", /never re-keyed/, { blockSize: 1 << 14 }],
  ["rc4.keystream", /did not let/, { position: ({ before }) => before }],
];

const XOR_TRANSFORMS: Mistake<InWorkbook<Xor>>[] = [
  ["xor.transform", /index 0/, { index: ({ inRecord }) => inRecord }],
  ...CLEAR_FIELDS,
  ["xor.transform", /offset alone/, { index: ({ offset }) => offset }],
  ["xor.transform", /4 too early/, { index: ({ offset, size }) => offset + size - 4 }],
  ["xor.transform", /did not rotate/, { rotation: 0 }],
  ["xor.transform", /the wrong way/, { rotation: 3 }],
];

export const AGILE: Catalogue<Agile & Reading> = {
  writer: [
    ...AGILE_KEYS,
    ...AGILE_SEGMENTS,
    ...AGILE_HMAC,
    ...STREAM_SIZE,
    ["agile.block-key", /verifier input and its hash/, { blockKeys: [1, 0, 2] }],
    ["encryption.declared", /SHA-256 for the password's/, { keyUses: { hash: "SHA256" } }],
    ["encryption.declared", /SHA-256 for.* the HMAC/, { dataUses: { hash: "SHA256" } }],
    ["agile.segment-padding", /PKCS#7/, { pkcs7: true }],
  ],
  output: [...AGILE_KEYS, ...AGILE_SEGMENTS, NOT_CUT],
  log: [...AGILE_KEYS, ...SEGMENT_IVS, ...AGILE_HMAC],
};

export const STANDARD: Catalogue<Standard & Reading> = {
  writer: [...HASH_LOOP, ...STANDARD_KEY, VERIFIER_IN_CBC, ...STREAM_SIZE],
  output: [...HASH_LOOP, ...STANDARD_KEY, NOT_CUT],
  log: [...HASH_LOOP, ...STANDARD_KEY, VERIFIER_IN_CBC],
};

const withKeys = (keys: Mistake<Rc4>[]): Catalogue<InWorkbook<Rc4>> => ({
  writer: [...keys, VERIFIER_RESET, ...KEYSTREAM],
  output: [...keys, ...KEYSTREAM],
  log: [...keys, VERIFIER_RESET],
});

export const RC4 = withKeys(RC4_KEYS);
export const CRYPTO_API = withKeys(CRYPTO_API_KEYS);
export const XOR: Catalogue<InWorkbook<Xor>> = { writer: XOR_TRANSFORMS, output: XOR_TRANSFORMS, log: [] };
