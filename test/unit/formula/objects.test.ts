import { expect, test } from "vitest";
import { Id } from "../biff/ids";
import { decodeRecord, noCch, rec, recordsOf, workbook, xlString } from "../biff/support";
import { bytes, latin1, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { allFields, field } from "../support/inspect";
import { area, ref, type Part } from "./support";

const sub = rec;
const cmo = (ot: number, id: number) => sub(0x15, u16(ot, id, 0x6011), zeros(12));
const objFormula = (rgce: Uint8Array, ...rest: Part[]) => bytes(u16(rgce.length), u32(0), rgce, ...rest);
const END = zeros(4);
const drawing = rec(Id.Continue, u16(0, 0xf011), u32(0));
const sheetOf = (...records: Uint8Array[]) => recordsOf(workbook({ sheets: { Sheet1: records } }));

test("a checkbox has a linked cell and a state", async () => {
  const link = sub(0x14, objFormula(ref(1, 1, 0), [0]));
  const record = await decodeRecord(
    rec(Id.Obj, cmo(0x0b, 3), sub(0x0a, zeros(12)), link, sub(0x12, u16(1, 0, 0, 1)), END),
  );
  expect(record).toMatchObject({ summary: "checkbox 3", problems: [] });
  expect(field(record, "ObjLinkFmla", "formula").value).toBe("$B$2");
  expect(field(record, "fChecked").meaning).toBe("checked");
});

test("an embedded object names its class and its storage", async () => {
  const formula = objFormula(bytes([2], zeros(4)), u8(3, 7, 0), noCch("Package"));
  const picture = sub(0x09, u16(formula.length), formula, u32(0x1a2b));
  const record = await decodeRecord(rec(Id.Obj, cmo(8, 1), sub(0x08, u16(1)), picture, END));
  expect(record).toMatchObject({ summary: "picture 1, Package", problems: [] });
  expect(field(record, "lPosInCtlStm").meaning).toBe("storage MBD00001A2B");
});

test("a list takes the Continue that holds its lines, and leaves the next to the drawing", async () => {
  const source = objFormula(area([0, 1], [0, 0]), [0]);
  const list = bytes(u16(0x13, 0x1fee, source.length), source, u16(2, 1, 2, 0), xlString("one"));
  const records = await sheetOf(rec(Id.Obj, cmo(0x12, 1), list), rec(Id.Continue, xlString("two")), drawing);
  const obj = records.find(({ name }) => name === "Obj")!;
  expect(obj.problems).toEqual([]);
  expect(obj.reads).toHaveLength(2);
  expect(field(obj, "FtLbsData").meaning).toBe("2 lines from $A$1:$A$2");
  expect(field(obj, "rgLines", "[1]").value).toBe("two");
});

test("a comment's text changes width across Continue, and its Note leads to it", async () => {
  const records = await sheetOf(
    rec(Id.Obj, cmo(0x19, 5), sub(0x0d, zeros(22)), END),
    rec(Id.TxO, u16(0x212, 0), zeros(6), u16(4, 16, 0, 0)),
    rec(Id.Continue, [0], latin1("ab")),
    rec(Id.Continue, [1], utf16("寿司")),
    rec(Id.Continue, u16(0, 0), u32(0), u16(4, 0), u32(0)),
    drawing,
    rec(Id.Note, u16(2, 1, 0, 5), xlString("Ann"), [0]),
  );
  const [obj, txo, note] = ["Obj", "TxO", "Note"].map((name) => records.find((record) => record.name === name)!);
  expect(txo).toMatchObject({ summary: "ab寿司", problems: [] });
  expect(txo!.reads).toHaveLength(4);
  expect(field(txo, "lastRun", "cchText").value).toBe(4);
  expect(note!.summary).toBe("B3 ab寿司");
  expect(field(note, "idObj").link?.offset).toBe(obj!.ranges[0]![0]);
});

test("a TxO whose runs are missing keeps its text", async () => {
  const txo = rec(Id.TxO, u16(0x212, 0), zeros(6), u16(2, 16, 0, 0));
  const record = await decodeRecord(bytes(txo, rec(Id.Continue, noCch("ab"))));
  expect(field(record, "text").value).toBe("ab");
  expect(record.problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
});

test("a sub-record of unknown type is stepped over", async () => {
  const record = await decodeRecord(rec(Id.Obj, cmo(8, 1), sub(0x77, u16(9)), sub(0x07, u16(9)), END));
  expect([...allFields(record)].filter(({ type }) => type === "unknown").map(({ value }) => value)).toEqual(["0900"]);
  expect(field(record, "cf").meaning).toBe("bitmap");
});

const oldRectangle = rec(Id.Obj, u32(1), u16(2, 4, 0x0614), u16(1, 0, 2, 0, 3, 0, 4, 0), zeros(8), zeros(10));

test("a BIFF5 rectangle has its anchor", async () => {
  const record = await decodeRecord(oldRectangle, { version: 5 });
  expect(record).toMatchObject({ summary: "rectangle 4", problems: [] });
  expect(field(record, "anchor").meaning).toBe("B3:D5");
});

test("the same record in BIFF8 is read, with a warning", async () => {
  const { summary, problems } = await decodeRecord(oldRectangle);
  expect([summary, ...problems.map(({ rule }) => rule.id)]).toEqual(["rectangle 4", "biff.obj-layout"]);
});

test("an old comment goes on in another Note", async () => {
  const notes = [rec(Id.Note, u16(0, 0, 5), latin1("abc")), rec(Id.Note, u16(0xffff, 0, 2), latin1("de"))];
  const records = (await recordsOf(workbook({ version: 5, sheets: { Sheet1: notes } }))).filter(
    ({ id }) => id === Id.Note,
  );
  expect(records).toMatchObject([
    { summary: "A1 abc", problems: [] },
    { summary: "de", problems: [] },
  ]);
  expect(records.map((record) => field(record, "cch").value)).toEqual([5, 2]);
  expect(records.map((record) => field(record, "rgch").value)).toEqual(["abc", "de"]);
});
