import { clip, u16At, type ByteSource } from "../../core/bytes";
import { folder, readValue, tolerate, type Cursor, type Item, type Outline } from "../../core/decode";
import { counted } from "../../core/text";
import { once } from "../../core/util";
import { RecordTree, completeOutline, headerAt, linkTo, storeEntries, type Header } from "../officeart";
import { dataItem, type DataPart } from "./data-stream";
import type { Pointer, WordDocument } from "./document";
import { delayedBlips, officeArtContent, wordArt } from "./drawing";
import { VERSIONS, type Pair } from "./fib/fib";
import { CHPX_FKP, PAGE_SIZE, PAPX_FKP, fkp, type FkpKind } from "./formatting/fkp";
import { sepx } from "./formatting/sprms";
import { specOf } from "./sections";
import { DOP_BASE_SIZE, dopBase } from "./tables/dop";
import { clx } from "./tables/pieces";
import { oldFonts } from "./tables/string-tables";
import { TABLE_STRUCTURES, type TableStructure } from "./tables/table-structures";

/** The PLCs that Word 97 took over as they were. */
const UNCHANGED = /^Plcf(fnd|end|Hdd$|Fld(Mom|Hdr|Ftn|Atn|Edn|Txbx)|Bk[fl]$)/;

/** The few structures of Word 6 and 95 that are decoded. */
function oldStructure(name: string, document: WordDocument): TableStructure["decode"] {
  if (name === "Clx") return (r) => clx(r, document, document.fixedWidth);
  if (name === "SttbfFfn") return (r) => oldFonts(r, document.codePage().codePage);
  if (UNCHANGED.test(name)) return TABLE_STRUCTURES[name]?.decode;
  return name === "Dop" ? (r) => r.remaining >= DOP_BASE_SIZE && dopBase(r) : undefined;
}

function pairItem(document: WordDocument, source: ByteSource, { name, fc, lcb }: Pair): Item[] {
  const { old } = document.streams;
  const ranges = clip([[fc, lcb]], 0, source.length);
  const [range] = ranges;
  // It is a stale copy of the style sheet's pair.
  if (!range || name === "StshfOrig") return [];
  if (name === "DggInfo") {
    const entries = once(() => storeEntries(source, headerAt(source, fc)));
    return [
      officeArtContent(
        source,
        range,
        wordArt(document.mainPath, (number) => linkTo(entries()[number - 1])),
      ),
    ];
  }
  const structure = TABLE_STRUCTURES[name];
  const read = range[1] < lcb ? undefined : old ? oldStructure(name, document) : structure?.decode;
  const severity = structure?.vital ? "error" : "warning";
  const decode = (r: Cursor): unknown => (read ? tolerate(r, name, () => read(r, document), severity) : r.unknown());
  const item = { name, spec: old ? undefined : specOf(name), description: structure?.description, decode };
  if (name !== "PlfLst") return [{ ...item, ranges }];
  const size = readValue(source, [[fc, source.length - fc]], (r) => (read?.(r, document), r.position)) ?? 0;
  return [{ ...item, ranges: size > lcb ? [[fc, size]] : ranges }];
}

function pairItems(document: WordDocument, source: ByteSource): Item[] {
  return document.fib().values.pairs.flatMap((pair) => pairItem(document, source, pair));
}

export function tableOutline(document: WordDocument, source: ByteSource, header: readonly Item[]): Outline {
  return completeOutline(source, [...header, ...pairItems(document, source)]);
}

function fibItem(document: WordDocument): Item {
  const { values, size = document.main.length } = document.fib();
  const { base, old } = document.streams;
  const decode = (r: Cursor): void => {
    document.readFib(r);
    r.summary(VERSIONS[values.nFibNew ?? base.nFib] ?? "");
    if (old && r.recording && document.fixedWidth === 1) {
      const { codePage, reason } = document.codePage();
      r.computed("code page", codePage, () => reason);
    }
  };
  const description = "The File Information Block, which locates everything else.";
  return { name: "Fib", spec: old ? undefined : "[MS-DOC] 2.5.1", description, ranges: [[0, size]], decode };
}

/** Each place once, in ascending order. */
function places(pointers: readonly Pointer[], last: number): number[] {
  return [...new Set(pointers.map(({ offset }) => offset))].filter((offset) => offset <= last).sort((a, b) => a - b);
}

function pagesFolder(document: WordDocument, title: string, kind: FkpKind): Item[] {
  const { name, description } = kind;
  const decode = (r: Cursor): void => fkp(r, kind, document);
  const items = places(document.pages(kind), document.main.length - PAGE_SIZE).map((offset): Item => ({
    name,
    spec: specOf(name),
    description,
    ranges: [[offset, PAGE_SIZE]],
    decode,
  }));
  return items.length ? [folder(title, items, counted(items.length, "page"))] : [];
}

function sectionsFolder(document: WordDocument): Item[] {
  const { main } = document;
  const decode = (r: Cursor): void => tolerate(r, "Sepx", () => sepx(r, document));
  const items = places(document.sections(), main.length - 2).map((offset, index, all): Item => {
    const size = Math.min(2 + u16At(main.read(offset, 2), 0), (all[index + 1] ?? main.length) - offset);
    return {
      name: "Sepx",
      spec: specOf("Sepx"),
      description: "A section's properties.",
      ranges: [[offset, size]],
      decode,
    };
  });
  return items.length ? [folder("Section formatting", items, counted(items.length, "section"))] : [];
}

function listCachePages(document: WordDocument): Item[] {
  const description = "A cache of list numbers, which readers must ignore.";
  return places(document.pagesOf("PlcfBteLvc"), document.main.length - PAGE_SIZE).map((offset) => ({
    name: "Page of PlcfBteLvc",
    description,
    ranges: [[offset, PAGE_SIZE]],
    decode: (r) => r.unknown(),
  }));
}

/** The pictures of floating shapes. */
export function mainBlips(document: WordDocument): Header[] {
  const { table } = document.streams;
  const drawingGroup = document.pair("DggInfo");
  return table && drawingGroup ? delayedBlips(table.source, drawingGroup.fc, document.main) : [];
}

export function mainOutline(document: WordDocument): Outline {
  const { main } = document;
  const tree = new RecordTree(main, wordArt(document.mainPath));
  return completeOutline(main, [
    fibItem(document),
    ...document.text().items(),
    ...pagesFolder(document, "Character formatting", CHPX_FKP),
    ...pagesFolder(document, "Paragraph formatting", PAPX_FKP),
    ...sectionsFolder(document),
    ...listCachePages(document),
    ...mainBlips(document).map((header) => tree.item(header)),
    ...(document.streams.old ? pairItems(document, main) : []),
  ]);
}

export function dataOutline(document: WordDocument, source: ByteSource, parts: readonly DataPart[]): Outline {
  const tree = new RecordTree(source, wordArt(document.mainPath));
  return completeOutline(
    source,
    parts.map((part) => dataItem(part, tree, document)),
  );
}
