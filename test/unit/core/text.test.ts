import { expect, test } from "vitest";
import { fromHex } from "../../../src/core/bytes";
import { UTF16, decodeText, escapeText, knowsCodePage, shorten, sizeText, visibleText } from "../../../src/core/text";
import { hexBytes } from "../support/bytes";

test.each([
  [1252, "80 9f e9", "€Ÿé"],
  [1251, "c0 ff", "Ая"],
  [932, "93fa 967b", "日本"],
  [10000, "8a", "ä"],
  [437, "81 e1 fe", "üß■"],
  [850, "9d d5 fb", "Øı¹"],
  [UTF16, "3dd8 4100", "\ud83dA"],
])("code page %i", (codePage, stored, text) => {
  expect(knowsCodePage(codePage)).toBe(true);
  expect(decodeText(hexBytes(stored), codePage)).toBe(text);
});

test("a code page that is not known loses no byte", () => {
  expect(knowsCodePage(4242)).toBe(false);
  expect(decodeText(hexBytes("41 80"), 4242)).toBe("A\x80");
});

test("controls and direction marks cannot reach a terminal or the editor", () => {
  expect(escapeText("\x05Summary\x1b[2J\x9b\u202e🔑\ud83d")).toBe("\\x05Summary\\x1B[2J\\x9B\\u202E🔑\\uD83D");
  expect(visibleText("\x05Summary\u202e")).toBe("␅Summary\\u202E");
});

test("shortening never cuts a character in half", () => {
  expect(shorten("ab🔑cd", 4)).toBe("ab…");
});

test("sizes", () => {
  expect([0, 1023, 1536, 49_152, 3 * 2 ** 30].map(sizeText)).toEqual(["0 B", "1023 B", "1.5 KB", "48 KB", "3.0 GB"]);
});

test("hex is read as people paste it", () => {
  for (const text of ["0aFF", "0a ff", "0x0A, 0xFF", "0A-FF", "\\x0a\\xff", "0a:ff\n"])
    expect([...fromHex(text)!]).toEqual([10, 255]);
  for (const text of ["abc", "zz"]) expect(fromHex(text)).toBeUndefined();
});
