import { describe, expect, it } from "vitest";
import type { Version } from "../../../src/formats/excel/biff/version";
import { serialDate } from "../../../src/formats/excel/shared/number-formats";
import { rkValue } from "../../../src/formats/excel/shared/values";
import { bytes, f64, hexBytes, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { allFields, field } from "../support/inspect";
import { font, number, xf } from "./builders";
import { Id, OldId } from "./ids";
import { byteString, decodeRecord, frt, rec, recordIn, xlString } from "./support";

it.each([
  [0x3ff00000, 1],
  [0x3ff00001, 0.01],
  [0x004b5646, 1234321],
  [0x004b5647, 12343.21],
  [-2, -1],
])("reads the RK number %i", (raw, value) => {
  expect(rkValue(raw)).toBe(value);
});

it.each([
  [1, false, "1900-01-01"],
  [61, false, "1900-03-01"],
  [45000.5, false, "2023-03-15 12:00:00"],
  [0, true, "1904-01-01"],
  [-1, false, undefined],
])("dates the serial number %d", (serial, date1904, date) => {
  expect(serialDate(serial, date1904)).toBe(date);
});

describe("links from a cell", () => {
  const fonts = ["A", "B", "C", "D"].map((name) => font(name));
  const globals = [...fonts, font("Fifth", 700), rec(Id.Format, u16(164), xlString("yyyy-mm-dd")), xf(), xf(5, 164)];
  const book = { globals, sheets: { Sheet1: [number(2, 1, 45000, 1)] } };

  it("lead to its XF, and from there to the font and the format", async () => {
    const [cell, format] = [await recordIn(book, "Number"), await recordIn(book, "XF")];
    expect(cell.summary).toBe("B3 45000 (2023-03-15)");
    expect(field(cell, "cell").value).toBe("B3");
    expect(field(cell, "ixfe")).toMatchObject({
      meaning: "yyyy-mm-dd, Fifth 10 pt, bold",
      link: { offset: format.ranges[0]![0] },
    });
    expect(field(format, "ifnt").link?.offset).toBe((await recordIn(book, "Font")).ranges[0]![0]);
    expect(field(format, "ifmt").link?.offset).toBe((await recordIn(book, "Format")).ranges[0]![0]);
  });

  it("give a colour its swatch, from the palette where there is one", async () => {
    const palette = rec(Id.Palette, u16(3), zeros(8), u8(0x12, 0x34, 0x56, 0));
    expect(field(await recordIn({ globals: [font("A")] }, "Font"), "icv").colour).toBe("#FF0000");
    expect(field(await recordIn({ globals: [font("A"), palette] }, "Font"), "icv").colour).toBe("#123456");
  });
});

const devMode = bytes(
  utf16("Laser".padEnd(32, "\0")),
  u16(0x401, 0, 220, 3),
  u32(3),
  u16(2, 9),
  zeros(140),
  u8(1, 2, 3),
);
const column = bytes(u32(1, 0, 0, 6, 0, -1, 0, 0, -1), xlString("1"), xlString("Depth"));
const table = bytes(u32(0, 1, 1, 0, 2, 64), u16(0, 0), u32(0), zeros(32), xlString("Tides"), u16(1), column);
const top = bytes(frt(Id.SortData), u16(0), u32(0, 9, 0, 2, 1, 0));

/** A record, its summary, and some of its fields with their meaning or else their value. */
const CASES: [name: string, Version, Uint8Array, summary: string | undefined, Record<string, unknown>][] = [
  [
    "MulRk",
    8,
    rec(Id.MulRk, u16(1, 2), u16(0), u32(6), u16(0), u32(0x3ff00001), u16(3)),
    "C2:D2 1, 0.01",
    { D2: "0.01" },
  ],
  ["MulBlank", 5, rec(Id.MulBlank, u16(0, 25, 0, 0, 26)), "Z1:AA1", { colLast: "column AA" }],
  ["BoolErr", 8, rec(Id.BoolErr, u16(0, 0, 0), u8(7, 1)), "A1 #DIV/0!", { fError: "error" }],
  ["Integer", 2, rec(OldId.Integer, u16(3, 1), u8(0x40, 0, 0), u16(7)), "B4 7", { fLocked: true }],
  [
    "Row",
    8,
    rec(Id.Row, u16(4, 0, 2, 300, 0, 0, 0x0122, 15)),
    "row 5, 15 pt, hidden, outline level 2",
    { fDyZero: true },
  ],
  [
    "XF",
    8,
    rec(Id.XF, hexBytes("0000 0900 f5ff 1a 5a 03 00 2100 0a04 0000 0004 0d20")),
    "#0 0%, no such font, centred, solid fill, for a style",
    {
      fWrap: true,
      trot: "90° anticlockwise",
      cIndent: 3,
      dgLeft: "thin",
      dgRight: "medium",
      icvLeft: "#FF0000",
      icvFore: "#FFFF00",
    },
  ],
  [
    "XF",
    5,
    rec(Id.XF, hexBytes("0000 0100 f5ff 2301 0a00 8100 0500 0000")),
    "#0 0, no such font, right, solid fill, for a style",
    { ori: "stacked", icvFore: "#FF0000", dgBottom: "medium", dgTop: "thick" },
  ],
  [
    "XF",
    3,
    rec(OldId.XF_3, hexBytes("00 00 05 00 f1ff 00ce 0100 0000")),
    "#0 format 0, no such font, left, for a style",
    { ixfParent: "none", icvBack: "default background", dgTop: "thin" },
  ],
  [
    "XF",
    4,
    rec(OldId.XF_4, hexBytes("00 00 f5ff 11 00 00ce 0000 0600")),
    "#0 format 0, no such font, left, for a style",
    { alcV: "centred", dgBottom: "double" },
  ],
  [
    "Font",
    3,
    rec(OldId.Font_3, u16(240, 3, 0x7fff), byteString("Helv")),
    "#0 Helv 12 pt, bold, italic",
    { icv: "automatic" },
  ],
  [
    "XFExt",
    8,
    rec(Id.XFExt, frt(Id.XFExt), u16(0, 3, 0, 2), u16(13, 20, 2, 0), u8(1, 2, 3, 255), zeros(8), u16(14, 5), u8(2)),
    "XF 3: text colour, font scheme",
    { xclrValue: "#010203" },
  ],
  [
    "DXF",
    8,
    rec(Id.DXF, frt(Id.DXF), u16(3, 0, 1), u16(6, 14), u8(7, 4), u16(0x4000), u8(9, 9, 9, 255), u16(1)),
    "#0 top border",
    { color: "theme colour 4, accent 1", nTintShade: "50% lighter", dgBorder: "thin" },
  ],
  [
    "Window2",
    8,
    rec(Id.Window2, u16(0x0208, 9, 2, 64, 0, 0, 85, 0, 0)),
    "from C10, selected, frozen",
    { wScaleNormal: "85%" },
  ],
  ["Selection", 8, rec(Id.Selection, u8(3), u16(1, 1, 0, 1), u16(1, 2), u8(1, 3)), "B2:D3", { pnn: "top left" }],
  [
    "Setup",
    8,
    rec(Id.Setup, u16(9, 90, 1, 1, 1, 0, 600, 600), f64(0.5, 0.5), u16(2)),
    "A4, landscape, 90%",
    { iCopies: 2 },
  ],
  [
    "Pls",
    8,
    rec(Id.Pls, u16(0), devMode),
    "Laser",
    { dmOrientation: "landscape", dmPaperSize: "A4", dmDriverExtraData: "010203" },
  ],
  ["HorizontalPageBreaks", 8, rec(Id.HorizontalPageBreaks, u16(1, 9, 0, 255)), "1 break", { row: "row 10" }],
  [
    "HeaderFooter",
    8,
    rec(Id.HeaderFooter, frt(Id.HeaderFooter), zeros(16), u16(1, 0, 2, 0, 0), xlString("&P")),
    undefined,
    { strFooterEven: "&P" },
  ],
  [
    "SortData",
    8,
    bytes(rec(Id.SortData, top), rec(Id.ContinueFrt12, frt(Id.ContinueFrt12), u16(1), u32(0, 9, 1, 1, 0, 0, 0))),
    "A1:C10, 1 condition",
    { "[0]": "B1:B10 by value, descending" },
  ],
  [
    "Feat",
    8,
    rec(Id.Feat, frt(Id.Feat), u16(3), zeros(5), u16(1), u32(4), u16(0), u16(0, 0, 1, 1), u32(4)),
    "ignored errors, B1",
    { ffecNumStoredAsText: true },
  ],
  [
    "Feature11",
    8,
    rec(Id.Feature11, frt(Id.Feature11), u16(5), zeros(5), u16(1), zeros(6), u16(0, 4, 0, 0), table),
    "Tides A1:A5",
    { strCaption: "Depth", ilta: "sum" },
  ],
  [
    "BigName",
    8,
    bytes(rec(Id.BigName, u16(0x1000), u32(3), byteString("key"), u8(1)), rec(Id.ContinueBigName, u8(2, 3))),
    "key, 3 B",
    { rgbData: "010203" },
  ],
  [
    "BkHim",
    8,
    rec(Id.BkHim, u16(9, 1), u32(20, 12), u16(1, 2, 1, 24), u8(1, 2, 3, 0, 4, 5, 6, 0)),
    "bitmap, 20 B",
    { "[1]": "04050600" },
  ],
];

it.each(CASES)("decodes %s in BIFF%i", async (name, version, data, summary, expected) => {
  const record = await decodeRecord(data, { version });
  expect(record.name).toBe(name);
  expect(record.summary?.replace(/^#-1/, "#0")).toBe(summary);
  const found = Object.keys(expected).map((each) => [each, field(record, each).meaning ?? field(record, each).value]);
  expect(Object.fromEntries(found)).toEqual(expected);
  expect([...allFields(record)].filter(({ type }) => type === "unknown")).toEqual([]);
  expect(record.problems).toEqual([]);
});
