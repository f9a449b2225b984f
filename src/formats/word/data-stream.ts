import { u16At, u32At, type ByteSource, type Range } from "../../core/bytes";
import { flagNames, inHex, oneOf, tolerate, type Cursor, type Item } from "../../core/decode";
import { WINDOWS_1252, guidText } from "../../core/text";
import type { RecordTree } from "../officeart";
import { STD_HLINK, hyperlinkObject } from "../shared/hyperlink";
import type { WordDocument } from "./document";
import { PRC_DATA, prlsIn } from "./formatting/sprms";
import { itemOf, structure } from "./structure";
import { sttb } from "./tables/string-tables";
import { brc80, someOf, twips, xst } from "./values";

const SPRM_C_PIC_LOCATION = 0x6a03;
const SPRM_C_F_DATA = 0x0806;
const SPRM_C_F_OLE2 = 0x080a;
/** sprmPHugePapx and sprmPTableProps, which point to a PrcData. */
const PRC_DATA_SPRMS = [0x6646, 0x646b];
const PICF_SIZE = 0x44;
const MM_SHAPE = 0x64;
const MM_SHAPEFILE = 0x66;

/** The Data stream has no index. What is in it is known from the properties that point there. */
export type Reference = "picture" | "field" | "properties";

export function addReferences(prls: Uint8Array, found: Map<number, Reference>): void {
  let location: number | undefined;
  let kind: Reference | undefined = "picture";
  for (const { sprm, operand } of prlsIn(prls)) {
    if (sprm === SPRM_C_PIC_LOCATION) location = u32At(operand, 0);
    else if (PRC_DATA_SPRMS.includes(sprm)) found.set(u32At(operand, 0), "properties");
    else if (sprm === SPRM_C_F_DATA && operand[0]) kind &&= "field";
    // The location then names a storage in ObjectPool.
    else if (sprm === SPRM_C_F_OLE2 && operand[0]) kind = undefined;
  }
  // A field's own marks repeat its location without sprmCFData, so "picture" is only the fallback.
  if (location !== undefined && kind && (kind === "field" || !found.has(location))) found.set(location, kind);
}

const tenths = (value: number): string => `${value / 10}%`;

const PICTURE = structure({ name: "PICFAndOfficeArtData", spec: "[MS-DOC]" }, (r) => {
  r.i32("lcb", "The size of this header and the picture.");
  r.u16("cbHeader");
  const format = r.struct("mfpf", () => {
    const mm = r.i16("mm", someOf({ [MM_SHAPE]: "MM_SHAPE", [MM_SHAPEFILE]: "MM_SHAPEFILE" }));
    r.scalars({ xExt: "u16", yExt: "u16", swHMF: "u16" });
    return mm;
  });
  r.struct("innerHeader", () => r.scalars({ grf: "u32", padding1: "u32", mmPM: "u16", padding2: "u32" }));
  const size = r.struct("picmid", () => {
    const goal = `${twips(r.i16("dxaGoal", twips))} by ${twips(r.i16("dyaGoal", twips))}`;
    r.scalars({ mx: ["u16", tenths], my: ["u16", tenths] });
    r.scalars({ dxaReserved1: "i16", dyaReserved1: "i16", dxaReserved2: "i16", dyaReserved2: "i16" });
    r.scalars({ fReserved: "u8", bpp: "u8" });
    for (const side of ["Top", "Left", "Bottom", "Right"]) brc80(r, `brc${side}80`);
    r.scalars({ dxaReserved3: "i16", dyaReserved3: "i16" });
    return goal;
  });
  r.summary(size);
  r.u16("cProps");
  if (format === MM_SHAPEFILE) r.text("stPicName", r.u8("cchPicName"), WINDOWS_1252);
});

const formFieldType = oneOf(["text box", "check box", "drop-down list"]);

/** FFData */
function formField(r: Cursor): string {
  r.u32("version", inHex(8));
  const rest = flagNames("iRes:5 fOwnHelp fOwnStat fProt iSize iTypeTxt:3 fRecalc fHasListBox");
  const { iType } = r.bits16("bits", { iType: [2, formFieldType], ...rest });
  r.scalars({ cch: "u16", hps: "u16" });
  const name = xst(r, "xstzName", true);
  if (iType === 0) xst(r, "xstzTextDef", true);
  else r.u16("wDef");
  for (const text of ["TextFormat", "HelpText", "StatText", "EntryMcr", "ExitMcr"]) xst(r, `xstz${text}`, true);
  if (iType === 2) r.struct("hsttbDropList", () => sttb(r));
  return `${formFieldType(iType)} ${name}`;
}

/** HFD */
function hyperlinkField(r: Cursor): string {
  r.bits8("bits", flagNames("fNew fNoHist fImageMap fLocation fTooltip unused:3"));
  r.guid("clsid");
  return hyperlinkObject(r);
}

const FIELD_DATA = structure({ name: "NilPICFAndBinData", spec: "[MS-DOC]" }, (r) => {
  tolerate(r, "A field's data", () => {
    r.scalars({ lcb: "i32", cbHeader: "u16" });
    r.bytes("ignored", PICF_SIZE - 6);
    const start = r.peek(17);
    const isHyperlink = start.length === 17 && guidText(start.subarray(1)) === STD_HLINK;
    if (u32At(start, 0) === 0xffffffff) r.summary(r.struct("FFData", formField));
    else if (isHyperlink) r.summary(r.struct("HFD", hyperlinkField));
  });
});

export const DATA_STRUCTURES = { picture: PICTURE, field: FIELD_DATA, properties: PRC_DATA };

export interface DataPart {
  readonly reference: Reference;
  readonly range: Range;
  /** A picture's OfficeArt records. */
  readonly records?: Range;
}

/** The structures that the references point to. Invalid references are skipped: deleted text keeps stale ones. */
export function dataParts(source: ByteSource, references: ReadonlyMap<number, Reference>): DataPart[] {
  const parts: DataPart[] = [];
  let end = 0;
  for (const [offset, reference] of [...references].sort((a, b) => a[0] - b[0])) {
    const head = source.read(offset, PICF_SIZE + 1);
    const size = reference === "properties" ? 2 + u16At(head, 0) : u32At(head, 0);
    const fits = reference === "properties" ? head.length >= 2 : u16At(head, 4) === PICF_SIZE && size >= PICF_SIZE;
    if (offset < end || !fits) continue;
    end = Math.min(offset + size, source.length);
    const mm = reference === "picture" ? u16At(head, 6) : 0;
    const start = offset + PICF_SIZE + (mm === MM_SHAPEFILE ? 1 + (head[PICF_SIZE] ?? 0) : 0);
    const hasRecords = (mm === MM_SHAPE || mm === MM_SHAPEFILE) && start < end;
    parts.push({ reference, range: [offset, end - offset], records: hasRecords ? [start, end - start] : undefined });
  }
  return parts;
}

export function dataItem({ reference, range, records }: DataPart, tree: RecordTree, document: WordDocument): Item {
  const item = itemOf(DATA_STRUCTURES[reference], range, document);
  return records ? { ...item, reads: [[range[0], records[0] - range[0]]], children: tree.outline(records) } : item;
}
