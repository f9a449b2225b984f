import { expect, test } from "vitest";
import { walkOutline } from "../../../src/core/decode";
import { xlsbPasswords } from "../../../src/formats/excel/xlsb";
import { bytes, f64, u16, u32, zeros } from "../support/bytes";
import { field, findingsOf, inspect, structuresOf } from "../support/inspect";
import { Brt } from "./ids";
import { NULL, SHEET, brt, formula, row, sheetPart, wide, xlsb } from "./support";

const strings = {
  "xl/sharedStrings.bin": bytes(
    brt(Brt.BeginSst, u32(1, 1)),
    brt(Brt.SSTItem, [1], wide("寿司"), u32(1), u16(1, 2)),
    brt(Brt.EndSst),
  ),
};
const rulesOf = async (file: Uint8Array) =>
  (await findingsOf(file)).filter(({ path }) => path === SHEET).map(({ rule }) => rule);

test("cells take their row from the header before them, and lead to their string", async () => {
  const cells = [
    row(2),
    brt(Brt.CellRk, u32(0, 0, (250 << 2) | 3)),
    brt(Brt.CellIsst, u32(1, 0, 0)),
    row(99_999),
    brt(Brt.CellReal, u32(16_383, 0), f64(0.1)),
  ];
  const file = xlsb(sheetPart(cells), [], strings);
  const records = (await structuresOf(await inspect(file), SHEET)).filter(({ name }) => name.startsWith("BrtCell"));
  expect(records.map(({ group, summary }) => `${group}!${summary}`)).toEqual([
    "My data!A3 2.5",
    'My data!B3 "寿司"',
    "My data!XFD100000 0.1",
  ]);
  expect(field(records[1], "isst").link).toEqual({ path: "xl/sharedStrings.bin", offset: 11 });
  expect(await rulesOf(file)).toEqual([]);
});

test("collections nest, and a record that is not decoded is unknown", async () => {
  const inspection = await inspect(xlsb(sheetPart([row(0)], [brt(9999, zeros(200))])));
  const { outline } = await inspection.stream(SHEET);
  expect(Array.from(walkOutline(outline), ({ item, address }) => " ".repeat(address.length - 1) + item.name)).toEqual([
    "Sheet",
    " BrtBeginSheet",
    " SheetData",
    "  BrtBeginSheetData",
    "  BrtRowHdr",
    "  BrtEndSheetData",
    " Unknown record",
    " BrtEndSheet",
  ]);
  const unknown = (await structuresOf(inspection, SHEET)).find(({ id }) => id === 9999);
  expect(field(unknown, "size")).toMatchObject({ value: 200, ranges: [[expect.any(Number), 2]] });
  expect(field(unknown, "unknown").ranges[0]![1]).toBe(200);
});

test.each([
  ["a collection that does not end", sheetPart([brt(Brt.BeginColInfos)]), "xlsb.nesting"],
  ["an end without its beginning", sheetPart([brt(Brt.EndColInfos)]), "xlsb.nesting"],
  ["a size past the end", bytes(brt(Brt.BeginSheet), [0x55, 0x7f, 1]), "xlsb.framing"],
  ["half a header", bytes(sheetPart([]), [0x81]), "xlsb.framing"],
  ["a string that does not exist", sheetPart([row(0), brt(Brt.CellIsst, u32(0, 0, 1))]), "xlsb.string-index"],
  [
    "collections nested without end",
    bytes(...Array.from({ length: 5000 }, () => brt(Brt.BeginSheet))),
    "inspector.limit",
  ],
])("%s", async (_, part, rule) => {
  expect(await rulesOf(xlsb(part, [], strings))).toEqual([rule]);
});

test("parts that are not records are left to other formats", async () => {
  const path = "xl/printerSettings/printerSettings1.bin";
  const inspection = await inspect(xlsb(sheetPart([]), [], { [path]: zeros(8) }));
  expect((await inspection.stream(SHEET)).kind).toBe("BIFF12 records");
  expect((await inspection.stream(path)).kind).not.toBe("BIFF12 records");
});

test("every protection password is found, in both forms", async () => {
  const hashed = bytes(u32(2), [1, 2], u32(1), [3], wide("SHA-512"));
  const none = bytes(u32(0, 0), NULL);
  const title = bytes(wide("Input"), u32(0));
  const onSheet = [
    brt(Brt.SheetProtectionIso, u32(100_000), zeros(64), hashed),
    brt(Brt.SheetProtection, u16(0), zeros(64)),
    brt(Brt.RangeProtection, u16(0xcc3d), u32(1), zeros(16), title),
    brt(Brt.RangeProtectionIso14, u32(2, 1, 2, 1), zeros(16), u32(9), title, hashed),
  ];
  const globals = [
    brt(Brt.FileSharing, u16(0, 0x83af), wide("Ann")),
    brt(Brt.BookProtectionIso, u32(0, 50), u16(4), none, hashed),
  ];
  const file = xlsb(sheetPart([], onSheet), globals);
  const iso = { algorithm: "SHA-512", hash: Uint8Array.of(1, 2), salt: Uint8Array.of(3) };
  expect(xlsbPasswords(await (await inspect(file)).stream("xl/workbook.bin"))).toMatchObject([
    { kind: "write", title: "Ann", hash: { verifier: 0x83af } },
    { kind: "revisions", hash: { ...iso, spinCount: 50 } },
    { kind: "sheet", sheet: "My data", link: { path: SHEET }, hash: { ...iso, spinCount: 100_000 } },
    { kind: "range", title: "Input", hash: { verifier: 0xcc3d } },
    { kind: "range", title: "Input", hash: { ...iso, spinCount: 9 } },
  ]);
  expect(await rulesOf(file)).toEqual([]);
});

test("a cell's format counts from the cell formats, not from the styles before them", async () => {
  const xf = brt(Brt.XF, zeros(16));
  const before = bytes(
    brt(Brt.BeginCellStyleXFs, u32(1)),
    xf,
    brt(Brt.EndCellStyleXFs),
    brt(Brt.BeginCellXFs, u32(2)),
    xf,
  );
  const parts = { "xl/styles.bin": bytes(before, xf, brt(Brt.EndCellXFs)) };
  const records = await structuresOf(
    await inspect(xlsb(sheetPart([row(0), brt(Brt.CellBlank, u32(0, 1))]), [], parts)),
    SHEET,
  );
  const blank = records.find(({ id }) => id === Brt.CellBlank);
  expect(field(blank, "iStyleRef").link).toEqual({ path: "xl/styles.bin", offset: before.length });
});

test("the records of another product's future block are not those of the specification", async () => {
  const block = (product: number, ...records: Uint8Array[]) =>
    bytes(brt(Brt.FRTBegin, u16(0x0e02, product)), ...records, brt(Brt.FRTEnd));
  const long = brt(Brt.CellBlank, zeros(9));
  const foreign = block(1, long, block(0, long), brt(Brt.BeginSheetData), brt(Brt.SheetProtection, u16(1), zeros(64)));
  const file = xlsb(sheetPart([row(0)], [foreign]));
  expect(await rulesOf(file)).toEqual([]);
  const records = await structuresOf(await inspect(file), SHEET);
  const types = records.filter(({ name }) => name === "Future record of another product").map((r) => field(r, "type"));
  expect(types.map(({ value }) => value)).toEqual([1, 1, Brt.BeginSheetData, Brt.SheetProtection]);
  expect(await rulesOf(xlsb(sheetPart([], [foreign, long])))).toEqual(["record.leftover"]);
  expect(await rulesOf(xlsb(sheetPart([], [block(0, long)])))).toEqual(["record.leftover"]);
});

test.each([
  ["a VBA procedure may end after its comment", 0x0e, 0, []],
  ["a VBA procedure may have all four strings", 0x0e, 4, []],
  ["a VBA procedure may not have only some", 0x0e, 2, ["record.overrun"]],
  ["an XLM macro has all four strings", 0x0a, 4, []],
  ["an XLM macro may not lack them", 0x0a, 0, ["record.overrun"]],
  ["a range has none", 0, 4, ["record.leftover"]],
])("the name of %s", async (_, flags, count, expected) => {
  const tail = Array.from({ length: count }, () => NULL);
  const name = brt(Brt.Name, u32(flags), [0], u32(-1), wide("Tide"), formula([]), NULL, ...tail);
  const findings = await findingsOf(xlsb(sheetPart([]), [name]));
  expect(findings.filter(({ path }) => path === "xl/workbook.bin").map(({ rule }) => rule)).toEqual(expected);
});

test("a short cell is in the column after the cell before it", async () => {
  const cells = [
    row(0),
    brt(Brt.CellBlank, u32(2, 0)),
    brt(Brt.ShortReal, u32(0), f64(0.5)),
    brt(Brt.ShortIsst, u32(0, 0)),
    brt(Brt.CellBlank, u32(7, 0)),
    brt(Brt.ShortSt, u32(0), wide("a")),
    row(1),
    brt(Brt.ShortBool, u32(0), [1]),
  ];
  const file = xlsb(sheetPart(cells), [], strings);
  const records = (await structuresOf(await inspect(file), SHEET)).filter(({ name }) => name.startsWith("BrtShort"));
  expect(records.map(({ summary }) => summary)).toEqual(["D1 0.5", 'E1 "寿司"', 'I1 "a"', "(no column) TRUE"]);
  expect(await rulesOf(file)).toEqual([]);
});
