import { expect, test } from "vitest";
import { Id, OldId } from "../biff/ids";
import { byteString, decodeRecord, rec, recordIn } from "../biff/support";
import { bytes, f64, latin1, u16, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import { ADD, formulaOf, int, sized } from "./support";

/** B2, relative: the flags are in the row. */
const B2 = bytes([0x44], u16(0xc001), [1]);

test("BIFF2 has one-byte sizes, function numbers and attributes", async () => {
  const name = rec(Id.Lbl, u8(0, 0, 0, 1, 3), latin1("x"), int(1), [3]);
  const rgce = bytes(B2, [0x19, 0x10, 0], [0x41, 197], [0x43], u16(1), zeros(5), ADD);
  const formula = rec(Id.Formula, zeros(16), [rgce.length], rgce);
  const record = await decodeRecord(formula, { version: 2, globals: [name] });
  expect(field(record, "formula").value).toBe("TRUNC(SUM(B2))+x");
  expect(record.problems).toEqual([]);
});

test("BIFF3 brackets a reference into another file", async () => {
  const external = bytes([0x1a], zeros(4), u16(1), zeros(4), B2, [0x1b], zeros(4));
  const formula = rec(OldId.Formula_3, zeros(16), sized(external, B2, [0x42, 2, 4]));
  const record = await decodeRecord(formula, {
    version: 3,
    globals: [rec(Id.ExternSheet, byteString("\x01Data.xls"))],
  });
  expect(field(record, "formula").value).toBe("SUM(Data.xls!B2,B2)");
});

test("BIFF4 calls VLOOKUP with a fixed count", async () => {
  const formula = rec(OldId.Formula_4, zeros(16), sized(int(1), B2, int(2), [0x41], u16(102)));
  expect(field(await decodeRecord(formula, { version: 4 }), "formula").value).toBe("VLOOKUP(1,B2,2)");
});

test("BIFF5 gives sheets in the token, and counts an array from 1", async () => {
  const threeD = (ixals: number) => bytes([0x3a], u16(ixals), zeros(8), u16(1, 1, 0), [0]);
  const links = [rec(Id.ExternSheet, [4, 3], latin1("Next")), rec(Id.ExternSheet, byteString("\x01[Other.xls]Jan"))];
  const tokens = [threeD(-1), threeD(2), ADD, bytes([0x60], zeros(7)), ADD];
  const extra = bytes(u8(2), u16(1), [1], f64(1), [2], byteString("é"));
  const book = { version: 5 as const, sheets: { Sheet1: links, Next: [] }, extra };
  expect(await formulaOf(tokens, book)).toMatchObject({ text: 'Next!$A$1+[Other.xls]Jan!$A$1+{1,"é"}', rules: [] });
});

test("a BIFF5 name keeps the texts of its macro", async () => {
  const name = rec(Id.Lbl, u16(8), u8(0, 2), u16(3, 0, 0), u8(0, 4, 0, 0), latin1("Go"), int(1), latin1("Runs"));
  const record = await recordIn({ version: 5, globals: [name] }, "Lbl");
  expect(field(record, "rgchDescript").value).toBe("Runs");
  expect(record).toMatchObject({ summary: "Go =1", problems: [] });
});
