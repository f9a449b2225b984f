import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import * as text from "../../../src/core/text/text";
import { hexBytes } from "../support/bytes";
import { FIXTURES } from "../support/inspect";

const ROOT = join(FIXTURES, "../..");

const PYTHON = readFileSync(join(FIXTURES, "code-pages/python.txt"), "utf8")
  .trim()
  .split("\n")
  .map((line) => {
    const [codePage, digest, ...ranges] = line.split(" ");
    const stored = ranges.flatMap((range) => {
      const [first, last] = range.split("-").map((code) => parseInt(code, 16)) as [number, number];
      const codes = Array.from({ length: last - first + 1 }, (_, index) => first + index);
      return codes.flatMap((code) => (code > 0xff ? [code >> 8, code & 0xff] : code));
    });
    return [Number(codePage), Uint8Array.from(stored), digest] as const;
  });

function forBrowser(contents: string) {
  const stdin = { contents, resolveDir: ROOT };
  const options = { bundle: true, write: false, metafile: true, minify: true, globalName: "bundle" } as const;
  const { outputFiles, metafile } = buildSync({ ...options, stdin, platform: "browser" });
  const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs);
  return { code: outputFiles[0]!.text, files: inputs.filter(([, input]) => input.bytesInOutput).map(([path]) => path) };
}

/** The web worker's code, where there is no Buffer, process or TextDecoder. */
const inBrowser: typeof text = runInNewContext(`${forBrowser('export * from "./src/core/text"').code}; bundle`);

describe.each([
  ["Node", text],
  ["a browser", inBrowser],
])("in %s", (_, { decodeText, encodeText, knowsCodePage }) => {
  test.each(PYTHON)("the bytes and pairs of code page %i read as in Python", (codePage, stored, digest) => {
    expect(knowsCodePage(codePage)).toBe(true);
    expect(createHash("sha256").update(decodeText(stored, codePage)).digest("hex")).toBe(digest);
  });

  test.each([
    [949, "8c63", "똠"],
    [1361, "99b1", "똠"],
    [10029, "fc 97 64 90", "Łódź"],
    [10000, "db bd", "€Ω"],
    [10004, "c7 20 c8", "ا ب"],
    [10005, "f9 ec e5 ed", "שלום"],
    [10021, "e4 b7 c2", "ไทย"],
    [932, "8470 817e", "а×"],
    [1252, "80 e9", "€é"],
    [852, "9d", "Ł"],
    [54936, "9439fc36", "😀"],
  ])("code page %i has %s for %s", (codePage, stored, characters) => {
    expect(decodeText(hexBytes(stored), codePage)).toBe(characters);
    expect([...encodeText(characters, codePage)!]).toEqual([...hexBytes(stored)]);
  });

  test.each([
    [50220, "41 1b2442 467c4b5c 1b2842 42", "A日本B"],
    [50221, "1b2849 31 1b2842 31", "ｱ1"],
    [50222, "0e 31 0f 31", "ｱ1"],
    [50220, "1b242844 3021 3022 1b2842", "丂丄"],
    [50220, "1b285a 41 80", "\ufffdA\ufffd"],
    [50225, "1b242943 0e 4751 0f 41", "한A"],
    [65000, "2b414f6b2d", "é"],
    [10005, "b1 b9 a0", "19 "],
    [949, "41 8c", "A\ufffd"],
    [1361, "d4", "\ufffd"],
    [1201, "0041 d83d", "A\ud83d"],
  ])("code page %i reads %s", (codePage, stored, characters) => {
    expect(decodeText(hexBytes(stored), codePage)).toBe(characters);
  });

  test.each([
    ["똠", 1252],
    ["똠", 10003],
    ["é", 1251],
    ["\ufffd", 1250],
    ["é", 4242],
  ])("%s cannot be written in code page %i", (characters, codePage) => {
    expect(encodeText(characters, codePage)).toBeUndefined();
  });
});

test("every code page that is said to be known has a table, the same in both hosts", () => {
  const all = Uint8Array.from({ length: 512 }, (_, index) => index >> 1);
  const pages = Array.from({ length: 65001 }, (_, codePage) => codePage).filter(text.knowsCodePage);
  expect(pages.length).toBeGreaterThan(PYTHON.length);
  for (const codePage of pages) expect(inBrowser.decodeText(all, codePage)).toBe(text.decodeText(all, codePage));
});

test("a piece may end inside a character or an escape", () => {
  const decoder = text.pieceDecoder(50220);
  const pieces = Array.from(hexBytes("1b2442 467c 1b2842 41"), (byte) => decoder.write(Uint8Array.of(byte)));
  expect(pieces.join("")).toBe("日A");
});

test("the webview's readers carry no tables", () => {
  const { files } = forBrowser(
    'export * from "./webview/model/readings"; export * from "./webview/model/copy-formats"',
  );
  expect(files).toContain("src/core/text/text.ts");
  expect(files.filter((path) => /iconv-lite|codepage/.test(path))).toEqual([]);
});
