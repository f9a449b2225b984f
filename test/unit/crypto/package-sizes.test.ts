import { describe, expect, test } from "vitest";
import { agileFile, le64, plainPackage, standardFile, type Agile } from "./package-writer";
import { errorsOf, le32, open, wide } from "./support";

/** An archive of exactly this many bytes. */
function sized(length: number) {
  const filled = (count: number) => plainPackage(100, { "fill.bin": [new Uint8Array(count), { level: 0 }] });
  return filled(length - filled(0).length);
}

/** Gives EncryptedPackage the starting sector of another entry. */
function crossLinked(file: Uint8Array, other: string) {
  const copy = Buffer.from(file);
  const entries = Array.from({ length: copy.length >> 7 }, (_, index) => 128 * index);
  const start = (name: string) => entries.find((at) => copy.indexOf(wide(`${name}\0`), at) === at)! + 116;
  copy.writeUInt32LE(copy.readUInt32LE(start(other)), start("EncryptedPackage"));
  return copy;
}

const rulesOf = async (file: Uint8Array, password?: string) => (await errorsOf(file, password)).map(({ rule }) => rule);

// In the mini stream; one whole segment; a few bytes into the second; two whole segments.
describe.each([
  ["AES-128 SHA256", 1501],
  ["3DES MD5", 4096],
  ["AES-256 SHA1", 4100],
  ["AES-192 SHA384 CFB", 8192],
] as const)("%s with a package of %i bytes", (suite, size) => {
  const plain = sized(size);
  const lastSegment = 8 + 4096 * Math.floor((size - 1) / 4096);

  test.each<[rule: string, what: string, Agile]>([
    ["agile.segment-iv", "segments from 1", { segmentIv: (h, salt, index) => h(salt, le32(index + 1)) }],
    ["agile.hmac-input", "an HMAC without StreamSize", { hmacInput: (stream) => stream.subarray(8) }],
    ["agile.hmac-mismatch", "a changed byte", { damage: (stream) => stream.fill(stream[900]! ^ 1, 900, 901) }],
    ["package.size", "a StreamSize that counts itself", { size: (length) => le64(length + 8) }],
    ["package.truncated", "a lost segment", { damage: (stream) => stream.subarray(0, lastSegment) }],
  ])("%s: %s", async (rule, _, options) =>
    expect(await rulesOf(agileFile({ suite, plain, ...options }))).toEqual([rule]),
  );

  test("a StreamSize of 4 bytes is named, with or without the password, and opens as written", async () => {
    const file = agileFile({ suite, plain, size: le32 });
    const expected = [{ rule: "package.size", message: expect.stringContaining("in 4 bytes") }];
    expect([await errorsOf(file), await errorsOf(file, "another")]).toMatchObject([expected, expected]);
    const { asWritten, payload, verdicts } = await open(file);
    expect(await asWritten()).toBe(true);
    expect((await payload("EncryptedPackage")).equals(plain)).toBe(true);
    expect(await verdicts()).toEqual({ integrity: "ok", length: "ok", content: "ok" });
  });
});

test("a few lost bytes are told from a StreamSize that counts itself, given the password", async () => {
  const lost = standardFile({ plain: sized(1604), damage: (stream) => stream.subarray(0, 8 + 1600) });
  const counted = standardFile({ plain: sized(1596), size: (length) => le64(length + 8) });
  expect([await rulesOf(lost), await rulesOf(counted)]).toEqual([["package.truncated"], ["package.size"]]);
  expect(
    await errorsOf(agileFile({ plain: sized(1600), size: (length) => le64(length + 8) }), "another"),
  ).toMatchObject([{ message: expect.stringMatching(/last block.*Or StreamSize counts its own/) }]);
});

test.each([
  ["Agile", "EncryptionInfo", agileFile({ plain: sized(1501) })],
  ["Standard", "EncryptionInfo", standardFile({ plain: sized(1501) })],
  ["Agile", "Root Entry", agileFile({ plain: sized(9000) })],
])("a package in %s that starts where %s does is a cross-link, and nothing else", async (_, other, file) => {
  expect(await rulesOf(crossLinked(file, other))).toEqual(["cfb.cross-link"]);
});

test("a wrong IV is found where it corrupts only the last byte, or a size in the central directory", async () => {
  const lastEntry = sized(4096).lastIndexOf("PK\x01\x02");
  // The second segment starts within the last entry's compressed size.
  const inSize = [20, 21, 22, 23].map((offset) => 4096 + (4096 - lastEntry - offset));
  for (const size of [4097, ...inSize]) {
    const file = agileFile({ suite: "3DES MD5", plain: sized(size), segmentIv: (h, salt) => h(salt, le32(0)) });
    expect(await rulesOf(file), `${size} bytes`).toEqual(["agile.segment-iv"]);
  }
});
