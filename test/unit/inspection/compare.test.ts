import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Job } from "../../../src/core/util";
import { compare } from "../../../src/inspection/compare";
import { align, aligned } from "../../../src/inspection/compare/align";
import { comparisonTexts } from "../../../src/inspection/compare/comparison-texts";
import { workbookStream } from "../../bench/workbook";
import { bytes, f64, latin1, u16, u32, zeros } from "../support/bytes";
import { CASE_PASSWORD, fixture, inspect } from "../support/inspect";
import { fileOf, workbookFile } from "./support";

const differences = async (a: Uint8Array, b: Uint8Array, password?: string) =>
  (await compare(await inspect(a, password), await inspect(b, password), new Job())).differences;

test("alignment keeps the order of both sides, and pairs only equal keys", () => {
  const list = fc.array(fc.nat(6), { maxLength: 30 });
  fc.assert(
    fc.property(list, list, (a, b) => {
      const pairs = [...aligned(align(a.length, b.length, [[(index) => a[index]!, (index) => b[index]!]]), b.length)];
      expect(pairs.flatMap(([index]) => index ?? [])).toEqual([...a.keys()]);
      expect(pairs.flatMap(([, index]) => index ?? [])).toEqual([...b.keys()]);
      for (const [inA, inB] of pairs) if (inA !== undefined && inB !== undefined) expect(a[inA]).toBe(b[inB]);
    }),
    { seed: 3 },
  );
});

describe("two workbooks", () => {
  const original = workbookStream(1, 40);
  const numberAt = (row: number, column: number) => original.indexOf(u16(0x203, 14, row, column));
  const [before, after] = [original.subarray(0, numberAt(3, 0)), Buffer.from(original.subarray(numberAt(3, 0)))];
  after.writeDoubleLE(99, numberAt(20, 1) - before.length + 10);
  const edited = fileOf({ Workbook: bytes(before, u16(0x203, 14, 2, 12, 15), f64(5), after), Extra: latin1("x") });

  test("that are the same have no differences", async () => {
    expect(await differences(workbookFile(), workbookFile())).toEqual([]);
  });

  test("differ by field, and an inserted record does not shift the rest", async () => {
    const found = (await differences(fileOf({ Workbook: original }), edited)).filter(({ path }) => path !== "");
    expect(found).toMatchObject([
      { path: "Workbook", structure: "Sheet1: Number M3", b: { ranges: [[before.length, 18]] } },
      {
        path: "Workbook",
        structure: "Sheet1: Number B21",
        field: "num",
        a: { value: String(20 * 1.37 + 1) },
        b: { value: "99" },
      },
      { path: "Extra", b: {} },
    ]);
    expect([found[0]!.a, found[2]!.a]).toEqual([undefined, undefined]);
  });

  test("become two texts for a diff editor", async () => {
    const [a, b] = await comparisonTexts(
      await inspect(fileOf({ Workbook: original })),
      await inspect(edited),
      new Job(),
    );
    expect(a).toContain("  Sheet1: Number B21\n    num = 28.4");
    expect(b).toContain("  Sheet1: Number B21\n    num = 99\n");
  });
});

test("a packed number differs by its value, not by its bits", async () => {
  const withCents = (cents: number) =>
    bytes(u16(0x0809, 16, 0x600, 0x10), zeros(12), u16(0x027e, 10, 0, 0, 0), u32((cents << 2) | 3), u16(0x0a, 0));
  expect(await differences(withCents(995), withCents(9995))).toMatchObject([
    { a: { value: "9.95 (integer / 100)" }, b: { value: "99.95 (integer / 100)" } },
  ]);
});

test("a parameter beside a key is not taken for one", async () => {
  const found = await differences(fixture("cases/ok-agile.xlsx"), fixture("cases/ok-agile-sha256.xlsx"), CASE_PASSWORD);
  const unexpected = found
    .filter(({ expected }) => !expected)
    .map(({ field }) => field?.split(".").slice(-2).join("."));
  expect(unexpected).toEqual([
    "keyData.hashSize",
    "keyData.hashAlgorithm",
    "encryptedKey.hashSize",
    "encryptedKey.hashAlgorithm",
  ]);
});

test("encrypted files are compared on plaintext, with salts and keys marked as expected", async () => {
  const found = await differences(
    fixture("cases/ok-agile.xlsx"),
    fixture("cases/ok-agile-other-prefix.xlsx"),
    CASE_PASSWORD,
  );
  expect(found.filter(({ path }) => path.startsWith("EncryptedPackage"))).toEqual([]);
  expect(found.filter(({ field }) => /saltValue/.test(field ?? "")).map(({ expected }) => expected)).toEqual([
    "salt",
    "salt",
  ]);
  expect(found.find(({ field }) => /encryptedKeyValue/.test(field ?? ""))?.expected).toBe("key");
});
