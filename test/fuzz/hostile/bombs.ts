import { constants, crc32, deflateRawSync } from "node:zlib";
import { RT } from "../../../src/formats/powerpoint/records/types";
import { Id } from "../../unit/biff/ids";
import { latin1, u16, u32, u8, zeros } from "../../unit/support/bytes";
import { compressed } from "../../unit/vba/support";
import { packageOf, relationships, zipOf } from "../../unit/zip/support";
import { writeCompoundFile } from "../../unit/support/compound-file";
import { each, join, repeated, type Hostile } from "./kit";
import { header, presentation, rec, workbook } from "./records";

const MB = 1 << 20;

function deflatedZeros(megabytes: number) {
  const piece = deflateRawSync(zeros(MB), { finishFlush: constants.Z_FULL_FLUSH });
  return join(repeated(piece, megabytes), u8(3, 0));
}

/** A PowerPoint or OfficeArt record: `head`, then a zlib stream of zeros. */
function packedRecord(instance: number, type: number, head: Uint8Array, megabytes: number) {
  const body = join(head, u8(0x78, 0x9c), deflatedZeros(megabytes), zeros(4));
  return join(header(instance << 4, type, body.length), body);
}

/** An archive whose `names` all lead to one run of `megabytes` of zeros, each declaring `declared` bytes. */
function zeroBomb(names: number, megabytes: number, declared = megabytes * MB, start: Uint8Array = u8()) {
  const head = start.length ? deflateRawSync(start, { finishFlush: constants.Z_FULL_FLUSH }) : start;
  const data = join(head, deflatedZeros(megabytes));
  let crc = crc32(start);
  for (let left = megabytes; left > 0; left--) crc = crc32(zeros(MB), crc);
  const common = join(u16(20, 0, 8, 0, 0x21), u32(crc, data.length, declared), u16(6, 0));
  const name = (index: number) => latin1(String(index).padStart(6, "0"));
  const local = join(u32(0x04034b50), common, name(0), data);
  const central = each(names, (index) => join(u32(0x02014b50), u16(20), common, zeros(14), name(index)));
  return join(local, central, u32(0x06054b50, 0), u16(names, names), u32(central.length, local.length), u16(0));
}

/** An archive of one part, named 000000: `start`, then `megabytes` of zeros. */
export const zeroPadded = (start: Uint8Array, megabytes: number) =>
  zeroBomb(1, megabytes, start.length + megabytes * MB, start);

/** One literal, then a copy of it 4,095 times. */
const FULL_CHUNK = join(u16(0xb003), u8(2, 0x61), u16(0x0ffc));

function vbaProject(modules: number, code: Uint8Array, dir?: Uint8Array) {
  const record = (id: number, data: Uint8Array = u8()) => join(u16(id), u32(data.length), data);
  const names = Array.from({ length: modules }, (_, index) => `M${index}`);
  const module = (name: Uint8Array) => join(record(0x19, name), record(0x1a, name), record(0x31, u32(0)), record(0x2b));
  const records = join(record(0x0f, u16(modules)), ...names.map(latin1).map(module), record(0x10));
  // Each chunk of literals starts with the container's signature, which only the first keeps.
  const chunks = each(Math.ceil(records.length / 2048), (at) =>
    compressed(records.subarray(2048 * at, 2048 * (at + 1))).subarray(1),
  );
  const children = [
    { name: "dir", bytes: dir ?? join(u8(1), chunks) },
    { name: "_VBA_PROJECT", bytes: join(u16(0x61cc, 0xffff), zeros(3)) },
    ...names.map((name) => ({ name, bytes: code })),
  ];
  return writeCompoundFile({ name: "", children: [{ name: "VBA", children }] });
}

const MAIN = "word/document.xml";
const wordPackage = (xml: string, more = {}) => packageOf(MAIN, { [MAIN]: xml, ...more });
const vbaBomb = (chunks: number) => join(u8(1), repeated(FULL_CHUNK, chunks));

export const BOMBS: Hostile[] = [
  {
    name: "a ZIP part of so many MB of zeros",
    counts: [4000, 20],
    make: (count) => zeroBomb(1, count),
    rule: "inspector.limit",
  },
  {
    name: "a ZIP part that declares 1 KB and holds so many MB",
    counts: [4000, 2],
    make: (count) => zeroBomb(1, count, 1024),
    rule: "zip.data",
  },
  {
    name: "ZIP parts that share 100 MB of zeros",
    counts: [60_000, 4],
    make: (count) => zeroBomb(count, 100),
    rule: "zip.overlap",
  },
  {
    name: "empty parts in each of 3 archives in one",
    counts: [49_000, 500],
    make(count) {
      const inner = zipOf(Object.fromEntries(Array.from({ length: count }, (_, at) => [at, u8()])), 0);
      return zipOf({ a: inner, b: inner, c: inner });
    },
    rule: "inspector.limit",
  },
  {
    name: "ZIP archives of 16 archives each, so many deep",
    counts: [7, 3],
    make(count) {
      let file: Uint8Array = zipOf({ core: zeros(MB) });
      while (count--) file = zipOf(Object.fromEntries(Array.from("0123456789abcdef", (name) => [name, file])));
      return file;
    },
    rule: "inspector.limit",
  },
  {
    name: "a zipped workbook of so many MB of faulty records",
    counts: [100, 3],
    make: (count) => zipOf({ "a.xls": workbook(u8(), repeated(rec(Id.Number), (count * MB) / 4)) }),
    rule: "inspector.limit",
  },
  {
    name: ".xlsb parts of 1 MB of faulty records each",
    counts: [40, 3],
    make(count) {
      const sheets = Array.from({ length: count }, (_, at) => [
        `xl/worksheets/sheet${at}.bin`,
        repeated(u8(5, 0), MB / 2),
      ]);
      return packageOf("xl/workbook.bin", { "xl/workbook.bin": u8(), ...Object.fromEntries(sheets) });
    },
    rule: "inspector.limit",
  },
  {
    name: "an .xlsb part of so many sound records of 2 bytes",
    counts: [16_000_000, 130_000],
    make: (count) =>
      packageOf("xl/workbook.bin", {
        "xl/workbook.bin": u8(),
        "xl/worksheets/sheet1.bin": repeated(u8(127, 0), count),
      }),
    rule: "inspector.limit",
  },
  {
    name: "metafiles of 200 MB of zeros each",
    counts: [20, 2],
    make(count) {
      const blip = packedRecord(0x3d4, 0xf01a, join(zeros(16), u32(200 * MB), zeros(28), u8(0, 0xfe)), 200);
      return presentation(u8(), { more: { Pictures: repeated(blip, count) } });
    },
    rule: "inspector.limit",
  },
  {
    name: "embedded objects of 200 MB of zeros each",
    counts: [20, 2],
    make: (count) =>
      presentation(u8(), { objects: Array(count).fill(packedRecord(1, RT.ExternalOleObjectStg, u32(200 * MB), 200)) }),
    rule: "inspector.limit",
  },
  {
    name: "XML elements each inside the last",
    counts: [3_000_000, 1100],
    make: (count) => wordPackage("<a>".repeat(count)),
    rule: "inspector.limit",
  },
  {
    name: "XML parts of 1 MB of empty elements each",
    counts: [120, 2],
    make(count) {
      const xml = `<a>${"<b/>".repeat(MB / 4)}</a>`;
      return wordPackage("<a/>", Object.fromEntries(Array.from({ length: count }, (_, at) => [`${at}.xml`, xml])));
    },
    rule: "inspector.limit",
  },
  {
    name: "empty relationships in each of 2 parts",
    counts: [700_000, 3],
    make(count) {
      const listed = `<Relationships>${"<Relationship/>".repeat(count)}</Relationships>`;
      return wordPackage("<a/>", { "word/_rels/document.xml.rels": listed, "word/_rels/a.xml.rels": listed });
    },
    rule: "opc.relationship",
  },
  {
    name: "XML entities that each hold the last ten times",
    counts: [30, 30],
    make(count) {
      const entities = Array.from({ length: count }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
      return wordPackage(`<!DOCTYPE a [<!ENTITY e0 "x">${entities.join("")}]><a>&e${count};</a>`);
    },
    rule: "opc.xml",
  },
  {
    name: "XML attributes on one element",
    counts: [1_200_000, 10_001],
    make: (count) =>
      wordPackage(`<a ${Array.from({ length: count }, (_, at) => `a${at.toString(36)}=""`).join(" ")}/>`),
    rule: "inspector.limit",
  },
  {
    name: "relationships in each of 4 parts",
    counts: [70_000, 3],
    make(count) {
      const listed = relationships(...Array<[string, string]>(count).fill(["image", "x"]));
      const parts = ["document", "a", "b", "c"].map((name) => [`word/_rels/${name}.xml.rels`, listed]);
      return wordPackage("<document/>", Object.fromEntries(parts));
    },
    rule: "opc.relationship",
  },
  {
    name: "signatures that each canonicalise 1 MB of XML 30 times",
    counts: [64, 1],
    make(count) {
      const transform =
        '<Transforms><Transform Algorithm="http://www.w3.org/TR/2001/REC-xml-c14n-20010315"/></Transforms>';
      const references = `<Reference URI="/${MAIN}">${transform}</Reference>`.repeat(30);
      const xml = `<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><SignedInfo>${references}</SignedInfo></Signature>`;
      const parts = Array.from({ length: count }, (_, at) => [`_xmlsignatures/sig${at}.xml`, xml]);
      return wordPackage(`<document>${"<p>a</p>".repeat(MB / 8 - 8192)}</document>`, Object.fromEntries(parts));
    },
    rule: "signature.invalid",
  },
  {
    name: "a VBA module of so many full chunks",
    counts: [1_000_000, 4100],
    make: (count) => vbaProject(1, vbaBomb(count)),
    rule: "inspector.limit",
  },
  {
    name: "VBA modules of over 16 MB each",
    counts: [300, 2],
    make: (count) => vbaProject(count, vbaBomb(4100)),
    rule: "inspector.limit",
  },
  {
    name: "a VBA directory of so many full chunks",
    counts: [1_000_000, 4100],
    make: (count) => vbaProject(0, u8(), join(u8(1), repeated(join(u16(0xb003), u8(2, 0), u16(0x0ffc)), count))),
    rule: "inspector.limit",
  },
];
