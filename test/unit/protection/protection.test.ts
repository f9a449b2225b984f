import { describe, expect, it } from "vitest";
import { readAll } from "../../../src/core/bytes";
import { Job } from "../../../src/core/util";
import { verifier16 } from "../../../src/crypto/protection/methods";
import { passwordHashOf } from "../../../src/crypto/protection/vba";
import { protectionsAndSignatures } from "../../../src/inspection/output/encryption-report";
import { atom, changed, container } from "../officeart/support";
import { bytes, compoundFile, u16, u32, utf16, zeros } from "../support/bytes";
import { field, fixture, inspect, structuresOf } from "../support/inspect";
import { projectOf, projectText } from "../vba/support";
import { Brt } from "../xlsb/ids";
import { brt, sheetPart, wide, xlsb } from "../xlsb/support";
import { packageOf, patched, relationships } from "../zip/support";

// Apache POI 4.0.1 gave these for "lighthouse", the hashes with SHA-1, this salt and 50 rounds.
const [VERIFIER_16, VERIFIER_32] = [0xee87, 0x9abfee87];
const [HASH, WORD_HASH] = ["9awwhB6HdqydwAPHQUCLN5lYIWc=", "6JqBWn+2PUB9GA6j+mRFAvuY1dQ="];
const LONG_VERIFIER = 0xe203;
const SALT = btoa("0123456789abcdef");
const ISO = `algorithmName="SHA-1" hashValue="${HASH}" saltValue="${SALT}" spinCount="50"`;

const protectionsOf = async (file: Uint8Array, password: string) =>
  (await protectionsAndSignatures(await inspect(file), password, new Job())).protections;

/** What the password opens. A wrong one must open nothing. */
async function opened(file: Uint8Array, password = "lighthouse") {
  expect((await protectionsOf(file, "not this one")).filter(({ matches }) => matches !== false)).toEqual([]);
  const found = await protectionsOf(file, password);
  return found.filter(({ matches }) => matches).map(({ kind, subject }) => (subject ? `${kind} ${subject}` : kind));
}

const workbook = (book: string, sheet: string) =>
  packageOf("xl/workbook.xml", {
    "xl/workbook.xml": `<workbook xmlns:r="urn:r">${book}<sheets><sheet name="Costs" r:id="r0"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(["worksheet", "s.xml"]),
    "xl/s.xml": `<worksheet>${sheet}</worksheet>`,
  });

describe("protection in packages", () => {
  it("covers workbooks, sheets and ranges, in both forms", async () => {
    const legacy = VERIFIER_16.toString(16);
    const book = `<fileSharing ${ISO}/><workbookProtection revisionsPassword="${legacy}" ${ISO.replace(/\b([a-z])(\w+=")/g, (_, first, rest) => `workbook${first.toUpperCase()}${rest}`)}/>`;
    const sheet = `<sheetProtection ${ISO}/><protectedRanges><protectedRange name="Oil" password="${legacy}"/></protectedRanges>`;
    expect(await opened(workbook(book, sheet))).toEqual([
      "write",
      "workbook",
      "revisions",
      "sheet Costs",
      "range Costs: Oil",
    ]);
  });

  it("is found after more cells than a tree holds, and links to its bytes", async () => {
    const file = workbook("", `<sheetData>${"<row/>".repeat(300_000)}</sheetData><sheetProtection ${ISO}/>`);
    const [{ link, matches }] = await protectionsOf(file, "lighthouse");
    const { source } = await (await inspect(file)).stream(link!.path!);
    expect([matches, Buffer.from(source.read(link!.offset, link!.length!)).toString()]).toEqual([true, HASH]);
  });

  it("hashes Word's legacy key, or the password itself", async () => {
    const old = `w:edit="forms" w:cryptAlgorithmSid="4" w:cryptSpinCount="50" w:hash="${WORD_HASH}" w:salt="${SALT}"`;
    const file = packageOf("d.xml", {
      "d.xml": "<document/>",
      "_rels/d.xml.rels": relationships(["settings", "s.xml"]),
      "s.xml": `<w:settings xmlns:w="urn:w"><w:writeProtection ${ISO}/><w:documentProtection ${old}/></w:settings>`,
    });
    expect(await opened(file)).toEqual(["write", "document forms"]);
  });

  it("covers presentations", async () => {
    const verifier = `<modifyVerifier cryptAlgorithmSid="4" spinCount="50" saltData="${SALT}" hashData="${HASH}"/>`;
    expect(await opened(packageOf("p.xml", { "p.xml": `<presentation>${verifier}</presentation>` }))).toEqual([
      "write",
    ]);
  });

  it("covers binary workbooks", async () => {
    const record = bytes([0x96, 0x04, 6], u16(VERIFIER_16, 0, 1));
    expect(await opened(packageOf("xl/workbook.bin", { "xl/workbook.bin": record }))).toEqual(["workbook"]);
  });

  it("covers a binary workbook's range of very many areas", async () => {
    const range = brt(Brt.RangeProtection14, u32(2, 1, 2, 1), zeros(16), u16(VERIFIER_16), wide("Oil"), u32(0));
    expect(await opened(xlsb(sheetPart([], [range])))).toEqual(["range My data: Oil"]);
  });

  it.each([
    ['spinCount="50"', 'spinCount="10000001"'],
    ["SHA-1", "SHA-0"],
    [SALT, "not base64!"],
  ])("is not checked when %s is %s", async (good, bad) => {
    const [found] = await protectionsOf(workbook("", `<sheetProtection ${ISO.replace(good, bad)}/>`), "lighthouse");
    expect([found!.matches, typeof found!.reason]).toEqual([undefined, "string"]);
  });
});

describe("protection in binary files", () => {
  it("covers workbooks", async () => {
    const file = fixture("content/protected.xls");
    expect([await opened(file), await opened(file, "harbour")]).toEqual([["write"], ["sheet Summary"]]);
    expect(await protectionsOf(fixture("samples/budget.xls"), "")).toEqual([]);
  });

  it("covers a BIFF2 worksheet", async () => {
    expect(await opened(u16(0x09, 4, 2, 0x10, 0x13, 2, VERIFIER_16, 0x0a, 0))).toEqual(["sheet"]);
  });

  it("covers a protected range", async () => {
    const feat = bytes(
      u16(0x868),
      zeros(10),
      u16(2),
      zeros(5),
      u16(1),
      zeros(6 + 8 + 4),
      u32(VERIFIER_16),
      u16(1),
      [0, 0x41],
    );
    const stream = bytes(u16(0x809, 16, 0x600, 0x10), zeros(12), u16(0x868, feat.length), feat, u16(0x0a, 0));
    expect(await opened(compoundFile({ Workbook: stream }))).toEqual(["range A"]);
  });

  it("takes a long password whole", async () => {
    expect((await verifier16(LONG_VERIFIER).check("the lamp is lit at dusk", new Job())).matches).toBe(true);
  });

  it("covers Word documents", async () => {
    const inspection = await inspect(fixture("samples/letter.doc"));
    const dop = (await structuresOf(inspection, "1Table")).find(({ name }) => name.startsWith("Dop"));
    const [main, table] = await Promise.all(
      ["WordDocument", "1Table"].map(async (path) => readAll((await inspection.stream(path)).source)),
    );
    const keyed = patched(table!, field(dop, "lKeyProtDoc").ranges[0]![0], u32(VERIFIER_32));
    expect(await opened(compoundFile({ WordDocument: main!, "1Table": keyed }))).toEqual(["document"]);
  });

  it("covers a Word document's write reservation", async () => {
    const FC_STTBF_ASSOC = 410;
    const strings = bytes(u16(0xffff, 18, 0), zeros(34), u16(10), utf16("lighthouse"));
    const file = changed(fixture("word/logbook.doc"), (streams) => {
      streams.WordDocument![11]! |= 0x08;
      streams.WordDocument!.set(u32(streams["1Table"]!.length, strings.length), FC_STTBF_ASSOC);
      streams["1Table"] = bytes(streams["1Table"]!, strings);
    });
    expect([await opened(file), await opened(file, "Lighthouse")]).toEqual([["write"], []]);
  });

  it("covers a presentation's modify password", async () => {
    const text = (instance: number, value: string) => atom(0x0fba, instance, utf16(value));
    const tag = container(0x138a, text(0, "___PPT10"), atom(0x138b, 0, text(3, "lighthouse")));
    const document = container(0x03e8, container(0x07d0, container(0x1388, tag)));
    const edit = atom(0x0ff5, 0, u32(0, 0x03000000, 0, document.length, 1, 2, 1));
    const main = bytes(document, atom(0x1772, 0, u32(0x100001, 0)), edit);
    const file = compoundFile({ "PowerPoint Document": main });
    expect([await opened(file), await opened(file, "Lighthouse")]).toEqual([["write"], []]);
  });

  it("covers a VBA project", async () => {
    // A widely published value, for the password 123.
    const stored = "0A08A6B1B6CEB6CE4932B7CE4B63A66D37B84BA3D4BAD58A6B495254585A5D3D675777675D";
    expect(await opened(projectOf({ PROJECT: projectText(stored) }), "123")).toEqual(["vba Lamp"]);
    expect(await protectionsOf(projectOf(), "")).toEqual([]);
  });

  it("restores the zero bytes of a VBA hash", () => {
    const { key, hash } = passwordHashOf(bytes([0xff, 0xbf, 0xff, 0xfe], zeros(24).fill(1), [0]))!;
    expect([[...key], hash.indexOf(0)]).toEqual([[1, 0, 1, 1], 19]);
  });
});
