import { crc32 } from "node:zlib";
import { describe, expect, it } from "vitest";
import { VERIFIED_AT_ONCE, memorySource, portableCrc32, readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { PARTS } from "../../../src/formats/shared/budget";
import { checkPackage } from "../../../src/formats/zip";
import { extraFields } from "../../../src/formats/zip/extra-fields";
import { bytes, compoundFile, latin1, u16, u32, zeros } from "../support/bytes";
import { allFields, decodeBytes, field, findingsOf, fixture, inspect, pathsOf, structuresOf } from "../support/inspect";
import { offsetOf, packageOf, patched, relationships, zipOf } from "./support";

const TEXT = Array.from({ length: 2000 }, (_, i) => (i * 7919) % 10_007).join();
const file = zipOf({ "a/one.txt": TEXT, "a/b/two.txt": "second part", "c/": "" });
const CENTRAL = offsetOf(file, "PK\x01\x02");

const rulesOf = async (input: Uint8Array) => (await findingsOf(input)).map(({ rule }) => rule);
const textAt = async (input: Uint8Array, path: string) =>
  Buffer.from(readAll((await (await inspect(input)).stream(path)).source)).toString();
const quickCheck = (input: Uint8Array) =>
  checkPackage(memorySource(bytes(zeros(8), input)), [8, input.length], new Job());

describe("a ZIP archive", () => {
  it("lists parts under folders, and opens a compound file in one", async () => {
    expect(await pathsOf(await inspect(file))).toEqual(["a", "a/one.txt", "a/b", "a/b/two.txt", "c"]);
    expect(await textAt(zipOf({ "x.bin": compoundFile({ Inner: latin1("deep") }) }), "x.bin/Inner")).toBe("deep");
    expect(await rulesOf(file)).toEqual([]);
  });

  it("decodes its headers", async () => {
    const structures = await structuresOf(await inspect(file), "");
    const central = structures.find(({ name }) => name === "Central directory header");
    expect(field(central, "file name").value).toBe("a/one.txt");
    expect(field(central, "last mod file time").meaning).toBe("09:30:10");
    expect(field(central, "last mod file date").meaning).toBe("2026-03-01");
    expect(field(central, "crc-32")).toMatchObject({ value: crc32(TEXT) });
    expect(field(structures[0], "crc-32").meaning).toMatch(/matches$/);
    expect(field(structures.at(-1), "offset of the central directory").link).toEqual({ offset: CENTRAL });
    expect(structures.flatMap((one) => [...allFields(one)]).filter(({ type }) => type === "unknown")).toEqual([]);
  });

  it("reads ZIP64", async () => {
    const u64 = (...values: number[]) => u32(...values.flatMap((value) => [value, 0]));
    const shared = bytes(u16(45, 0, 0, 0, 0), u32(crc32("data"), -1, -1));
    const local = bytes(latin1("PK\x03\x04"), shared, u16(1, 20), latin1("n"), u16(1, 16), u64(4, 4), latin1("data"));
    const central = bytes(
      latin1("PK\x01\x02"),
      u16(45),
      shared,
      u16(1, 28, 0, 0, 0),
      u32(0, -1),
      latin1("n"),
      u16(1, 24),
      u64(4, 4, 0),
    );
    const end64 = bytes(latin1("PK\x06\x06"), u64(44), u16(45, 45), u32(0, 0), u64(1, 1, central.length, local.length));
    const locator = bytes(latin1("PK\x06\x07"), u32(0), u64(local.length + central.length), u32(1));
    const wide = bytes(local, central, end64, locator, latin1("PK\x05\x06"), u16(0, 0, -1, -1), u32(-1, -1), u16(0));
    expect([await textAt(wide, "n"), await rulesOf(wide)]).toEqual(["data", []]);
    const structures = await structuresOf(await inspect(wide), "");
    expect(field(structures[0], "ZIP64 extended information", "compressed size").value).toBe(4);
    expect(field(structures[3], "total entries").value).toBe(1);
  });

  const TIME = "1970-01-01T00:01:00Z";
  it.each([
    [
      0x000a,
      bytes(u32(0), u16(1, 24), zeros(16), u32(0xd53e8000, 0x019db1de)),
      "Ctime",
      { value: "1970-01-01T00:00:00Z" },
    ],
    [0x000d, bytes(u32(0, 60), u16(7, 8)), "ModTime", { meaning: TIME }],
    [0x5455, bytes([2], u32(60)), "Extended timestamp", { fields: [{}, {}, {}, { name: "AcTime", meaning: TIME }] }],
    [0x7075, bytes([1], u32(0), [0xc3, 0xa9]), "UnicodeName", { value: "é" }],
    [0x7855, u16(7, 8), "GID", { value: 8 }],
    [0x7875, bytes([1, 1, 7, 4], u32(8)), "GID", { value: 8 }],
    [0xa220, u16(0xa028, 2, 0), "PadVal", { value: 2 }],
  ])("decodes the extra field %d", (id, data, name, expected) => {
    const extra = bytes(u16(id, data.length), data);
    const decoded = decodeBytes(extra, (r) => extraFields(r, extra.length, { size: 0, compressedSize: 0 }));
    expect(field(decoded, name)).toMatchObject(expected);
    expect([...allFields(decoded)].filter(({ type }) => type === "unknown")).toEqual([]);
  });

  it("is read from its local headers when its directory is lost", async () => {
    const cut = file.slice(0, CENTRAL);
    expect([await textAt(cut, "a/b/two.txt"), await rulesOf(cut)]).toEqual(["second part", ["zip.directory"]]);
  });

  it("is read by its data descriptors, up to where it breaks off", async () => {
    const whole = fixture("content/signed-rsa.docx");
    const cut = whole.slice(0, offsetOf(whole, "_xmlsignatures/sig1.xml") + 600);
    expect(await textAt(cut, "word/document.xml")).toBe(await textAt(whole, "word/document.xml"));
    const start = await textAt(cut, "_xmlsignatures/sig1.xml");
    expect(start.length).toBeGreaterThan(200);
    expect((await textAt(whole, "_xmlsignatures/sig1.xml")).startsWith(start)).toBe(true);
    expect(await rulesOf(cut)).toEqual(["zip.directory", "zip.data"]);
  });

  it.each([
    ["zip.crc", CENTRAL + 16, [1]],
    ["zip.data", 39, [0xff]],
    ["zip.data", CENTRAL + 24, u32(10)],
    ["zip.local-header", CENTRAL + 42, [5]],
    ["zip.local-header", 30, latin1("z")],
    ["zip.directory", file.length - 12, [9]],
    ["zip.method", CENTRAL + 8, [1]],
    ["zip.trailing-bytes", file.length, []],
  ])("gets %s for a change at %d", async (rule, offset, change) => {
    expect(await rulesOf(change.length ? patched(file, offset, change) : bytes(file, zeros(5)))).toEqual([rule]);
  });

  it("gives a container in a damaged part its true length", async () => {
    const inner = compoundFile({ Inner: latin1(TEXT.repeat(10)) });
    const whole = zipOf({ "x.bin": inner });
    const { source } = await (await inspect(whole.slice(0, whole.length >> 1))).stream("x.bin");
    expect(readAll(source).length).toBe(source.length);
    expect(source.length).toBeLessThan(inner.length);
  });

  it("reports names that are unsafe or repeated", async () => {
    expect(await rulesOf(zipOf({ "../a": "1", "b\\c": "2", D: "3", d: "4" }))).toEqual(Array(3).fill("zip.name"));
  });

  it("does not inflate a bomb", async () => {
    const stored = zipOf({ bomb: zeros(1 << 20), small: "text" }, 0);
    const central = offsetOf(stored, "PK\x01\x02");
    const bomb = patched(patched(stored, central + 10, [8]), central + 24, u32(1 << 30));
    expect((await (await inspect(bomb)).stream("bomb")).size).toBe(1 << 30);
    expect([await rulesOf(bomb), await textAt(bomb, "small")]).toEqual([["inspector.limit"], "text"]);
  });

  it("stops listing archives that multiply inside each other", async () => {
    let nested = zipOf({ leaf: "" });
    for (let depth = 0; depth < 4; depth++)
      nested = zipOf(Object.fromEntries(Array.from({ length: 16 }, (_, i) => [i, nested])));
    const inspection = await inspect(nested);
    inspection.budgetShare = 1000 / PARTS.floor;
    expect((await pathsOf(inspection)).length).toBeLessThanOrEqual(1000);
  });

  it("has a CRC that needs no platform", () => {
    expect(portableCrc32(latin1("6789"), portableCrc32(latin1("12345")))).toBe(0xcbf43926);
  });
});

describe("checkPackage", () => {
  it("names the first part that fails, in the stream's offsets", async () => {
    expect(await quickCheck(file)).toEqual({ isZip: true, partial: false });
    const { failure } = await quickCheck(patched(file, 500, [0, 0, 0]));
    expect([failure?.part, failure?.range[0]]).toEqual(["a/one.txt", 8 + 39]);
    expect((await quickCheck(zeros(100))).isZip).toBe(false);
  });

  it.each([0, 6] as const)("verifies a large part in pieces, at level %d", async (level) => {
    const large = zipOf({ big: TEXT.repeat(Math.ceil(VERIFIED_AT_ONCE / TEXT.length) + 1) }, level);
    expect((await quickCheck(large)).failure).toBeUndefined();
    expect((await quickCheck(patched(large, 2000, zeros(40).fill(0xff)))).failure?.part).toBe("big");
  });
});

describe("a package", () => {
  it("is told by its main part", async () => {
    const inspection = await inspect(fixture("samples/budget.xlsx"));
    expect(inspection.kind).toBe("Excel package");
    expect((await inspection.stream("xl/workbook.xml")).content?.preview).toMatchObject({ language: "xml" });
    expect((await inspect(fixture("samples/letter.docx"))).kind).toBe("Word package");
  });

  it("has the place of a fault in its XML", async () => {
    const [finding, ...rest] = await findingsOf(packageOf("a.xml", { "a.xml": "<a>é\x01</a>" }));
    expect([finding, rest]).toMatchObject([{ rule: "opc.xml", path: "a.xml", ranges: [[5, 1]] }, []]);
    expect(await rulesOf(packageOf("a.xml", { "a.xml": latin1("<a>é</a>") }))).toEqual(["opc.xml"]);
  });

  it.each([
    ["over 10,000 attributes on one element", `<a ${Array.from({ length: 10_001 }, (_, i) => `a${i}=""`).join(" ")}/>`],
    ["elements nested more than 1024 deep", "<a>".repeat(1025)],
  ])("stops checking XML that has %s", async (limit, xml) => {
    expect(await findingsOf(packageOf("a.xml", { "a.xml": xml }))).toMatchObject([
      { rule: "inspector.limit", message: `The XML has ${limit}, and is not checked further.` },
    ]);
  });

  it("must hold what it refers to, and type what it holds", async () => {
    const parts = { "d/a.xml": "<a/>", "d/_rels/a.xml.rels": relationships(["x", "../b%20c.xml"]), "b c.xml": "<b/>" };
    expect(await rulesOf(packageOf("/d/a.xml", parts))).toEqual([]);
    expect(await rulesOf(packageOf("gone.xml", parts))).toEqual(["opc.relationship"]);
    expect(await rulesOf(packageOf("d/a.xml", { ...parts, "e.png": "x" }))).toEqual(["opc.content-type"]);
  });
});
