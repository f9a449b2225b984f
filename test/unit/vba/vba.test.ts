import { describe, expect, it } from "vitest";
import { memorySource, readAll } from "../../../src/core/bytes";
import { CHUNK_SIZE, Container, MAX_CHUNKS } from "../../../src/formats/vba/compression";
import { bytes, hexBytes, latin1, u16 } from "../support/bytes";
import { field, findingsOf, inspect, structuresOf } from "../support/inspect";
import { zipOf } from "../zip/support";
import { SOURCE, compressed, dirOf, projectOf, projectText } from "./support";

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

  it.each([
    ["vba.dir", { "VBA/dir": compressed(dirOf(5, 2)) }],
    ["vba.dir", { "VBA/dir": compressed(dirOf(5).slice(0, -6)) }],
    ["vba.module", { "VBA/dir": compressed(dirOf(2)) }],
    ["vba.compression", { "VBA/Code": latin1("cache and no source") }],
    ["vba.protection", { PROJECT: projectText("0E0CD1") }],
  ])("gets %s", async (rule, changes) => {
    expect(await rulesOf(projectOf(changes))).toEqual([rule]);
  });
});
