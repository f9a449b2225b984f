import { flagNames, type Annotation, type Cursor } from "../../../core/decode";
import { asColourType, asTint, longRgba } from "../shared/colours";
import {
  asCharset,
  asFontFamily,
  asFontScheme,
  asHorizontal,
  asPoints,
  asReadingOrder,
  asRotation,
  asScript,
  asUnderline,
  asVertical,
  asWeight,
} from "../shared/formatting";
import { structure } from "./definition";
import { Brt } from "./ids";
import type { BrtRecord } from "./part";
import { wideString } from "./structures";

/** A label for an index into the records of one type that follow a Begin record of the styles part. */
function styleIndex({ part }: BrtRecord, begin: number, id: number): (index: number) => Annotation {
  return (index) => {
    const styles = part.book.styles();
    const start = styles?.find(begin);
    if (!styles || !start) return {};
    return { link: styles.find(id, start.countBefore(id) + index)?.link };
  };
}

export const xfIndex = (record: BrtRecord): ((ixfe: number) => Annotation) =>
  styleIndex(record, Brt.BeginCellXFs, Brt.XF);

const XF_FLAGS = {
  alc: [3, asHorizontal],
  alcv: [3, asVertical],
  fWrap: 1,
  fJustLast: 1,
  fShrinkToFit: 1,
  fMergeCell: 1,
  iReadingOrder: [2, asReadingOrder],
  fLocked: 1,
  fHidden: 1,
  fSxButton: 1,
  f123Prefix: 1,
  xfGrbitAtr: 6,
  unused: 10,
} as const;

const NO_PARENT = 0xffff;

function brtColor(r: Cursor): void {
  const { xColorType } = r.bits8("flags", { fValidRGB: 1, xColorType: [7, asColourType] });
  r.u8("index");
  r.i16("nTintAndShade", asTint);
  longRgba(r, "rgba");
  r.summary(asColourType(xColorType));
}

export const styleRecords = [
  // [MS-XLSB] 2.4.862
  structure({ id: Brt.XF, name: "BrtXF" }, (r, record) => {
    const styleXf = styleIndex(record, Brt.BeginCellStyleXFs, Brt.XF);
    r.u16("ixfeParent", (index) => (index === NO_PARENT ? "this is a style" : styleXf(index)));
    const iFmt = r.u16("iFmt");
    const iFont = r.u16("iFont", styleIndex(record, Brt.BeginFonts, Brt.Font));
    r.u16("iFill", styleIndex(record, Brt.BeginFills, Brt.Fill));
    r.u16("ixBorder", styleIndex(record, Brt.BeginBorders, Brt.Border));
    r.u8("trot", asRotation);
    r.u8("indent");
    r.bits32("flags", XF_FLAGS);
    r.summary(() => `format ${iFmt}, font ${iFont}`);
  }),
  // [MS-XLSB] 2.4.683
  structure({ id: Brt.Font, name: "BrtFont" }, (r) => {
    const height = r.u16("dyHeight", asPoints);
    r.bits16("grbit", flagNames("unused1 fItalic unused2 fStrikeout fOutline fShadow fCondense fExtend unused3:8"));
    r.u16("bls", asWeight);
    r.u16("sss", asScript);
    r.u8("uls", asUnderline);
    r.u8("bFamily", asFontFamily);
    r.u8("bCharSet", asCharset);
    r.u8("unused");
    r.struct("brtColor", brtColor);
    r.u8("bFontScheme", asFontScheme);
    const name = wideString(r, "name");
    r.summary(() => `${name} ${asPoints(height)}`);
  }),
  // [MS-XLSB] 2.4.798
  structure({ id: 48, name: "BrtStyle" }, (r, record) => {
    r.u32("ixf", styleIndex(record, Brt.BeginCellStyleXFs, Brt.XF));
    r.bits16("grbitObj1", flagNames("fBuiltIn fHidden fCustom unused:13"));
    r.u8("iStyBuiltIn");
    r.u8("iLevel");
    r.summary(wideString(r, "stName"));
  }),
  structure({ id: 44, name: "BrtFmt" }, (r) => {
    const ifmt = r.u16("ifmt");
    const code = wideString(r, "stFmtCode");
    r.summary(() => `${ifmt}: ${code}`);
  }),
];
