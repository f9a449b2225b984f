import { createDecipheriv } from "node:crypto";
import { describe, expect, test } from "vitest";
import { memorySource, readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { checkOutput } from "../../../src/inspection/decryptor";
import { decryptedCopy } from "../../../src/inspection/export";
import { compoundFile } from "../support/bytes";
import { fixture } from "../support/inspect";
import { PLAIN, agileFile, agileStreams, secretKey } from "./package-writer";
import { digest, le32, open, pseudoRandom } from "./support";
import { encryptRecords, keystream, plainWorkbook, rc4Scheme, type Place } from "./workbook-writer";

async function checked(file: Uint8Array, output: Uint8Array, password?: string) {
  return checkOutput((await open(file, password)).state, memorySource(output), false, new Job());
}
const saying = (rule: string, says: RegExp) => ({ findings: [{ rule, message: expect.stringMatching(says) }] });

test.each([
  ["one-iv.xlsx", "agile.segment-iv", /never incremented/],
  ["not-cut.xlsx", "package.size", /padding of the last block/],
  ["standard-cbc.xlsx", "standard.chaining", /used CBC/],
  ["keystream.xls", "rc4.keystream", /did not let the bytes in the clear/],
])("the reported output for %s gets %s, and its right twin nothing", async (name, rule, says) => {
  const check = (kind: string) =>
    checked(
      fixture(`reported/reader-${name}`),
      fixture(`reported/reader-${name.split(".")[0]}.${kind}.out`),
      "Möwe-am-Kai-3",
    );
  expect(await check("bad")).toMatchObject(saying(rule, says));
  expect((await check("ok")).findings).toEqual([]);
});

describe("an Agile package", () => {
  const [file, stream] = [agileFile(), agileStreams().EncryptedPackage];
  const rightIv = (index: number) => digest("sha512", pseudoRandom("data", 16), le32(index)).subarray(0, 16);
  function decrypted({ iv = rightIv, key = secretKey(256), from = 8, unpads = false } = {}) {
    const segments = Array.from({ length: Math.ceil((stream.length - from) / 4096) }, (_, index) =>
      createDecipheriv(`aes-${8 * key.length}-cbc`, key, iv(index))
        .setAutoPadding(unpads)
        .update(stream.subarray(from + 4096 * index, from + 4096 * (index + 1))),
    );
    return Buffer.concat(segments).subarray(0, PLAIN.length);
  }

  test("gets its first wrong byte, its segment, and a picture", async () => {
    const { streams } = await checked(file, decrypted({ iv: (index) => rightIv(index === 2 ? 9 : index) }));
    expect(streams[0]?.firstWrong).toEqual({ offset: 8200, outputOffset: 8192, block: "segment 2" });
    expect(streams[0]?.blocks.map(({ state }) => state)).toEqual(["right", "right", "partly wrong", "right"]);
  });

  test.each<[string, Uint8Array, string, RegExp]>([
    ["StreamSize decrypted too", decrypted({ from: 0 }), "package.size", /did not skip StreamSize/],
    ["the cipher's padding left on", decrypted({ unpads: true }), "agile.segment-padding", /lost the last block/],
    ["half the key", decrypted({ key: secretKey(256).subarray(0, 16) }), "encryption.declared", /key size of 128 bits/],
    ["an IV of its own", decrypted({ iv: () => Buffer.from("0123456789abcdef") }), "agile.segment-iv", /fixed text/],
    [
      "unknown IVs",
      decrypted({ iv: (n) => pseudoRandom(`${n}`, 16) }),
      "agile.segment-iv",
      /first cipher block.*Tried/,
    ],
    ["an unknown key", decrypted({ key: pseudoRandom("x", 32) }), "decryptor.output", /Tried.*causes remain/],
    ["whole segments only", PLAIN.subarray(0, 3 * 4096), "package.truncated", /last, short segment/],
    ["base64", Buffer.from(PLAIN.toString("base64")), "decryptor.output", /right plaintext, written as base64/],
    ["a string in between", Buffer.from(PLAIN.toString("utf8")), "decryptor.output", /decoded as UTF-8/],
    ["nothing", new Uint8Array(), "package.truncated", /has 0 bytes/],
    ["StreamSize in front", Buffer.concat([stream.subarray(0, 8), PLAIN]), "package.size", /starts with the 8 bytes/],
  ])("with %s", async (_, output, rule, says) => expect(await checked(file, output)).toMatchObject(saying(rule, says)));

  test("is right as the bare stream too", async () => {
    const { inspection } = await open(file);
    const { findings } = await checked(file, readAll((await inspection.stream("EncryptedPackage")).source));
    expect(findings.map(({ severity }) => severity)).toEqual(["note"]);
  });

  test("cannot be checked while it is locked", async () => {
    await expect(checked(file, PLAIN, "another")).rejects.toThrow(/Unlock the file first/);
  });
});

describe("a workbook", () => {
  const scheme = rc4Scheme({ keyBits: 128 });
  const plain = plainWorkbook(scheme);
  const stored = encryptRecords(plain, scheme);
  const file = compoundFile({ Workbook: stored });
  const [start, end] = [20, 24 + scheme.filePass.length];
  const cut = (stream: Buffer) => Buffer.concat([stream.subarray(0, start), stream.subarray(end)]);
  function without(stream: Buffer) {
    const result = cut(stream);
    const at = result.indexOf("Costs") - 8;
    result.writeUInt32LE(result.readUInt32LE(at) - (end - start), at);
    return result;
  }

  test.each([
    ["kept", plain],
    ["zeroed", Buffer.from(plain).fill(0, start, end)],
    ["taken out", without(plain)],
  ])("is right with FilePass %s, bare or in a compound file", async (_, Workbook) => {
    for (const output of [Workbook, compoundFile({ Workbook })])
      expect(await checked(file, output)).toMatchObject({
        findings: [],
        summary: expect.stringMatching(/right plaintext/),
      });
  });

  test("gives the output's own offset when FilePass was taken out", async () => {
    const spoiled = Buffer.from(plain).fill(0xee, 3000, 3001);
    const { streams } = await checked(file, without(spoiled));
    expect(streams[0]?.firstWrong).toEqual({ offset: 3000, outputOffset: 3000 - (end - start), block: "block 2" });
  });

  function withoutRekeying() {
    const encrypt = (byte: number, { offset, inRecord }: Place) => {
      const block = (offset - inRecord) >> 10;
      return byte ^ keystream(scheme.keyOf(block), offset - 1024 * block + 1).at(-1)!;
    };
    return encryptRecords(stored, { encrypt });
  }

  // RC4 is its own inverse, so the tests' writer is a decryptor too.
  test.each<[string, Uint8Array, string, RegExp]>([
    [
      "lbPlyPos decrypted",
      encryptRecords(stored, scheme, { 0x85: 0 }),
      "biff.clear-field-encrypted",
      /decrypted BoundSheet8/,
    ],
    [
      "InterfaceHdr decrypted",
      encryptRecords(stored, scheme, { 0xe1: 0 }),
      "biff.clear-field-encrypted",
      /stored in the clear/,
    ],
    [
      "its fonts skipped",
      encryptRecords(stored, scheme, { 0x31: Infinity }),
      "biff.clear-field-encrypted",
      /left them encrypted/,
    ],
    [
      "a wrong password's key",
      encryptRecords(stored, rc4Scheme({ password: Buffer.from("x") })),
      "decryptor.output",
      /causes remain/,
    ],
    ["one key for each record", withoutRekeying(), "rc4.block-size", /in the middle of a record/],
    ["FilePass taken out and the offsets left", cut(plain), "biff.sheet-offset", /took FilePass out/],
    ["its end missing", plain.subarray(0, 2000), "decryptor.output", /ends early/],
  ])("with %s", async (_, output, rule, says) => expect(await checked(file, output)).toMatchObject(saying(rule, says)));

  test("is not compared with another kind of document", async () => {
    await expect(checked(file, fixture("samples/letter.doc"))).rejects.toThrow(/without the stream Workbook/);
  });
});

test("an encrypted stream that the output lacks is missed", async () => {
  const file = fixture("samples/letter-encrypted.doc");
  const WordDocument = await (await open(file, "lighthouse")).payload("WordDocument");
  const { findings } = await checked(file, compoundFile({ WordDocument }), "lighthouse");
  expect(findings).toContainEqual(
    expect.objectContaining({ path: "1Table", message: expect.stringContaining("is missing") }),
  );
});

test.each(["budget-encrypted.xls", "letter-encrypted.doc", "slides-encrypted.ppt"])(
  "our own decrypted copy of %s is right, and the stored file is not",
  async (name) => {
    const file = fixture(`samples/${name}`);
    const copy = readAll(await decryptedCopy((await open(file, "lighthouse")).inspection));
    expect((await checked(file, copy, "lighthouse")).findings).toEqual([]);
    expect((await checked(file, file, "lighthouse")).findings[0]?.message).toMatch(/encrypted/);
  },
);
