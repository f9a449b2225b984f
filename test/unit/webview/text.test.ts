import { describe, expect, it } from "vitest";
import type { FieldRow } from "../../../src/protocol";
import { COPY_FORMATS } from "../../../webview/model/copy-formats";
import { bitPattern, hexText, highlightedText, meaningText, valueText } from "../../../webview/model/field-text";
import { goToTarget } from "../../../webview/model/go-to-target";
import { readingsOf } from "../../../webview/model/readings";
import { byStage, firstDifference } from "../../../webview/model/steps";

const bytes = (hex: string): Uint8Array => Uint8Array.from(Buffer.from(hex, "hex"));
const field = (own: Partial<FieldRow>): FieldRow => ({
  address: [0],
  name: "f",
  type: "u16",
  ranges: [[0, 2]],
  childCount: 0,
  ...own,
});

describe("a field's row", () => {
  it("shows where its bits lie", () => {
    expect(bitPattern(field({ bits: [3, 1], value: true }))).toBe(".... .... .... 1...");
    expect(bitPattern(field({ bits: [6, 4], value: 5 }))).toBe(".... ..01 01.. ....");
    expect(bitPattern(field({ bits: [2, 30], value: -1, ranges: [[0, 4]] }))).toBe(`${"1111 ".repeat(7)}11..`);
  });

  it("writes flags and bytes in hex, and leaves text that looks like hex alone", () => {
    expect(valueText(field({ type: "flags16", value: 8 }))).toBe("0x0008");
    expect(valueText(field({ type: "bytes", value: "d0cf" }))).toBe("D0 CF");
    expect(valueText(field({ type: "text", value: "beef" }))).toBe("beef");
  });

  it("says nothing twice", () => {
    expect(hexText(field({ value: 0x6801, meaning: "RC4" }))).toBe("0x6801");
    expect(hexText(field({ value: 0x809, meaning: "BOF (0x0809)" }))).toBeUndefined();
    expect(meaningText(field({ value: 118, meaning: "118 bytes" }))).toBe("bytes");
    expect(meaningText(field({ value: 1, meaning: "12 pt" }))).toBe("12 pt");
  });

  it("lights a token's text also from a field within the token", () => {
    const formula = field({ value: "A1+2" });
    const way = [formula, field({ textSpan: [3, 1], value: "2" }), field({ value: 2 })];
    expect(highlightedText(way)).toEqual({ owner: formula, span: [3, 1] });
    expect(highlightedText([formula])).toBeUndefined();
  });
});

describe("the selection as values", () => {
  const read = (hex: string, little = true): Record<string, string> =>
    Object.fromEntries(readingsOf(bytes(hex), little));

  it("keeps every digit, in either byte order", () => {
    expect(read("feffffffffffffff")).toMatchObject({ u16: "65534", i32: "-2", u64: "18446744073709551614" });
    expect(read("3dcccccd", false)).toMatchObject({ u16: "15820", f32: "0.1" });
  });

  it("reads times, GUIDs and text", () => {
    expect(read("00803ed5deb19d01").FILETIME).toBe("1970-01-01T00:00:00Z");
    expect(read("2008020000000000c000000000000046").GUID).toBe("{00020820-0000-0000-C000-000000000046}");
    expect(read("c3bc")).toMatchObject({ "Latin-1": "Ã¼", "UTF-8": "ü", "UTF-16": "볃" });
  });

  it("leaves out the types that need more bytes", () => {
    expect(Object.keys(read("41"))).toEqual(["binary", "u8", "i8", "Latin-1", "UTF-8"]);
  });
});

describe("copying", () => {
  it("dumps each piece of a field under its own offset", () => {
    const dump = COPY_FORMATS.copyHexDump.write(
      bytes("41420043"),
      [
        [0x10, 3],
        [0x2020, 1],
      ],
      "hex",
    );
    expect(dump).toBe(`00000010  ${"41 42 00".padEnd(48)} AB.\n00002020  ${"43".padEnd(48)} C\n`);
  });

  it("tells the encoding of text", () => {
    const text = (hex: string): string => COPY_FORMATS.copyText.write(bytes(hex));
    expect(["4800e900", "1f044004", "48c3a9", "48e9", "480041"].map(text)).toEqual(["Hé", "Пр", "Hé", "Hé", "H␀A"]);
  });

  it("breaks an array into lines", () => {
    expect(COPY_FORMATS.copyCArray.write(new Uint8Array(17)).split("\n").slice(2)).toEqual(["  0x00,", "};"]);
  });
});

it("Go to takes what was typed as it was meant", () => {
  expect(goToTarget("offset", " 1a3A ", "hex")).toEqual(["offset", "0x1a3A"]);
  expect(goToTarget("offset", "001020", "hex")).toEqual(["offset", "0x001020"]);
  expect(goToTarget("offset", "1020", "hex")).toEqual(["offset", "1020"]);
  expect(goToTarget("offset", "0x10", "hex")).toEqual(["offset", "0x10"]);
  expect(goToTarget("sector", "Sheet1!B3", "hex")).toEqual(["name", "Sheet1!B3"]);
});

it("steps are grouped by stage, and compared by byte", () => {
  const steps = ["Hash", undefined, "Verifier"].map((stage, at) => ({
    id: `${at}`,
    name: "",
    value: "",
    spec: "",
    stage,
  }));
  expect(byStage(steps).map((group) => [group.stage, group.steps.length])).toEqual([
    ["Hash", 2],
    ["Verifier", 1],
  ]);
  expect([firstDifference("aabb", "aabb"), firstDifference("aabb", "aabc"), firstDifference("aa", "aabb")]).toEqual([
    undefined,
    1,
    1,
  ]);
});
