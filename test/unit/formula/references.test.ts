import { describe, expect, test } from "vitest";
import { Id } from "../biff/ids";
import { decodeRecord, noCch, rec, recordIn, recordsOf, shortXlString, workbook, xlString } from "../biff/support";
import { bytes, f64, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import {
  ADD,
  MUL,
  exp,
  externSheet,
  formulaAt,
  formulaOf,
  funcVar,
  int,
  lbl,
  name,
  nameX,
  ref,
  ref3d,
  refN,
  selfBook,
  sized,
} from "./support";

describe("one formula for many cells", () => {
  const first = formulaAt(1, 1, [exp(1, 1)]);

  test("a shared formula moves with the cell, and the token leads to it", async () => {
    const shared = rec(Id.ShrFmla, u16(1, 2), u8(1, 1, 0, 2), sized(refN(-1, -1), ref(0, 0, 0), MUL));
    const records = await recordsOf(workbook({ sheets: { Sheet1: [first, shared, formulaAt(2, 1, [exp(1, 1)])] } }));
    const formulas = records.filter(({ name }) => name === "Formula");
    expect(formulas.map((record) => field(record, "formula").value)).toEqual(["A1*$A$1", "A2*$A$1"]);
    expect(field(formulas[1], "PtgExp").link?.offset).toBe(
      records.find(({ name }) => name === "ShrFmla")!.ranges[0]![0],
    );
  });

  test("an offset wraps round the grid", async () => {
    const shared = rec(Id.ShrFmla, u16(1, 2), u8(1, 1, 0, 2), sized(refN(-3, -2)));
    expect((await formulaOf([exp(1, 1)], { sheets: { Sheet1: [first, shared] } })).text).toBe("IV65536");
  });

  test("an array formula stays as it is", async () => {
    const array = rec(Id.Array, u16(1, 2), u8(1, 1), zeros(6), sized(ref(0, 0), int(2), MUL));
    const record = await formulaOf([exp(1, 1)], { sheets: { Sheet1: [first, array] } });
    expect(record).toMatchObject({ text: "A1*2", summary: "B3 {=A1*2} → 0" });
  });

  test.each([
    [0x00, "TABLE(,A5)"],
    [0x04, "TABLE(A5,)"],
    [0x0c, "TABLE(A5,B6)"],
    [0x2c, "TABLE(A5,#REF!)"],
  ])("a data table with flags %d", async (flags, text) => {
    const tbl = bytes([0x02], u16(1, 1));
    const records = [formulaAt(1, 1, [tbl]), rec(Id.Table, u16(1, 2), u8(1, 1), u16(flags, 4, 0, 5, 1))];
    expect((await formulaOf([tbl], { sheets: { Sheet1: records } })).text).toBe(text);
  });
});

describe("names and other sheets", () => {
  const supBook = (path: string, ...sheets: string[]) =>
    rec(Id.SupBook, u16(sheets.length, path.length), noCch(path), ...sheets.map(xlString));
  const externName = (text: string, ixals: number, rest: Uint8Array) =>
    rec(Id.ExternName, u16(0, ixals, 0), shortXlString(text), rest);
  const book = {
    sheets: { Sheet1: [], "Q 2": [] },
    globals: [
      selfBook(),
      supBook("\x01\x01Cdata\x03Costs.xls", "Jan", "Feb"),
      externName("Rate", 0, sized([0x3a], u16(1, 1, 4, 2))),
      externName("Local", 2, u16(0)),
      rec(Id.XCT, u16(1, 1)),
      rec(Id.CRN, u8(3, 2), u16(4), [1], f64(0.2), [2], xlString("x")),
      rec(Id.SupBook, u16(1, 0x3a01)),
      externName("WEEKNUM", 0, sized([0x1c, 0x17])),
      supBook("Quotes\x03NYSE"),
      externName("A B", 0, bytes(u8(0), u16(0), [1], f64(3))),
      externSheet([0, 1, 1], [0, 0, 1], [0, -1, -1], [1, 1, 1], [1, -2, -2], [2, -2, -2], [3, -2, -2], [0, -2, -2]),
      lbl("Total", [ref3d(0)], { itab: 2 }),
      lbl("_xlfn.IFERROR", [[0x1c, 0x1d]]),
      lbl("\x06", [ref3d(0)], { flags: 0x20, itab: 1 }),
    ],
  };

  test.each([
    ["'Q 2'!$A$1", [ref3d(0)]],
    ["'Sheet1:Q 2'!$A$1", [ref3d(1)]],
    ["#REF!$A$1", [ref3d(2)]],
    ["'Q 2'!#REF!", [bytes([0x3c], zeros(6))]],
    ["'C:\\data\\[Costs.xls]Feb'!$A$1", [ref3d(3)]],
    ["'C:\\data\\Costs.xls'!Rate", [nameX(4, 1)]],
    ["'C:\\data\\[Costs.xls]Feb'!Local", [nameX(4, 2)]],
    ["WEEKNUM(1)", [nameX(5, 1), int(1), funcVar(2, 255)]],
    ["Quotes|NYSE!'A B'", [nameX(6, 1)]],
    ["Total+Print_Area", [name(1), name(3), ADD]],
    ["'Q 2'!Total", [nameX(7, 1)]],
    ["IFERROR(1,2)", [name(2), int(1), int(2), funcVar(3, 255)]],
  ])("%s", async (text, tokens) => {
    expect(await formulaOf(tokens, book)).toMatchObject({ text, rules: [] });
  });

  test("a name leads to its Lbl, and ixti to its XTI", async () => {
    const record = await formulaOf([name(3), ref3d(1), ADD], book);
    expect(field(record, "PtgName").link?.offset).toBe((await recordIn(book, "Lbl")).ranges[0]![0]);
    const [offset, length] = field(await recordIn(book, "ExternSheet"), "[1]").ranges[0]!;
    expect(field(record, "ixti").link).toMatchObject({ offset, length });
  });

  test("the records behind them are decoded whole", async () => {
    const records = await recordsOf(workbook(book));
    const named = (name: string) => records.filter((record) => record.name === name);
    expect(named("SupBook").map(({ summary }) => summary)).toEqual([
      "this workbook",
      "C:\\data\\Costs.xls, 2 sheets",
      "add-in functions",
      "Quotes|NYSE",
    ]);
    expect(field(named("ExternName")[0], "nameDefinition").value).toBe("Feb!$C$5");
    expect(field(named("ExternName")[3], "moper", "xnum").value).toBe(3);
    expect(named("XCT")[0]!.summary).toBe("Feb, 1 run");
    expect(named("CRN")[0]!.summary).toBe('C5:D5 0.2, "x"');
    expect(named("Lbl")[2]!.summary).toBe("Sheet1!Print_Area ='Q 2'!$A$1");
    expect(records.flatMap(({ problems }) => problems)).toEqual([]);
  });
});

test.each([
  [bytes(f64(2.5)), "A1 =1 → 2.5"],
  [bytes([1, 0, 1], zeros(3), u16(0xffff)), "A1 =1 → TRUE"],
  [bytes([2, 0, 7], zeros(3), u16(0xffff)), "A1 =1 → #DIV/0!"],
  [bytes([3], zeros(5), u16(0xffff)), 'A1 =1 → ""'],
])("a cached result, case %#", async (value, summary) => {
  expect((await decodeRecord(rec(Id.Formula, zeros(6), value, u16(0), u32(0), sized(int(1))))).summary).toBe(summary);
});

test("a text result leads to its String record", async () => {
  const formula = rec(Id.Formula, zeros(12), u16(0xffff, 0), u32(0), sized(int(1)));
  const record = await decodeRecord(bytes(formula, rec(Id.String, xlString("done"))));
  expect(record.summary).toBe('A1 =1 → "done"');
  expect(field(record, "val").link?.offset).toBe(record.ranges[0]![0] + formula.length);
});
