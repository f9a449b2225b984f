import { describe, expect, test } from "vitest";
import { MAX_OBJECTS } from "../../../src/formats/powerpoint/edits";
import { decryptedCopy } from "../../../src/inspection/export";
import { strayObjects } from "../../fuzz/hostile/records";
import { bytes, u16, zeros } from "../support/bytes";
import { MAIN, encryptedSlides, rekeyed, type Slides } from "./presentation-writer";
import { PASSWORD, be32, errorsOf, open, wide } from "./support";

type Row = [rule: string, says: string, options: Slides];

async function expectPlain({ payload }: Awaited<ReturnType<typeof open>>, plain: Record<string, Buffer>) {
  for (const path of [MAIN, "Pictures"]) expect((await payload(path)).equals(plain[path]!), path).toBe(true);
}

async function expectDiagnosis(rule: string, says: string, options: Slides) {
  const { file, plain } = encryptedSlides(options);
  expect(await errorsOf(file)).toMatchObject([{ rule, message: expect.stringContaining(says) }]);
  const opened = await open(file);
  expect(await opened.asWritten()).toBe(true);
  await expectPlain(opened, plain);
}

describe.each([40, 128])("a presentation with %i key bits", (keyBits) => {
  test("opens when it is written as specified", async () => {
    const { file, plain } = encryptedSlides({ keyBits });
    expect(await errorsOf(file)).toEqual([]);
    await expectPlain(await open(file), plain);
  });

  test.each<Row>([
    ["password.encoding", "UTF-8", { password: Buffer.from(PASSWORD) }],
    ["password.encoding", "terminating NUL", { password: wide(`${PASSWORD}\0`) }],
    ["rc4.verifier-reset", "restarted", { restart: true }],
    ["rc4.key-padding", "40-bit key", { key: (final) => Buffer.concat([final.subarray(0, 5)], keyBits > 40 ? 16 : 5) }],
    ["rc4.block-number", "big-endian", { number: be32 }],
  ])("%s: %s", (rule, says, options) => expectDiagnosis(rule, says, { keyBits, ...options }));
});

describe("a presentation's objects", () => {
  test.each<Row>([
    ["rc4.block-number", "never incremented", { object: (seal, data) => seal(0, data) }],
    ["rc4.block-number", "too high", { object: (seal, data, id) => seal(id + 1, data) }],
    ["rc4.block-number", "too low", { object: (seal, data, id) => seal(id - 1, data) }],
    ["rc4.block-number", "offset", { object: (seal, data, _, offset) => seal(offset, data) }],
    ["rc4.block-size", "512 bytes", { object: (seal, data, id) => rekeyed(seal, data, 512, id) }],
    ["rc4.block-size", "1024 bytes", { object: (seal, data, id) => rekeyed(seal, data, 1024, id) }],
    [
      "rc4.keystream",
      "after each object's header",
      { object: (seal, data, id) => bytes(seal(id, data.subarray(0, 8)), seal(id, data.subarray(8))) },
    ],
    [
      "ppt.encrypted-bytes",
      "header in the clear",
      { object: (seal, data, id) => bytes(data.subarray(0, 8), seal(id, data.subarray(8))) },
    ],
    ["ppt.encrypted-bytes", "objects in the clear", { object: (_, data) => data }],
  ])("%s: %s", expectDiagnosis);

  test("an atom that is marked as a container, as PowerPoint 2007 marks its table styles, is plausible", async () => {
    const edit = (main: Buffer) => {
      const fonts = main.indexOf(u16(0x000f, 0x07d5));
      main.set(u16(0x000f, 0x0428), fonts);
      main.write("PK\x03\x04\x14\x00\x06\x00", fonts + 8);
    };
    expect(await (await open(encryptedSlides({ edit }).file)).verdicts()).toMatchObject({ content: "ok" });
  });

  test("encrypting both streams as Word does", () =>
    expectDiagnosis("rc4.block-size", "512 bytes of each stream", {
      object: (seal, data, _, offset) => rekeyed(seal, bytes(zeros(offset), data), 512).subarray(offset),
      pictures: (seal, records) => rekeyed(seal, bytes(...records.flat()), 512),
    }));

  test("re-keying that reaches the pictures too is one mistake", () =>
    expectDiagnosis("rc4.block-size", "256 bytes", {
      object: (seal, data, id) => rekeyed(seal, data, 256, id),
      pictures: (seal, records) => bytes(...records.flat().map((field) => rekeyed(seal, field, 256))),
    }));
});

describe("a presentation's pictures", () => {
  test.each<Row>([
    ["ppt.encrypted-bytes", "in the clear", { pictures: (_, records) => bytes(...records.flat()) }],
    ["rc4.keystream", "whole Pictures stream", { pictures: (seal, records) => seal(0, bytes(...records.flat())) }],
    [
      "rc4.keystream",
      "one keystream for each whole picture",
      { pictures: (seal, records) => bytes(...records.map((fields) => seal(0, bytes(...fields)))) },
    ],
    [
      "rc4.keystream",
      "only after each picture's header",
      {
        pictures: (seal, records) =>
          bytes(...records.flatMap(([header, ...rest]) => [seal(0, header!), seal(0, bytes(...rest))])),
      },
    ],
  ])("%s: %s", expectDiagnosis);

  test("garbled data that no mistake explains is one finding", async () => {
    const { file } = encryptedSlides({ pictures: (seal, records) => seal(77, bytes(...records.flat())) });
    expect(await errorsOf(file)).toMatchObject([{ rule: "encryption.content", path: "Pictures" }]);
  });
});

test("no copy is made of a presentation whose objects are too many to read", async () => {
  const { inspection } = await open(encryptedSlides({ moreEntries: strayObjects(MAX_OBJECTS) }).file);
  await expect(decryptedCopy(inspection)).rejects.toThrow("a copy would lack objects");
});
