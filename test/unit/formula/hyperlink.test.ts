import { expect, test } from "vitest";
import { hyperlinkObject } from "../../../src/formats/shared/hyperlink";
import { Id } from "../biff/ids";
import { decodeRecord, rec } from "../biff/support";
import { bytes, hexBytes, latin1, u16, u32, utf16, zeros } from "../support/bytes";
import { decodeBytes, field } from "../support/inspect";

const text = (value: string) => bytes(u32(value.length + 1), utf16(`${value}\0`));
const comClass = (first: number) => bytes(u32(first), hexBytes("0000 0000 c000 000000000046"));
const hlinkClass = (first: number) => bytes(u32(first), hexBytes("f9ba ce11 8c82 00aa004ba90b"));
const counted = (content: Uint8Array) => bytes(u32(content.length), content);
const withMoniker = (...moniker: Uint8Array[]) => decodeBytes(bytes(u32(2, 1), ...moniker), (r) => hyperlinkObject(r));
const file = (unicode: Uint8Array) =>
  bytes(comClass(0x303), u16(1), counted(latin1("a?.xls\0")), u16(0xffff, 0xdead), zeros(20), counted(unicode));

test("HLink shows its cells, its URL and the place in it", async () => {
  const url = bytes(hlinkClass(0x79eac9e0), counted(bytes(utf16("http://h/\0"), zeros(20), u32(1))));
  const link = bytes(u32(2, 0x1b), text("Home"), url, text("top"));
  const record = await decodeRecord(rec(Id.HLink, u16(0, 0, 1, 2), hlinkClass(0x79eac9d0), link));
  expect(record).toMatchObject({ summary: "B1:C1 http://h/#top", problems: [] });
  expect(field(record, "displayName").value).toBe("Home");
  expect(field(record, "createAllowRelative").value).toBe(true);
});

test("a file's Unicode path wins over its ANSI one", () => {
  expect(field(withMoniker(file(zeros(0))), "hyperlink").meaning).toBe("..\\a?.xls");
  expect(field(withMoniker(file(bytes(u32(12), u16(3), utf16("a寿.xls")))), "hyperlink").meaning).toBe("..\\a寿.xls");
});

test("a composite moniker joins its parts", () => {
  const item = bytes(comClass(0x304), counted(latin1("!\0")), counted(latin1("R1C1\0")));
  expect(field(withMoniker(comClass(0x309), u32(2), file(zeros(0)), item), "hyperlink").meaning).toBe(
    "..\\a?.xls!R1C1",
  );
});

test("a moniker of another class is left unknown", () => {
  const decoded = withMoniker(comClass(0x999), u32(7));
  expect(field(decoded, "oleMoniker", "unknown").value).toBe("07000000");
  expect(decoded.problems).toEqual([]);
});

test("monikers nested without end meet a limit", () => {
  const nested = Array.from({ length: 1000 }, () => bytes(comClass(0x309), u32(1)));
  expect(withMoniker(...nested).problems.map(({ rule }) => rule.id)).toEqual(["inspector.limit"]);
});

test("HLinkTooltip has its cells and its text", async () => {
  const record = await decodeRecord(rec(Id.HLinkTooltip, u16(Id.HLinkTooltip, 0, 0, 1, 1), utf16("Go\0")));
  expect(record).toMatchObject({ summary: "B1 Go", problems: [] });
  expect(["ref8", "wzTooltip"].map((name) => field(record, name).value)).toEqual(["B1", "Go"]);
});
