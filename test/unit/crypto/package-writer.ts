// A writer of encrypted packages that shares no code with the product. Each option replaces one step of it.
import { zipSync, type Zippable } from "fflate";
import { X509Certificate, constants, createCipheriv, createDecipheriv, createHmac, publicEncrypt } from "node:crypto";
import { bytes, compoundFile, u16, u32, zeros } from "../support/bytes";
import { PASSWORD, digest, le32, pseudoRandom, wide } from "./support";

export function plainPackage(size = 13_000, more: Zippable = {}) {
  const text = `<?xml version="1.0"?><a>${pseudoRandom("text", size / 2).toString("hex")}</a>`;
  const mtime = new Date(2020, 0, 1);
  return Buffer.from(
    zipSync(
      { "first.xml": Buffer.from("<a/>"), "word/text.xml": [Buffer.from(text), { level: 0 }], ...more },
      { mtime },
    ),
  );
}

export const PLAIN = plainPackage();

export const lpString = (text: string) => bytes(u32(2 * text.length), wide(text), zeros(text.length % 2 ? 2 : 0));
export const transformHeader = (id: string, name: string) =>
  bytes(u32(88, 1), lpString(id), lpString(name), u32(1, 1, 1));

export function dataSpaces(content: string, space: string, transform: string, primary: Uint8Array) {
  const entry = bytes(u32(1, 0), lpString(content), lpString(space));
  return {
    "\x06DataSpaces/Version": bytes(lpString("Microsoft.Container.DataSpaces"), u32(1, 1, 1)),
    "\x06DataSpaces/DataSpaceMap": bytes(u32(8, 1, entry.length + 4), entry),
    [`\x06DataSpaces/DataSpaceInfo/${space}`]: bytes(u32(8, 1), lpString(transform)),
    [`\x06DataSpaces/TransformInfo/${transform}/\x06Primary`]: primary,
  };
}

export const PASSWORD_SPACES = dataSpaces(
  "EncryptedPackage",
  "StrongEncryptionDataSpace",
  "StrongEncryptionTransform",
  bytes(
    transformHeader("{FF9A3F03-56EF-4613-BDD5-5A41C1D07246}", "Microsoft.Container.EncryptionTransform"),
    u32(0, 0, 0, 4),
  ),
);

export const container = (streams: Record<string, Uint8Array>) => compoundFile({ ...PASSWORD_SPACES, ...streams });

export const fit = (value: Buffer, size: number, fill: number) =>
  Buffer.concat([value, Buffer.alloc(size, fill)]).subarray(0, size);
const padded = (value: Buffer, block: number, fill = 0) => fit(value, Math.ceil(value.length / block) * block, fill);
export const pieces = (data: Buffer, size: number) =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, index) => data.subarray(index * size, (index + 1) * size));
export const le64 = (value: number) => Buffer.concat([le32(value), le32(0)]);

export interface Suite {
  cipher: "AES" | "3DES";
  keyBits: number;
  hash: string;
  mode: string;
}

export const SUITES = {
  "AES-256 SHA512": { cipher: "AES", keyBits: 256, hash: "SHA512", mode: "cbc" },
  "AES-256 SHA1": { cipher: "AES", keyBits: 256, hash: "SHA1", mode: "cbc" },
  "AES-192 SHA384 CFB": { cipher: "AES", keyBits: 192, hash: "SHA384", mode: "cfb8" },
  "AES-128 SHA256": { cipher: "AES", keyBits: 128, hash: "SHA256", mode: "cbc" },
  "AES-128 SHA1": { cipher: "AES", keyBits: 128, hash: "SHA1", mode: "cbc" },
  "3DES MD5": { cipher: "3DES", keyBits: 192, hash: "MD5", mode: "cbc" },
  "3DES RIPEMD-160 CFB": { cipher: "3DES", keyBits: 192, hash: "RIPEMD-160", mode: "cfb8" },
} as const satisfies Record<string, Suite>;

type Hash = (...parts: Uint8Array[]) => Buffer;

/** What fills the last cipher block: a byte, or PKCS#7. */
type Padding = number | "pkcs7";

function algorithms({ cipher, keyBits, hash, mode }: Suite, fill = 0x36) {
  const hashName = hash.replace("-", "");
  const h: Hash = (...parts) => digest(hashName, ...parts);
  const block = cipher === "AES" ? 16 : 8;
  const setUp = (key: Buffer, iv: Buffer, how: string) =>
    [
      `${cipher === "AES" ? `aes-${8 * key.length}` : "des-ede3"}-${how}`,
      key,
      how === "ecb" ? null : fit(iv, block, fill),
    ] as const;
  const encrypt = (key: Buffer, iv: Buffer, data: Buffer, how = mode, padding: Padding = 0) => {
    const spare = block - (data.length % block);
    const whole = padding === "pkcs7" ? fit(data, data.length + spare, spare) : padded(data, block, padding);
    return createCipheriv(...setUp(key, iv, how))
      .setAutoPadding(false)
      .update(whole);
  };
  const decrypt = (key: Buffer, iv: Buffer, data: Buffer, how = mode) =>
    createDecipheriv(...setUp(key, iv, how))
      .setAutoPadding(false)
      .update(data);
  return { h, hashName, hashSize: h().length, block, keySize: keyBits / 8, encrypt, decrypt };
}

export interface Derivation {
  password?: Buffer;
  h0?(h: Hash, salt: Buffer, password: Buffer): Buffer;
  round?(h: Hash, previous: Buffer, index: number): Buffer;
  rounds?: number;
  final?(h: Hash, hn: Buffer, block: Buffer): Buffer;
  verifierHash?(h: Hash, verifier: Buffer): Buffer;
  plain?: Buffer;
  size?(length: number, padded: number): Buffer;
  /** Changes the finished EncryptedPackage stream. */
  damage?(stream: Buffer): Buffer;
}

function iterated(h: Hash, salt: Buffer, count: number, options: Derivation) {
  const password = options.password ?? wide(PASSWORD);
  const h0 = options.h0?.(h, salt, password) ?? h(salt, password);
  let hn = h0;
  for (let index = 0; index < (options.rounds ?? count); index++)
    hn = options.round?.(h, hn, index) ?? h(le32(index), hn);
  return { h0, hn, final: (block: Buffer) => options.final?.(h, hn, block) ?? h(hn, block) };
}

function packageStream(plain: Buffer, data: Buffer, options: Derivation) {
  return Buffer.concat([options.size?.(plain.length, data.length) ?? le64(plain.length), data]);
}

export interface Agile extends Derivation {
  suite?: keyof typeof SUITES;
  /** Of the key encryptor, if it is not keyData's. */
  keySuite?: keyof typeof SUITES;
  /** Used in place of what the key encryptor declares. */
  keyUses?: Partial<Suite>;
  /** Used in place of what keyData declares. */
  dataUses?: Partial<Suite>;
  spinCount?: number;
  saltSize?: number;
  fill?: number;
  keyBytes?: number;
  blockKeys?: [number, number, number];
  /** Changes each of the five block keys. */
  blockKey?(block: Buffer, which: number): Buffer;
  keyIv?(salt: Buffer, h: Hash, block: Buffer): Buffer;
  /** Of the verifier and the key value. */
  keyMode?: string;
  /** Of the five values in the XML. */
  valuePadding?: Padding;
  /** `keyOf` gives the keys of the verifier input, its hash and the key value. */
  packageKey?(secret: Buffer, keyOf: (which: number) => Buffer): Buffer;
  dataMode?: string;
  segmentSize?: number;
  segmentIv?(h: Hash, salt: Buffer, index: number): Buffer;
  pkcs7?: boolean;
  hmacKeySize?: number;
  hmacInput?(stream: Buffer, plain: Buffer): Buffer;
  hmacKey?(key: Buffer, others: { encrypted: Buffer; secret: Buffer }): Buffer;
  hmac?(hashName: string, key: Buffer, input: Buffer): Buffer;
  hmacIv?(h: Hash, salt: Buffer, block: Buffer): Buffer;
  swapHmacBlocks?: boolean;
  certificate?: Uint8Array;
  xml?(text: string): string;
}

const BLOCKS = ["fea7d2763b4b9e79", "d7aa0f6d3061344e", "146e0be7abacd0d6", "5fb2ad010cb9e1f6", "a0677f02b22c8433"].map(
  (text) => Buffer.from(text, "hex"),
);
export const SPIN_COUNT = 7;
export const secretKey = (keyBits: number) => pseudoRandom("secret", keyBits / 8);

/** What keyData or the key encryptor declares. */
export interface Declared extends Suite {
  salt: Buffer;
}

/** The keys and IVs, which a writer and a decryptor make alike. `which` is the index of a block key. */
export function agileSteps(keyData: Declared, encryptor: Declared, spinCount: number, options: Agile) {
  const { fill = 0x36, blockKeys = [0, 1, 2] } = options;
  const data = algorithms({ ...keyData, ...options.dataUses }, fill);
  const key = algorithms({ ...encryptor, ...options.keyUses }, fill);
  const { h0, hn, final } = iterated(key.h, encryptor.salt, spinCount, options);
  const block = (which: number) => options.blockKey?.(Buffer.from(BLOCKS[which]!), which) ?? BLOCKS[which]!;
  const keyOf = (which: number) => fit(final(block(blockKeys[which]!)), options.keyBytes ?? key.keySize, fill);
  return {
    data,
    key,
    h0,
    hn,
    keyOf,
    keyIv: (which: number) => options.keyIv?.(encryptor.salt, key.h, block(which)) ?? encryptor.salt,
    verifierHash: (verifier: Buffer) => options.verifierHash?.(key.h, verifier) ?? key.h(verifier),
    packageKey: (secret: Buffer) => options.packageKey?.(secret, keyOf) ?? secret,
    segmentIv: (index: number) => options.segmentIv?.(data.h, keyData.salt, index) ?? data.h(keyData.salt, le32(index)),
    hmacIv(which: number) {
      const used = block(options.swapHmacBlocks ? 7 - which : which);
      return options.hmacIv?.(data.h, keyData.salt, used) ?? data.h(keyData.salt, used);
    },
    hmac(hmacKey: Buffer, others: { encrypted: Buffer; secret: Buffer }, stream: Buffer, plain: Buffer) {
      const used = options.hmacKey?.(hmacKey, others) ?? hmacKey;
      const input = options.hmacInput?.(stream, plain) ?? stream;
      return options.hmac?.(data.hashName, used, input) ?? createHmac(data.hashName, used).update(input).digest();
    },
  };
}

function attributes(declared: Declared) {
  const { cipher, keyBits, hash, mode, salt } = declared;
  const { block, hashSize } = algorithms(declared);
  return `saltSize="${salt.length}" blockSize="${block}" keyBits="${keyBits}" hashSize="${hashSize}" cipherAlgorithm="${cipher}" cipherChaining="ChainingMode${mode === "cbc" ? "CBC" : "CFB"}" hashAlgorithm="${hash}" saltValue="${salt.toString("base64")}"`;
}

export function agileStreams(options: Agile = {}) {
  const { suite = "AES-256 SHA512", keySuite = suite, spinCount = SPIN_COUNT, saltSize = 16 } = options;
  const { plain = PLAIN, segmentSize = 4096, valuePadding } = options;
  const keyData = { ...SUITES[suite], salt: pseudoRandom("data", saltSize) };
  const encryptor = { ...SUITES[keySuite], salt: pseudoRandom("salt", saltSize) };
  const { data, key, ...steps } = agileSteps(keyData, encryptor, spinCount, options);
  const [verifier, secret] = [pseudoRandom("verifier", saltSize), secretKey(8 * data.keySize)];
  const wrap = (which: number, value: Buffer) =>
    key.encrypt(steps.keyOf(which), steps.keyIv(which), value, options.keyMode, valuePadding).toString("base64");

  const segments = pieces(plain, segmentSize).map((segment, index) =>
    data.encrypt(
      steps.packageKey(secret),
      steps.segmentIv(index),
      segment,
      options.dataMode,
      options.pkcs7 ? "pkcs7" : 0,
    ),
  );
  const stream = packageStream(plain, Buffer.concat(segments), options);
  const seal = (which: number, value: Buffer) =>
    data.encrypt(secret, steps.hmacIv(which), value, undefined, valuePadding);
  const hmacKey = pseudoRandom("hmac", options.hmacKeySize ?? data.hashSize);
  const encrypted = seal(3, hmacKey);
  const hmac = seal(4, steps.hmac(hmacKey, { encrypted, secret }, stream, plain));

  const uri = "http://schemas.microsoft.com/office/2006/keyEncryptor";
  const certificate = options.certificate && new X509Certificate(options.certificate);
  const forCertificate = certificate
    ? `<keyEncryptor uri="${uri}/certificate"><c:encryptedKey xmlns:c="${uri}/certificate" encryptedKeyValue="${publicEncrypt({ key: certificate.publicKey, padding: constants.RSA_PKCS1_PADDING }, secret).toString("base64")}" X509Certificate="${certificate.raw.toString("base64")}" certVerifier="${createHmac(data.hashName, secret).update(certificate.raw).digest("base64")}"/></keyEncryptor>`
    : "";
  const xml = `<?xml version="1.0" encoding="UTF-8"?>\r\n<encryption xmlns="http://schemas.microsoft.com/office/2006/encryption" xmlns:p="${uri}/password"><keyData ${attributes(keyData)}/><dataIntegrity encryptedHmacKey="${encrypted.toString("base64")}" encryptedHmacValue="${hmac.toString("base64")}"/><keyEncryptors><keyEncryptor uri="${uri}/password"><p:encryptedKey spinCount="${spinCount}" ${attributes(encryptor)} encryptedVerifierHashInput="${wrap(0, verifier)}" encryptedVerifierHashValue="${wrap(1, steps.verifierHash(verifier))}" encryptedKeyValue="${wrap(2, secret)}"/></keyEncryptor>${forCertificate}</keyEncryptors></encryption>`;
  return {
    EncryptionInfo: bytes(u16(4, 4), u32(0x40), Buffer.from(options.xml?.(xml) ?? xml)),
    EncryptedPackage: options.damage?.(stream) ?? stream,
  };
}

export const agileFile = (options?: Agile) => container(agileStreams(options));

export interface Standard extends Derivation {
  keyBits?: 128 | 192 | 256;
  /** Used in place of what the header declares. */
  uses?: Partial<Suite>;
  key?(final: Buffer): Buffer;
  /** Of a mode that has one. */
  iv?(salt: Buffer): Buffer;
  verifierMode?: string;
  dataMode?: string;
}

/** X1 or X2 of the specification. */
export const stretched = (final: Buffer, fill: number, hash = "sha1") =>
  digest(
    hash,
    fit(final, 64, 0).map((byte) => byte ^ fill),
  );

/** The key, which a writer and a decryptor make alike. */
export function standardSteps(keyBits: number, salt: Buffer, options: Standard) {
  const aes = algorithms({ cipher: "AES", keyBits, hash: "SHA1", mode: "ecb", ...options.uses });
  const { h0, hn, final } = iterated(aes.h, salt, 50_000, options);
  const hfinal = final(le32(0));
  const halves = [0x36, 0x5c].map((fill) => stretched(hfinal, fill, aes.hashName));
  const key = (options.key?.(hfinal) ?? Buffer.concat(halves)).subarray(0, aes.keySize);
  const iv = options.iv?.(salt) ?? Buffer.alloc(16);
  return {
    h0,
    hn,
    hfinal,
    key,
    verifierHash: (verifier: Buffer) => options.verifierHash?.(aes.h, verifier) ?? aes.h(verifier),
    encrypt: (data: Buffer, mode?: string) => aes.encrypt(key, iv, data, mode),
    decrypt: (data: Buffer, mode?: string) => aes.decrypt(key, iv, data, mode),
  };
}

export function standardStreams(options: Standard = {}) {
  const { keyBits = 128, plain = PLAIN } = options;
  const [salt, verifier] = [pseudoRandom("salt", 16), pseudoRandom("verifier", 16)];
  const { encrypt, verifierHash } = standardSteps(keyBits, salt, options);
  const header = bytes(
    u32(0x24, 0, 0x660c + keyBits / 64, 0x8004, keyBits, 0x18, 0, 0),
    wide("Microsoft Enhanced RSA and AES Cryptographic Provider\0"),
  );
  const stream = packageStream(plain, encrypt(plain, options.dataMode), options);
  return {
    EncryptionInfo: bytes(
      u16(4, 2),
      u32(0x24, header.length),
      header,
      u32(16),
      salt,
      encrypt(verifier, options.verifierMode),
      u32(20),
      encrypt(verifierHash(verifier), options.verifierMode),
    ),
    EncryptedPackage: options.damage?.(stream) ?? stream,
  };
}

export const standardFile = (options?: Standard) => container(standardStreams(options));
