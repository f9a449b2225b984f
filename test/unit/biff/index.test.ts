import { describe, expect, it } from "vitest";
import { memorySource } from "../../../src/core/bytes";
import { MAX_SUBSTREAMS, SubstreamType, indexRecords } from "../../../src/formats/excel/biff/workbook/record-index";
import { bytes, compoundFile, latin1, u16, u32, zeros } from "../support/bytes";
import { inspect, pathsOf } from "../support/inspect";
import { Id, OldId } from "./ids";
import { bof, byteString, frt, rec, recordsOf, substream, workbook } from "./support";

const { globals, worksheet, chart, workspace } = SubstreamType;
const indexOf = (...parts: Uint8Array[]) => indexRecords(memorySource(bytes(...parts)));

describe("the record index", () => {
  it("finds headers that lie across the chunks that it reads", () => {
    const index = indexOf(substream(worksheet, Array<Uint8Array>(30_000).fill(rec(Id.Blank, zeros(7)))));
    expect(index.length).toBe(30_002);
    expect(index.offsets[30_001]).toBe(20 + 11 * 30_000);
    expect(index.ids[30_001]).toBe(Id.EOF);
  });

  it("leaves out padding of any length after the last EOF", () => {
    const index = indexOf(substream(globals, []), zeros(4093));
    expect([index.length, index.end]).toEqual([2, 24]);
  });

  it("keeps empty records inside a substream and between two", () => {
    const index = indexOf(substream(globals, [rec(0)]), rec(0), substream(worksheet, []));
    expect([...index.ids]).toEqual([Id.BOF, 0, Id.EOF, 0, Id.BOF, Id.EOF]);
    expect(index.spans.map(({ type }) => type)).toEqual([globals, undefined, worksheet]);
  });

  it("nests a chart in its sheet, but takes another sheet's BOF for a missing EOF", () => {
    const { spans } = indexOf(bof(worksheet), substream(chart, []), substream(worksheet, []), zeros(8));
    expect(spans).toEqual([
      { first: 0, end: 3, type: worksheet, parent: undefined, closed: false },
      { first: 1, end: 3, type: chart, parent: 0, closed: true },
      { first: 3, end: 5, type: worksheet, parent: undefined, closed: true },
    ]);
  });

  it("stops at its limit on substreams", () => {
    const one = substream(worksheet, []);
    const many = new Uint8Array(one.length * (MAX_SUBSTREAMS + 1)).map((_, at) => one[at % one.length]!);
    expect(indexOf(many).spans).toHaveLength(MAX_SUBSTREAMS);
  });

  it("finds no records in zeros", () => {
    expect(indexOf(zeros(4096)).length).toBe(0);
  });

  it("can stop after the globals", () => {
    expect(indexRecords(memorySource(workbook()), "globals").length).toBe(3);
  });
});

describe("recognition", () => {
  it.each([
    [2, "BIFF2 worksheet"],
    [3, "BIFF3 worksheet"],
    [4, "BIFF4 worksheet"],
    [5, "BIFF5 workbook"],
    [8, "BIFF8 workbook"],
  ] as const)("opens a bare BIFF%i file", async (version, kind) => {
    const inspection = await inspect(workbook({ version }));
    expect([inspection.kind, inspection.refusal]).toEqual([kind, undefined]);
  });

  it("goes by content, in any letter case, with both streams and in a storage", async () => {
    const old = workbook({ version: 5 });
    const inspection = await inspect(compoundFile({ WORKBOOK: workbook(), book: old, "MBD01/Book": workbook() }));
    const kinds = await Promise.all(
      ["WORKBOOK", "book", "MBD01/Book"].map(async (path) => (await inspection.stream(path)).kind),
    );
    expect(kinds).toEqual(["BIFF8 workbook", "BIFF5 workbook", "BIFF8 workbook"]);
  });

  it("refuses a Lotus worksheet, and text that starts with a tab", async () => {
    expect((await inspect(bytes(rec(0, u16(0x0406)), rec(6, zeros(8)), rec(1)))).refusal).toBeDefined();
    expect((await inspect(latin1("\t\bsome text\r\n"))).refusal).toBeDefined();
  });

  it("names the sheets inside a BIFF4 workbook", async () => {
    const sheet = substream(worksheet, [rec(Id.Blank, u16(0, 0, 0))], 4);
    const file = substream(workspace, [rec(OldId.SheetHdr, u32(sheet.length), byteString("Tides")), sheet], 4);
    expect((await recordsOf(file)).find(({ name }) => name === "Blank")?.group).toBe("Tides");
  });

  it("lists the theme's package, joined across its continuation", async () => {
    const theme = [
      rec(Id.Theme, frt(Id.Theme), u32(0), latin1("ab")),
      rec(Id.ContinueFrt12, frt(Id.ContinueFrt12), latin1("cd")),
    ];
    const inspection = await inspect(compoundFile({ Workbook: workbook({ globals: theme }) }));
    expect(await pathsOf(inspection)).toContain("Workbook/Theme");
    expect((await inspection.stream("Workbook/Theme")).source.read(0, 9)).toEqual(latin1("abcd"));
  });
});
