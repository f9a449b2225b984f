import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { records } from "../../../src/formats/excel/biff/records";
import { versionsOf } from "../../../src/formats/excel/biff/registry";
import { SubstreamType } from "../../../src/formats/excel/biff/workbook/record-index";
import { bytes, compoundFile, latin1, u16, u32, u8, zeros } from "../support/bytes";
import { findingsOf, fixture } from "../support/inspect";
import { REQUIRED, labelSst, number, row, sst, window1, xf } from "./builders";
import { Id } from "./ids";
import { bof, rec, recordsOf, substream, workbook, xlString } from "./support";

const book = (sheet: Uint8Array[], ...globals: Uint8Array[]) =>
  workbook({ globals: [...REQUIRED, ...globals], sheets: { Sheet1: sheet } });
const named = (...names: string[]) =>
  workbook({ globals: REQUIRED, sheets: Object.fromEntries(names.map((name) => [name, []])) });
const good = book([rec(Id.Dimensions, u32(0, 2), u16(0, 1, 0)), row(0), number(0, 0), labelSst(1, 0)], sst("a"));

function spoiled(offset: number, ...values: number[]) {
  const copy = good.slice();
  copy.set(values, offset);
  return copy;
}

const longLabel = rec(Id.Label, u16(0, 0, 0), xlString("x".repeat(8216)));
const SHEET_OFFSET = 24;

const MISTAKES: [rule: string, severity: string, Uint8Array][] = [
  ["biff.record-too-long", "error", book([longLabel])],
  ["biff.sheet-offset", "error", spoiled(SHEET_OFFSET, 0, 0)],
  ["biff.truncated", "error", good.subarray(0, good.length - 7)],
  ["biff.missing-eof", "error", good.subarray(0, good.length - 4)],
  ["biff.string-index", "error", book([labelSst(0, 1)], sst("a"))],
  ["biff.cell-range", "error", book([number(0, 256)])],
  ["record.overrun", "error", book([rec(Id.Number, u16(0, 0, 0), zeros(7))])],
  ["record.leftover", "warning", book([rec(Id.Blank, u16(0, 0, 0), u8(1))])],
  ["record.leftover", "note", book([rec(Id.Blank, u16(0, 0, 0), u8(0))])],
  ["biff.missing-bof", "warning", workbook({ globals: REQUIRED, sheets: { A: [rec(Id.EOF), number(0, 0)], B: [] } })],
  ["biff.unlisted-sheet", "warning", bytes(good, substream(SubstreamType.worksheet, []))],
  ["biff.stray-continue", "warning", book([rec(Id.Continue, u8(1))])],
  ["biff.sheet-name", "warning", named("a", "A")],
  ["biff.sheet-name", "warning", named("a/b")],
  ["biff.sheet-name", "warning", named("x".repeat(32))],
  ["biff.missing-record", "warning", workbook({ globals: REQUIRED.slice(1) })],
  ["biff.block-balance", "warning", book([substream(SubstreamType.chart, [rec(Id.Begin)])])],
  ["biff.index-range", "warning", book([number(0, 0, 1, 1)])],
  ["biff.index-range", "warning", book([], xf(4))],
  ["biff.index-range", "warning", book([], window1(1))],
  ["biff.cell-run", "warning", book([rec(Id.MulBlank, u16(0, 0, 0, 0, 2))])],
  ["biff.duplicate-cell", "warning", book([number(0, 32), rec(Id.MulRk, u16(0, 31), zeros(12), u16(32))])],
  ["biff.merge-overlap", "warning", book([rec(Id.MergeCells, u16(2, 0, 1, 0, 40, 1, 2, 40, 41))])],
  ["biff.dimensions", "note", book([rec(Id.Dimensions, u32(0, 1), u16(0, 1, 0)), number(1, 0)])],
  ["biff.sst-total", "note", book([labelSst(0, 0), labelSst(1, 0)], sst("a"))],
  ["biff.ext-sst", "note", book([], sst("a"), rec(Id.ExtSST, u16(8), u32(1, 12)))],
  ["biff.row-index", "note", book([rec(Id.Index, u32(0, 0, 1, 0, 20))])],
  ["biff.row-index", "note", book([row(0), rec(Id.DBCell, u32(16))])],
  ["biff.frt-header", "note", book([], rec(Id.Compat12, zeros(16)))],
  ["biff.unknown-record", "note", book([rec(0x7777)])],
  ["biff.unknown-record", "note", book([rec(0)])],
  ["biff.trailing-data", "note", bytes(good, latin1("old"))],
];

describe("findings", () => {
  it("has none for a valid workbook, padded or not", async () => {
    expect(await findingsOf(good)).toEqual([]);
    expect(await findingsOf(bytes(good, zeros(301)))).toEqual([]);
  });

  it("has none for neighbouring merges, nor for one cell on two sheets", async () => {
    const sheet = [number(0, 0), rec(Id.MergeCells, u16(2, 0, 1, 0, 31, 0, 1, 32, 255))];
    expect(await findingsOf(workbook({ globals: REQUIRED, sheets: { A: sheet, B: sheet } }))).toEqual([]);
  });

  it.each(MISTAKES)("gives %s as the one %s", async (rule, severity, file) => {
    expect((await findingsOf(file)).map((finding) => [finding.rule, finding.severity])).toEqual([[rule, severity]]);
  });

  it.each([
    ["too-long", "biff.record-too-long"],
    ["leftover", "record.leftover"],
    ["sst-count", "record.overrun"],
    ["sheet-offset", "biff.sheet-offset"],
  ])("names the cause in bad-biff-%s.xls", async (name, rule) => {
    expect((await findingsOf(fixture(`cases/bad-biff-${name}.xls`))).map((finding) => finding.rule)).toEqual([rule]);
  });

  it("still names the records of a sheet whose offset is wrong", async () => {
    expect((await recordsOf(spoiled(SHEET_OFFSET, 1))).find(({ name }) => name === "Number")?.group).toBe("Sheet1");
  });

  it.each([-3, 2, 4, 500])("blames a record whose size is out by %i, and still reads the next sheet", async (error) => {
    const wrong = bytes(u16(Id.Label, 17 + error, 0, 0, 0), xlString("mistaken"));
    const file = workbook({
      globals: REQUIRED,
      sheets: { A: [wrong, number(300, 1), number(301, 1)], B: [number(0, 0)] },
    });
    const framing = (await findingsOf(file)).filter(({ rule }) => rule.startsWith("biff."));
    expect(framing.map(({ rule }) => rule)).toEqual(["biff.record-size"]);
    expect(framing[0]?.message).toMatch(/^Label at/);
    expect((await recordsOf(file)).findLast(({ name }) => name === "Number")).toMatchObject({
      group: "B",
      summary: "A1 1",
    });
  });

  it("says when the Workbook stream has no BOF", async () => {
    const findings = await findingsOf(compoundFile({ Workbook: good.subarray(20) }));
    expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { rule: "biff.missing-bof", path: "Workbook" },
    ]);
  });

  it("finds a sheet after bytes that are not records", async () => {
    const file = workbook({ globals: REQUIRED, sheets: { A: [rec(Id.EOF), u8(1, 2, 3, 4, 5)], B: [number(0, 0)] } });
    expect((await recordsOf(file)).find(({ name }) => name === "Number")?.group).toBe("B");
  });

  it("does not report sheets that a cut has taken away", async () => {
    const cut = bytes(named("A", "B").subarray(0, -48), bof(SubstreamType.worksheet));
    expect((await findingsOf(cut)).map(({ rule }) => rule)).toEqual(["biff.missing-eof"]);
  });
});

it.each([2, 3, 4, 5, 8] as const)(
  "takes any bytes in any BIFF%i record without a failure of its own",
  async (version) => {
    const ids = records.records
      .filter((each) => versionsOf(each).includes(version) && each.id !== Id.EOF)
      .map(({ id }) => id);
    const data = fc.array(fc.constantFrom(0, 0, 0, 0, 1, 2, 6, 0x80, 0xff), { maxLength: 150, size: "max" });
    for (const sample of fc.sample(data, { seed: version, numRuns: 8 })) {
      const file = workbook({ version, globals: ids.filter((id) => (id & 0xff) !== 9).map((id) => rec(id, sample)) });
      const problems = (await recordsOf(file)).flatMap((record) => record.problems);
      expect(problems.filter(({ rule }) => rule.id === "inspector.bug")).toEqual([]);
      expect((await findingsOf(file)).filter(({ rule }) => rule === "inspector.bug")).toEqual([]);
    }
  },
);
