import { axis, axisParent } from "../chart/axes";
import { blockAround, blockOwnedBy, type Block } from "../chart/blocks";
import { DATA_LABEL, MOVED, fontX, objectLink } from "../chart/text";
import { Id } from "../ids";
import { fontRecord } from "../structures/indexes";
import type { BiffRecord } from "../workbook/biff-record";
import { fixed, sourceOf, type Assembly, type Part, type Source } from "./assembly";

const TRANSPARENT = 1;
/** A label has at most 255 characters. */
const MAX_RUNS = 256;

/** The records that give a piece of chart text its look. */
interface Label {
  /** A Text, or the Tick of an axis. */
  readonly look: BiffRecord | undefined;
  /** Where its FontX, BRAI, SeriesText and ObjectLink are. */
  readonly block: Block | undefined;
}

function defaultText(block: Block): BiffRecord | undefined {
  return block.find(Id.DefaultText) && block.find(Id.Text);
}

/** [MS-XLS] 2.4.218 and 2.4.325: which records a stream belongs to depends on the block that it is in. */
function labelOf(record: BiffRecord): Label {
  const block = blockAround(record);
  const { owner } = block;
  if (owner?.id === Id.Text) return { look: owner, block };
  if (owner?.id === Id.Axis) return { look: block.find(Id.Tick), block };
  const look = owner?.id === Id.Chart ? defaultText(block) : block.before(Id.Text, record);
  return { look, block: look && blockOwnedBy(look) };
}

function fontOf(record: BiffRecord, { block }: Label): BiffRecord | undefined {
  return fontRecord(record, block?.find(Id.FontX)?.read(fontX) ?? 0);
}

/** For a transparent background, most files hash 0x10D, and some from later versions of Excel hash wBkgMode itself. */
export const DRAWING_MODES: readonly ((wBkgMode: number) => number)[] = [
  (wBkgMode) => (wBkgMode === TRANSPARENT ? 0x10d : wBkgMode),
  (wBkgMode) => wBkgMode,
];

/**
 * [MS-XLS] 2.5.215, which 2.5.268 starts with too. Its diagram gives the flags 2 bytes, but the checksums that Excel
 * writes come out only with 4.
 */
function fontParts(font: Source, look: Source, isTick: boolean, drawingMode: (wBkgMode: number) => number): Part[] {
  return [
    font("stFontName", "text", "fontName"),
    font("dwFontHeight", 32, "dyHeight"),
    fixed("fBold", 1, 0, "Excel leaves it clear for a bold font too, though [MS-XLS] asks for it."),
    font("fItalic", 1, "fItalic"),
    font("fUnderline", 1, "uls", (uls) => uls !== 0),
    font("fOutline", 1, "fOutline"),
    font("fShadow", 1, "fShadow"),
    fixed("otherFlags", 27, 0, "Six more flags, taken to be clear, and reserved bits."),
    font("boldness", 16, "bls"),
    font("subscript", 16, "sss"),
    font("bUnderline", 8, "uls"),
    font("bFamily", 8, "bFamily"),
    font("bCharset", 8, "bCharSet"),
    fixed("reserved2", 8),
    look("rgbFontColor", 32, isTick ? "rgb" : "rgbText"),
    look("dwDrawingMode", 32, "wBkgMode", drawingMode),
  ];
}

function alignment(record: BiffRecord, look: Source): Part[] {
  const block = blockAround(record);
  if (block.owner?.id === Id.Text) return [look("dwHAlignment", 32, "at"), look("dwVAlignment", 32, "vat")];
  const catLab = block.find(Id.CatLab);
  return [catLab ? sourceOf(catLab)("dwHAlignment", 32, "at") : fixed("dwHAlignment", 32), fixed("dwVAlignment", 32)];
}

export function textPropsData(record: BiffRecord, drawingMode: (wBkgMode: number) => number): Assembly {
  const label = labelOf(record);
  const look = sourceOf(label.look);
  return {
    name: "TextPropsStreamChecksumData",
    spec: "[MS-XLS] 2.5.268",
    parts: [
      ...fontParts(sourceOf(fontOf(record, label)), look, label.look?.id === Id.Tick, drawingMode),
      look("bRotation", 8, "trot"),
      ...alignment(record, look),
      look("bReadingOrder", 8, "iReadingOrder"),
    ],
  };
}

/** ObjectLink.wLinkObj has the values of bObjectType, except on the secondary axes. */
function objectType(record: BiffRecord, link: BiffRecord | undefined): Part {
  const name = "bObjectType";
  const { owner, parent } = blockAround(record);
  if (!link) {
    const holder = owner?.id === Id.Text ? parent?.owner : owner;
    const types: Record<number, number> = { [Id.Legend]: 5, [Id.Dat]: 0xb, [Id.Series]: DATA_LABEL };
    const axisType = holder?.id === Id.Axis ? [3, 2, 7][holder.read(axis) ?? 0] : undefined;
    return { ...fixed(name, 4, axisType ?? types[holder?.id ?? 0] ?? 1), from: holder?.name, link: holder?.link };
  }
  const secondary = parent?.owner?.id === Id.AxisParent && parent.owner.read(axisParent) === 1;
  return sourceOf(link)(name, 4, "wLinkObj", (type) => (secondary && (type === 2 || type === 3) ? type + 6 : type));
}

function runs(
  record: BiffRecord,
  alRuns: BiffRecord | undefined,
  fontInformation: (font?: BiffRecord) => Assembly,
): Assembly[] {
  const stored = alRuns?.read((r) =>
    r.list("rgRuns", Math.min(MAX_RUNS, r.u16("cRuns")), () => ({
      offset: r.offset,
      ich: r.u16("ich"),
      ifnt: r.u16("ifnt"),
    })),
  );
  return (stored ?? []).map(({ offset, ich, ifnt }, index) => ({
    name: `[${index}]`,
    spec: "[MS-XLS] 2.5.216",
    parts: [
      { ...fixed("iIndex", 16, ich), from: "AlRuns.ich", link: { path: record.path, offset, length: 2 } },
      fontInformation(fontRecord(record, ifnt)),
    ],
  }));
}

export function richTextData(record: BiffRecord, drawingMode: (wBkgMode: number) => number): Assembly {
  const label = labelOf(record);
  const [fontXRecord, link, brai, seriesText, alRuns] = [
    Id.FontX,
    Id.ObjectLink,
    Id.BRAI,
    Id.SeriesText,
    Id.AlRuns,
  ].map((id) => label.block?.find(id));
  const [text, reference] = [sourceOf(label.look), sourceOf(brai)];
  const { owner, parent } = blockAround(record);
  const inLegend = owner?.id === Id.Legend || parent?.owner?.id === Id.Legend;
  const fontInformation = (font?: BiffRecord): Assembly => ({
    name: "fibFontInformation",
    spec: "[MS-XLS] 2.5.215",
    parts: fontParts(sourceOf(font), text, false, drawingMode),
  });
  return {
    name: "RichTextStreamChecksumData",
    spec: "[MS-XLS] 2.5.214",
    parts: [
      fontInformation(fontOf(record, label)),
      fontXRecord ? sourceOf(fontXRecord)("fAutoSize", 1, "iFont", (iFont) => iFont === 0) : fixed("fAutoSize", 1),
      text("fAutoColor", 1, "fAutoColor"),
      text("fAutoMode", 1, "fAutoMode"),
      text("bTextRotation", 8, "trot"),
      fixed("fAutoRot", 1),
      fixed("reserved1", 1, 1),
      text("iReadingOrder", 2, "iReadingOrder"),
      fixed("reserved2", 1),
      inLegend ? fixed("fAttached", 1, 1) : text("fAttached", 1, "dlp", (dlp) => dlp === MOVED),
      text("fUserPos", 1, "dlp", (dlp) => dlp === MOVED),
      objectType(record, link),
      text("fBuildable", 1, "fAutoText"),
      fixed("reserved3", 1),
      link?.read(objectLink) === DATA_LABEL
        ? sourceOf(link)("bSeriesIdentifier", 8, "wLinkVar1")
        : fixed("bSeriesIdentifier", 8),
      fixed("reserved4", 2, 3),
      reference("fReference", 2, "rt"),
      reference("stSource", 4, "id"),
      reference("bTextFormat", 8, "ifmt"),
      seriesText ? sourceOf(seriesText)("StText", "text", "stText") : { name: "StText", value: "" },
      { name: "fibFontInformationArray", parts: runs(record, alRuns, fontInformation) },
    ],
  };
}
