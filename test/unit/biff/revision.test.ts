import { describe, expect, it } from "vitest";
import { bytes, compoundFile, f64, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import { Id } from "./ids";
import { eof, noCch, rec, recordsOf, workbook, xlString } from "./support";

/** The second sheet has the id 7. */
const Workbook = workbook({ globals: [rec(Id.RRTabId, u16(1, 7))], sheets: { First: [], Second: [] } });

const rrd = (revt: number) => bytes(u32(26, 1), u16(revt, 0, 7));
const padded = (text: string, size: number) => bytes(u16(text.length), noCch(text), zeros(size - 1 - text.length));
const noon = bytes(u16(2024), u8(2, 29, 12, 0, 0, 4));
const change = (vt: number, vtOld: number, ...values: Uint8Array[]) =>
  rec(Id.RRDChgCell, rrd(8), u32(vt | (vtOld << 3)), u16(2, 1), u32(0), u16(0), ...values);
const nameFlags = (cce: number) => bytes(u16(cce), u32(0));
const five = u8(0x1e, 5, 0);

async function decoded(record: Uint8Array, stream = "Revision Log") {
  const [first] = await recordsOf(compoundFile({ Workbook, [stream]: bytes(record, eof()) }), stream);
  return first!;
}

describe("the revision log", () => {
  it.each([
    ["RRDInfo", rec(Id.RRDInfo, u16(6, 0, 0x0b), zeros(32), u32(3, 1), u16(0, 30)), "shared, 3 revisions"],
    ["FileLock", rec(Id.FileLock, u32(0x10002), xlString("Ann"), zeros(152)), "locked to merge revisions, Ann"],
    ["UsrExcl", rec(Id.UsrExcl, u32(1), noon, padded("Ann", 148)), "exclusive to Ann since 2024-02-29 12:00:00"],
    [
      "RRDHead",
      rec(Id.RRDHead, rrd(0x20), zeros(16), u16(1200), padded("Ann", 114), noon, u16(8)),
      "Ann, 2024-02-29 12:00:00",
    ],
    ["RRDChgCell", change(2, 3, xlString("old"), f64(1.5)), 'Second!B3: "old" → 1.5'],
    ["RRDChgCell", change(4, 0, u8(1, 0)), "Second!B3: blank → TRUE"],
    ["RRDChgCell", change(1, 5, u16(3), five, u8(0), u32(0x1a)), "Second!B3: =5 → 6"],
    ["RRDRstEtxp", rec(Id.RRDRstEtxp, u16(0), u8(5, 1), utf16("Arial"), zeros(52 + 24)), "Arial"],
    ["RRDInsDel", rec(Id.RRDInsDel, rrd(2), u16(0, 3, 4, 0, 255), u32(0)), "delete rows Second!A4:IV5"],
    ["RRDMove", rec(Id.RRDMove, rrd(4), u16(0, 0, 0, 0, 1, 1, 1, 1, 1), u32(0)), "A1 → Second!B2"],
    ["RRDRenSheet", rec(Id.RRDRenSheet, rrd(9), padded("Old", 255), padded("Second", 255)), "Old → Second"],
    ["RRInsertSh", rec(Id.RRInsertSh, rrd(5), u16(1, 0), padded("Second", 256)), "Second"],
    ["RRFormat", rec(Id.RRFormat, rrd(0x0b), u16(3, 1, 0, 1, 0, 1)), "Second!A1:B2"],
    [
      "RRDDefName",
      rec(Id.RRDDefName, rrd(0x0a), u16(0xffff, 0), nameFlags(3), nameFlags(0), u8(0), xlString("Rate"), five),
      "Rate, =5",
    ],
    [
      "Note",
      rec(Id.Note, rrd(0x0d), u16(2, 0, 0, 0), zeros(24), xlString("Ann"), u16(0)),
      "Second!A1: comment written by Ann",
    ],
  ])("decodes all of %s", async (name, record, summary) => {
    expect(await decoded(record)).toMatchObject({ name, summary, problems: [] });
  });

  it("leaves undo data unknown, with no finding", async () => {
    const found = await decoded(rec(Id.RRDInsDel, rrd(2), u16(0, 3, 4, 0, 255), u32(1), zeros(20)));
    expect([field(found, "rgDucr").type, found.problems]).toEqual(["unknown", []]);
  });

  it("reports a name that is longer than its space", async () => {
    const found = await decoded(rec(Id.RRInsertSh, rrd(5), u16(1, 0, 300), zeros(256)));
    expect(found.problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
  });
});

describe("the user names stream", () => {
  it("says who has the workbook open", async () => {
    const found = await decoded(rec(Id.UsrInfo, u32(1), zeros(16), noon, xlString("Ann"), u8(0)), "User Names");
    expect([found.summary, found.problems]).toEqual(["Ann, 2024-02-29 12:00:00", []]);
  });
});
