import { describe, expect, it } from "vitest";
import { memorySource, readAll, toHex } from "../../../src/core/bytes";
import { CHUNK_SIZE, Container, MAX_CHUNKS } from "../../../src/formats/vba/compression";
import { bytes, hexBytes, latin1, u16, u32, zeros } from "../support/bytes";
import { field, findingsOf, fixture, inspect, structuresOf } from "../support/inspect";
import { zipOf } from "../zip/support";
import { SOURCE, compressed, dirOf, projectOf, projectText, record } from "./support";

const containerOf = (stored: Uint8Array) => new Container(memorySource(stored), 0);
const EXAMPLE =
  hexBytes(`01 2F B0 00 23 61 61 61 62 63 64 65 82 66 00 70 61 67 68 69 6A 01 38 08 61 6B 6C 00 30 6D 6E 6F 70
  06 71 02 70 04 10 72 73 74 75 76 10 77 78 79 7A 00 3C`);
const FULL_CHUNK = bytes(u16(0xb003), [2, 0x61], u16(0x0ffc));
const rulesOf = async (file: Uint8Array) =>
  (await findingsOf(file)).map(({ rule }) => rule).filter((rule) => !rule.startsWith("cfb"));

describe("a compressed container", () => {
  it("gives the specification's example", () => {
    expect(readAll(containerOf(EXAMPLE))).toEqual(latin1("#aaabcdefaaaaghijaaaaaklaaamnopqaaaaaaaaaaaarstuvwxyzaaa"));
  });

  it("reads across compressed and raw chunks", () => {
    const container = containerOf(
      bytes([1], FULL_CHUNK, u16(0x3fff), latin1("b".repeat(CHUNK_SIZE)), EXAMPLE.subarray(1)),
    );
    expect([container.read(CHUNK_SIZE - 1, 2), container.read(2 * CHUNK_SIZE - 1, 2)]).toEqual([
      latin1("ab"),
      latin1("b#"),
    ]);
  });

  it("keeps what comes before a bad token", () => {
    const container = containerOf(bytes([1], u16(0xb003), [2, 0x61], u16(0x5000)));
    expect([readAll(container), container.problem?.ranges]).toEqual([latin1("a"), [[5, 1]]]);
  });

  it("stops a bomb", () => {
    const container = containerOf(bytes([1], ...Array(MAX_CHUNKS + 1).fill(FULL_CHUNK)));
    expect([container.length, container.problem?.rule.id]).toEqual([MAX_CHUNKS * CHUNK_SIZE, "inspector.limit"]);
  });
});

describe("a VBA project", () => {
  it("gives a module's source in the project's code page, in a package too", async () => {
    const inspection = await inspect(zipOf({ "vbaProject.bin": projectOf() }));
    const text = SOURCE.replace("\xc4\xe0", "Да");
    const [source] = await structuresOf(inspection, "vbaProject.bin/VBA/Code/decompressed");
    const preview = (await inspection.stream("vbaProject.bin/VBA/Code")).content?.preview;
    expect([field(source, "SourceCode").value, preview?.kind === "text" && preview.text()]).toEqual([text, text]);
    expect(readAll((await inspection.stream("vbaProject.bin/VBA/dir")).payload)).toEqual(compressed(dirOf(5)));
  });

  it("links each token to the bytes that it makes", async () => {
    const structures = await structuresOf(
      await inspect(projectOf({ "VBA/Code": bytes(latin1("cache"), EXAMPLE) })),
      "VBA/Code",
    );
    expect(field(structures.at(-1), "CopyToken")).toMatchObject({
      meaning: "3 bytes from 8 back",
      link: { path: "VBA/Code/decompressed", offset: 9, length: 3 },
    });
  });

  it("decodes the dir stream", async () => {
    const records = await structuresOf(await inspect(projectOf()), "VBA/dir/decompressed");
    expect(Object.fromEntries(records.map(({ name, summary }) => [name, summary]))).toMatchObject({
      PROJECTSYSKIND: "64-bit Windows",
      PROJECTVERSION: "77.2",
      REFERENCENAME: "stdole",
      REFERENCEREGISTERED: "*\\G",
      MODULESTREAMNAME: "Code",
      MODULETYPE: "procedural",
    });
  });

  it("decodes references to a project and to a control", async () => {
    const sized = (text: string) => bytes(u32(text.length), latin1(text));
    const control = bytes(sized("twiddled"), zeros(6));
    const extended = bytes(sized("extended"), zeros(22), u32(7));
    const dir = bytes(
      record(0x4a, u32(2)),
      record(0x0e, bytes(sized("absolute"), sized("relative"), u32(3), u16(4))),
      record(0x33, latin1("original")),
      bytes(record(0x2f, control), record(0x16, latin1("Forms")), record(0x30, extended)),
      record(0x25),
      record(0x77, zeros(3)),
      record(0x10),
    );
    const records = await structuresOf(
      await inspect(projectOf({ "VBA/dir": compressed(dir) })),
      "VBA/dir/decompressed",
    );
    expect(records.map(({ name, summary }) => [name, summary])).toEqual([
      ["PROJECTCOMPATVERSION", "2"],
      ["REFERENCEPROJECT", "absolute"],
      ["REFERENCEORIGINAL", "original"],
      ["REFERENCECONTROL", "extended"],
      ["MODULEREADONLY", undefined],
      ["Record 0x0077", undefined],
      ["Terminator", undefined],
    ]);
    expect([field(records[1], "LibidRelative").value, field(records[1], "MinorVersion").value]).toEqual([
      "relative",
      4,
    ]);
    expect(field(records[3], "NameRecordExtended", "Name").value).toBe("Forms");
    expect(field(records[3], "Cookie").value).toBe(7);
  });

  it("decodes its licences and its cache", async () => {
    const licence = bytes(hexBytes("403205d769cecd11a77700dd01143c57"), u32(2), [0xab, 0xcd], u32(1));
    const inspection = await inspect(projectOf({ PROJECTlk: bytes(u16(1), u32(1), licence), "VBA/__SRP_0": u16(1) }));
    const [licences] = await structuresOf(inspection, "PROJECTlk");
    expect([...field(licences, "LICENSEINFO").fields!]).toMatchObject([
      { name: "ClassID", meaning: "Forms 2.0 command button" },
      { name: "SizeOfLicenseKey", value: 2 },
      { name: "LicenseKey", value: "abcd" },
      { name: "LicenseRequired", meaning: "yes" },
    ]);
    expect(field((await structuresOf(inspection, "VBA/__SRP_0"))[0], "PerformanceCache").value).toBe("0100");
  });

  it("reveals the protection fields", async () => {
    const [project] = await structuresOf(await inspect(projectOf()), "PROJECT");
    expect(["CMG", "DPB", "GC"].map((name) => field(project, name).meaning)).toEqual([
      "not protected",
      "no password",
      "visible",
    ]);
    expect(field(project, "CMG", "ProjKey")).toMatchObject({ value: 0xdf, ranges: [[25, 2]] });
    expect(await rulesOf(projectOf())).toEqual([]);
  });

  it("reveals a password's key and hash", async () => {
    // [MS-OVBA] 2.4.3.2, with a seed and a key of 0: each byte is XORed with the sum of two earlier ones.
    const plain = bytes(u32(29), [0xff, 0xff, 0xff, 0xff], latin1("saltThe hash, in 20 byte\0"));
    const stored = [0, 2, 0];
    plain.forEach((byte, at) => stored.push(byte ^ ((stored.at(-2)! + (plain[at - 1] ?? 0)) & 0xff)));
    const file = projectOf({ PROJECT: projectText(toHex(bytes(stored))) });
    const password = field((await structuresOf(await inspect(file), "PROJECT"))[0], "DPB");
    expect([password.meaning, field(password, "Key").value, field(password, "PasswordHash").value]).toEqual([
      "a password hash",
      toHex(latin1("salt")),
      toHex(latin1("The hash, in 20 byte")),
    ]);
  });

  it.each([
    ["vba.dir", { "VBA/dir": compressed(dirOf(5, 2)) }],
    ["vba.dir", { "VBA/dir": compressed(dirOf(5).slice(0, -6)) }],
    ["vba.module", { "VBA/dir": compressed(dirOf(2)) }],
    ["vba.compression", { "VBA/Code": latin1("cache and no source") }],
    ["vba.compression", { "VBA/Code": bytes(latin1("cache"), compressed(latin1(SOURCE)), u16(0)) }],
    ["vba.protection", { PROJECT: projectText("0E0CD1") }],
  ])("gets %s", async (rule, changes) => {
    expect(await rulesOf(projectOf(changes))).toEqual([rule]);
  });
});

describe("lamps.xls", () => {
  const structuresAt = async (path: string) =>
    structuresOf(await inspect(fixture("vba/lamps.xls")), `_VBA_PROJECT_CUR/VBA/${path}/decompressed`);

  it("has its project and its two modules", async () => {
    const records = await structuresAt("dir");
    const named = records.filter(({ name }) => /^(PROJECT(CODEPAGE|NAME)|MODULE(NAME|TYPE))$/.test(name));
    expect(named.map(({ summary }) => summary)).toEqual([
      "code page 1252",
      "Lighthouse",
      "Oil",
      "procedural",
      "Lamp",
      "document, class or designer",
    ]);
  });

  it("has its source", async () => {
    expect(field((await structuresAt("Oil"))[0], "SourceCode").value).toContain(
      "Function OilFor(hours As Double) As Double\r\n    OilFor = hours * 0.25\r\nEnd Function",
    );
  });
});
