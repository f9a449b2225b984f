import CFB from "cfb";
import { describe, expect, test } from "vitest";
import { bytes, compoundFile, u32, zeros } from "../support/bytes";
import { fixture, inspect } from "../support/inspect";
import { MAIN } from "./presentation-writer";
import { be32, errorsOf, open, pseudoRandom } from "./support";
import { encryptRecords, plainWorkbook, rc4Scheme, xorScheme } from "./workbook-writer";

const streamOf = (file: string, name: string) =>
  Buffer.from(CFB.find(CFB.read(Buffer.from(fixture(file)), { type: "buffer" }), name)!.content);
const finding = (rule: string, says: string) => [{ rule, message: expect.stringContaining(says) }];

async function expectPlain(file: Uint8Array, rule: string, says: string) {
  expect((await inspect(file)).outerLock).toBeUndefined();
  expect((await (await open(file)).findings()).filter(({ severity }) => severity !== "note")).toMatchObject(
    finding(rule, says),
  );
}

describe("a workbook", () => {
  const scheme = rc4Scheme();
  const book = (stream: Uint8Array) => compoundFile({ Workbook: stream });
  const from = (start: number) => (byte: number, place: Parameters<typeof scheme.encrypt>[1]) =>
    place.offset < start ? byte : scheme.encrypt(byte, place);

  test.each([
    ["RC4", scheme],
    ["CryptoAPI", rc4Scheme({ keyBits: 128 })],
    ["XOR", xorScheme()],
    ["nothing but zeros", { ...scheme, filePass: zeros(54) }],
  ])("with a FilePass of %s and plain records is plain", (_, used) =>
    expectPlain(book(plainWorkbook(used)), "biff.unused-file-pass", "FilePass"),
  );

  test.each([0, 1024, 2048])("that is encrypted from %i on is locked", async (start) => {
    const stream = encryptRecords(plainWorkbook(scheme), { encrypt: from(start) });
    expect((await inspect(book(stream))).outerLock).toBeDefined();
  });

  test.each([
    [512, "from offset 512 on,"],
    [1024, "from offset 1,024 on,"],
    [3072, "a multiple of 1,024"],
    [700, "from about offset"],
  ])("without FilePass whose data is noise from %i on is a decryptor's", (start, says) => {
    const stream = encryptRecords(plainWorkbook(scheme), { encrypt: from(start) }).fill(0, 20, 22);
    return expectPlain(book(stream), "decryptor.noise", says);
  });

  test("whose headers are noise too is a decryptor's only from a boundary", async () => {
    const spoiled = (start: number) => {
      const stream = plainWorkbook(scheme).fill(0, 20, 22);
      pseudoRandom("noise", stream.length).copy(stream, start);
      return book(stream);
    };
    await expectPlain(spoiled(2048), "decryptor.noise", "2,048");
    expect((await errorsOf(spoiled(2300))).map(({ rule }) => rule)).not.toContain("decryptor.noise");
  });
});

describe("a Word document", () => {
  const streams = () => ({
    WordDocument: streamOf("samples/letter.doc", "WordDocument"),
    "1Table": streamOf("samples/letter.doc", "1Table"),
  });

  test.each([
    ["fEncrypted", 0x01, 52],
    ["fEncrypted and no lKey", 0x01, 0],
    ["fEncrypted and fObfuscated", 0x81, 0x1234],
  ])("with %s and plain content is plain", (_, bits, lKey) => {
    const letter = streams();
    letter.WordDocument[11]! |= bits;
    letter.WordDocument.writeUInt32LE(lKey, 14);
    return expectPlain(compoundFile(letter), "word.unused-encryption-flag", "fEncrypted");
  });

  test("with a plain FIB and noise in its table stream is locked", async () => {
    const { WordDocument } = streams();
    WordDocument[11]! |= 1;
    expect(
      (await inspect(compoundFile({ WordDocument, "1Table": pseudoRandom("table", 9000) }))).outerLock,
    ).toBeDefined();
  });

  test("that is noise from its second block on is a decryptor's", () => {
    const letter = streams();
    for (const stream of Object.values(letter)) pseudoRandom("noise", stream.length).copy(stream, 512);
    return expectPlain(compoundFile(letter), "decryptor.noise", "from offset 512 on");
  });

  test.each([
    ["without its version", u32(48)],
    ["an RC4 block", u32(512)],
    ["big-endian", be32(52)],
  ])("with a wrong lKey still checks the password: %s", async (says, lKey) => {
    const { filePass, encrypt } = rc4Scheme({ blockSize: 512 });
    const sealed = (stream: Buffer, clear: number) =>
      stream.map((byte, offset) =>
        offset < clear ? byte : encrypt(byte, { offset, inRecord: 0, size: 0, before: 0 }),
      );
    const { WordDocument: main, "1Table": table } = streams();
    main[11]! |= 1;
    main.set(lKey, 14);
    // The header moves everything in the table stream up. Pair 87 is a time, not a place.
    for (let index = 0, at = 154; index < main.readUInt16LE(152); index++, at += 8)
      if (index !== 87 && main.readUInt32LE(at + 4) > 0) main.writeUInt32LE(main.readUInt32LE(at) + 52, at);
    const file = compoundFile({
      WordDocument: sealed(main, 68),
      "1Table": sealed(Buffer.concat([filePass.subarray(2), table]), 52),
    });
    const { state, findings } = await open(file);
    expect((await findings()).filter(({ severity }) => severity !== "note")).toMatchObject(
      finding("encryption.header", says),
    );
    expect(state.key).toBeDefined();
  });
});

describe("a presentation whose encryptSessionPersistIdRef dangles", () => {
  function dangling(file: string) {
    const [main, user] = [streamOf(file, MAIN), streamOf(file, "Current User")];
    const edit = user.readUInt32LE(16);
    main.writeUInt32LE(32, edit + 4);
    return compoundFile({ [MAIN]: bytes(main.subarray(0, edit + 36), u32(999)), "Current User": user });
  }

  test("is plain if its objects are", () =>
    expectPlain(dangling("powerpoint/lamp.ppt"), "ppt.unused-crypt-session", "encryptSessionPersistIdRef is 999"));

  test("is locked if they are not", async () => {
    expect((await inspect(dangling("powerpoint/tides-default-password.ppt"))).outerLock).toBeDefined();
  });
});
