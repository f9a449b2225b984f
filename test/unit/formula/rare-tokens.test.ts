import { expect, test } from "vitest";
import { Id, OldId } from "../biff/ids";
import { byteString, decodeRecord, eof, rec, recordsOf, workbook, xlString } from "../biff/support";
import { bytes, compoundFile, latin1, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import {
  I16,
  U16,
  U32,
  U8,
  blob,
  expectLayout,
  flags16,
  flags32,
  flags8,
  layout,
  list,
  named,
  struct,
  type Piece,
} from "./layout";
import { area, formulaOf, int, name, nameX, ref, ref3d, sized } from "./support";

const labels = { Sheet1: [rec(Id.Label, u16(0, 1, 0), xlString("Net")), rec(Id.Label, u16(1, 1, 0), xlString("Jan"))] };
const stacked = struct(
  "PtgExtraElf",
  flags32("count", 0x80000002, "count=2 fRel"),
  list("array", ...[0, 1].map((row) => layout(U16({ row }), flags16("column", 0x4001, "col=1 colRelative")))),
);
const unused = U32({ unused: 0 });
const B1 = layout(U16({ row: 0 }), flags16("column", 0x8001, "col=1 fRelative"));
const B3_TO_B6 = area([2, 5], [1, 1]);
const A1 = ref(0, 0);

test.each<[token: string, text: string, fields: Piece[], after?: Piece, extra?: Piece]>([
  ["PtgElfRw", "Net", [u8(0x18, 0x02), B1]],
  ["PtgElfCol", "Net", [u8(0x18, 0x03), B1]],
  ["PtgElfRwV", "Net", [u8(0x18, 0x06), B1]],
  ["PtgElfColV", "Net", [u8(0x18, 0x07), B1]],
  ["PtgElfColS", "Net Jan", [u8(0x18, 0x0d), unused], [], stacked],
  ["PtgElfColSV", "Net Jan", [u8(0x18, 0x0f), unused], [], stacked],
  ["PtgElfRadicalS", "Net Jan", [u8(0x18, 0x0b), unused], B3_TO_B6, stacked],
  ["PtgMemErr", "A1", [[0x27], U8({ err: [0x17, "#REF!"] }), blob("unused", zeros(3)), U16({ cce: 5 })], A1],
  ["PtgMemNoMem", "A1", [[0x28], blob("unused", zeros(4)), U16({ cce: 5 })], A1],
  ["PtgMemAreaN", "A1", [[0x2e], U16({ cce: 5 })], A1],
  ["PtgMemNoMemN", "A1", [[0x2f], U16({ cce: 5 })], A1],
])("%s", async (token, text, fields, after = [], extra = []) => {
  const rgce = layout(struct(token, ...fields), after);
  const record = await formulaOf([rgce.bytes], { sheets: labels, extra: layout(extra).bytes });
  expectLayout(record, layout(rgce, extra));
  expect(record.text).toBe(text);
});

test("a constant of no known type ends the array", async () => {
  const record = await formulaOf([bytes([0x60], zeros(7))], { extra: bytes([0], u16(0), [3], zeros(8)) });
  expect(record.problems).toMatchObject([{ rule: { id: "formula.token" }, found: 3 }]);
  expect([record.text, field(record, "[0]", "unknown").value]).toEqual([undefined, "00".repeat(8)]);
});

test("BIFF3 has a token for commands", async () => {
  const token = struct("PtgFuncCE", [0x58], flags8("cparams", 0x81, "count=1 fPrompt"), U8({ tab: [1, "OPEN"] }));
  const record = await decodeRecord(rec(OldId.Formula_3, zeros(16), sized(int(1), token.bytes)), { version: 3 });
  expectLayout(record, token);
  expect(field(record, "formula").value).toBe("OPEN?(1)");
});

test.each([
  ["Other.xls!Rate", 1],
  ["Total", 2],
  ["Total", -2],
])("BIFF5 finds the name %s through ExternSheet %d", async (text, ixals) => {
  const globals = [
    rec(Id.ExternSheet, byteString("\x01Other.xls")),
    rec(Id.ExternName, zeros(6), byteString("Rate")),
    rec(Id.ExternSheet, byteString("\x04")),
    rec(Id.Lbl, zeros(3), [5], u16(3), zeros(8), latin1("Total"), int(1)),
  ];
  const token = struct("PtgNameX", [0x39], I16({ ixals }), zeros(8), U16({ nameindex: 1 }), zeros(12));
  const record = await formulaOf([token.bytes], { version: 5, globals });
  expectLayout(record, token);
  expect(record.text).toBe(text);
});

const string = (name: string, value: string) => named(name, { value }, xlString(value));
const thisBook = U16({ book: [0x0201, "this workbook"] });
const otherBook = string("book", "\x01a.xls");
const sameSheet = struct("itabLast", U8({ type: 2 }));
const rate = struct("name", U8({ iBuiltin: 0 }), string("st", "Rate"));
const ownName = struct("RevNameTabid", U16({ tabid: [0xffff, "the whole workbook"] }), rate);

test.each<[text: string, token: Uint8Array, extra: Piece]>([
  ["'Q 2'!$A$1", ref3d(0), struct("RevExtern", thisBook, U8({ type: 0 }), U16({ tabid: [7, "Q 2"] }), sameSheet)],
  ["[a.xls]Jan!$A$1", ref3d(0), struct("RevExtern", otherBook, U8({ type: 1 }), string("sheet", "Jan"), sameSheet)],
  ["#REF!$A$1", ref3d(0), struct("RevExtern", thisBook, U8({ type: [3, "a missing sheet"] }), sameSheet)],
  ["Rate", name(0), ownName],
  ["Rate", nameX(0, 0), struct("RevName", thisBook, U8({ fExtern: 0 }), ownName)],
  [
    "a.xls!Rate",
    nameX(0, 0),
    struct("RevName", otherBook, U8({ fExtern: 1 }), struct("RevNamePly", xlString(""), rate)),
  ],
])("a revision spells out %s after the tokens", async (text, token, extra) => {
  const fields = layout(sized(token), extra);
  const change = rec(Id.RRDChgCell, u32(26, 1), u16(8, 0, 7), u32(5), zeros(10), fields.bytes);
  const Workbook = workbook({ globals: [rec(Id.RRTabId, u16(1, 7))], sheets: { First: [], "Q 2": [] } });
  const [record] = await recordsOf(compoundFile({ Workbook, "Revision Log": bytes(change, eof()) }), "Revision Log");
  expectLayout(record!, fields);
  expect(field(record, "formula").value).toBe(text);
});
