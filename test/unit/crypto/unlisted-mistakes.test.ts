import { createCipheriv } from "node:crypto";
import { describe, expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { diagnosisView, encryptionView } from "../../../src/inspection/output/encryption-report";

import { compoundFile } from "../support/bytes";
import { fixture } from "../support/inspect";
import { PLAIN, agileFile, secretKey, standardFile, type Agile } from "./package-writer";
import { digest, errorsOf, le32, open, pseudoRandom } from "./support";
import { encryptRecords, plainWorkbook, rc4Scheme } from "./workbook-writer";

const saying = (rule: string, says: RegExp) => [{ rule, message: expect.stringMatching(says) }];
const declaring = (...changes: [RegExp, string][]) => ({
  xml: (text: string) => changes.reduce((xml, [from, to]) => xml.replace(from, to), text),
});

describe("what was declared against what was used", () => {
  test.each<[string, Agile, RegExp]>([
    [
      "the hash of both elements",
      { suite: "AES-256 SHA1", ...declaring([/SHA1/g, "SHA512"], [/hashSize="20"/g, 'hashSize="64"']) },
      /used SHA-1 for the password's keys and the verifier, and for the segments' IVs and the HMAC/,
    ],
    [
      "keyData's key size",
      { suite: "AES-128 SHA256", ...declaring([/keyBits="128"/, 'keyBits="256"']) },
      /password is right.*128-bit secret key/,
    ],
    ["a secret key that is longer", declaring([/keyBits="256"/, 'keyBits="128"']), /256 bits for the secret key/],
  ])("%s", async (_, options, says) => {
    expect(await errorsOf(agileFile(options))).toMatchObject(saying("encryption.declared", says));
  });
});

describe("with the key in hand", () => {
  test.each<[string, Agile, RegExp]>([
    ["random bytes", { segmentIv: () => pseudoRandom("iv", 16) }, /no step of the derivation as the package's IV/],
    ["text", { segmentIv: () => Buffer.from("0123456789abcdef") }, /a fixed text/],
    ["the secret key's middle", { segmentIv: () => secretKey(256).subarray(8) }, /bytes of “Secret key”/],
    ["random bytes, in one chain", { segmentIv: () => pseudoRandom("iv", 16), segmentSize: 1 << 20 }, /one chain/],
  ])("an IV of %s is recovered", async (_, options, says) => {
    const { findings, asWritten, payload } = await open(agileFile(options));
    expect(await findings()).toMatchObject(saying("agile.segment-iv", says));
    expect(await asWritten()).toBe(true);
    expect((await payload("EncryptedPackage")).equals(PLAIN)).toBe(true);
  });

  test("IVs that nothing gives are still told from a wrong key", async () => {
    const file = agileFile({ segmentIv: (_h, _salt, index) => pseudoRandom(`iv ${index}`, 16) });
    expect(await errorsOf(file)).toMatchObject(saying("agile.segment-iv", /mode are right.*Tried without a fit/));
  });

  test.each([
    ["a compound file", compoundFile({ Workbook: pseudoRandom("book", 5000) })],
    ["the base64 text of a ZIP archive", Buffer.from(PLAIN.toString("base64"))],
    ["plain text", Buffer.from("Some words. ".repeat(99))],
    ["a PDF document", Buffer.concat([Buffer.from("%PDF-1.7"), pseudoRandom("pdf", 5000)])],
  ])("%s is recognised", async (kind, plain) => {
    for (const file of [agileFile({ plain: Buffer.from(plain) }), standardFile({ plain: Buffer.from(plain) })])
      expect(await errorsOf(file)).toMatchObject(saying("package.not-zip", new RegExp(`decrypts to ${kind}`)));
  });

  test("a mistake is found in a stream that is also cut short", async () => {
    const file = agileFile({ segmentIv: (h, salt) => h(salt, le32(0)), damage: (stream) => stream.subarray(0, -9) });
    expect((await errorsOf(file)).map(({ rule }) => rule).sort()).toEqual(["agile.segment-iv", "package.truncated"]);
  });

  test("a missing StreamSize is not taken for a stream that is cut off", async () => {
    expect(await errorsOf(agileFile({ size: () => Buffer.alloc(0) }))).toMatchObject(
      saying("package.size", /left StreamSize out/),
    );
  });

  test("noise at each segment's start is put down to the IVs, though none is recovered", async () => {
    const segmentIv: Agile["segmentIv"] = (h, salt, index) =>
      index ? pseudoRandom(`iv ${index}`, 16) : h(salt, le32(0));
    expect(await errorsOf(agileFile({ segmentIv }))).toMatchObject(
      saying("agile.segment-iv", /16 bytes are noise every 4,096/),
    );
  });

  test("records that were left in the clear are seen to be", async () => {
    const scheme = rc4Scheme();
    // WriteAccess in the clear is a habit that is read through, so its text goes into a record of another type.
    const plain = plainWorkbook(scheme);
    plain.writeUInt16LE(0x01b6, plain.indexOf("Ada") - 7);
    const file = compoundFile({ Workbook: encryptRecords(plain, scheme, { 0x01b6: Infinity }) });
    expect(await errorsOf(file)).toMatchObject(saying("biff.clear-field-encrypted", /type 0x01B6 in the clear/));
  });

  test("a keystream that is out of step by any fixed number is measured", async () => {
    const scheme = rc4Scheme({ position: ({ offset }) => offset - 37 });
    const file = compoundFile({ Workbook: encryptRecords(plainWorkbook(scheme), scheme) });
    expect(await errorsOf(file)).toMatchObject(saying("rc4.keystream", /37 bytes behind/));
  });
});

describe("a verifier that nothing explains", () => {
  test("does not hide a right password, which the package shows", async () => {
    const junk = pseudoRandom("junk", 16).toString("base64");
    const file = agileFile(declaring([/(?<=encryptedVerifierHashInput=")[^"]+/, junk]));
    const { findings, asWritten, payload } = await open(file);
    expect(await findings()).toMatchObject(saying("encryption.verifier", /password is right.*decrypts the package/));
    expect(await asWritten()).toBe(true);
    expect((await payload("EncryptedPackage")).equals(PLAIN)).toBe(true);
  });

  test("nor one that a workbook's records show", async () => {
    const scheme = rc4Scheme();
    scheme.filePass.fill(7, 30, 40);
    const file = compoundFile({ Workbook: encryptRecords(plainWorkbook(scheme), scheme) });
    expect(await errorsOf(file)).toMatchObject(saying("encryption.verifier", /decrypts the document/));
  });

  test("is not blamed on the password", async () => {
    const { state, findings } = await open(agileFile({ final: (h, hn, block) => h(hn, block, block) }));
    expect(await findings()).toEqual([]);
    const { unexplained } = (await diagnosisView(state, new Job()))!;
    expect(unexplained).toMatch(
      /Tried without a fit: \d+ mistakes and [\d,]+ pairs\. These causes remain: .*not tried/,
    );
    const { steps, unreached } = await encryptionView(state, new Job(), { withUnreached: true });
    expect(steps.at(-1)?.id).toBe("computed-hash");
    expect(unreached?.map(({ id }) => id)).toEqual(expect.arrayContaining(["secret-key", "iv-0", "hmac"]));
    expect(unreached?.filter(({ value }) => value)).toEqual([]);
  });
});

test("an HMAC that nothing explains is not said to show a change", async () => {
  const [finding] = await errorsOf(agileFile({ hmacInput: (stream) => digest("md5", stream) }));
  expect(finding).toMatchObject(saying("agile.hmac-mismatch", /no ZIP part fails.*causes remain.*Tried without/)[0]!);
  expect(finding?.message).not.toMatch(/changed/);
});

test("a package under an unknown key is not said to be damaged where its HMAC matches", async () => {
  const plain = createCipheriv("aes-128-ctr", pseudoRandom("key", 16), Buffer.alloc(16)).update(PLAIN);
  const [finding] = await errorsOf(agileFile({ plain }));
  expect(finding).toMatchObject(saying("encryption.content", /HMAC matches.*causes remain/)[0]!);
  expect(finding?.message).not.toMatch(/damaged/);
});

test("a deep search finds any smaller spin count", async () => {
  const { state } = await open(agileFile({ rounds: 1234, ...declaring([/spinCount="7"/, 'spinCount="1500"']) }));
  expect((await diagnosisView(state, new Job(), true))?.findings).toMatchObject(saying("kdf.iteration", /1,234 times/));
});

test("two mistakes in a long hash loop need the deep search, whose result replaces the usual one", async () => {
  const { state, inspection, findings } = await open(fixture("reported/bad-two-in-verifier.xlsx"), "Möwe-am-Kai-3");
  expect(await diagnosisView(state, new Job())).toMatchObject({ findings: [], canSearchDeeper: true });
  const { version } = inspection;
  expect(await diagnosisView(state, new Job(), true)).toMatchObject({ canOpenAsWritten: true, canSearchDeeper: false });
  expect(inspection.version).toBeGreaterThan(version);
  expect((await findings()).map(({ rule }) => rule)).toEqual(["password.encoding", "kdf.iteration"]);
});
