import fc from "fast-check";
import { expect, test } from "vitest";
import { printedValues } from "../../../src/crypto/diagnosis/printed-bytes";

const PIECES = [
  ...` \n"'\\[]{}(<,:-=.…*a01f`,
  ...[
    "ab ",
    "ab-",
    "1 ",
    "100 ",
    "-1,",
    "1:",
    "0x1 ",
    "0000 ",
    "1 0000 ",
    "abcd ",
    "deadbeef ",
    "b'",
    ' "',
    '\\"',
    "\\x00",
    "\\x",
  ],
  ...[
    "[1,",
    "<Buffer ",
    '"0":1,',
    "map[",
    "...",
    "\x1b[",
    "Zm9v",
    "0000: 00 ",
    "0000 00\n",
    "*\n",
    '"\\n" ',
    "12:00:00",
  ],
  `${"ab".repeat(16)}\n`,
  `${"word".repeat(15)}\n`,
];

/** In milliseconds of this process's time. */
function timeOf(text: string): number {
  const before = process.cpuUsage();
  printedValues(text);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

const filled = (unit: string, length: number) => unit.repeat(Math.ceil(length / unit.length));

test.each(["a", " ", "[", "\\x00", "ab ", "1,", '\\"', "Zm9v", "0000: 00 ", "1 0000 "])(
  "two megabytes of %j",
  (unit) => {
    for (const lead of ["", 'key = "']) expect(timeOf(lead + filled(unit, 2 << 20))).toBeLessThan(10_000);
  },
);

test("no repeated pattern takes long, or throws", () => {
  const pieces = (maxLength: number) => fc.array(fc.constantFrom(...PIECES), { maxLength }).map((all) => all.join(""));
  fc.assert(
    fc.property(pieces(2), pieces(3).filter(Boolean), pieces(2), (lead, unit, tail) => {
      expect(timeOf(lead + filled(unit, 100_000) + tail)).toBeLessThan(1500);
    }),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
});

test("a dump cannot claim gigabytes", () => {
  const [value] = printedValues("00000000  00 00 00 00  |....|\n*\nfffffff0  01 02  |..|\nfffffff2");
  expect(value).toMatchObject({ readings: [new Uint8Array(4)], isCut: true });
});
