import { annotate, inHex, oneOf, yesNo, type Annotation, type Cursor, type Label } from "../../../core/decode";
import { counted } from "../../../core/text";
import type { WordDocument } from "../document";
import { brc, brc80, colorRef, dttm, ico, justification, numberFormat, shd, shd80, someOf, twips } from "../values";

/** Reads all of an operand but its size prefix. */
type Operand = (r: Cursor, document: WordDocument) => unknown;

/** An operand that is one number, of whatever size its Sprm gives it. Its meaning becomes the property's. */
export function number(r: Cursor, label?: Label<number>, signed: boolean = false): void {
  const size = r.remaining;
  if (size !== 1 && size !== 2 && size !== 4) return r.unknown(size, "operand");
  const annotation: Annotation = {};
  const value = r[`${signed ? "i" : "u"}${({ 1: 8, 2: 16, 4: 32 } as const)[size]}`]("operand", (read) => {
    annotate(annotation, label, read);
    return annotation;
  });
  r.label({ ...annotation, meaning: annotation.meaning ?? String(value) });
}

function unsigned(label: Label<number>): Operand {
  return (r) => number(r, label);
}

function array(name: string, size: number, item: (r: Cursor, name: string) => unknown): Operand {
  return (r) => r.list(name, Math.floor(r.remaining / size), (_, index) => item(r, `[${index}]`));
}

const SIDES = ["Top", "Left", "Bottom", "Right"];
const TABLE_SIDES = [...SIDES, "HorizontalInside", "VerticalInside"];
const unit = someOf({ 0: "none", 1: "automatic", 2: "fiftieths of a percent", 3: "twips", 0x13: "twips" });
const verticalMerge = someOf({ 0: "not merged", 1: "merged", 3: "starts a merge" });
const GRFBRC = { fbrcTop: 1, fbrcLeft: 1, fbrcBottom: 1, fbrcRight: 1, unused: 4 };

function cells(r: Cursor): void {
  r.u8("itcFirst", "The first cell.");
  r.u8("itcLim", "The cell after the last.");
}

function width(r: Cursor): void {
  const fts = r.u8("ftsWidth", unit);
  const value = r.i16("wWidth");
  r.summary(fts === 3 ? twips(value) : fts === 2 ? `${value / 50}%` : (unit(fts) ?? ""));
}

function tabs(r: Cursor, withTolerance: boolean): void {
  const position = (): number => r.i16("dxa", twips);
  const removed = r.u8("cTabs", "The number of tab stops to remove.");
  r.list("rgdxaDel", removed, position);
  if (withTolerance) r.list("rgdxaClose", removed, position);
  const added = r.u8("cTabs", "The number of tab stops to add.");
  r.list("rgdxaAdd", added, position);
  const jc = someOf(["left", "centre", "right", "decimal", "bar"]);
  r.list("rgtbdAdd", added, () => r.bits8("TBD", { jc: [3, jc], tlc: 3, unused: 2 }));
  r.summary(`${added} added, ${removed} removed`);
}

const TCGRF = {
  ...{ horzMerge: 2, textFlow: 3, vertMerge: 2, vertAlign: 2, ftsWidth: [3, unit] as const },
  ...{ fFitText: 1, fNoWrap: 1, fHideMark: 1, fUnused: 1 },
};
const TC80_SIZE = 20;

/** TDefTableOperand */
function table(r: Cursor): void {
  const columns = r.u8("NumberOfColumns");
  r.summary(counted(columns, "column"));
  r.list("rgdxaCenter", columns + 1, () => r.i16("dxa", twips));
  r.list("rgTc80", Math.floor(r.remaining / TC80_SIZE), () =>
    r.struct("TC80", () => {
      r.bits16("tcgrf", TCGRF);
      r.u16("wWidth");
      for (const side of SIDES) brc80(r, `brc${side}`);
    }),
  );
}

export const OPERANDS = {
  toggle: unsigned(oneOf({ 0: "off", 1: "on", 0x80: "as in the style", 0x81: "the opposite of the style" })),
  bool: unsigned(yesNo),
  hex: unsigned(inHex(4)),
  ico: unsigned(ico),
  jc: unsigned(justification),
  nfc: unsigned(numberFormat),
  script: unsigned(oneOf(["normal", "superscript", "subscript"])),
  underline: unsigned(
    someOf({ 0: "none", 1: "single", 2: "words only", 3: "double", 4: "dotted", 6: "thick", 7: "dashed", 11: "wavy" }),
  ),
  sectionBreak: unsigned(oneOf(["continuous", "new column", "new page", "even page", "odd page"])),
  orientation: unsigned(oneOf({ 1: "portrait", 2: "landscape" })),
  signed: (r) => number(r, undefined, true),
  twips: (r) => number(r, twips, true),
  halfPoints: (r) => number(r, (value) => `${value / 2} pt`, true),
  style: (r, document) => number(r, (istd) => document.styleName(istd)),
  font: (r, document) => number(r, (ftc) => document.fontName(ftc)),
  data: (r, document) => number(r, (offset) => ({ link: document.dataLink(offset) })),
  dttm: (r) => r.summary(dttm(r, "operand")),
  colour: (r) => r.label(colorRef(r, "operand")),
  brc80: (r) => brc80(r, "operand"),
  shd80: (r) => shd80(r, "operand"),
  brc: (r) => brc(r, "brc"),
  shd: (r) => shd(r, "shd"),
  symbol: (r, document) => [r.u16("ftc", (ftc) => document.fontName(ftc)), r.u16("xchar", inHex(4))],
  mark: (r) => [r.u8("fPropRMark", yesNo), r.i16("ibstshort", "The author, in SttbfRMark."), dttm(r, "dttm")],
  spacing(r) {
    const line = r.i16("dyaLine");
    const multiple = r.u16("fMultLinespace", yesNo);
    r.summary(
      line < 0 ? `exactly ${twips(-line)}` : multiple ? `${(line / 240).toFixed(2)} lines` : `at least ${twips(line)}`,
    );
  },
  tabs: (r) => tabs(r, false),
  closeTabs: (r) => tabs(r, true),
  table,
  borders80: (r) => TABLE_SIDES.forEach((side) => brc80(r, `brc${side}`)),
  borders: (r) => TABLE_SIDES.forEach((side) => brc(r, `brc${side}`)),
  shades80: array("rgShd80", 2, shd80),
  shades: array("rgShd", 10, shd),
  colours: array("rgcv", 4, colorRef),
  look: (r) => [r.i16("itl"), r.u16("grfatl", inHex(4))],
  width,
  cells,
  insert: (r) => [r.u8("itcFirst"), r.u8("ctc", "The number of cells."), r.i16("dxaCol", twips)],
  column: (r) => [cells(r), r.i16("dxaCol", twips)],
  verticalMerge: (r) => [r.u8("itc"), r.u8("vertMergeFlags", verticalMerge)],
  verticalAlign: (r) => [cells(r), r.u8("valign", oneOf(["top", "centre", "bottom"]))],
  cellWidth: (r) => [cells(r), width(r)],
  cellShd: (r) => [cells(r), shd(r, "shd")],
  cellBrc80: (r) => [cells(r), r.u8("bordersToApply"), brc80(r, "brc")],
  cellBrc: (r) => [cells(r), r.u8("bordersToApply"), brc(r, "brc")],
  padding: (r) => [cells(r), r.bits8("grfbrc", GRFBRC), width(r)],
} satisfies Record<string, Operand>;

export type OperandKind = keyof typeof OPERANDS;
