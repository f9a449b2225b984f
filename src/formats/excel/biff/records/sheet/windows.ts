import { oneOf, units, yesNo } from "../../../../../core/decode";
import { asColumn, asRow, cellName } from "../../../shared/a1";
import { longRgb } from "../../../shared/colours";
import { areaList, areasName, ref8, refU } from "../../../shared/refs";
import { structure } from "../../definition";
import { Id, OldId } from "../../ids";
import { icv } from "../../structures/colours";
import { frtHeader } from "../../structures/frt";
import { reportIndex, sheetIndex } from "../../structures/indexes";
import { line } from "../../structures/summary";
import { BEFORE_BIFF5, EVERY_VERSION, FROM_BIFF4 } from "../../version";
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

const SHEET_WINDOW = "How a window shows the sheet.";

export const windowRecords = [
  structure(
    { id: Id.Window1, name: "Window1", spec: "2.4.345", versions: EVERY_VERSION },
    "A window on the workbook.",
    (r, record) => {
      for (const name of ["xWn", "yWn", "dxWn", "dyWn"]) r.i16(name, units("twip"));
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
    },
  ),
  structure(
    { id: Id.Window2, name: "Window2", spec: "2.4.346", versions: EVERY_VERSION },
    SHEET_WINDOW,
    (r, record) => {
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
    },
  ),
  structure({ id: OldId.Window2_2, name: "Window2", versions: BEFORE_BIFF5 }, SHEET_WINDOW, (r) => {
    for (const name of ["fDspFmla", "fDspGrid", "fDspRwCol", "fFrozen", "fDspZeros"]) r.u8(name, yesNo);
    r.summary(`from ${cellName(r.u16("rwTop", asRow), r.u16("colLeft", asColumn))}`);
    r.u8("fDefaultHdr", yesNo);
    longRgb(r, "rgbHdr");
  }),
  structure({ id: 0x0041, name: "Pane", spec: "2.4.189", versions: EVERY_VERSION }, "Split or frozen panes.", (r) => {
    const split = "Where the window is split: in twips, or in cells when it is frozen.";
    r.u16("x", split);
    r.u16("y", split);
    r.summary(`second panes from ${cellName(r.u16("rwTop", asRow), r.u16("colLeft", asColumn))}`);
    r.u8("pnnAcct", asPane);
    if (r.remaining) r.u8("reserved");
  }),
  structure(
    { id: Id.Selection, name: "Selection", spec: "2.4.248", versions: EVERY_VERSION },
    "The selected cells of one pane.",
    (r) => {
      r.u8("pnn", asPane);
      r.u16("rwAct", asRow);
      r.u16("colAct", asColumn);
      r.i16("irefAct", "Which of the ranges holds the active cell.");
      const count = r.u16("cref");
      // Excel for the Macintosh has written 2-byte columns here.
      const areas = areaList(r, "rgref", count, r.remaining === 8 * count ? ref8 : refU);
      r.summary(() => areasName(areas));
    },
  ),
  structure({ id: 0x00a0, name: "Scl", spec: "2.4.247", versions: FROM_BIFF4 }, "The zoom, as a fraction.", (r) => {
    const [numerator, denominator] = [r.i16("nscl"), r.i16("dscl")];
    if (denominator) r.summary(`${Math.round((100 * numerator) / denominator)}%`);
  }),
  structure({ id: 0x088b, name: "PLV", spec: "2.4.200" }, "Page Layout view.", (r) => {
    frtHeader(r);
    r.u16("wScalePLV", asZoom);
    r.summary(
      r.bits16("flags", { fPageLayoutView: 1, fRulerVisible: 1, fWhitespaceHidden: 1, unused: 13 }).fPageLayoutView
        ? "on"
        : "off",
    );
  }),
];
