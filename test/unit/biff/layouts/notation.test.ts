import { expect, it } from "vitest";
import { bytes, hexBytes } from "../../support/bytes";
import { fieldsOf } from "./notation";

const bytesOf = (layout: string): Uint8Array => bytes(...fieldsOf(layout, 0x0850).map(({ data }) => data));

it.each([
  ["a:u16 b:i16 c:u8=7 d:f64=1", "0180 0280 07 000000000000f03f"],
  ["flags:flags16{ fA=1 fB dt:3=5 reserved:10 fC=1 }", "1580"],
  ['ref:RefU="B2:C5" st:XLUnicodeString="Ω" sz:text*3="a"', "0100 0400 01 02 0100 01 a903 610000"],
  ["hdr:FrtHeaderOld ?rg:list{ _:u8=1 _:u8=2 } fmla<1e05 00>", "5008 0000 01 02 1e0500"],
])("writes %s", (layout, hex) => {
  expect(bytesOf(layout)).toEqual(hexBytes(hex));
});

it.each(["a:u16, b:u16", "a{ b:u16", "a:u24", "a:flags8{ fA reserved:6 }"])("refuses %s", (layout) => {
  expect(() => bytesOf(layout)).toThrow();
});
