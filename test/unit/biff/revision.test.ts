import { describe, expect, it } from "vitest";
import { bytes, compoundFile, u16, u32, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import { Id } from "./ids";
import { eof, rec, recordsOf, workbook } from "./support";

/** The second sheet has the id 7. */
const Workbook = workbook({ globals: [rec(Id.RRTabId, u16(1, 7))], sheets: { First: [], Second: [] } });
const file = (record: Uint8Array) => compoundFile({ Workbook, "Revision Log": bytes(record, eof()) });

const rrd = (revt: number) => bytes(u32(26, 1), u16(revt, 0, 7));
const decoded = async (record: Uint8Array) => (await recordsOf(file(record), "Revision Log"))[0]!;

describe("the revision log", () => {
  it("links a sheet's id to its BoundSheet8", async () => {
    const second = (await recordsOf(Workbook)).findLast(({ id }) => id === Id.BoundSheet8)!;
    const found = await decoded(rec(Id.RRDConflict, rrd(0x25)));
    expect(field(found, "tabid").link).toEqual({ path: "Workbook", offset: second.ranges[0]![0] });
  });

  it("names the sheet of a formula by its id", async () => {
    const formula = bytes([0x3a], u16(0, 0, 0), [1, 2], [0], u16(7), [2]);
    const found = await decoded(rec(Id.RRDChgCell, rrd(8), u32(5), u16(2, 1), u32(0), u16(0, 7), formula, [0]));
    expect(field(found, "formula").value).toBe("Second!$A$1");
  });

  it("reports a name that is longer than its space", async () => {
    const found = await decoded(rec(Id.RRInsertSh, rrd(5), u16(1, 0, 300), zeros(256)));
    expect(found.problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
  });
});
