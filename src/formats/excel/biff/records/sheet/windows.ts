import { oneOf, unit, yesNo, type Cursor } from "../../../../../core/decode";
import { asColumn, asRow, cellName } from "../../../shared/a1";
import { areaList, areasName, ref8, refU } from "../../../shared/refs";
import { record } from "../../definition";
import { Id } from "../../ids";
import { OldId } from "../../old-ids";
import { icv, longRgb } from "../../structures/colours";
import { frtHeader } from "../../structures/frt";
import { reportIndex, sheetIndex } from "../../structures/indexes";
import { line } from "../../structures/summary";
import { BEFORE_BIFF5, EVERY_VERSION, FROM_BIFF4 } from "../../version";
import type { BiffRecord } from "../../workbook/biff-record";
import { SubstreamType } from "../../workbook/record-index";

export const asPane = oneOf(["bottom right", "top right", "bottom left", "top left"]);
export const asTabRatio = (ratio: number): string => `tabs take ${ratio / 10}% of the width`;
const asZoom = (percent: number): string => (percent ? `${percent}%` : "default");

const WINDOW1 = {
  fHidden: 1,
  fIconic: [1, "Minimised."],
  fVeryHidden: 1,
  fDspHScroll: 1,
  fDspVScroll: 1,
  fBotAdornment: [1, "The sheet tabs are shown."],
  fNoAFDateGroup: [1, "AutoFilter does not group dates."],
  reserved: 9,
} as const;

function window1(r: Cursor, record: BiffRecord): void {
  for (const name of ["xWn", "yWn", "dxWn", "dyWn"]) r.i16(name, unit("twips"));
  if (record.book.graph) return void (r.remaining === 2 ? r.u16("reserved") : r.unknown());
  if (record.version < 5 || r.remaining <= 2) {
    r.u8("fHidden");
    return r.blob("unused", Math.min(1, r.remaining));
  }
  r.bits16("flags", WINDOW1);
  const { sheets } = record.book;
  const current = r.u16("itabCur", sheetIndex(record));
  if (current >= sheets.length && sheets.length > 0)
    reportIndex(r, record, "itabCur", current, `the last sheet is number ${sheets.length - 1}`);
  r.summary(() => sheets[current]?.name);
  r.u16("itabFirst", sheetIndex(record));
  r.u16("ctabSel", "The number of selected sheets.");
  r.u16("wTabRatio", asTabRatio);
}

const WINDOW2 = {
  fDspFmlaRt: [1, "Formulas are shown instead of values."],
  fDspGridRt: 1,
  fDspRwColRt: [1, "Row and column headings are shown."],
  fFrozenRt: 1,
  fDspZerosRt: 1,
  fDefaultHdr: [1, "Gridlines have the default colour."],
  fRightToLeft: 1,
  fDspGuts: [1, "Outline symbols are shown."],
  fFrozenNoSplit: 1,
  fSelected: 1,
  fPaged: [1, "The sheet is the one on display."],
  fSLV: [1, "Page break preview."],
  reserved1: 4,
} as const;

function window2(r: Cursor, record: BiffRecord): void {
  const { fSelected, fFrozenRt } = r.bits16("flags", WINDOW2);
  const top = cellName(r.u16("rwTop", asRow), r.u16("colLeft", asColumn));
  if (record.substream.type !== SubstreamType.chart)
    r.summary(line(`from ${top}`, fSelected && "selected", fFrozenRt && "frozen"));
  if (record.version < 8) return void longRgb(r, "rgbHdr");
  r.u16("icvHdr", icv(record));
  r.u16("reserved2");
  // A chart sheet's ends here.
  if (r.remaining === 0) return;
  r.u16("wScaleSLV", asZoom);
  r.u16("wScaleNormal", asZoom);
  r.u16("unused");
  r.u16("reserved3");
}

function oldWindow2(r: Cursor): void {
  for (const name of ["fDspFmla", "fDspGrid", "fDspRwCol", "fFrozen", "fDspZeros"]) r.u8(name, yesNo);
  r.summary(`from ${cellName(r.u16("rwTop", asRow), r.u16("colLeft", asColumn))}`);
  r.u8("fDefaultHdr", yesNo);
  longRgb(r, "rgbHdr");
}

function pane(r: Cursor): void {
  const split = "Where the window is split: in twips, or in cells when it is frozen.";
  r.u16("x", split);
  r.u16("y", split);
  r.summary(`second panes from ${cellName(r.u16("rwTop", asRow), r.u16("colLeft", asColumn))}`);
  r.u8("pnnAcct", asPane);
  if (r.remaining) r.u8("reserved");
}

function selection(r: Cursor): void {
  r.u8("pnn", asPane);
  r.u16("rwAct", asRow);
  r.u16("colAct", asColumn);
  r.i16("irefAct", "Which of the ranges holds the active cell.");
  const count = r.u16("cref");
  // Excel for the Macintosh has written 2-byte columns here.
  const areas = areaList(r, "rgref", count, r.remaining === 8 * count ? ref8 : refU);
  r.summary(() => areasName(areas));
}

const SHEET_WINDOW = "How a window shows the sheet.";

export const windowRecords = [
  record(Id.Window1, window1, { versions: EVERY_VERSION, description: "A window on the workbook." }),
  record(Id.Window2, window2, { versions: EVERY_VERSION, description: SHEET_WINDOW }),
  record(OldId.Window2_2, oldWindow2, { versions: BEFORE_BIFF5, description: SHEET_WINDOW }),
  record(Id.Pane, pane, { versions: EVERY_VERSION, description: "Split or frozen panes." }),
  record(Id.Selection, selection, { versions: EVERY_VERSION, description: "The selected cells of one pane." }),
  record(
    Id.Scl,
    (r) => {
      const [numerator, denominator] = [r.i16("nscl"), r.i16("dscl")];
      if (denominator) r.summary(`${Math.round((100 * numerator) / denominator)}%`);
    },
    { versions: FROM_BIFF4, description: "The zoom, as a fraction." },
  ),
  record(
    Id.PLV,
    (r) => {
      frtHeader(r);
      r.u16("wScalePLV", asZoom);
      r.summary(
        r.bits16("flags", { fPageLayoutView: 1, fRulerVisible: 1, fWhitespaceHidden: 1, unused: 13 }).fPageLayoutView
          ? "on"
          : "off",
      );
    },
    { description: "Page Layout view." },
  ),
];
