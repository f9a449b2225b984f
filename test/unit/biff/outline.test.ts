import { describe, expect, it, vi } from "vitest";
import { itemsIn, walkOutline, type Outline } from "../../../src/core/decode";
import { SubstreamType } from "../../../src/formats/excel/biff/workbook/record-index";
import { rowOf } from "../../../src/inspection/service/tree";
import { bytes, latin1, u16, u32, u8, zeros } from "../support/bytes";
import { allFields, field, fixture, inspect } from "../support/inspect";
import { number, row } from "./builders";
import { Id } from "./ids";
import { rec, recordsOf, substream, workbook } from "./support";

const streamOf = async (file: Uint8Array) => (await inspect(file)).stream("");
const names = (outline: Outline | undefined) =>
  Array.from({ length: outline?.length ?? 0 }, (_, index) => outline!.at(index)!.name);
const sheetOf = async (...records: Uint8Array[]) =>
  (await streamOf(workbook({ sheets: { Sheet1: records } }))).outline.at(1)!.children!;
const [begin, end, dbCell] = [rec(Id.Begin), rec(Id.End), rec(Id.DBCell, u32(0))];

describe("the tree", () => {
  it("has a folder for each substream, and the padding with no id", async () => {
    const { outline } = await streamOf(bytes(workbook({ sheets: { Tides: [], Boats: [] } }), zeros(7)));
    expect(names(outline)).toEqual(["Globals", "Tides", "Boats", "Padding"]);
    expect(outline.at(3)?.id).toBeUndefined();
  });

  it("shows that a sheet has rows without folding them", async () => {
    const node = await streamOf(workbook());
    const sheet = node.outline.at(1)!;
    const counted = vi.spyOn(sheet.children!, "length", "get");
    expect(rowOf({ node, item: sheet, address: [1] }, [1]).expandable).toBe(true);
    expect(counted).not.toHaveBeenCalled();
  });

  it("has a label for a sheet whose name is empty", async () => {
    const { outline } = await streamOf(workbook({ sheets: { "": [] } }));
    expect(names(outline)).toEqual(["Globals", "Unnamed sheet"]);
  });

  it("folds each row block", async () => {
    const sheet = await sheetOf(row(0), row(31), number(0, 0), dbCell, row(40), number(40, 0), dbCell);
    expect(names(sheet)).toEqual(["BOF", "Rows 1–32", "Row 41", "EOF"]);
    expect(names(sheet.at(1)?.children)).toEqual(["Row", "Row", "Number", "DBCell"]);
  });

  it("folds cells that have no Row and no DBCell", async () => {
    const sheet = await sheetOf(...Array.from({ length: 600 }, (_, rw) => number(rw, 0)));
    expect(names(sheet)).toEqual(["BOF", "Rows 1–512", "Rows 513–600", "EOF"]);
  });

  it("nests an embedded chart, with each block under the record that it describes", async () => {
    const records = [rec(Id.Chart, zeros(16)), begin, rec(Id.Frame, zeros(4)), begin, end, end];
    const chart = (await sheetOf(substream(SubstreamType.chart, records))).at(1)!;
    const block = chart.children!.at(1)!;
    expect([chart.name, block.name, block.group]).toEqual(["Embedded chart", "Chart", "Sheet1"]);
    expect(names(block.children)).toEqual(["Begin", "Frame", "End"]);
    expect(names(block.children?.at(1)?.children)).toEqual(["Begin", "End"]);
  });

  it("lists every record once, however deep the blocks go and whether or not they close", async () => {
    const { outline } = await streamOf(workbook({ sheets: { Sheet1: Array<Uint8Array>(500).fill(begin) } }));
    const placed = Array.from(walkOutline(outline), ({ item, address }) => ({ id: item.id, depth: address.length }));
    expect(placed.filter(({ id }) => id === Id.Begin)).toHaveLength(500);
    expect(Math.max(...placed.map(({ depth }) => depth))).toBeLessThan(136);
  });

  it("finds the record that reads a byte of a Continue", async () => {
    const file = workbook({ globals: [rec(Id.SST, u32(1, 1), u16(1), u8(0)), rec(Id.Continue, u8(0), latin1("~"))] });
    const found = Array.from(itemsIn((await streamOf(file)).outline, file.indexOf(0x7e), 1), ({ item }) => item.name);
    expect(found).toEqual(["Globals", "SST", "Continue"]);
  });

  it("links BoundSheet8 to its BOF, and DBCell to its first Row and its cells", async () => {
    const block = [row(0), number(0, 0), rec(Id.DBCell, u32(38), u16(0))];
    const records = await recordsOf(workbook({ sheets: { Sheet1: block } }));
    const named = (name: string) => records.findLast((record) => record.name === name)!;
    expect(field(named("BoundSheet8"), "lbPlyPos").link?.offset).toBe(named("BOF").ranges[0]![0]);
    expect(field(named("DBCell"), "dbRtrw").link?.offset).toBe(named("Row").ranges[0]![0]);
    expect(field(named("DBCell"), "rgdb", "[0]").link?.offset).toBe(named("Number").ranges[0]![0]);
  });
});

describe("going to a cell", () => {
  const run = rec(Id.MulRk, u16(2, 25), u16(0), u32(6), u16(0), u32(10), u16(26));
  const file = workbook({ sheets: { First: [number(2, 1)], "Jo's list": [run] } });
  const resolve = async (target: string) => (await streamOf(file)).content?.resolve?.(target);
  const offsetOf = async (name: string) =>
    (await recordsOf(file)).find((record) => record.name === name)!.ranges[0]![0];

  it.each(["First!B3", "first!$b$3", "B3", "='First'!B3"])("finds %s", async (target) => {
    expect(await resolve(target)).toEqual({ offset: await offsetOf("Number") });
  });

  it("selects one cell of a run, on a sheet with a quoted name", async () => {
    expect(await resolve("'Jo''s list'!AA3")).toEqual({ offset: (await offsetOf("MulRk")) + 14, length: 6 });
  });

  it.each(["First!C3", "Other!B3", "B0", ""])("finds nothing for %j", async (target) => {
    expect(await resolve(target)).toBeUndefined();
  });
});

it("decodes only what is in the clear while a workbook is locked", async () => {
  const records = await recordsOf(fixture("cases/ok-rc4.xls"), "Workbook");
  const fieldsOf = (name: string) =>
    [...records.find((record) => record.name === name)!.fields].map(({ name }) => name);
  expect(fieldsOf("BOF")).toContain("vers");
  expect(fieldsOf("BoundSheet8")).toEqual(["header", "lbPlyPos", "encrypted"]);
  expect(fieldsOf("SST")).toEqual(["header", "encrypted"]);
  expect(records.flatMap((record) => [...allFields(record)]).filter(({ type }) => type === "text")).toEqual([]);
});
