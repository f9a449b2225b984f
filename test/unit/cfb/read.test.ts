import CFB from "cfb";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { offsetFrom, rangesIn, readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { msiName } from "../../../src/formats/cfb/msi-names";
import { storageCopy } from "../../../src/inspection/export";
import { MAX_NESTING_DEPTH } from "../../../src/inspection/nodes";
import { compoundFile, latin1 } from "../support/bytes";
import { field, findingsOf, fixture, inspect, pathsOf, structuresOf } from "../support/inspect";
import { writeCompoundFile } from "../support/compound-file";

const filled = (length: number, seed: number) =>
  Uint8Array.from({ length }, (_, index) => (index * 7 + seed + (index >> 8)) % 251);
const same = (a: Uint8Array, b: Uint8Array) => Buffer.from(a).equals(b);

test("any tree written with cfb reads back the same, and every offset maps to the file and back", async () => {
  const path = fc
    .tuple(fc.subarray(["a", "bb", "Ü"]), fc.stringMatching(/^s[0-9]{1,6}$/))
    .map(([storages, name]) => [...storages, name].join("/"));
  const size = fc.oneof(fc.constantFrom(0, 1, 63, 64, 65, 4095, 4096, 4097), fc.nat(20_000));
  await fc.assert(
    fc.asyncProperty(fc.dictionary(path, size, { maxKeys: 10 }), async (sizes) => {
      const streams = Object.fromEntries(
        Object.entries(sizes).map(([name, length], seed) => [name, filled(length, seed)]),
      );
      const file = compoundFile(streams);
      const inspection = await inspect(file);
      for (const [name, content] of Object.entries(streams)) {
        const { source } = await inspection.stream(name);
        expect(same(readAll(source), content)).toBe(true);
        for (let offset = 0; offset < content.length; offset += 61) {
          const [[at]] = rangesIn(inspection.file.source, source, [[offset, 1]]) as [[number, number]];
          if (file[at] !== content[offset] || offsetFrom(inspection.file.source, source, at) !== offset)
            expect.fail(`${name} at ${offset}`);
        }
      }
    }),
    { seed: 2, numRuns: 40 },
  );
});

test("version 4 reads as cfb reads it", async () => {
  const file = fixture("cases/ok-cfb-v4.bin");
  const inspection = await inspect(file);
  const theirs = CFB.read(Buffer.from(file));
  const streams = theirs.FileIndex.flatMap((entry, index) =>
    entry.type === 2 ? [[theirs.FullPaths[index]!, entry] as const] : [],
  );
  expect(streams.length).toBeGreaterThan(5);
  for (const [path, entry] of streams) {
    const { source } = await inspection.stream(path.replace("Root Entry/", ""));
    expect(same(readAll(source), Uint8Array.from(entry.content ?? []))).toBe(true);
  }
  expect(field((await structuresOf(inspection, ""))[0], "Sector Shift")).toMatchObject({
    value: 12,
    meaning: "4096 bytes",
  });
});

test("a file too large for the header's DIFAT is read through its DIFAT sectors", async () => {
  const big = filled(7_500_000, 1);
  const inspection = await inspect(compoundFile({ Big: big }));
  expect(same(readAll((await inspection.stream("Big")).source), big)).toBe(true);
  const difat = (await structuresOf(inspection, "")).find(({ name }) => name === "DIFAT Sector");
  expect(field(difat, "Next DIFAT Sector Location").meaning).toBe("ENDOFCHAIN");
  expect(field(difat, "DIFAT[109]").value).toBe(110);
});

test("a directory entry is decoded with its links", async () => {
  const clsid = "{00020820-0000-0000-C000-000000000046}";
  const inspection = await inspect(
    writeCompoundFile({ name: "", clsid, children: [{ name: "Data", bytes: filled(5000, 0) }] }),
  );
  const [root, data] = (await structuresOf(inspection, "")).filter(({ name }) => name === "Directory Entry");
  expect(field(root, "CLSID")).toMatchObject({ value: clsid, meaning: expect.stringContaining("Excel") });
  expect(field(root, "Child ID")).toMatchObject({ value: 1, meaning: "Data", link: { offset: data!.ranges[0]![0] } });
  expect(field(data, "Color Flag").meaning).toBe("black");
  expect(field(data, "Stream Size").value).toBe(5000);
  const run = (await structuresOf(inspection, "")).find(({ name }) => name === "Run");
  expect(field(run, "data")).toMatchObject({ ranges: [[1536, 5000]], link: { path: "Data", offset: 0 } });
  expect(field(run, "slack").ranges).toEqual([[6536, 120]]);
});

test("a compound file inside a stream opens as a subtree", async () => {
  const inspection = await inspect(compoundFile({ "Pool/Package": compoundFile({ Inner: latin1("deep") }) }));
  expect(await pathsOf(inspection)).toContain("Pool/Package/Inner");
  expect((await inspection.findNode("pool/package/\\x01sh33tj5", new Job()))?.path).toBe("Pool/Package/\x01Sh33tJ5");
});

test("nesting ends at a limit, with a finding", async () => {
  let file: Uint8Array = latin1("core");
  for (let depth = 0; depth <= MAX_NESTING_DEPTH; depth++)
    file = writeCompoundFile({ name: "", children: [{ name: "In", bytes: file }] });
  expect((await findingsOf(file)).filter(({ severity }) => severity !== "note")).toMatchObject([
    { rule: "inspector.limit" },
  ]);
});

test("installer names are unpacked", () => {
  expect(msiName("\u4840\u3f7f\u4164\u422f\u4836")).toBe("!_Tables");
});

describe("an exported storage", () => {
  test("has its own streams alone, in the order that Windows needs, and cfb reads it", async () => {
    const streams = {
      "Obj/alpha": filled(10, 1),
      "Obj/Bravo": filled(1_500_001, 2),
      "Obj/Sub/x": filled(0, 3),
      Other: filled(3, 4),
    };
    const copy = readAll(await storageCopy(await inspect(compoundFile(streams)), "Obj", new Job()));
    expect(await pathsOf(await inspect(copy))).toEqual(["alpha", "Bravo", "Sub", "Sub/x"]);
    expect(await findingsOf(copy)).toEqual([]);
    expect(same(Uint8Array.from(CFB.find(CFB.read(Buffer.from(copy)), "Bravo")!.content), streams["Obj/Bravo"])).toBe(
      true,
    );
  });
});
