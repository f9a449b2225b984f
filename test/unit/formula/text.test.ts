import { describe, expect, test } from "vitest";
import { numberText, sheetPrefix } from "../../../src/formats/excel/shared/formula/spelling";
import { parseVirtualPath } from "../../../src/formats/excel/shared/formula/virtual-path";
import { Id } from "../biff/ids";
import { rec, xlString } from "../biff/support";
import { bytes, f64, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import {
  ADD,
  MINUS,
  MISSING,
  MUL,
  PAREN,
  PERCENT,
  RELATIVE,
  UNION,
  area,
  attr,
  formulaOf,
  func,
  funcVar,
  int,
  num,
  ref,
  space,
  str,
  type Part,
} from "./support";

describe("the text of a formula", () => {
  test.each<[string, Part[]]>([
    ["(1+2)*3", [int(1), int(2), ADD, PAREN, int(3), MUL]],
    ["-2.5%", [num(2.5), MINUS, PERCENT]],
    ['"say ""hi"" 寿司"', [str('say "hi" 寿司')]],
    ["$B3+C$4+$D$5", [ref(2, 1, 0x8000), ref(3, 2, 0x4000), ADD, ref(4, 3, 0), ADD]],
    ["SUM(B1:B2)", [area([0, 1], [1 | RELATIVE, 1 | RELATIVE]), attr(0x10)]],
    ["A:$C", [area([0, 0xffff], [0x4000, 2])]],
    ["2:$3", [area([1, 2], [0x8000, 0xff])]],
    ["A1:A65536", [area([0, 0xffff], [RELATIVE, RELATIVE])]],
    ["#REF!+#DIV/0!", [bytes([0x2a], zeros(4)), [0x1c, 0x07], ADD]],
    ["PI()", [func(19)]],
    ['MID("a",1,2)', [str("a"), int(1), int(2), func(31)]],
    ["IF(TRUE,,2)", [[0x1d, 1], attr(0x02, 5), MISSING, attr(0x08, 10), int(2), attr(0x08, 3), funcVar(3, 1)]],
    ["CHOOSE(1,2)", [int(1), attr(0x04, 1), u16(4, 11), int(2), attr(0x08, 3), funcVar(2, 100)]],
    ["SUM((A1,B1))", [bytes([0x29], u16(11)), ref(0, 0), ref(0, 1), UNION, PAREN, attr(0x10)]],
    ["1 +  2", [int(1), space(0, 2), int(2), space(0, 1), ADD]],
    [" (\n1  )", [space(1, 1), int(1), space(2, 1), space(4, 2), PAREN]],
    ['OPEN?("x")', [str("x"), funcVar(0x81, 0x8001)]],
  ])("%j", async (text, tokens) => {
    expect(await formulaOf(tokens)).toMatchObject({ text, rules: [] });
  });

  test("gives each token its bytes, its class and its part of the text", async () => {
    const record = await formulaOf([int(1), ref(0, 0), int(20), func(27), ADD]);
    expect(field(record, "cell").value).toBe("B3");
    expect(record.summary).toBe("B3 =1+ROUND(A1,20) → 0");
    const tokens = [...record.formula.fields!].map(({ name, meaning, ranges, textSpan }) => {
      const [from, length] = textSpan!;
      return [name, meaning, ranges[0]![1], String(record.text).slice(from, from + length)];
    });
    expect(tokens).toEqual([
      ["PtgInt", "1", 3, "1"],
      ["PtgRef", "A1 (value)", 5, "A1"],
      ["PtgInt", "20", 3, "20"],
      ["PtgFunc", "ROUND, 2 arguments (value)", 3, "ROUND(A1,20)"],
      ["PtgAdd", "+", 1, "+"],
    ]);
  });

  test("takes array constants from the trailing data, after the cache of an earlier token", async () => {
    const cache = u16(1, 0, 0, 0, 0);
    const values = bytes([1], f64(1.5), [2], xlString("a"), [4, 1], zeros(7), [16, 0x2a], zeros(7));
    const tokens = [bytes([0x26], u32(0), u16(5)), ref(0, 0), bytes([0x60], zeros(7)), MUL];
    const record = await formulaOf(tokens, { extra: bytes(cache, u8(1), u16(1), values) });
    expect(record).toMatchObject({ text: 'A1*{1.5,"a";TRUE,#N/A}', rules: [] });
    expect(field(record, "PtgExtraArray", "[3]").meaning).toBe("#N/A");
    expect(field(record, "PtgExtraMem", "[0]").meaning).toBe("A1");
  });

  test("shows natural-language labels, living and deleted", async () => {
    const book = {
      globals: [rec(Id.Lel, xlString("Old"))],
      sheets: { Sheet1: [rec(Id.Label, u16(0, 1, 0), xlString("Net sales"))] },
    };
    const radical = [bytes([0x18, 0x0a], u16(0, 0x4001)), area([1, 5], [1, 1])];
    const record = await formulaOf([...radical, bytes([0x18, 0x01], u16(2, 0)), ADD], book);
    expect(record).toMatchObject({ text: "'Net sales'+Old", rules: [] });
  });

  test("nests as deep as a record allows", async () => {
    const { text } = await formulaOf([int(1), new Uint8Array(8000).fill(0x15)]);
    expect(text).toBe(`${"(".repeat(8000)}1${")".repeat(8000)}`);
  });
});

test.each([
  [0.1 + 0.2, "0.3"],
  [-1234.5, "-1234.5"],
  [1e19, "10000000000000000000"],
  [1e20, "1E+20"],
  [1e-9, "0.000000001"],
  [1 / 81_000, "1.23456790123457E-05"],
  [NaN, undefined],
])("the number %d is written %s", (value, text) => {
  expect(numberText(value)).toBe(text);
});

test.each([
  ["Données_1", "Données_1!"],
  ["My sheet", "'My sheet'!"],
  ["Bob's", "'Bob''s'!"],
  ["2024", "'2024'!"],
  ["Q1", "'Q1'!"],
  ["R1C1", "'R1C1'!"],
  ["Tab1", "Tab1!"],
])("the sheet %s is written %s", (sheet, text) => {
  expect(sheetPrefix({ sheets: [sheet] })).toBe(text);
});

test("a sheet name needs quotes where the grid is wide enough to have such a cell", () => {
  expect(sheetPrefix({ sheets: ["Tab1"] }, true)).toBe("'Tab1'!");
});

test.each([
  ["\x01\x01Cdata\x03a.xls", { book: "C:\\data\\a.xls" }],
  ["\x01\x01@host\x03share\x03a.xls", { book: "\\\\host\\share\\a.xls" }],
  ["\x01\x04\x04a.xls", { book: "..\\..\\a.xls" }],
  ["\x01\x05\x0ehttp://h/a.xls", { book: "http://h/a.xls" }],
  ["\x01\x02dir\x03[a.xls]Jan", { book: "\\dir\\a.xls", sheet: "Jan" }],
  ["\x01a[1].xls", { book: "a[1].xls" }],
  ["Word.Document.8\x03a.doc", { application: "Word.Document.8", book: "a.doc" }],
])("the virtual path %j", (stored, path) => {
  expect(parseVirtualPath(stored)).toEqual(path);
});
