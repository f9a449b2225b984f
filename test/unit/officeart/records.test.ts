import { deflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { memorySource, readAll } from "../../../src/core/bytes";
import { checkItem, walkOutline, type Problem } from "../../../src/core/decode";
import { Job } from "../../../src/core/util";
import { sheetArt } from "../../../src/formats/excel/biff/drawing/host";
import { MAX_INLINE_PARTS, inlineRecords } from "../../../src/formats/officeart/inline";
import { checkPictures, pictureEntries, picturesIn } from "../../../src/formats/officeart/pictures";
import { RecordTree } from "../../../src/formats/officeart/tree";
import { Ledger } from "../../../src/formats/shared/budget";
import { bytes, latin1, u16, u32, u8, utf16, zeros } from "../support/bytes";
import { allFields, decodeBytes, field } from "../support/inspect";
import { PNG, atom, container, pngBlip, storeEntry } from "./support";

const decode = (data: Uint8Array) => decodeBytes(data, (r) => inlineRecords(r, sheetArt));
const property = (id: number, op: number) => bytes(u16(id), u32(op));
const shape = (type: number, id: number) => atom(0xf00a, type, u32(id, 0xa00));

function tree(data: Uint8Array) {
  const source = memorySource(data);
  const problems: Problem[] = [];
  const names = Array.from(walkOutline(new RecordTree(source, sheetArt).outline([0, data.length])), ({ item }) => {
    checkItem(source, item, (problem) => problems.push(problem));
    return item.name;
  });
  return { names, problems };
}

describe("shapes", () => {
  test("a shape has its type, its identifier and its flags", () => {
    const decoded = decode(container(0xf004, shape(202, 1025)));
    expect(field(decoded, "OfficeArtSpContainer").meaning).toBe("shape 1025, msosptTextBox");
    expect(field(decoded, "fHaveAnchor").value).toBe(true);
    expect(field(decoded, "fGroup").value).toBe(false);
  });

  test("properties are named, and their values put in words", () => {
    const table = [property(0x181, 0x996633), property(0x1cb, 25400), property(0x1ce, 6), property(4, 90 << 16)];
    const decoded = decode(atom(0xf00b, 4, ...table));
    expect(field(decoded, "fillColor").colour).toBe("#336699");
    expect(field(decoded, "lineWidth").meaning).toBe("2 pt");
    expect(field(decoded, "lineDashing").meaning).toBe("msolineDashGEL");
    expect(field(decoded, "rotation").meaning).toBe("90");
  });

  test("a Boolean counts only where its use bit is set", () => {
    const group = field(decode(atom(0xf00b, 1, property(0x1ff, 0x00080004))), "Line Style Boolean Properties");
    expect(group.meaning).toBe("fLine=0");
    expect(field(group, "fHitTestLine").value).toBe(true);
  });

  test.each([
    ["counts", 14],
    ["leaves out", 8],
  ])("complex data is found when an array's size %s its header", (_, size) => {
    const vertices = u16(2, 2, 0xfff0, 1, 2, 3, 4);
    const decoded = decode(atom(0xf00b, 2, property(0x8145, size), property(0x8380, 10), vertices, utf16("Buoy\0")));
    expect(field(decoded, "pVertices_complex", "data").fields?.at(1)?.meaning).toBe("x 3, y 4");
    expect(field(decoded, "wzName_complex").value).toBe("Buoy");
    expect(decoded.problems).toEqual([]);
  });

  test("complex data of an unknown property stays unknown", () => {
    const decoded = decode(atom(0xf00b, 1, property(0x8999, 2), u16(7)));
    expect(field(decoded, "Unknown property 0x0999_complex").type).toBe("unknown");
  });
});

describe("damage", () => {
  test("a short atom does not cost the next", () => {
    const decoded = decode(bytes(atom(0xf009, 0, u32(1)), shape(1, 7)));
    expect(decoded.problems.map(({ rule }) => rule.id)).toEqual(["record.overrun"]);
    expect(field(decoded, "spid").value).toBe(7);
  });

  test.each([
    ["longer than its fields", atom(0xf009, 0, zeros(18)), "record.leftover"],
    ["longer than the data", atom(0xf009, 0, zeros(16)).subarray(0, -14), "record.overrun"],
  ])("the rest of an atom that is %s is unknown", (_, data, rule) => {
    const decoded = decode(data);
    expect(decoded.problems).toMatchObject([{ rule: { id: rule }, subject: "OfficeArtFSPGR" }]);
    expect(field(decoded, "unknown").ranges).toEqual([[data.length - 2, 2]]);
  });

  test("bytes that are too few for a header are reported", () => {
    const { names, problems } = tree(container(0xf004, shape(1, 7), u8(1, 2, 3)));
    expect(names).toEqual(["OfficeArtSpContainer", "OfficeArtFSP", "Not decoded"]);
    expect(problems).toMatchObject([{ rule: { id: "record.leftover" }, ranges: [[24, 3]] }]);
  });

  test("a container whose recVer is 0 is opened, with a warning", () => {
    const decoded = decode(atom(0xf004, 0, shape(1, 7)));
    expect(decoded.problems.map(({ rule }) => rule.id)).toEqual(["officeart.container-version"]);
    expect(field(decoded, "spid").value).toBe(7);
  });

  test("a cut is reported once, at the outermost record", () => {
    const { names, problems } = tree(container(0xf003, container(0xf004, shape(1, 7))).subarray(0, -3));
    expect(names).toEqual(["OfficeArtSpgrContainer", "OfficeArtSpContainer", "OfficeArtFSP"]);
    expect(problems).toMatchObject([{ subject: "OfficeArtSpgrContainer", found: 24, expected: 21 }]);
  });

  test("an atom whose length is too large but whose fields are whole is only a warning", () => {
    const data = container(0xf004, shape(1, 7));
    data[12] = 99;
    expect(tree(data).problems).toMatchObject([{ severity: "warning", found: 99, expected: 8 }]);
  });

  test("nesting stops at the limit", () => {
    let data = shape(1, 7);
    for (let depth = 0; depth < 500; depth++) data = container(0xf003, data);
    expect(tree(data).problems.map(({ rule }) => rule.id)).toEqual(["inspector.limit"]);
    expect(decode(data).problems.map(({ rule }) => rule.id)).toEqual(["inspector.limit"]);
  });

  test("a flood of properties in one structure meets a limit", () => {
    const table = atom(0xf00b, 4000, zeros(6 * 4000));
    const fit = Math.floor(MAX_INLINE_PARTS / 4001);
    const { problems, fields } = decode(bytes(...Array.from({ length: fit + 2 }, () => table)));
    expect(problems.map(({ rule }) => rule.id)).toEqual(["inspector.limit"]);
    expect(fields.at(-1)).toMatchObject({ type: "unknown", ranges: [[fit * table.length, 2 * table.length]] });
  });

  test("a run of zeros is one item", () => {
    expect(tree(bytes(shape(1, 7), zeros(4003))).names).toEqual(["OfficeArtFSP", "Padding"]);
  });
});

describe("pictures", () => {
  const metafile = latin1("a metafile ".repeat(20));
  const wmfBlip = (size: number) => {
    const packed = deflateSync(metafile);
    return atom(0xf01b, 0x217, zeros(32), u32(size), zeros(24), u32(packed.length), u8(0, 0xfe), packed);
  };
  const found = async (data: Uint8Array) => {
    const source = memorySource(data);
    const pictures = picturesIn(source, [0, data.length]);
    const problems: Problem[] = [];
    await checkPictures(source, pictures, (problem) => problems.push(problem), new Job(), new Ledger(data.length));
    return { entries: pictureEntries(source, pictures), problems };
  };

  test("a store's pictures are files, with metafiles inflated", async () => {
    const store = container(0xf000, container(0xf001, storeEntry(pngBlip()), storeEntry(wmfBlip(metafile.length))));
    const { entries, problems } = await found(store);
    expect(entries.map((entry) => [entry.name, readAll(entry.open())])).toEqual([
      ["Picture 1.png", PNG],
      ["Picture 2.wmf", metafile],
    ]);
    expect(problems).toEqual([]);
    expect([...allFields(decode(store))].filter(({ type }) => type === "unknown")).toEqual([]);
  });

  test("a DIB gets the header of a BMP file", async () => {
    const dib = bytes(u32(40, 1, 1), u16(1, 24), zeros(24), u8(1, 2, 3, 0));
    const [entry] = (await found(atom(0xf01f, 0x7a8, zeros(16), u8(0xff), dib))).entries;
    expect(entry!.name).toBe("Picture 1.bmp");
    expect(readAll(entry!.open())).toEqual(bytes(latin1("BM"), u32(58, 0, 54), dib));
  });

  test("a PICT gets the 512 bytes that its file starts with", async () => {
    const [entry] = (await found(atom(0xf01c, 0x542, zeros(48), u8(0xfe, 0xfe), metafile))).entries;
    expect(entry!.name).toBe("Picture 1.pict");
    expect(readAll(entry!.open())).toEqual(bytes(zeros(512), metafile));
  });

  test("a metafile that inflates to another size is reported", async () => {
    expect((await found(wmfBlip(300))).problems).toMatchObject([{ rule: { id: "officeart.compressed" }, found: 220 }]);
  });
});
