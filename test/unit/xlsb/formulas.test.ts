import { expect, test } from "vitest";
import { bytes, f64, u16, u32, utf16, zeros } from "../support/bytes";
import { field, findingsOf, inspect, structuresOf } from "../support/inspect";
import { Brt } from "./ids";
import { NULL, SHEET, brt, fmlaNum, formula, rels, row, sheetPart, wide, xlsb } from "./support";

const one = bytes([0x1e], u16(1));
const ref3d = (ixti: number) => bytes([0x3a], u16(ixti), u32(0), u16(0));
const list = (flags: number, first: number, last: number) =>
  bytes([0x18, 0x19], u16(0, flags), u32(7), u16(first, last));
const column = (id: number, name: string) => [
  brt(Brt.BeginListCol, u32(id, 0, -1, -1, -1, 0), NULL, wide(name), NULL, NULL, NULL, NULL),
  brt(Brt.EndListCol),
];

const globals = [
  brt(Brt.BeginExternals),
  brt(Brt.SupSelf),
  brt(Brt.SupBookSrc, wide("rId2")),
  brt(Brt.ExternSheet, u32(3, 0, 0, 0, 1, 0, 0, 1, -2, -2)),
  brt(Brt.EndExternals),
  brt(Brt.Name, u32(0), [0], u32(-1), wide("Rate"), formula([ref3d(0)]), NULL),
];
const parts = {
  "xl/externalLinks/externalLink1.bin": bytes(
    brt(Brt.BeginSupBook, u16(0), wide("rId1"), NULL),
    brt(Brt.SupTabs, u32(1), wide("Jan")),
    brt(Brt.SupNameStart, wide("Tax")),
    brt(Brt.SupNameEnd),
    brt(Brt.EndSupBook),
  ),
  "xl/externalLinks/_rels/externalLink1.bin.rels": rels(["externalLinkPath", "Other.xlsx"]),
  "xl/worksheets/_rels/sheet1.bin.rels": rels(["table", "../tables/table1.bin"]),
  "xl/tables/table1.bin": bytes(
    brt(
      Brt.BeginList,
      u32(40, 44, 3, 4, 0, 7, 1, 1, 1),
      zeros(28),
      wide("Sales"),
      wide("Sales"),
      NULL,
      NULL,
      NULL,
      NULL,
    ),
    ...column(1, "Jan"),
    ...column(2, "No. #"),
    brt(Brt.EndList),
  ),
};
const values = bytes(u32(2, 2), [0], f64(1.5), [1], u16(1), utf16("a"), [2, 1], [4, 0x2a], zeros(3));

const CASES: [text: string, tokens: Uint8Array[], extra?: Uint8Array][] = [
  ["XFD$100000", [bytes([0x44], u32(99_999), u16(0x7fff))]],
  ["SUM(B:B)", [bytes([0x25], u32(0, 0xfffff), u16(0x4001, 0x4001)), bytes([0x19, 0x10, 0, 0])]],
  ['IFERROR(1,"é")', [one, bytes([0x19, 0x80], u16(9)), bytes([0x17], u16(1), utf16("é")), bytes([0x41], u16(480))]],
  ['SUM({1.5,"a";TRUE,#N/A})', [bytes([0x60], zeros(14)), bytes([0x42, 1], u16(4))], values],
  ["'My data'!$A$1*Rate", [ref3d(0), bytes([0x43], u32(1)), bytes([0x05])]],
  ["[Other.xlsx]Jan!$A$1", [ref3d(1)]],
  ["Other.xlsx!Tax", [bytes([0x39], u16(2), u32(1))]],
  ["Sales[Jan]", [list(1, 0, 0)]],
  ["Sales[#All]", [list(1 << 2, 0, 0)]],
  ["Sales[[#Totals],[Jan]:[No. '#]]", [list(2 | (8 << 2), 0, 1)]],
];

async function formulasIn(file: Uint8Array) {
  const records = await structuresOf(await inspect(file), SHEET);
  return records.filter(({ id }) => id === Brt.FmlaNum).map((record) => field(record, "formula").value);
}

test("formulas read as they do in .xls, with wider references and tables", async () => {
  const cells = CASES.flatMap(([, tokens, extra], index) => [row(index + 1), fmlaNum(2, tokens, extra)]);
  const file = xlsb(sheetPart(cells, [brt(Brt.ListPart, wide("rId1"))]), globals, parts);
  expect(await formulasIn(file)).toEqual(CASES.map(([text]) => text));
  expect((await findingsOf(file)).filter(({ path }) => path.endsWith(".bin"))).toEqual([]);
});

test("a shared formula is found by the row in its token and the column after it", async () => {
  const cell = fmlaNum(1, [bytes([0x01], u32(4))], u32(1));
  const shared = brt(Brt.ShrFmla, u32(4, 5, 1, 1), formula([bytes([0x4c], u32(-1), u16(0xffff))]));
  expect(await formulasIn(xlsb(sheetPart([row(4), cell, shared, row(5), cell])))).toEqual(["A4", "A5"]);
  const findings = await findingsOf(xlsb(sheetPart([row(4), cell])));
  expect(findings.filter(({ path }) => path === SHEET).map(({ rule }) => rule)).toEqual(["formula.reference"]);
});

test("a formula far longer than Excel allows meets a limit", async () => {
  const file = xlsb(sheetPart([row(0), fmlaNum(0, [one, new Uint8Array(100_000).fill(0x15)])]));
  expect(await formulasIn(file)).toEqual([undefined]);
  expect((await findingsOf(file)).map(({ rule }) => rule)).toContain("inspector.limit");
});

const C5_TO_C9 = u32(1, 4, 8, 2, 2);
const leftCell = formula([bytes([0x4c], u32(0), u16(0xffff))]);
const conditions = [
  brt(Brt.BeginConditionalFormatting, u32(1, 0), C5_TO_C9),
  brt(Brt.BeginCFRule, u32(1, 0, 0, 1, 5, 0, 0), u16(0), u32(7, 0, 0), NULL, leftCell),
  brt(Brt.EndCFRule),
  brt(Brt.EndConditionalFormatting),
  brt(Brt.DVal, u32(1), C5_TO_C9, NULL, wide("No"), NULL, NULL, formula([one]), leftCell),
];

test("conditional formats and validations read as they do in their first cell", async () => {
  const records = await structuresOf(await inspect(xlsb(sheetPart([], conditions))), SHEET);
  const summaryOf = (id: number) => records.find((record) => record.id === id)?.summary;
  expect(summaryOf(Brt.BeginCFRule)).toBe("cell value > B5");
  expect(summaryOf(Brt.DVal)).toBe("C5:C9 whole number between 1 and B5");
});
