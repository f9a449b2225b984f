import { describe, expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { checkLog } from "../../../src/inspection/decryptor";
import { compoundFile } from "../support/bytes";
import { fixture } from "../support/inspect";
import { PLAIN, agileFile, secretKey } from "./package-writer";
import { PASSWORD, be32, digest, hexOf, le32, open, pseudoRandom, wide } from "./support";
import { encryptRecords, plainWorkbook, rc4Scheme } from "./workbook-writer";

async function checked(file: Uint8Array, text: string, password?: string) {
  const result = await checkLog((await open(file, password)).state, text, false, new Job());
  return {
    ...result,
    verdicts: result.values.map(({ verdict }) => verdict),
    rules: result.findings.map(({ rule }) => rule),
  };
}
const logOf = (values: Record<string, Uint8Array>) =>
  Object.entries(values)
    .map(([label, value]) => `${label} = ${hexOf(value)}`)
    .join("\n");

test.each([
  ["utf8", "password.encoding", ["right", "wrong", "follows", "follows"]],
  ["iterator", "kdf.iteration", ["right", "right", "wrong", "follows"]],
])("the reported log of %s gets %s, and its right twin nothing", async (name, rule, verdicts) => {
  const check = (kind: string) =>
    checked(
      fixture(`reported/reader-log-${name}.xlsx`),
      Buffer.from(fixture(`reported/reader-log-${name}.${kind}.log`)).toString(),
      "Möwe-am-Kai-3",
    );
  const bad = await check("bad");
  expect(bad).toMatchObject({ rules: [rule], verdicts });
  expect(bad.findings[0]?.message).toContain(`Line ${verdicts.indexOf("wrong") + 1} `);
  expect(await check("ok")).toMatchObject({ rules: [], verdicts: verdicts.map(() => "right") });
});

describe("an Agile package's log", () => {
  const file = agileFile();
  const salt = pseudoRandom("salt", 16);
  const h = (...parts: Uint8Array[]) => digest("sha512", ...parts);
  const h0 = h(salt, wide(PASSWORD));
  const iv = (index: number, number = le32) => h(pseudoRandom("data", 16), number(index)).subarray(0, 16);

  test.each([
    [hexOf(h0).toUpperCase().replace(/..\B/g, "$&-"), "It is right: H0."],
    [`h0 {length = 64, bytes = 0x${hexOf(h0).replace(/.{8}\B/g, "$& ")}}`, "It is right: H0."],
    [h0.toString("base64"), "It is right: H0."],
    [hexOf(h0.subarray(0, 8)), "It is right: the first 8 bytes of H0."],
    [hexOf(h0.toReversed()), "It is wrong: H0 with its bytes in reverse order."],
    [hexOf(Buffer.from(h0).fill(0, 6, 7)), "It is wrong: nearly H0: byte 6 is the first to differ."],
    [hexOf(pseudoRandom("other", 64)), "It is not recognised: no value of this derivation."],
    ["not bytes!", "No bytes were found in this text."],
  ])("of one value: %s", async (text, summary) => expect((await checked(file, text)).summary).toBe(summary));

  test("has two mistakes named, each at its own line", async () => {
    const first = h(salt, Buffer.from(PASSWORD));
    const { findings } = await checked(file, logOf({ h0: first, "round 1": h(first, le32(0)) }));
    expect(findings).toMatchObject([
      { rule: "password.encoding", message: expect.stringMatching(/^Line 1 .*UTF-8/) },
      { rule: "kdf.iteration", message: expect.stringMatching(/^Line 2 .*H\(hash \+ iterator\)/) },
    ]);
  });

  test.each<[string, Record<string, Uint8Array>, RegExp]>([
    ["from 1", { "segment 0 iv": iv(1), "segment 1 iv": iv(2) }, /^Line 1 .*from 1/],
    ["that never change", { "iv[0]": iv(0), "iv[1]": iv(0), "iv[2]": iv(0) }, /^Line 2 .*never incremented/],
    ["big-endian", { first: iv(0, be32), second: iv(1, be32) }, /^Line 2 .*big-endian/],
  ])("has IVs %s found", async (_, values, says) => {
    expect((await checked(file, logOf(values))).findings).toMatchObject([
      { rule: "agile.segment-iv", message: expect.stringMatching(says) },
    ]);
  });

  test.each([
    ["the password's UTF-8 beside a right hash", logOf({ h0, password: Buffer.from(PASSWORD) })],
    ["segments counted from 1", logOf({ "segment 1": iv(0), "segment 2": iv(1), "segment 3": iv(2) })],
    ["other bytes", logOf({ "cache key": pseudoRandom("a", 16), h0, "file hash": pseudoRandom("b", 32) })],
    ["a hash of the package", logOf({ h0, sha512: h(PLAIN) })],
    ["unlabelled lines", [salt, iv(0), secretKey(256)].map(hexOf).join("\n")],
  ])("is right with %s", async (_, text) => {
    const { rules, verdicts } = await checked(file, text);
    expect(rules).toEqual([]);
    expect(verdicts).toContain("right");
    expect(verdicts).not.toContain("wrong");
  });

  test("says what is known of a step that no mistake gives, and repeats nothing of the text", async () => {
    const { findings } = await checked(file, logOf({ h0, "hunter2 key": pseudoRandom("key", 32) }));
    expect(findings).toMatchObject([
      { rule: "decryptor.log", message: expect.stringMatching(/^Line 2 .*before it is H0, on line 1\. Tried/) },
    ]);
    expect(JSON.stringify(findings)).not.toMatch(new RegExp(`hunter2|${hexOf(pseudoRandom("key", 4))}`));
  });

  test("is read at both ends when it is long", async () => {
    const text = `${`salt = ${hexOf(salt)}\n`.repeat(5000)}h0 = ${hexOf(h(wide(PASSWORD), salt))}`;
    expect(await checked(file, text)).toMatchObject({
      rules: ["kdf.salt"],
      summary: expect.stringMatching(/3,001 in the middle not read/),
    });
  });
});

test("an RC4 key of another length is found, and a block's right key is known", async () => {
  const scheme = rc4Scheme({ keyBits: 40 });
  const file = compoundFile({ Workbook: encryptRecords(plainWorkbook(scheme), scheme) });
  const right = await checked(file, logOf({ h0: scheme.base, "block 4 key": scheme.keyOf(4) }));
  expect(right.values.map(({ detail }) => detail)).toEqual(["H0", "RC4 key of block 4"]);
  const wrong = await checked(file, logOf({ "block 0 key": digest("sha1", scheme.base, le32(0)).subarray(0, 16) }));
  expect(wrong.findings).toMatchObject([{ rule: "rc4.key-padding", message: expect.stringMatching(/128-bit key/) }]);
});
