import { describe, expect, test } from "vitest";
import { memorySource } from "../../../src/core/bytes";
import { checkItem, decodeItem, measured, oneOf, readValue, type Cursor, type Problem } from "../../../src/core/decode";
import { LATIN1, UTF16 } from "../../../src/core/text";
import { bytes, f64, hexBytes, latin1, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { decodeBytes, field } from "../support/inspect";

describe("a cursor", () => {
  test("records each value with its place", () => {
    const { fields } = decodeBytes(bytes(u8(2), u16(0xfffe), u32(0xffffffff), f64(2.5)), (r) => {
      r.u8("state", oneOf(["visible", "hidden", "very hidden"]));
      r.i16("delta");
      r.u32("size", "What it is for.");
      r.f64("num");
    });
    expect(fields).toEqual([
      { name: "state", type: "u8", ranges: [[0, 1]], value: 2, meaning: "very hidden" },
      { name: "delta", type: "i16", ranges: [[1, 2]], value: -2 },
      { name: "size", type: "u32", ranges: [[3, 4]], value: 0xffffffff, description: "What it is for." },
      { name: "num", type: "f64", ranges: [[7, 8]], value: 2.5 },
    ]);
  });

  test("keeps every digit of a 64-bit value, and writes what JSON cannot", () => {
    const decoded = decodeBytes(bytes(hexBytes("ffffffffffffffff"), f64(NaN)), (r) => [r.u64("big"), r.f64("odd")]);
    expect(decoded.fields.map(({ value }) => value)).toEqual(["18446744073709551615", "NaN"]);
  });

  test("reads GUIDs and times", () => {
    const decoded = decodeBytes(hexBytes("2008020000000000c000000000000046 01803ed5deb19d01"), (r) => [
      r.guid("clsid"),
      r.filetime("when"),
    ]);
    expect(field(decoded, "clsid").value).toBe("{00020820-0000-0000-C000-000000000046}");
    expect(field(decoded, "when").value).toBe("1970-01-01T00:00:00.0000001Z");
  });

  test("splits flags from the lowest bit", () => {
    let parts;
    const decoded = decodeBytes(
      u16(0x8005),
      (r) => (parts = r.bits16("flags", { fA: 1, kind: [2, oneOf(["x", "y", "z"])], reserved: 12, fZ: 1 })),
    );
    expect(parts).toEqual({ fA: 1, kind: 2, reserved: 0, fZ: 1 });
    expect(field(decoded, "flags").meaning).toBe("fA, kind=z, fZ");
    expect(field(decoded, "fZ")).toMatchObject({ value: true, bits: [15, 1] });
  });

  test("finds a UTF-16 terminator on a unit boundary only", () => {
    const decoded = decodeBytes(bytes(utf16("AĀ\0"), u8(7)), (r) => r.textZ("name", undefined, UTF16));
    expect(field(decoded, "name")).toMatchObject({ value: "AĀ", ranges: [[0, 6]] });
  });

  test("types what a decoder leaves as unknown", () => {
    const decoded = decodeBytes(u8(1, 2, 3, 4), (r) => r.within("part", 2, () => r.u8("first")));
    expect(decoded.fields.map(({ type, ranges }) => [type, ranges])).toEqual([
      ["u8", [[0, 1]]],
      ["unknown", [[1, 1]]],
      ["unknown", [[2, 2]]],
    ]);
    expect(decoded.problems).toEqual([]);
  });

  test("gives a field several ranges when its structure is stored in pieces", () => {
    const source = memorySource(latin1("ab--cd"));
    const decode = (r: Cursor) => r.text("word", 4, LATIN1);
    const decoded = decodeItem(source, {
      name: "Test",
      ranges: [[0, 2]],
      reads: [
        [0, 2],
        [4, 2],
      ],
      decode,
    });
    expect(decoded.fields).toEqual([
      {
        name: "word",
        type: "text",
        value: "abcd",
        ranges: [
          [0, 2],
          [4, 2],
        ],
      },
    ]);
  });
});

describe("a structure that goes wrong", () => {
  const pair = (r: Cursor) => r.struct("pair", () => [r.u16("a"), r.u32("b")]);

  test("keeps its fields when the bytes run out", () => {
    const decoded = decodeBytes(u8(1, 0, 9), pair);
    expect(field(decoded, "pair", "a").value).toBe(1);
    expect(field(decoded, "unknown").ranges).toEqual([[2, 1]]);
    expect(decoded.problems).toMatchObject([{ rule: { id: "record.overrun" }, found: 1, expected: 4 }]);
  });

  test("reports bytes after its end", () => {
    const { problems } = decodeBytes(zeros(8), (r) => [pair(r), r.end()]);
    expect(problems).toMatchObject([{ rule: { id: "record.leftover" }, ranges: [[6, 2]] }]);
  });

  test("is not blamed for a decoder's bug", () => {
    const { problems } = decodeBytes(zeros(2), (r) => r.bits16("flags", { tooFew: 3 }));
    expect(problems).toMatchObject([{ rule: { id: "inspector.bug" } }]);
  });

  test("has the same problems when it is read without fields", () => {
    const problems: Problem[] = [];
    checkItem(memorySource(zeros(3)), { name: "Test", ranges: [[0, 3]], decode: pair }, (problem) =>
      problems.push(problem),
    );
    expect(problems).toEqual(decodeBytes(zeros(3), pair).problems);
    expect(readValue(memorySource(zeros(3)), [[0, 3]], pair)).toBeUndefined();
  });

  test("ends although a huge count of empty items is promised", () => {
    expect(decodeBytes(zeros(1), (r) => r.list("items", 2 ** 32, () => r.blob("item", 0))).problems).toEqual([]);
  });
});

describe("a table", () => {
  const words = Array.from({ length: 50_000 }, (_, index) => `w${index}`);
  const stored = latin1(words.map((word) => String.fromCharCode(word.length) + word).join(""));
  const word = (r: Cursor, index: number) => r.struct(`[${index}]`, () => r.text("text", r.u8("cch"), LATIN1));

  test("decodes any item on demand, and finds items by their bytes", () => {
    const { fields } = field(
      decodeBytes(stored, (r) => r.table("words", words.length, word)),
      "words",
    );
    const item = fields!.at(43_210)!;
    expect(fields).toHaveLength(50_000);
    expect(field(item, "text").value).toBe("w43210");
    expect(fields!.between!(item.ranges[0]![0] + 1, 7)).toEqual([43_210, 43_211]);
  });

  test.each([undefined, 2])("keeps the items that are there when more are promised (item size %s)", (size) => {
    const decoded = decodeBytes(u16(7, 8, 9), (r) => r.table("items", 2 ** 32 - 1, (e) => e.u16("item"), size));
    expect([...field(decoded, "items").fields!].map(({ value }) => value)).toEqual([7, 8, 9]);
    expect(decoded.problems).toMatchObject([{ rule: { id: "record.overrun" } }]);
  });

  test("is measured by reading it", () => {
    const item = measured(memorySource(stored), 3, { name: "Test", decode: (r) => r.table("words", 2, word) });
    expect(item).toMatchObject({ ranges: [[3, 6]], end: 9 });
  });
});
