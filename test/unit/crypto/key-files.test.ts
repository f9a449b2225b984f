import forge, { type asn1 } from "node-forge";
import { constants, createPrivateKey, generateKeyPairSync, publicEncrypt, type KeyObject } from "node:crypto";
import { describe, expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { readPrivateKeys } from "../../../src/crypto/schemes/key-file";
import { fixture } from "../support/inspect";

const file = (name: string) => Buffer.from(fixture(`crypto/${name}`));
const key = createPrivateKey(file("key.pem"));
const sealed = publicEncrypt({ key, padding: constants.RSA_PKCS1_PADDING }, Buffer.from("secret"));

async function opens(bytes: Buffer | string, passphrase?: string, job = new Job()) {
  for await (const found of readPrivateKeys(new Uint8Array(Buffer.from(bytes)), passphrase, job)) {
    if (Buffer.from(found.decrypt(sealed) ?? []).toString() === "secret") return true;
  }
  return false;
}

const pem = (of: KeyObject, type: "pkcs1" | "pkcs8" | "sec1", cipher?: string, passphrase = cipher && "harbour") =>
  of.export({ type, format: "pem", cipher, passphrase }).toString();
const refusal = (message: RegExp, code?: string) => ({ message: expect.stringMatching(message), code });

const treeOf = (name: string) => forge.asn1.fromDer(file(name).toString("latin1"));
const at = (value: asn1.Asn1, ...path: number[]) => path.reduce((own, index) => own.value[index] as asn1.Asn1, value);
const derOf = (value: asn1.Asn1) => Buffer.from(forge.asn1.toDer(value).getBytes(), "latin1");

function withNumber(name: string, path: number[], number: number) {
  const tree = treeOf(name);
  at(tree, ...path).value = forge.asn1.integerToDer(number).getBytes();
  return derOf(tree);
}

describe.each([
  ["scrypt", file("key-scrypt.der"), "harbour"],
  ["PBE-MD5-DES", file("key-md5-des.der"), "harbour"],
  ["a PFX with two ciphers and a SHA-224 MAC", file("key-mixed.p12"), "häfen€"],
  ["PBES2 with triple DES", pem(key, "pkcs8", "des-ede3-cbc", "häfen€"), "häfen€"],
  ["a PEM header's triple DES", pem(key, "pkcs1", "des-ede3-cbc"), "harbour"],
  ["a PEM header's AES", pem(key, "pkcs1", "aes-256-cbc", "häfen€"), "häfen€"],
])("%s", (_, bytes, passphrase) => {
  test("opens", async () => expect(await opens(bytes, passphrase)).toBe(true));

  test("asks for another passphrase", async () => {
    await expect(opens(bytes)).rejects.toMatchObject(refusal(/needs a passphrase/, "passphrase"));
    await expect(opens(bytes, "other")).rejects.toMatchObject(refusal(/does not open/, "passphrase"));
  });
});

test("a stray line end in a passphrase is pointed out", async () => {
  await expect(opens(file("key.p12"), "harbour\n")).rejects.toThrow(/ends with a space or a line end/);
});

test("an empty passphrase needs no asking", async () => {
  expect(await opens(pem(key, "pkcs8", "aes-128-cbc", ""))).toBe(true);
});

test.each<[string, (text: string) => string | Buffer]>([
  ["CRLF and a byte-order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["indentation", (text) => text.replace(/^/gm, "    ")],
  ["a chain around it", (text) => `${file("certificate.pem")}Bag Attributes\n${text}${file("certificate.pem")}`],
])("a PEM file opens with %s", async (_, change) => {
  expect(await opens(change(pem(key, "pkcs1", "aes-128-cbc")), "harbour")).toBe(true);
});

test("a PFX opens as Base64, without a MAC, and in BER with its content in pieces", async () => {
  expect(await opens(file("key.p12").toString("base64"), "harbour")).toBe(true);
  const tree = treeOf("key.p12");
  const open = (tag: number, ...parts: Buffer[]) => Buffer.concat([Buffer.of(tag, 0x80), ...parts, Buffer.of(0, 0)]);
  const content = at(tree, 1, 1, 0);
  const pieces = (content.value as string).match(/.{1,1000}/gs)!.map((value) => derOf({ ...content, value }));
  const ber = open(0x30, derOf(at(tree, 0)), open(0x30, derOf(at(tree, 1, 0)), open(0xa0, open(0x24, ...pieces))));
  expect(await opens(ber, "harbour")).toBe(true);
});

describe("of several keys", () => {
  const other = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;

  test("one that cannot be decrypted does not stop the next", async () => {
    expect(await opens(pem(other, "pkcs8", "aes-128-cbc") + pem(key, "pkcs8"))).toBe(true);
  });

  test("an encrypted one's passphrase is asked for when no other fits", async () => {
    const both = pem(other, "pkcs8") + pem(key, "pkcs8", "aes-128-cbc");
    await expect(opens(both)).rejects.toMatchObject({ code: "passphrase" });
    expect(await opens(pem(other, "pkcs8"))).toBe(false);
  });
});

describe("the right passphrase is not blamed for", () => {
  const ec = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey;
  const flipped = file("key-scrypt.der").map((byte, index) => (index === 300 ? byte ^ 1 : byte));

  test.each<[string, string | Buffer, RegExp]>([
    ["an EC key", pem(ec, "pkcs8", "aes-128-cbc"), /no RSA private key, only an EC key/],
    ["an EC key in its own form", pem(ec, "sec1", "aes-128-cbc"), /only an EC key/],
    ["Ed25519", pem(generateKeyPairSync("ed25519").privateKey, "pkcs8", "aes-128-cbc"), /only an Ed25519 key/],
    ["a certificate", file("certificate.pem"), /only a certificate/],
    ["Camellia", pem(key, "pkcs8", "camellia-128-cbc"), /uses Camellia .* not supported/],
    ["Camellia in a PEM header", pem(key, "pkcs1", "camellia-128-cbc"), /CAMELLIA-128-CBC, which is not supported/],
    ["a Java key store", Buffer.from("feedfeed00000002", "hex"), /JKS/],
    ["a cut PFX", file("key.p12").subarray(0, 900), /damaged/],
    ["a cut PEM file", file("key-encrypted.pem").subarray(0, 900), /damaged/],
    ["a changed bit", Buffer.from(flipped), /damaged: the numbers/],
    ["too many iterations", withNumber("key-md5-des.der", [0, 1, 1], 2 ** 30), /limit of 20,000,000 iterations/],
    ["too much memory", withNumber("key-scrypt.der", [0, 1, 0, 1, 1], 2 ** 24), /limit of 512 MB/],
    ["too many lanes", withNumber("key-scrypt.der", [0, 1, 0, 1, 3], 1000), /limit of 20,000,000 iterations/],
  ])("%s", async (_, bytes, message) => {
    await expect(opens(bytes, "harbour")).rejects.toMatchObject(refusal(message));
  });
});

test("a long derivation can be cancelled", async () => {
  const job = new Job();
  job.cancel();
  const slow = withNumber("key-md5-des.der", [0, 1, 1], 10_000_000);
  await expect(opens(slow, "harbour", job)).rejects.toMatchObject({ code: "cancelled" });
});
