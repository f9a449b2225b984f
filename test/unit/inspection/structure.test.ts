import { describe, expect, test } from "vitest";
import { safeFileName } from "../../../src/inspection/export";
import { Mark } from "../../../src/protocol";
import { bytes, latin1, u16, u8, utf16, zeros } from "../support/bytes";
import { inspect } from "../support/inspect";
import { serve, workbookFile } from "./support";

describe("a plain workbook", async () => {
  const file = workbookFile();
  const { calls } = await serve(file);
  const cell = await calls.goTo("1", "name", "Sheet2!B3", "");

  test("opens on its main stream, with the compound file's structures above it", async () => {
    expect(await calls.overview()).toMatchObject({ locks: [], refusal: undefined, start: { path: "Workbook" } });
    expect((await calls.rows([], 0, 10)).rows).toMatchObject([
      { kind: "folder", name: "Compound file" },
      { kind: "stream", name: "Workbook", expandable: true },
    ]);
  });

  test("a byte leads to its field, and the field back to its bytes", async () => {
    const { trail, fields } = await calls.locate({ path: "Workbook", offset: cell.offset! + 12, length: 1 });
    expect(trail.map(({ name }) => name)).toEqual(expect.arrayContaining(["Workbook", "Sheet2", "Number"]));
    const field = fields.at(-1)!;
    expect(field).toMatchObject({ name: "num", value: 2 * 1.37 + 1, ranges: [[cell.offset! + 10, 8]] });
    const listed = await calls.fields(trail.at(-1)!.address, field.address.slice(0, -1), field.address.at(-1)!, 1);
    expect(listed.rows).toEqual([field]);
    expect(JSON.parse(await calls.fieldText(trail.at(-1)!.address, [], "json"))).toMatchObject({
      name: "Number",
      id: 0x203,
      group: "Sheet2",
    });
  });

  test("a stretch over several fields leads to their structure", async () => {
    const { trail, fields } = await calls.locate({ path: "", offset: 24, length: 8 });
    expect([trail.at(-1)!.name, fields]).toEqual(["Compound File Header", []]);
  });

  test("neighbouring fields differ in tint, and every byte of a record has one", async () => {
    const { marks } = await calls.page("Workbook", cell.offset!, 36);
    const starts = [...marks.keys()].filter((at) => marks[at]! & Mark.fieldStart);
    expect(starts).toEqual([0, 2, 4, 6, 8, 10, 18, 20, 22, 24, 26, 28]);
    for (const at of starts.slice(1)) expect(marks[at]! & Mark.tint).not.toBe(marks[at - 1]! & Mark.tint);
    expect([...marks.keys()].filter((at) => marks[at]! & Mark.structureStart)).toEqual([0, 18]);
    expect(marks.every((mark) => mark & Mark.tint)).toBe(true);
  });

  test("a stream offset has a file offset and a sector, which lead back to it", async () => {
    const { fileOffset, unit } = await calls.position("Workbook", cell.offset!);
    expect([...file.subarray(fileOffset, fileOffset! + 8)]).toEqual([...u16(0x203, 14, 2, 1)]);
    const sector = Math.floor(fileOffset! / 512) - 1;
    expect(unit).toBe(`sector ${sector}`);
    expect(await calls.goTo("2", "fileOffset", `0x${fileOffset!.toString(16)}`, "")).toMatchObject({
      path: "Workbook",
      offset: cell.offset,
    });
    expect(await calls.goTo("3", "sector", String(sector), "")).toEqual({
      path: "Workbook",
      offset: cell.offset! - (fileOffset! % 512),
      length: 512,
    });
  });

  test("the sector map agrees with the stream's chain", async () => {
    const { spaces } = (await calls.sectors("Workbook"))!;
    const { runs } = (await calls.chain("Workbook"))!;
    const { cells, owners } = await calls.sectorCells("", 0, 0, 1, 1000);
    const held = [...cells.keys()].filter((sector) => owners[cells[sector]!]!.path === "Workbook");
    expect(runs).toEqual([[held[0], held.length]]);
    expect(spaces[0]!.totals).toMatchObject({ used: held.length, structure: 2, orphaned: 0 });
  });

  test("go to says why it cannot", async () => {
    await expect(calls.goTo("4", "offset", "0xFFFFFF", "Workbook")).rejects.toThrow(/no offset 0xFFFFFF/);
    await expect(calls.goTo("5", "name", "Nowhere!A1", "Workbook")).rejects.toThrow(/no cell or stream/);
    await expect(calls.goTo("6", "record", "twelve", "Workbook")).rejects.toThrow(/Type a number/);
    expect(await calls.goTo("7", "record", "1", "Workbook")).toEqual({ path: "Workbook", offset: 20 });
  });
});

describe("an encrypted workbook", () => {
  test("shows plaintext at the same offsets once unlocked", async () => {
    const { calls, inspection } = await serve(workbookFile("right"));
    const text = async () => Buffer.from((await calls.page("Workbook", 0, 4096)).bytes).toString("latin1");
    const unlock = (password: string) => inspection.unlock({ credential: { kind: "password", password } });
    const stored = await text();
    expect(stored).not.toContain("Order number");
    expect(await unlock("wrong")).toBe(false);
    expect((await calls.encryption("1", "")).verdicts.password).toBe("failed");
    expect(await calls.stream("Workbook")).toMatchObject({ state: "locked" });

    expect(await unlock("right")).toBe(true);
    const offset = (await text()).indexOf("Order number 1");
    const page = await calls.page("Workbook", 0, 4096);
    expect(Buffer.from(page.stored!).toString("latin1")).toBe(stored);
    expect([page.marks[0]! & Mark.encrypted, page.marks[offset]! & Mark.encrypted]).toEqual([0, Mark.encrypted]);
    expect((await calls.position("Workbook", 0)).block).toBe("stored in the clear");
    expect((await calls.position("Workbook", offset)).block).toMatch(new RegExp(`block ${offset >> 10}$`));
  });

  test("opens with the default password unasked", async () => {
    const { calls } = await serve(workbookFile("VelvetSweatshop"));
    expect((await calls.overview()).locks).toMatchObject([{ state: "unlocked", unlockedWith: "default password" }]);
  });
});

test.each([
  [zeros(0), "empty"],
  [latin1("<!DOCTYPE html><html>"), "HTML"],
  [bytes(u8(0xff, 0xfe), utf16("  <table><tr>")), "HTML"],
  [latin1("{\\rtf1\\ansi"), "RTF"],
  [bytes(u8(0xef, 0xbb, 0xbf), latin1('<?xml version="1.0"?><a/>')), "XML"],
  [latin1('a;b\r\n1;"2;3"\r\n4;5\r\n'), "delimited text"],
  [latin1("Dear reader\n"), "plain text"],
  [bytes(u16(0xa5db), zeros(60)), "Word 2"],
  [u8(1, 2, 3, 4, 5, 6, 7, 8), "no known kind"],
])("a file of another kind is named (%#)", async (file, kind) => {
  expect((await inspect(file)).refusal).toContain(kind);
});

test.each([
  ["../../etc/passwd", "_.._etc_passwd"],
  ["..\\..\\x", "_.._x"],
  ["\x05SummaryInformation", "SummaryInformation"],
  ["C:evil", "C_evil"],
  ["..", "stream"],
  ["nul.txt", "_nul.txt"],
  ["nul .txt", "_nul .txt"],
  ["CONOUT$", "_CONOUT$"],
])("the stream name %j cannot steer an export", (name, safe) => {
  expect(safeFileName(name)).toBe(safe);
});
