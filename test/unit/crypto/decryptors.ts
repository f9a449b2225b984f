// Decryptors that share no code with the product. They take the writers' options, and so make the same mistakes.
import {
  agileSteps,
  fit,
  pieces,
  standardSteps,
  type Agile,
  type Declared,
  type Standard,
  type agileStreams,
} from "./package-writer";
import { digest, hexOf } from "./support";
import { encryptRecords, rc4, rc4Scheme, type Rc4 } from "./workbook-writer";

type Streams = ReturnType<typeof agileStreams>;

export type Printed = [label: string, value: Buffer];

export interface Decrypted {
  output: Buffer;
  log: Printed[];
}

export interface Reading {
  /** Where the ciphertext is taken to start in EncryptedPackage. */
  start?: number;
  /** Joins the decrypted segments. `size` is StreamSize. */
  join?(segments: Buffer[], size: number): Buffer;
}

function decryptPackage(
  stream: Buffer,
  size: number,
  decrypt: (data: Buffer, index: number) => Buffer,
  options: Reading,
) {
  const segments = pieces(stream.subarray(options.start ?? 8), size).map(decrypt);
  const streamSize = stream.readUInt32LE(0);
  return options.join?.(segments, streamSize) ?? Buffer.concat(segments).subarray(0, streamSize);
}

function element(xml: string, name: string) {
  const tag = new RegExp(`[<:]${name} [^>]*`).exec(xml)![0];
  const text = (attribute: string) => new RegExp(` ${attribute}="([^"]*)"`).exec(tag)![1]!;
  const binary = (attribute: string) => Buffer.from(text(attribute), "base64");
  const declared = (): Declared => ({
    cipher: text("cipherAlgorithm") === "AES" ? "AES" : "3DES",
    keyBits: Number(text("keyBits")),
    hash: text("hashAlgorithm"),
    mode: text("cipherChaining").endsWith("CBC") ? "cbc" : "cfb8",
    salt: binary("saltValue"),
  });
  return { text, binary, declared };
}

export function decryptAgile({ EncryptionInfo, EncryptedPackage }: Streams, options: Agile & Reading = {}): Decrypted {
  const xml = Buffer.from(EncryptionInfo).toString("utf8", 8);
  const [encryptor, integrity] = [element(xml, "encryptedKey"), element(xml, "dataIntegrity")];
  const [keyData, declared] = [element(xml, "keyData").declared(), encryptor.declared()];
  const { data, key, ...steps } = agileSteps(keyData, declared, Number(encryptor.text("spinCount")), options);
  const unwrap = (which: number, name: string, size: number) =>
    fit(key.decrypt(steps.keyOf(which), steps.keyIv(which), encryptor.binary(name), options.keyMode), size, 0x36);
  const verifier = unwrap(0, "encryptedVerifierHashInput", declared.salt.length);
  const secret = unwrap(2, "encryptedKeyValue", data.keySize);
  const log: Printed[] = [
    ["salt", declared.salt],
    ["initial hash", steps.h0],
    ["iterated hash", steps.hn],
    ["verifier input key", steps.keyOf(0)],
    ["verifier hash key", steps.keyOf(1)],
    ["key value key", steps.keyOf(2)],
    ["verifier input", verifier],
    ["decrypted verifier hash", unwrap(1, "encryptedVerifierHashValue", key.hashSize)],
    ["computed verifier hash", steps.verifierHash(verifier)],
    ["secret key", secret],
  ];
  const decrypt = (segment: Buffer, index: number) => {
    const iv = fit(steps.segmentIv(index), data.block, 0x36);
    const plain = data.decrypt(steps.packageKey(secret), iv, segment, options.dataMode);
    if (index < 4) log.push([`segment ${index} iv`, iv], [`segment ${index} plaintext`, plain.subarray(0, 32)]);
    return plain;
  };
  const output = decryptPackage(EncryptedPackage, options.segmentSize ?? 4096, decrypt, options);
  const unseal = (which: number, value: Buffer) =>
    data.decrypt(secret, steps.hmacIv(which), value).subarray(0, data.hashSize);
  const encrypted = integrity.binary("encryptedHmacKey");
  const hmacKey = unseal(3, encrypted);
  log.push(
    ["hmac key", hmacKey],
    ["expected hmac", unseal(4, integrity.binary("encryptedHmacValue"))],
    ["computed hmac", steps.hmac(hmacKey, { encrypted, secret }, EncryptedPackage, output)],
  );
  return { output, log };
}

export function decryptStandard(streams: Streams, options: Standard & Reading = {}): Decrypted {
  const info = Buffer.from(streams.EncryptionInfo);
  const fields = info.subarray(12 + info.readUInt32LE(8));
  const salt = fields.subarray(4, 20);
  const { decrypt, ...steps } = standardSteps(info.readUInt32LE(28), salt, options);
  const verifier = decrypt(fields.subarray(20, 36), options.verifierMode);
  const output = decryptPackage(streams.EncryptedPackage, 2 ** 30, (data) => decrypt(data, options.dataMode), options);
  const log: Printed[] = [
    ["salt", salt],
    ["initial hash", steps.h0],
    ["iterated hash", steps.hn],
    ["final hash", steps.hfinal],
    ["key", steps.key],
    ["verifier", verifier],
    ["decrypted verifier hash", decrypt(fields.subarray(40, 72), options.verifierMode).subarray(0, 20)],
    ["computed verifier hash", steps.verifierHash(verifier)],
    ["plaintext", output.subarray(0, 48)],
  ];
  return { output, log };
}

/** The Workbook stream, with its FilePass kept. That has to be the second record. */
export function decryptWorkbook(stream: Buffer, options: Rc4 & { clear?: Record<number, number> } = {}): Decrypted {
  const at = 4 + stream.readUInt16LE(2);
  const filePass = stream.subarray(at + 4).subarray(0, stream.readUInt16LE(at + 2));
  const isCryptoApi = filePass.readUInt16LE(4) === 2;
  const fields = filePass.subarray(isCryptoApi ? 18 + filePass.readUInt32LE(10) : 6);
  const [salt, keyBits] = [fields.subarray(0, 16), isCryptoApi ? filePass.readUInt32LE(30) || 40 : undefined];
  const scheme = rc4Scheme({ ...options, keyBits, salt });
  const sealed = [fields.subarray(16, 32), fields.subarray(isCryptoApi ? 36 : 32)];
  const both = Buffer.concat(
    (options.restart ? sealed : [Buffer.concat(sealed)]).map((part) => rc4(scheme.keyOf(0), part)),
  );
  const log: Printed[] = [
    ["salt", salt],
    ["password hash", scheme.base],
    ["block 0 key", scheme.keyOf(0)],
    ["verifier", both.subarray(0, 16)],
    ["decrypted verifier hash", both.subarray(16)],
    ["computed verifier hash", digest(isCryptoApi ? "sha1" : "md5", both.subarray(0, 16))],
    ["block 1 key", scheme.keyOf(1)],
    ["block 2 key", scheme.keyOf(2)],
  ];
  return { output: encryptRecords(stream, scheme, options.clear), log };
}

const list = (value: Buffer, item: (byte: number) => string | number, separator = ", ") =>
  [...value].map(item).join(separator);
const twoDigits = (byte: number) => byte.toString(16).padStart(2, "0");
const PYTHON_ESCAPES: Record<number, string> = { 9: "\\t", 10: "\\n", 13: "\\r", 39: "\\'", 92: "\\\\" };
const python = (byte: number) =>
  PYTHON_ESCAPES[byte] ?? (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\x${twoDigits(byte)}`);

/** Bytes as programs print them. */
export const NOTATIONS = {
  hex: hexOf,
  base64: (value) => value.toString("base64"),
  java: (value) => `[${list(value, (byte) => (byte << 24) >> 24)}]`,
  python: (value) => `b'${list(value, python, "")}'`,
  dotnet: (value) => list(value, twoDigits, "-").toUpperCase(),
  go: (value) => `[${list(value, Number, " ")}]`,
  rust: (value) => `[${list(value, twoDigits)}]`,
  c: (value) => `{ ${list(value, (byte) => `0x${twoDigits(byte)}`)} }`,
  node: (value) =>
    `<Buffer ${list(value.subarray(0, 50), twoDigits, " ")}${value.length > 50 ? ` ... ${value.length - 50} more bytes` : ""}>`,
} satisfies Record<string, (value: Buffer) => string>;
