import { describe, expect, test } from "vitest";
import { compoundFile } from "../support/bytes";
import {
  PLAIN,
  SPIN_COUNT,
  agileFile,
  agileStreams,
  container,
  le64,
  plainPackage,
  standardFile,
  type Agile,
  type Derivation,
  type Standard,
} from "./package-writer";
import { PASSWORD, be32, errorsOf, le32, open, pseudoRandom, wide } from "./support";

type Row<Options> = [rule: string, says: string, options: Options];

async function expectDiagnosis(file: Uint8Array, rule: string, says: string) {
  const { findings, asWritten, payload, verdicts } = await open(file);
  expect(await findings()).toMatchObject([{ rule, message: expect.stringContaining(says) }]);
  expect(await asWritten()).toBe(true);
  expect((await payload("EncryptedPackage")).equals(PLAIN)).toBe(true);
  expect(Object.values((await verdicts())!)).not.toContain("failed");
}

const EITHER: Row<Derivation>[] = [
  ["password.encoding", "as UTF-8", { password: Buffer.from(PASSWORD) }],
  ["password.encoding", "terminating NUL", { password: wide(`${PASSWORD}\0`) }],
  ["kdf.iteration", "H(hash + iterator)", { round: (h, previous, index) => h(previous, le32(index)) }],
  ["kdf.iteration", "iterator at 1", { round: (h, previous, index) => h(le32(index + 1), previous) }],
  ["kdf.final-hash", "block before Hn", { final: (h, hn, block) => h(block, hn) }],
  ["package.size", "padded length", { size: (_, padded) => le64(padded) }],
];

const AGILE: Row<Agile>[] = [
  ["password.encoding", "widened", { password: wide(Buffer.from(PASSWORD).toString("latin1")) }],
  ["password.encoding", "UTF-16BE", { password: wide(PASSWORD).swap16() }],
  ["agile.block-key", "swapped the block keys of the verifier input and its hash", { blockKeys: [1, 0, 2] }],
  ["agile.segment-iv", "from 1", { segmentIv: (h, salt, index) => h(salt, le32(index + 1)) }],
  ["agile.segment-iv", "big-endian", { segmentIv: (h, salt, index) => h(salt, be32(index)) }],
  ["agile.segment-iv", "never incremented", { segmentIv: (h, salt) => h(salt, le32(0)) }],
  ["agile.segment-iv", "one chain", { segmentSize: 1 << 20 }],
  ["agile.hmac-input", "left the 8 bytes", { hmacInput: (stream) => stream.subarray(8) }],
  ["agile.hmac-input", "over the plain package", { hmacInput: (_, plain) => plain }],
];

describe.each(["AES-256 SHA1", "AES-192 SHA384 CFB", "3DES MD5"] as const)("Agile %s", (suite) => {
  test.each([...EITHER, ...AGILE])("%s: %s", (rule, says, options) =>
    expectDiagnosis(agileFile({ suite, ...options }), rule, says),
  );
});

describe("Agile", () => {
  test.each<Row<Agile>>([
    ["password.encoding", "CR LF", { password: wide(`${PASSWORD}\r\n`) }],
    ["password.encoding", "NFD", { password: wide(PASSWORD.normalize("NFD")) }],
    ["password.encoding", "byte order mark", { password: wide(`\ufeff${PASSWORD}`) }],
    [
      "password.encoding",
      "UTF-32",
      { password: Buffer.concat([...PASSWORD].map((character) => le32(character.codePointAt(0)!))) },
    ],
    ["kdf.salt", "salt after", { h0: (h, salt, password) => h(password, salt) }],
    ["kdf.salt", "base64", { h0: (h, salt, password) => h(Buffer.from(salt.toString("base64")), password) }],
    ["kdf.salt", "keyData's salt", { h0: (h, _, password) => h(pseudoRandom("data", 16), password) }],
    ["kdf.iteration", "big-endian", { round: (h, previous, index) => h(be32(index), previous) }],
    ["kdf.iteration", "left the iterator out", { round: (h, previous) => h(previous) }],
    [
      "kdf.iteration",
      "hex text",
      { round: (h, previous, index) => h(le32(index), Buffer.from(previous.toString("hex"))) },
    ],
    ["kdf.iteration", "64 bits", { round: (h, previous, index) => h(le64(index), previous) }],
    ["kdf.iteration", "16 bits", { round: (h, previous, index) => h(le32(index).subarray(0, 2), previous) }],
    ["kdf.iteration", `${SPIN_COUNT + 1} times`, { rounds: SPIN_COUNT + 1 }],
    ["kdf.key-padding", "zeros", { suite: "AES-256 SHA1", fill: 0 }],
    ["kdf.final-hash", "a key size of 256 bits", { suite: "AES-128 SHA256", keyBytes: 32 }],
    ["agile.block-key", "the verifier hash's block key for the key value", { blockKeys: [0, 1, 1] }],
    ["agile.block-key", "HMAC key and the HMAC value", { swapHmacBlocks: true }],
    ["agile.key-iv", "zero IV", { keyIv: () => Buffer.alloc(16) }],
    [
      "agile.chaining",
      "CFB with a whole-block window for the package",
      { suite: "AES-192 SHA384 CFB", dataMode: "cfb" },
    ],
    ["agile.chaining", "ECB for the package", { dataMode: "ecb" }],
    ["agile.chaining", "ECB for the verifier and the key value", { keyMode: "ecb" }],
    ["agile.segment-iv", "salt itself", { segmentIv: (_, salt) => salt }],
    ["agile.segment-iv", "before the salt", { segmentIv: (h, salt, index) => h(le32(index), salt) }],
    ["agile.segment-size", "512 bytes", { segmentSize: 512 }],
    ["agile.segment-size", "8192 bytes", { segmentSize: 8192 }],
    ["agile.segment-padding", "PKCS#7", { pkcs7: true }],
    ["agile.segment-padding", "PKCS#7", { pkcs7: true, suite: "3DES MD5" }],
    ["agile.hmac-key-length", "saltSize", { suite: "AES-256 SHA1", saltSize: 32, hmacKeySize: 32 }],
    ["package.size", "counted the 8 bytes", { size: (length) => le64(length + 8) }],
    ["package.size", "never filled it in", { size: () => le64(0) }],
    ["package.size", "big-endian", { size: (length) => le64(length).reverse() }],
    ["package.size", "upper 4 bytes", { size: (length) => Buffer.concat([le32(length), le32(7)]) }],
  ])("%s: %s", (rule, says, options) => expectDiagnosis(agileFile(options), rule, says));

  test.each(["AES-256 SHA1", "AES-192 SHA384 CFB", "3DES RIPEMD-160 CFB"] as const)(
    "an HMAC key of saltSize shows without a password in %s",
    async (suite) => {
      const file = agileFile({ suite, hmacKeySize: 16 });
      expect(await errorsOf(file, "another")).toMatchObject([{ rule: "agile.hmac-key-length", found: 16 }]);
      expect(await (await open(file)).verdicts()).toMatchObject({ integrity: "ok" });
    },
  );

  test("a wrong IV is found wherever in the ZIP headers the second segment starts", async () => {
    for (let size = 3714; size < 3980; size += 14) {
      const plain = plainPackage(size, { "xl/worksheets/_rels/sheet1.xml.rels": Buffer.from("<a/>") });
      expect(plain.length).toBeGreaterThan(4096 + 16);
      const file = agileFile({ plain, segmentIv: (h, salt) => h(salt, le32(0)) });
      expect((await errorsOf(file)).map(({ rule }) => `${size} ${rule}`)).toEqual([`${size} agile.segment-iv`]);
    }
  });

  test("two mistakes in a short hash loop need no deep search", async () => {
    const file = agileFile({
      password: Buffer.from(PASSWORD),
      round: (h, previous, index) => h(previous, le32(index)),
    });
    expect((await errorsOf(file)).map(({ rule }) => rule)).toEqual(["password.encoding", "kdf.iteration"]);
  });

  test("three mistakes at once are all named", async () => {
    const file = agileFile({
      password: Buffer.from(PASSWORD),
      segmentIv: (h, salt) => h(salt, le32(0)),
      hmacInput: (_, plain) => plain,
    });
    expect((await errorsOf(file)).map(({ rule }) => rule)).toEqual([
      "password.encoding",
      "agile.segment-iv",
      "agile.hmac-input",
    ]);
  });
});

describe("Standard", () => {
  test.each<Row<Standard>>([
    ...EITHER.map(([rule, says, options]): Row<Standard> => [rule, says, { ...options, keyBits: 256 }]),
    ["standard.chaining", "CBC for the package", { dataMode: "cbc", keyBits: 192 }],
    ["standard.chaining", "CBC for the verifier", { verifierMode: "cbc" }],
    ["kdf.final-hash", "straight from Hfinal", { key: (final) => final }],
  ])("%s: %s", (rule, says, options) => expectDiagnosis(standardFile(options), rule, says));
});

describe("damage", () => {
  const flip = (offset: number) => (stream: Buffer) => stream.fill(stream[offset]! ^ 1, offset, offset + 1);

  test("a changed bit names its part and its segment, and is not a wrong password", async () => {
    const { findings, verdicts } = await open(agileFile({ damage: flip(9000) }));
    expect(await findings()).toMatchObject([
      { rule: "agile.hmac-mismatch", message: expect.stringMatching(/word\/text\.xml.*in segment 2\./) },
    ]);
    expect(await verdicts()).toEqual({ integrity: "failed", length: "ok", content: "failed" });
  });

  test("without an HMAC it still names the part", async () => {
    expect(await errorsOf(standardFile({ damage: flip(9000) }))).toMatchObject([
      { rule: "package.damaged", message: expect.stringContaining("word/text.xml") },
    ]);
  });

  test("an archive that was broken before it was encrypted keeps its own finding", async () => {
    const { findings, verdicts } = await open(agileFile({ plain: flip(9000)(plainPackage()) }));
    expect((await findings()).map(({ rule }) => rule)).toEqual(["zip.crc"]);
    expect(await verdicts()).toEqual({ integrity: "ok", length: "ok", content: "failed" });
  });

  test("plaintext that is no archive is told apart", async () => {
    expect(await errorsOf(agileFile({ plain: pseudoRandom("no zip", 5000) }))).toMatchObject([
      { rule: "encryption.content" },
    ]);
  });

  test.each([
    ["the last segment", 8 + 3 * 4096],
    ["The last block has to be padded", 8 + PLAIN.length],
    ["cut off", 5000],
    ["only 0 bytes", 8],
  ])("a short stream is one finding: %s", async (says, length) => {
    const damage = (stream: Buffer) => stream.subarray(0, length);
    for (const file of [agileFile({ damage }), standardFile({ damage })]) {
      expect(await errorsOf(file)).toMatchObject([
        { rule: "package.truncated", message: expect.stringContaining(says) },
      ]);
    }
  });

  test("a stream that is empty or missing is one finding", async () => {
    const { EncryptionInfo, EncryptedPackage } = agileStreams();
    expect(await errorsOf(container({ EncryptionInfo, EncryptedPackage: new Uint8Array() }))).toMatchObject([
      { rule: "package.missing" },
    ]);
    expect(await errorsOf(compoundFile({ EncryptedPackage }))).toMatchObject([{ rule: "encryption.info-missing" }]);
  });
});
