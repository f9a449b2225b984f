import { describe, expect, it } from "vitest";
import { bytes, hexBytes, latin1, u16, u32, u8, utf16 } from "../support/bytes";
import { field } from "../support/inspect";
import { font, labelSst, sst } from "./builders";
import { Id, OldId } from "./ids";
import { decodeRecord, rec, recordIn, recordsOf, workbook, xlString } from "./support";

const table = (first: Uint8Array, ...more: Uint8Array[]) => [
  rec(Id.SST, u32(1, 1), first),
  ...more.map((part) => rec(Id.Continue, part)),
];
const ruleIds = (record: { problems: { rule: { id: string } }[] }) => record.problems.map(({ rule }) => rule.id);

describe("shared strings", () => {
  const cut = table(bytes(u16(5), u8(0), latin1("ab")), bytes(u8(1), utf16("Ωé")), bytes(u8(0), latin1("z")));

  it("is one field over several ranges where Continue cuts it and the width changes", async () => {
    const record = await recordIn({ globals: cut }, "SST");
    const text = field(record, "[0]", "rgb");
    expect(text.value).toBe("abΩéz");
    expect(text.ranges.map(([, length]) => length)).toEqual([2, 4, 1]);
    expect(field(record, "continuedFlags", "fHighByte").value).toBe(true);
    expect(record.problems).toEqual([]);
  });

  it("keeps each Continue as a record of its own", async () => {
    const records = (await recordsOf(workbook({ globals: cut }))).filter(({ id }) => id === Id.Continue);
    expect(records.map(({ summary }) => summary)).toEqual(["5 more bytes of SST", "2 more bytes of SST"]);
  });

  it("has a flags byte when the cut comes before the first character, and none between strings", async () => {
    const globals = [
      rec(Id.SST, u32(2, 2), u16(2), u8(0)),
      rec(Id.Continue),
      rec(Id.Continue, u8(0), latin1("ab")),
      rec(Id.Continue, xlString("c")),
    ];
    const record = await recordIn({ globals }, "SST");
    expect([field(record, "[0]").value, field(record, "[1]").value]).toEqual(["ab", "c"]);
  });

  it("reads runs and phonetic data across Continue, with no flags byte", async () => {
    const phonetic = bytes(u16(1, 20, 0, 0x35), u16(1, 2, 2), utf16("カン"), u16(0, 0, 1));
    const start = bytes(u16(1), u8(0x0d), u16(1), u32(phonetic.length), utf16("漢"), u16(0));
    const record = await recordIn({ globals: [font("Meiryo"), ...table(start, bytes(u16(0), phonetic))] }, "SST");
    expect(field(record, "rgRun", "ifnt").meaning).toBe("Meiryo 10 pt");
    expect(field(record, "ExtRst", "st").value).toBe("カン");
    expect(field(record, "rgphruns", "cchMom").value).toBe(1);
    expect(record.problems).toEqual([]);
  });

  it("shows a cell's string and links to it", async () => {
    const book = { globals: [sst("one", "two")], sheets: { Sheet1: [labelSst(2, 1)] } };
    const [cell, strings] = [await recordIn(book, "LabelSst"), await recordIn(book, "SST")];
    const [offset, length] = field(strings, "[1]").ranges[0]!;
    expect(cell.summary).toBe('A3 "two"');
    expect(field(cell, "isst")).toMatchObject({ meaning: "two", link: { offset, length } });
  });

  it("gives a cell a string that Continue cuts", async () => {
    expect((await recordIn({ globals: cut, sheets: { Sheet1: [labelSst(0, 0)] } }, "LabelSst")).summary).toBe(
      'A1 "abΩéz"',
    );
  });

  it("reports a cut inside a string's header or inside a character", async () => {
    const inHeader = table(u16(1), bytes(u8(0), latin1("a")));
    const inCharacter = table(bytes(u16(2), u8(1), utf16("a"), u8(0xa9)), u8(0x03));
    expect(ruleIds(await recordIn({ globals: inHeader }, "SST"))).toEqual(["biff.string-split"]);
    expect(ruleIds(await recordIn({ globals: inCharacter }, "SST"))).toEqual(["biff.string-split"]);
  });

  it("keeps the strings of a table whose count is too large", async () => {
    const record = await recordIn({ globals: [rec(Id.SST, u32(1, 0xffffffff), xlString("a"))] }, "SST");
    expect(field(record, "[0]").value).toBe("a");
    expect(record.problems).toMatchObject([{ rule: { id: "record.overrun" }, found: 1, expected: 0xffffffff }]);
  });
});

describe("byte strings", () => {
  const label = (text: Uint8Array, cch = text.length) => rec(Id.Label, u16(0, 0, 0, cch), text);

  it.each([
    [932, "8abf8e9a", "漢字"],
    [1251, "c4e0", "Да"],
    [949, "8c63", "똠"],
    [10029, "fc", "Ł"],
    [0x8000, "8e", "é"],
    [0x8001, "80", "€"],
  ])("reads code page %i", async (page, stored, text) => {
    const record = await decodeRecord(label(hexBytes(stored)), { version: 5, globals: [rec(Id.CodePage, u16(page))] });
    expect(field(record, "st").value).toBe(text);
  });

  it("goes by the first font's character set where there is no code page", async () => {
    const cyrillic = rec(Id.Font, u16(200, 0, 0, 400, 0), u8(0, 0, 204, 0, 0));
    expect((await decodeRecord(label(hexBytes("c4e0")), { version: 5, globals: [cyrillic] })).summary).toBe('A1 "Да"');
  });

  it.each([
    [130, "99b1", "똠"],
    [88, "fc", "Ł"],
  ])("knows the code page of character set %i", async (charset, stored, text) => {
    const font = rec(Id.Font, u16(200, 0, 0, 400, 0), u8(0, 0, charset, 0, 0));
    expect(field(await decodeRecord(label(hexBytes(stored)), { version: 5, globals: [font] }), "st").value).toBe(text);
  });

  it("reads a count of characters where bytes were due, and says so", async () => {
    const rich = rec(OldId.RString, u16(0, 0, 0, 3), hexBytes("8abf8e9a41"), u8(1, 2, 0));
    const record = await decodeRecord(rich, { version: 5, globals: [rec(Id.CodePage, u16(932))] });
    expect([field(record, "st").value, field(record, "ich").value]).toEqual(["漢字A", 2]);
    expect(ruleIds(record)).toEqual(["biff.string-count"]);
  });
});
