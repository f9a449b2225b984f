import { describe, expect, it } from "vitest";
import { bytes, compoundFile, f64, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import { Id } from "./ids";
import { decodeRecord, eof, noCch, rec, recordsOf, workbook, xlString } from "./support";

const NONE = 0xffff;
const string = (text: string) => rec(Id.SXString, xlString(text));
const cacheField = (name: string, flags: number, groups: number, items: number) =>
  rec(Id.SXFDB, u16(flags, 0, 0, items, groups, 0, items), xlString(name));

/** Fruit has a list of items. Unit price is grouped in place, and has 2-byte indexes. */
const cache = bytes(
  rec(Id.SXDB, u32(1), u16(0x1a, 1, 0, 2, 3, 1, 1, NONE)),
  cacheField("Fruit", 0x0001, 0, 2),
  string("Fig"),
  string("Plum"),
  cacheField("Unit price", 0x0211, 1, 1),
  string("0-10"),
  rec(Id.SXRng, u16(3)),
  ...[0, 10, 10, 2.5].map((value) => rec(Id.SXNum, f64(value))),
  cacheField("Double", 0x8000, 0, 0),
  rec(Id.SxFmla, u16(10, 1), u8(0x18, 0x1d), u32(0), u8(0x1e, 2, 0, 0x05)),
  rec(Id.SxName, u16(0, 1, NONE, 0)),
  rec(Id.SXDBB, u8(1), u16(0)),
  eof(),
);

const item = (iCache: number) => rec(Id.SXVI, u16(0, 0, iCache, NONE));
const table = [
  rec(Id.SxView, u16(2, 5, 0, 1, 3, 3, 1, 0, 0, 1, NONE, 2, 1, 0, 0, 1, 3, 1, 3, 1, 1, 1), noCch("P"), noCch("D")),
  rec(Id.Sxvd, u16(1, 1, 1, 2, NONE)),
  item(1),
  item(0),
  rec(Id.Sxvd, u16(8, 1, 1, 0, 4), noCch("Cost")),
  rec(Id.SxIvd, u16(0)),
  rec(Id.SXDI, u16(1, 2, 0, 0, 0, 0, NONE)),
  rec(Id.SXLI, u16(0, 0, 1, 0, 0), u16(0, 0, 1, 0, 1), u16(0, 13, 1, 0x0a00, 0)),
  rec(Id.SXLI, zeros(8)),
];
const Workbook = workbook({ globals: [rec(Id.SXStreamID, u16(0x1a))], sheets: { Sheet1: table } });
const file = compoundFile({ Workbook, "_SX_DB_CUR/001A": cache });

const named = async (name: string, path = "Workbook", from = file) =>
  (await recordsOf(from, path)).filter((record) => record.name === name);
const summaries = async (name: string, path?: string) => (await named(name, path)).map(({ summary }) => summary);

describe("a PivotTable", () => {
  it("names fields and items through its cache", async () => {
    expect(await summaries("Sxvd")).toEqual(["Fruit, row", "Cost, data"]);
    expect(await summaries("SXVI")).toEqual(["Plum", "Fig"]);
    expect(await summaries("SXDI")).toEqual(["AVERAGE of Cost"]);
  });

  it("links into the cache stream", async () => {
    const [plum] = (await named("SXString", "_SX_DB_CUR/001A")).slice(1);
    expect(field((await named("SXVI"))[0], "iCache").link).toEqual({
      path: "_SX_DB_CUR/001A",
      offset: plum!.ranges[0]![0],
    });
  });

  it("sizes the lines of each axis by its number of fields", async () => {
    const [rows, columns] = await named("SXLI");
    expect([...field(rows, "rgsxli").fields!].map(({ meaning }) => meaning)).toEqual(["Plum", "Fig", "grand total"]);
    expect([columns!.summary, rows!.problems, columns!.problems]).toEqual(["1 column", [], []]);
  });

  it("is decoded without its cache too", async () => {
    const [first] = await named("SXVI", "", Workbook);
    expect(field(first, "iCache")).toMatchObject({ value: 1, meaning: undefined });
  });

  it("leaves lines unknown where no SxView gives their width", async () => {
    expect((await decodeRecord(rec(Id.SXLI, zeros(10)))).fields.at(-1)?.type).toBe("unknown");
  });
});

describe("a pivot cache", () => {
  it("shows a row's values, passing over the groups of a field", async () => {
    expect(await named("SXDBB", "_SX_DB_CUR/001A")).toMatchObject([{ summary: "Plum, 2.5", problems: [] }]);
  });

  it("names the items of a calculated item", async () => {
    const formula = [
      rec(Id.SxFmla, u16(6, 1), u8(0x18, 0x1d), u32(0)),
      rec(Id.SxName, u16(0, NONE, NONE, 1)),
      rec(Id.SXPair, u16(0, 1, 0, 0)),
    ];
    const withItem = compoundFile({
      Workbook,
      "_SX_DB_CUR/001A": bytes(cache.subarray(0, -eof().length), ...formula, eof()),
    });
    expect((await named("SxFmla", "_SX_DB_CUR/001A", withItem)).at(-1)?.summary).toBe("=Plum");
  });

  it("spells out a calculated field", async () => {
    expect(await summaries("SxFmla", "_SX_DB_CUR/001A")).toEqual(["='Unit price'*2"]);
  });
});

describe("pivot and query records", () => {
  const addl = (sxc: number, sxd: number, ...data: Uint8Array[]) =>
    rec(Id.SXAddl, u16(Id.SXAddl, 0), u8(sxc, sxd), ...data);
  const segmented = (...pieces: string[]) => bytes(u32(pieces.join("").length), ...pieces.map(xlString));

  it("leaves an SXAddl of no known type unknown, with no finding", async () => {
    const found = await decodeRecord(addl(0x03, 0x77, zeros(6)));
    expect([found.summary, found.fields.at(-1)?.type, found.problems]).toEqual(["SXCCache_type 0x77", "unknown", []]);
  });

  it("tells a parameter from a query by the record before it", async () => {
    const query = [
      rec(Id.DbOrParamQry, u16(0x19, 1, 1, 0, 0, 0)),
      string("SELECT ?"),
      rec(Id.DbOrParamQry, u16(8, 1, 1, 0), f64(2.5)),
    ];
    const found = await named("DbOrParamQry", "", workbook({ sheets: { Sheet1: query } }));
    expect(found.map(({ summary }) => summary)).toEqual(["DbQuery, ODBC", "ParamQry, a fixed value, 2.5"]);
  });

  it("joins the segments of a DConn's strings", async () => {
    const names = [segmented(), segmented(), segmented("Stock"), segmented(), segmented()];
    const commands = [u16(1), segmented("SELECT ", "1"), u16(0, 0)];
    const found = await decodeRecord(
      rec(Id.DConn, u16(Id.DConn, 0, 1), zeros(23), ...names, segmented("DSN=x"), ...commands, u8(2), u16(1)),
    );
    expect([found.summary, field(found, "rgbSQL").value, found.problems]).toEqual(["Stock, ODBC", "SELECT 1", []]);
  });
});
