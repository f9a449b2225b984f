import { expect, test } from "vitest";
import { Mark } from "../../../src/protocol";
import { Id } from "../biff/ids";
import { rec, workbook, xlString } from "../biff/support";
import { latin1, u16, u32, u8 } from "../support/bytes";
import { serve } from "./support";

const strings = (count: number) => Array.from({ length: count }, (_, index) => xlString(`String ${index}`));
const repeated = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
const shortOnes = repeated(10, () => rec(Id.Continue, ...strings(500)));

test.each([
  ["short strings", [rec(Id.SST, u32(5500, 5500), ...strings(500)), ...shortOnes]],
  [
    "a string that runs far past the page",
    [
      rec(Id.SST, u32(5011, 5011), ...strings(10), u16(32_000), u8(0), latin1("a".repeat(8000))),
      ...repeated(3, () => rec(Id.Continue, u8(0), latin1("b".repeat(8000)))),
      ...shortOnes,
    ],
  ],
])("the first page of a long SST is tinted as when all of it is decoded: %s", async (_, globals) => {
  const { calls } = await serve(workbook({ globals }));
  const first = await calls.page("", 0, 6144);
  const whole = await calls.page("", 0, 1 << 20);
  expect(first.marks).toEqual(whole.marks.subarray(0, 6144));
  expect(first.marks.every((mark) => mark & Mark.tint)).toBe(true);
});
