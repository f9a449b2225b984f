import { lastAtOrBefore } from "../../../../../core/bytes";
import type { Cursor } from "../../../../../core/decode";
import { asCharset, asFontFamily, asPoints, asScript, asUnderline, asWeight } from "../../../shared/formatting";
import { record } from "../../definition";
import { Id } from "../../ids";
import { OldId } from "../../old-ids";
import { icv } from "../../structures/colours";
import { formatFields, tablesOf } from "../../structures/indexes";
import { shortString } from "../../structures/strings";
import { line } from "../../structures/summary";
import { BEFORE_BIFF5, EVERY_VERSION, FROM_BIFF5 } from "../../version";
import type { BiffRecord } from "../../workbook/biff-record";
import { setting } from "../simple";

const EFFECTS = { fStrikeOut: 1, fOutline: 1, fShadow: 1, fCondense: 1, fExtend: 1, reserved: 8 } as const;
const FLAGS = { unused1: 1, fItalic: 1, unused2: 1, ...EFFECTS } as const;
const OLD_FLAGS = { fBold: 1, fItalic: 1, fUnderline: 1, ...EFFECTS } as const;

/** The index that other records know it by. */
function fontNumber(record: BiffRecord): string {
  const { fonts } = tablesOf(record);
  const place = lastAtOrBefore(fonts, record.index);
  return fonts[place] === record.index ? `#${place < 4 ? place : place + 1} ` : "";
}

function font(r: Cursor, record: BiffRecord): void {
  const height = r.u16("dyHeight", asPoints);
  const { fItalic, fStrikeOut } = r.bits16("flags", FLAGS);
  r.u16("icv", icv(record));
  const weight = r.u16("bls", asWeight);
  const script = r.u16("sss", asScript);
  const underline = r.u8("uls", asUnderline);
  r.u8("bFamily", asFontFamily);
  r.u8("bCharSet", asCharset);
  r.u8("unused3");
  const name = shortString(r, record, "fontName");
  r.summary(() =>
    line(
      `${fontNumber(record)}${name} ${asPoints(height)}`,
      weight >= 700 && "bold",
      fItalic && "italic",
      underline && "underlined",
      fStrikeOut && "struck out",
      script && asScript(script),
    ),
  );
}

function oldFont(r: Cursor, record: BiffRecord): void {
  const height = r.u16("dyHeight", asPoints);
  const { fBold, fItalic, fUnderline } = r.bits16("flags", OLD_FLAGS);
  if (record.id === OldId.Font_3) r.u16("icv", icv(record));
  const name = shortString(r, record, "fontName");
  r.summary(() =>
    line(
      `${fontNumber(record)}${name} ${asPoints(height)}`,
      fBold && "bold",
      fItalic && "italic",
      fUnderline && "underlined",
    ),
  );
}

function format(r: Cursor, record: BiffRecord): void {
  const { ifmt, text } = formatFields(r, record);
  r.summary(() => `#${ifmt ?? lastAtOrBefore(tablesOf(record).formats, record.index)} ${text}`);
}

const FONT = "A font. There is no font number 4.";
const FORMAT = "A number format.";
const BUILT_IN = "How many of the Format records are built in.";

export const fontRecords = [
  record(Id.Font, font, { versions: FROM_BIFF5, description: FONT }),
  record(Id.Font, oldFont, { versions: BEFORE_BIFF5, description: FONT }),
  record(OldId.Font_3, oldFont, { versions: BEFORE_BIFF5, description: FONT }),
  record(OldId.FontColor, (r, record) => r.u16("icv", icv(record)), {
    versions: [2],
    description: "The colour of the font before it.",
  }),
  record(Id.Format, format, { versions: EVERY_VERSION, description: FORMAT }),
  record(OldId.Format_2, format, { versions: BEFORE_BIFF5, description: FORMAT }),
  setting(OldId.BuiltInFmtCount_2, "cFormats", undefined, BUILT_IN, [2]),
  setting(OldId.BuiltInFmtCount_3, "cFormats", undefined, BUILT_IN, [3, 4]),
];
