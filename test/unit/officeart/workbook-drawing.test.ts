import { expect, test } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { decodeItem, walkOutline } from "../../../src/core/decode";
import { Id } from "../biff/ids";
import { frt, rec, recordsOf, workbook } from "../biff/support";
import { bytes, u16, u32, u8, zeros } from "../support/bytes";
import { allFields, field, findingsOf, inspect } from "../support/inspect";
import { PNG, atom, container, pngBlip, storeEntry } from "./support";

const group = container(0xf000, container(0xf001, storeEntry(pngBlip())));
const shape = (id: number) =>
  container(0xf004, atom(0xf00a, 1, u32(id, 0xa00)), atom(0xf010, 0, u16(0, 1, 0, 2, 0, 3, 0, 4, 0)), atom(0xf011, 0));
const drawing = container(0xf002, container(0xf003, shape(1025), shape(1026)));
const second = drawing.length - shape(1026).length;
const obj = (id: number) => rec(Id.Obj, u16(0x15, 0x12, 2, id, 0), zeros(12), u16(0, 0));

const sheet = (...rest: Uint8Array[]) =>
  workbook({ sheets: { Sheet1: [rec(Id.MsoDrawing, drawing.subarray(0, second)), obj(1), ...rest, obj(2)] } });

test.each([
  ["Continue", [rec(Id.MsoDrawingGroup, group.subarray(0, 100)), rec(Id.Continue, group.subarray(100))]],
  [
    "a second MsoDrawingGroup",
    [group.subarray(0, 100), group.subarray(100)].map((part) => rec(Id.MsoDrawingGroup, part)),
  ],
  [
    "a second HFPicture",
    [group.subarray(0, 100), group.subarray(100)].map((part, index) =>
      rec(Id.HFPicture, frt(Id.HFPicture), u8(index ? 6 : 2, 0), part),
    ),
  ],
])("a picture that goes on in %s is one field and one file", async (_, globals) => {
  const file = workbook({ globals });
  const data = field({ fields: (await recordsOf(file)).flatMap(({ fields }) => fields) }, "BLIPFileData");
  expect(data.ranges).toHaveLength(2);
  expect(readAll((await (await inspect(file)).stream("Picture 1.png")).source)).toEqual(PNG);
});

test("a shape leads to its picture's entry in the drawing group", async () => {
  const picture = container(0xf004, atom(0xf00b, 1, u16(0x4104), u32(1)));
  const file = workbook({
    globals: [rec(Id.MsoDrawingGroup, group)],
    sheets: { Sheet1: [rec(Id.MsoDrawing, picture)] },
  });
  const all = { fields: (await recordsOf(file)).flatMap(({ fields }) => fields) };
  expect(field(all, "pib").link?.offset).toBe(field(all, "OfficeArtFBSE").ranges[0]![0]);
});

test("an anchor is shown as cells", async () => {
  const records = await recordsOf(sheet(rec(Id.MsoDrawing, shape(1026))));
  expect(
    field(
      records.find(({ id }) => id === Id.MsoDrawing),
      "OfficeArtClientAnchor",
    ).meaning,
  ).toBe("B3:D5");
});

test("the Continue records after an Obj take up the drawing", async () => {
  const file = sheet(rec(Id.Continue, shape(1026).subarray(0, 18)), rec(Id.Continue, shape(1026).subarray(18)));
  const continues = (await recordsOf(file)).filter(({ id }) => id === Id.Continue);
  expect(field(continues[0], "spid")).toMatchObject({ value: 1026, ranges: { length: 2 } });
  expect(continues.flatMap((each) => [...allFields(each)]).filter(({ type }) => type === "unknown")).toEqual([]);
  expect((await findingsOf(file)).filter(({ rule }) => rule.startsWith("record."))).toEqual([]);
});

test("the first record offers the whole drawing as a tree", async () => {
  const { outline, source } = await (await inspect(sheet(rec(Id.MsoDrawing, shape(1026))))).stream("");
  const first = Array.from(walkOutline(outline), ({ item }) => item).find(({ id }) => id === Id.MsoDrawing);
  const shapes = first!.children!.at(0)!.children!.at(0)!.children!.at(0)!.children!;
  expect([0, 1].map((index) => decodeItem(source, shapes.at(index)!).summary)).toEqual([
    "shape 1025, msosptRectangle",
    "shape 1026, msosptRectangle",
  ]);
});

test("a container that is longer than all the drawing records is reported", async () => {
  const findings = (await findingsOf(sheet(bytes()))).filter(({ rule }) => rule === "record.overrun");
  expect(findings).toMatchObject([{ severity: "warning", found: drawing.length - 8, expected: second - 8 }]);
});
