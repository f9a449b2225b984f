import fc from "fast-check";
import { createPrivateKey } from "node:crypto";
import { describe, expect, test } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { Cancelled, Job } from "../../../src/core/util";
import type { Credential } from "../../../src/crypto/trace";
import { decryptedCopy } from "../../../src/inspection/export";
import { compoundFile } from "../support/bytes";
import { fixture, pathsOf } from "../support/inspect";
import {
  PASSWORD_SPACES,
  PLAIN,
  SUITES,
  agileFile,
  agileStreams,
  plainPackage,
  secretKey,
  standardFile,
} from "./package-writer";
import { PASSWORD, digest, errorsOf, hexOf, le32, open, pseudoRandom } from "./support";

const ALL_OK = { integrity: "ok", length: "ok", content: "ok" };
const suites = Object.keys(SUITES) as (keyof typeof SUITES)[];
const LONG = plainPackage(70_000);

const FILES = [
  ...suites.map((suite) => [suite, () => agileFile({ suite, plain: LONG })] as const),
  ["a salt shorter than a block", () => agileFile({ saltSize: 5, plain: LONG })] as const,
  ["a salt longer than a block", () => agileFile({ saltSize: 21, plain: LONG })] as const,
  ...([128, 192, 256] as const).map(
    (keyBits) => [`Standard AES-${keyBits}`, () => standardFile({ keyBits, plain: LONG })] as const,
  ),
];

test.each(FILES)("%s: any range of the source is that range of the plaintext", async (name, make) => {
  const { inspection, verdicts, findings } = await open(make());
  const { source } = await inspection.stream("EncryptedPackage");
  const expected = Buffer.concat([le32(LONG.length), le32(0), LONG]);
  const ranges = fc.tuple(fc.nat(expected.length - 1), fc.integer({ min: 1, max: 40_000 }));
  const agrees = ([offset, length]: [number, number]) =>
    expected.subarray(offset, offset + length).equals(source.read(offset, Math.min(length, expected.length - offset)));
  fc.assert(fc.property(ranges, agrees), { seed: 1, numRuns: 25, examples: [[[3, 20]]] });
  expect(await verdicts()).toEqual({ ...ALL_OK, integrity: name.startsWith("Standard") ? "absent" : "ok" });
  expect(await findings()).toEqual([]);
  expect(LONG.equals(readAll(await decryptedCopy(inspection)))).toBe(true);
});

test("a wrong password shows its chain, and gets no finding", async () => {
  const { state, step, findings, inspection } = await open(agileFile(), "another");
  expect(state.key).toBeUndefined();
  expect(step("computed-hash")).toHaveLength(128);
  expect(step("computed-hash")).not.toBe(step("stored-hash"));
  expect(step("secret-key")).toBeUndefined();
  expect(await findings()).toEqual([]);
  expect(await pathsOf(inspection)).not.toContain("EncryptedPackage/first.xml");
});

test("a step from the file links to its bytes", async () => {
  const streams = agileStreams();
  const { state } = await open(compoundFile(streams));
  const { link, value } = state.attempt!.steps.find(({ id }) => id === "salt")!;
  const text = Buffer.from(streams.EncryptionInfo).toString("latin1", link!.offset, link!.offset + link!.length!);
  expect(hexOf(Buffer.from(text, "base64"))).toBe(value);
});

test("a byte names its segment and that segment's IV, unless it is in the clear", async () => {
  const { inspection, state } = await open(agileFile());
  const stream = await inspection.stream("EncryptedPackage");
  const block = state.key!.blockAt(stream, 8 + 2 * 4096)!;
  expect(block.name).toBe("segment 2");
  expect(block.steps.at(-1)!.value).toBe(hexOf(digest("sha512", pseudoRandom("data", 16), le32(2))).slice(0, 32));
  expect(state.key!.blockAt(stream, 8 + 2 * 4096 - 1)!.name).toBe("segment 1");
  expect(state.key!.blockAt(stream, 7)).toBeUndefined();
  expect(state.lock.encryptedRanges(stream, 0, 20)).toEqual([[8, 12]]);
});

test("a known key opens a package, and another key does not", async () => {
  const key = (bytes: Uint8Array): Credential => ({ kind: "key", key: bytes });
  expect(await (await open(agileFile(), key(secretKey(256)))).verdicts()).toEqual(ALL_OK);
  for (const other of [pseudoRandom("other", 32), pseudoRandom("other", 7)])
    expect((await open(agileFile(), key(other))).state.key).toBeUndefined();
  const standard = standardFile();
  const aesKey = Buffer.from((await open(standard)).step("key")!, "hex");
  expect(await (await open(standard, key(aesKey))).payload("EncryptedPackage")).toEqual(PLAIN);
  expect((await open(standard, key(pseudoRandom("other", 16)))).state.key).toBeUndefined();
});

test("an encrypted package inside another document has a lock of its own", async () => {
  const inner = Object.entries({ ...PASSWORD_SPACES, ...agileStreams() }).map(([path, bytes]) => [
    `Object/${path}`,
    bytes,
  ]);
  const { inspection, state, payload } = await open(compoundFile(Object.fromEntries(inner)));
  expect(state).toBeUndefined();
  expect(await payload("Object/EncryptedPackage")).toEqual(PLAIN);
  expect(inspection.locks.map(({ path }) => path)).toEqual(["Object"]);
});

test("a quick verification still takes the whole HMAC, and reports skipped content as not checked", async () => {
  const plain = plainPackage(100, { "big.bin": [pseudoRandom("big", 3 << 20), { level: 0 }] });
  const quickly = async (file: Uint8Array) => (await (await open(file)).state.key!.verify(new Job(), "quick")).verdicts;
  expect(await quickly(agileFile({ plain }))).toEqual({ ...ALL_OK, content: "not-checked" });
  expect(
    await quickly(agileFile({ plain, damage: (stream) => stream.fill(0, 1 << 20, (1 << 20) + 16) })),
  ).toMatchObject({ integrity: "failed" });
});

test("the longest derivation reports progress and can be cancelled", async () => {
  const file = agileFile({ xml: (text) => text.replace(/spinCount="\d+"/, 'spinCount="10000000"') });
  const { inspection } = await open(file, { kind: "key", key: new Uint8Array(1) });
  const labels: string[] = [];
  const job: Job = new Job(({ label }) => (labels.push(label), job.cancel()));
  await expect(inspection.unlock({ credential: { kind: "password", password: PASSWORD } }, job)).rejects.toThrow(
    Cancelled,
  );
  expect(labels).toEqual(["Deriving the key"]);
});

describe("a certificate key encryptor", () => {
  const file = () => fixture("crypto/certificate.xlsx");
  const keyFile = (name: string, passphrase?: string): Credential => ({
    kind: "privateKey",
    file: fixture(`crypto/${name}`),
    passphrase,
  });

  test.each([
    ["key.pem", undefined],
    ["key-encrypted.pem", "harbour"],
    ["key.p12", "harbour"],
  ])("opens with %s", async (name, passphrase) => {
    const { state, step, payload, findings } = await open(file(), keyFile(name, passphrase));
    expect(await payload("EncryptedPackage")).toEqual(Buffer.from(fixture("samples/budget.xlsx")));
    expect(step("cert-verifier")).toBe(step("stored-cert-verifier"));
    expect(state.lock.parameters).toContainEqual(
      expect.objectContaining({ name: "Certificate", value: "CN=Lighthouse keeper, O=Harbour Lights" }),
    );
    expect((await findings()).filter(({ rule }) => rule.startsWith("agile."))).toEqual([]);
  });

  test.each([
    ["key-encrypted.pem", undefined],
    ["key-encrypted.pem", "other"],
    ["key.p12", undefined],
    ["key.p12", "other"],
  ])("%s with the passphrase %s asks for another", async (name, passphrase) => {
    await expect(open(file(), keyFile(name, passphrase))).rejects.toThrow(/passphrase/);
  });

  test.each([
    ["pkcs1", "pem"],
    ["pkcs8", "pem"],
    ["pkcs8", "der"],
  ] as const)("opens with %s as %s, under a passphrase that is not ASCII", async (type, format) => {
    const options = { type, format: format as "pem", cipher: "aes-128-cbc", passphrase: "häfen" };
    const exported = Buffer.from(createPrivateKey(Buffer.from(fixture("crypto/key.pem"))).export(options));
    expect((await open(file(), { kind: "privateKey", file: exported, passphrase: "häfen" })).state.key).toBeDefined();
  });

  test("a file with no private key is refused", async () => {
    await expect(open(file(), keyFile("certificate.pem"))).rejects.toThrow(/no RSA private key/);
  });

  test("does not open when the secret key was encrypted to someone else", async () => {
    const certificate = fixture("crypto/certificate.pem");
    const xml = (text: string) =>
      text.replace(/(<c:encryptedKey [^>]*encryptedKeyValue=")[^"]*/, `$1${Buffer.alloc(256, 1).toString("base64")}`);
    expect((await open(agileFile({ certificate, xml }), keyFile("key.pem"))).state.key).toBeUndefined();
  });

  test("is reported when its certVerifier is stale", async () => {
    const xml = (text: string) => text.replace(/certVerifier="..../, 'certVerifier="AAAA');
    const stale = agileFile({ certificate: fixture("crypto/certificate.pem"), xml });
    expect(await (await open(stale)).findings()).toMatchObject([{ rule: "agile.certificate" }]);
    expect(await errorsOf(stale)).toEqual([]);
  });
});
