import { expect, test } from "vitest";
import { Id } from "../biff/ids";
import { decodeRecord, frt, rec, recordIn, xlString } from "../biff/support";
import { bytes, f64, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";
import { int, refN, sized, str } from "./support";

const C5_TO_C9 = u16(4, 8, 2, 2);
const group = bytes(u16(1, 7 << 1), C5_TO_C9, u16(1), C5_TO_C9);
const condFmt = rec(Id.CondFmt, group);
/** A DXFN that has a solid red fill and nothing else. */
const redFill = bytes(u32(1 << 29), u16(0), u32((1 << 10) | (10 << 16)));
const onSheet = (name: string, ...records: Uint8Array[]) => recordIn({ sheets: { Sheet1: records } }, name);

test("a rule's offsets count from the first cell of its CondFmt", async () => {
  const record = await onSheet("CF", condFmt, rec(Id.CF, u8(1, 1), u16(5, 3), redFill, refN(0, -1), int(9)));
  expect(record).toMatchObject({ summary: "cell value between B5 and 9", problems: [] });
  expect(field(record, "rgbdxf").meaning).toBe("fill");
  expect(field(record, "icvForeground").colour).toBe("#FF0000");
});

test("a font takes 118 bytes whatever its name", async () => {
  const font = bytes([2, 0, 0x41, 0x42], zeros(60), u32(-1, 2), u16(700, -1), u8(0xff, 0, 0, 0), u32(-1), zeros(34));
  const record = await onSheet("CF", condFmt, rec(Id.CF, u8(2, 0), u16(3, 0), u32(1 << 26), u16(0), font, int(1)));
  expect(record).toMatchObject({ summary: "=1", problems: [] });
  expect(field(record, "dxffntd")).toMatchObject({ meaning: "AB", ranges: [[expect.any(Number), 118]] });
  expect(field(record, "bls").meaning).toBe("bold");
  expect(field(record, "twpHeight").meaning).toBe("not changed");
});

test("a data bar has a threshold with a number, and one with a formula", async () => {
  const colour = bytes(u32(2), u8(0, 0x80, 0, 0xff), f64(0));
  const bar = bytes(zeros(3), u8(2, 10, 90), colour, [4], u16(0), f64(25), [7], sized(int(3)));
  const cf12 = rec(Id.CF12, frt(Id.CF12), u8(4, 0), zeros(13), u16(1, 3), [16], zeros(16), bar);
  const record = await onSheet("CF12", rec(Id.CondFmt12, frt(Id.CondFmt12), group), cf12);
  expect(record).toMatchObject({ summary: "data bar", problems: [] });
  expect(field(record, "rgbCT").meaning).toBe("percent 25 to formula 3");
});

test("CFEx leads to the rule that it extends", async () => {
  const cf = rec(Id.CF, u8(2, 0), u16(3, 0), redFill, int(1));
  const content = bytes(
    u16(0),
    u8(0, 5),
    u16(1),
    u8(1, 1),
    u32(redFill.length),
    redFill,
    u8(16, 3),
    u16(10),
    zeros(13),
  );
  const records = [condFmt, cf, rec(Id.CFEx, frt(Id.CFEx), u32(0), u16(7), content)];
  const record = await onSheet("CFEx", ...records);
  expect(record).toMatchObject({ summary: "C5:C9 top or bottom", problems: [] });
  expect(field(record, "rgbTemplateParms").meaning).toBe("top 10%");
  expect(field(record, "icf").link?.offset).toBe((await onSheet("CF", ...records)).ranges[0]![0]);
});

test.each([
  [0x83, str("yes\0no"), 'C5:C9 list "yes,no"'],
  [0x02 | (4 << 20), refN(-1, 0), "C5:C9 decimal > C4"],
])("a validation, case %#", async (flags, rgce, summary) => {
  const texts = ["\0", "\0", "Pick one", "\0"].map(xlString);
  const record = await decodeRecord(
    rec(Id.Dv, u32(flags), ...texts, u16(rgce.length, 0), rgce, u16(0, 0, 1), C5_TO_C9),
  );
  expect(record).toMatchObject({ summary, problems: [] });
  expect(field(record, "Prompt").value).toBe("Pick one");
});
