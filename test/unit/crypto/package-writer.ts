// A writer of encrypted packages that shares no code with the product. Each option replaces one step of it.
import { zipSync, type Zippable } from "fflate";
import { X509Certificate, constants, createCipheriv, createHmac, publicEncrypt } from "node:crypto";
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

const fit = (value: Buffer, size: number, fill: number) =>
  Buffer.concat([value, Buffer.alloc(size, fill)]).subarray(0, size);
const padded = (value: Buffer, block: number) => fit(value, Math.ceil(value.length / block) * block, 0);
export const le64 = (value: number) => Buffer.concat([le32(value), le32(0)]);

export const SUITES = {
  "AES-256 SHA512": { cipher: "AES", keyBits: 256, hash: "SHA512", mode: "cbc" },
  "AES-256 SHA1": { cipher: "AES", keyBits: 256, hash: "SHA1", mode: "cbc" },
  "AES-192 SHA384 CFB": { cipher: "AES", keyBits: 192, hash: "SHA384", mode: "cfb8" },
  "AES-128 SHA256": { cipher: "AES", keyBits: 128, hash: "SHA256", mode: "cbc" },
  "3DES MD5": { cipher: "3DES", keyBits: 192, hash: "MD5", mode: "cbc" },
  "3DES RIPEMD-160 CFB": { cipher: "3DES", keyBits: 192, hash: "RIPEMD-160", mode: "cfb8" },
} as const;

type Hash = (...parts: Uint8Array[]) => Buffer;

export interface Derivation {
  password?: Buffer;
  h0?(h: Hash, salt: Buffer, password: Buffer): Buffer;
  round?(h: Hash, previous: Buffer, index: number): Buffer;
  rounds?: number;
  final?(h: Hash, hn: Buffer, block: Buffer): Buffer;
  plain?: Buffer;
  size?(length: number, padded: number): Buffer;
  /** Changes the finished EncryptedPackage stream. */
  damage?(stream: Buffer): Buffer;
}

function iterated(h: Hash, salt: Buffer, count: number, options: Derivation) {
  const password = options.password ?? wide(PASSWORD);
  let value = options.h0?.(h, salt, password) ?? h(salt, password);
  for (let index = 0; index < (options.rounds ?? count); index++)
    value = options.round?.(h, value, index) ?? h(le32(index), value);
  return (block: Buffer) => options.final?.(h, value, block) ?? h(value, block);
}

export interface Agile extends Derivation {
  suite?: keyof typeof SUITES;
  saltSize?: number;
  fill?: number;
  keyBytes?: number;
  blockKeys?: [number, number, number];
  keyIv?(salt: Buffer): Buffer;
  /** Of the verifier and the key value. */
  keyMode?: string;
  dataMode?: string;
  segmentSize?: number;
  segmentIv?(h: Hash, salt: Buffer, index: number): Buffer;
  pkcs7?: boolean;
  hmacKeySize?: number;
  hmacInput?(stream: Buffer, plain: Buffer): Buffer;
  swapHmacBlocks?: boolean;
  certificate?: Uint8Array;
  xml?(text: string): string;
}

const BLOCKS = ["fea7d2763b4b9e79", "d7aa0f6d3061344e", "146e0be7abacd0d6", "5fb2ad010cb9e1f6", "a0677f02b22c8433"].map(
  (text) => Buffer.from(text, "hex"),
);
export const SPIN_COUNT = 7;
export const secretKey = (keyBits: number) => pseudoRandom("secret", keyBits / 8);

export function agileStreams(options: Agile = {}) {
  const { cipher, keyBits, hash, mode } = SUITES[options.suite ?? "AES-256 SHA512"];
  const { saltSize = 16, fill = 0x36, blockKeys = [0, 1, 2], plain = PLAIN, segmentSize = 4096 } = options;
  const hashName = hash.replace("-", "");
  const h: Hash = (...parts) => digest(hashName, ...parts);
  const [block, hashSize] = [cipher === "AES" ? 16 : 8, h().length];
  const encrypt = (key: Buffer, iv: Buffer, data: Buffer, how: string = mode, pkcs7 = false) => {
    const name = `${cipher === "AES" ? `aes-${8 * key.length}` : "des-ede3"}-${how}`;
    const encryptor = createCipheriv(name, key, how === "ecb" ? null : fit(iv, block, fill)).setAutoPadding(pkcs7);
    return Buffer.concat([encryptor.update(pkcs7 ? data : padded(data, block)), encryptor.final()]);
  };
  const [dataSalt, salt, verifier, secret] = [
    pseudoRandom("data", saltSize),
    pseudoRandom("salt", saltSize),
    pseudoRandom("verifier", saltSize),
    secretKey(keyBits),
  ];
  const final = iterated(h, salt, SPIN_COUNT, options);
  const wrap = (which: number, value: Buffer) =>
    encrypt(
      fit(final(BLOCKS[blockKeys[which]!]!), options.keyBytes ?? keyBits / 8, fill),
      options.keyIv?.(salt) ?? salt,
      value,
      options.keyMode,
    ).toString("base64");

  const segments = Array.from({ length: Math.ceil(plain.length / segmentSize) }, (_, index) => {
    const iv = options.segmentIv?.(h, dataSalt, index) ?? h(dataSalt, le32(index));
    return encrypt(
      secret,
      iv,
      plain.subarray(index * segmentSize, (index + 1) * segmentSize),
      options.dataMode,
      options.pkcs7,
    );
  });
  const data = Buffer.concat(segments);
  const stream = Buffer.concat([options.size?.(plain.length, data.length) ?? le64(plain.length), data]);
  const hmacKey = pseudoRandom("hmac", options.hmacKeySize ?? hashSize);
  const hmac = createHmac(hashName, hmacKey)
    .update(options.hmacInput?.(stream, plain) ?? stream)
    .digest();
  const seal = (which: number, value: Buffer) =>
    encrypt(secret, h(dataSalt, BLOCKS[options.swapHmacBlocks ? 7 - which : which]!), value).toString("base64");

  const uri = "http://schemas.microsoft.com/office/2006/keyEncryptor";
  const suite = (saltValue: Buffer) =>
    `saltSize="${saltSize}" blockSize="${block}" keyBits="${keyBits}" hashSize="${hashSize}" cipherAlgorithm="${cipher}" cipherChaining="ChainingMode${mode === "cbc" ? "CBC" : "CFB"}" hashAlgorithm="${hash}" saltValue="${saltValue.toString("base64")}"`;
  const certificate = options.certificate && new X509Certificate(options.certificate);
  const forCertificate = certificate
    ? `<keyEncryptor uri="${uri}/certificate"><c:encryptedKey xmlns:c="${uri}/certificate" encryptedKeyValue="${publicEncrypt({ key: certificate.publicKey, padding: constants.RSA_PKCS1_PADDING }, secret).toString("base64")}" X509Certificate="${certificate.raw.toString("base64")}" certVerifier="${createHmac(hashName, secret).update(certificate.raw).digest("base64")}"/></keyEncryptor>`
    : "";
  const xml = `<?xml version="1.0" encoding="UTF-8"?>\r\n<encryption xmlns="http://schemas.microsoft.com/office/2006/encryption" xmlns:p="${uri}/password"><keyData ${suite(dataSalt)}/><dataIntegrity encryptedHmacKey="${seal(3, hmacKey)}" encryptedHmacValue="${seal(4, hmac)}"/><keyEncryptors><keyEncryptor uri="${uri}/password"><p:encryptedKey spinCount="${SPIN_COUNT}" ${suite(salt)} encryptedVerifierHashInput="${wrap(0, verifier)}" encryptedVerifierHashValue="${wrap(1, h(verifier))}" encryptedKeyValue="${wrap(2, secret)}"/></keyEncryptor>${forCertificate}</keyEncryptors></encryption>`;
  return {
    EncryptionInfo: bytes(u16(4, 4), u32(0x40), Buffer.from(options.xml?.(xml) ?? xml)),
    EncryptedPackage: options.damage?.(stream) ?? stream,
  };
}

export const agileFile = (options?: Agile) => container(agileStreams(options));

export interface Standard extends Derivation {
  keyBits?: 128 | 192 | 256;
  key?(final: Buffer): Buffer;
  verifierMode?: string;
  dataMode?: string;
}

export function standardFile(options: Standard = {}) {
  const { keyBits = 128, plain = PLAIN } = options;
  const h: Hash = (...parts) => digest("sha1", ...parts);
  const [salt, verifier] = [pseudoRandom("salt", 16), pseudoRandom("verifier", 16)];
  const final = iterated(h, salt, 50_000, options)(le32(0));
  const half = (fill: number) => h(fit(final, 64, 0).map((byte) => byte ^ fill));
  const key = (options.key?.(final) ?? Buffer.concat([half(0x36), half(0x5c)])).subarray(0, keyBits / 8);
  const encrypt = (data: Buffer, mode = "ecb") =>
    createCipheriv(`aes-${keyBits}-${mode}`, key, mode === "ecb" ? null : Buffer.alloc(16))
      .setAutoPadding(false)
      .update(padded(data, 16));
  const header = bytes(
    u32(0x24, 0, 0x660c + keyBits / 64, 0x8004, keyBits, 0x18, 0, 0),
    wide("Microsoft Enhanced RSA and AES Cryptographic Provider\0"),
  );
  const data = encrypt(plain, options.dataMode);
  const stream = Buffer.concat([options.size?.(plain.length, data.length) ?? le64(plain.length), data]);
  return container({
    EncryptionInfo: bytes(
      u16(4, 2),
      u32(0x24, header.length),
      header,
      u32(16),
      salt,
      encrypt(verifier, options.verifierMode),
      u32(20),
      encrypt(h(verifier), options.verifierMode),
    ),
    EncryptedPackage: options.damage?.(stream) ?? stream,
  });
}
