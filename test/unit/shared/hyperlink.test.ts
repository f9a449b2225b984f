import { expect, it } from "vitest";
import { hyperlinkObject } from "../../../src/formats/shared/hyperlink";
import { bytes, hexBytes, latin1, u16, u32, utf16, zeros } from "../support/bytes";
import { decodeBytes, field } from "../support/inspect";

const oleClass = (id: number) => bytes(u32(id), hexBytes("00000000c000000000000046"));
const composite = (count: number) => bytes(oleClass(0x309), u32(count));
const decode = (flags: number, ...parts: Uint8Array[]) => decodeBytes(bytes(u32(2, flags), ...parts), hyperlinkObject);

it("reads a URL with its flags, and a location", () => {
  const url = bytes(hexBytes("e0c9ea79f9bace118c8200aa004ba90b"), u32(32), utf16("a:b\0"), zeros(20), u32(0x8008));
  const link = decode(9, url, u32(4), utf16("top\0"));
  expect(field(link, "hyperlink").meaning).toBe("a:b#top");
  expect(field(link, "uriFlags").meaning).toBe("createNoFrag, createNoEncodeForbiddenCharacters");
});

it("joins the parts of a composite moniker", () => {
  const file = bytes(oleClass(0x303), u16(1), u32(2), latin1("?\0"), u16(0xffff, 0xdead), zeros(20), u32(8, 2), u16(3));
  const link = decode(1, composite(2), file, utf16("Ж"), oleClass(0x305), u32(1));
  expect(field(link, "hyperlink").meaning).toBe("..\\Ж\\..");
});

it("stops at monikers that are nested too deep", () => {
  const link = decode(1, ...Array(40).fill(composite(1)));
  expect(field(link, "hyperlink").meaning).toBe("(target not decoded)");
  expect(link.problems.map(({ rule }) => rule.id)).toEqual(["inspector.limit"]);
});
