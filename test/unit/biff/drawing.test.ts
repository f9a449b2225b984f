import { describe, expect, it } from "vitest";
import type { Outline } from "../../../src/core/decode";
import { atom, container } from "../officeart/support";
import { u16, u32, u8, zeros } from "../support/bytes";
import { field, inspect } from "../support/inspect";
import { chartSheet } from "./chart-support";
import { Id } from "./ids";
import { eof, frt, rec, recordIn, recordsOf, workbook, type Book } from "./support";

const anchored = (...anchor: Uint8Array[]) => container(0xf004, atom(0xf010, 0, ...anchor));
const hfPicture = (flags: number, data: Uint8Array) => rec(Id.HFPicture, frt(Id.HFPicture), u8(flags, 0), data);

/** The name, the type and the value of each field of the anchor, after its header. */
async function anchorIn(book: Book, name: string) {
  const [, ...fields] = field(await recordIn(book, name), "OfficeArtClientAnchor").fields!;
  return fields.map(({ name, type, value }) => `${name}:${type}=${value}`).join(" ");
}

describe("an anchor", () => {
  it("is two cells and a place in each, on a sheet", async () => {
    const drawing = rec(Id.MsoDrawing, anchored(u16(2, 1, 512, 3, 128, 4, 256, 6, 64)));
    expect(await anchorIn({ sheets: { Sheet1: [drawing] } }, "MsoDrawing")).toBe(
      "flags:flags16=2 colL:u16=1 dxL:i16=512 rwT:u16=3 dyT:i16=128 colR:u16=4 dxR:i16=256 rwB:u16=6 dyB:i16=64",
    );
  });

  it("is two corners, on a chart", async () => {
    const drawing = rec(Id.MsoDrawing, anchored(u16(2), u32(100, 200, 3000, 4000)));
    expect(await anchorIn(chartSheet([drawing]), "MsoDrawing")).toBe(
      "flags:flags16=2 lx1:i32=100 ly1:i32=200 lx2:i32=3000 ly2:i32=4000",
    );
  });

  it("is a size, in a header or a footer", async () => {
    const picture = hfPicture(1, anchored(u32(64, 48)));
    expect(await anchorIn({ sheets: { Sheet1: [picture] } }, "HFPicture")).toBe("width:i32=64 height:i32=48");
  });
});

it("shows the shapes that MsoDrawingSelection selects", async () => {
  const selection = rec(Id.MsoDrawingSelection, atom(0xf119, 1, u32(1, 0, 1025, 1025)));
  const found = await recordIn({ sheets: { Sheet1: [selection] } }, "MsoDrawingSelection");
  expect([field(found, "spidFocus").value, found.problems]).toEqual([1025, []]);
});

it("takes zeros after the last OfficeArt record for padding", async () => {
  const found = await recordIn({ globals: [rec(Id.MsoDrawingGroup, container(0xf000), zeros(4))] }, "MsoDrawingGroup");
  expect(found.fields.at(-1)).toMatchObject({ name: "padding", type: "bytes", value: "00000000" });
});

it("leads from an HFPicture that continues another back to it", async () => {
  const whole = anchored(u32(64, 48));
  const pictures = [hfPicture(1, whole.subarray(0, 18)), hfPicture(5, whole.subarray(18))];
  const records = await recordsOf(workbook({ sheets: { Sheet1: pictures } }));
  const [first, second] = records.filter(({ id }) => id === Id.HFPicture);
  expect(field(first, "width")).toMatchObject({ value: 64, ranges: { length: 2 } });
  expect(field(second, "fContinue").value).toBe(true);
  expect(field(second, "continues").link?.offset).toBe(first!.ranges[0]![0]);
  expect(second!.summary).toBe("6 more bytes of a drawing");
});

/** The offsets of the records of a type whose rows show the byte at `offset`. */
function recordsShowing(outline: Outline, id: number, offset: number): number[] {
  return [...outline.overlapping(offset, 1)].flatMap((index) => {
    const item = outline.at(index)!;
    if (item.id === id) return [item.ranges[0]![0]];
    return item.children ? recordsShowing(item.children, id, offset) : [];
  });
}

const shape = anchored(u16(0, 1, 0, 2, 0, 3, 0, 4, 0));
const pieces = [shape.subarray(0, 8), shape.subarray(8, 20), shape.subarray(20)];
const obj = rec(Id.Obj, u16(0x15, 0x12, 2, 1, 0), zeros(12), u16(0, 0));

it.each([
  ["HFPicture", Id.HFPicture, pieces.map((piece, at) => hfPicture(at ? 5 : 1, piece))],
  ["Continue", Id.Continue, [rec(Id.MsoDrawing, shape), obj, ...pieces.map((piece) => rec(Id.Continue, piece))]],
])("leads from a byte in the last %s of a drawing to the first, which has its field", async (_, id, records) => {
  const file = workbook({ sheets: { Sheet1: records } });
  const offsets = (await recordsOf(file)).filter((each) => each.id === id).map(({ ranges }) => ranges[0]![0]);
  const { outline } = await (await inspect(file)).stream("");
  const lastByte = file.length - eof().length - 1;
  expect(recordsShowing(outline, id, lastByte).sort((a, b) => a - b)).toEqual([offsets[0], offsets[2]]);
});
