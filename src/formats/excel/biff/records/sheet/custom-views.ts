import { flagNames, oneOf, units } from "../../../../../core/decode";
import { ref8 } from "../../../shared/refs";
import { structure } from "../../definition";
import { Id } from "../../ids";
import { icv } from "../../structures/colours";
import { xlUnicodeString } from "../../structures/strings";
import { SubstreamType } from "../../workbook/record-index";
import { asObjectDisplay } from "../globals/settings";
import { asPane, asTabRatio } from "./windows";

const BOOK_VIEW = {
  fDspFmlaBar: 1,
  fDspStatus: 1,
  mdNoteDisp: [2, oneOf(["no comments", "indicators", "indicators and comments"])],
  fDspHScroll: 1,
  fDspVScroll: 1,
  fBotAdornment: 1,
  fZoom: 1,
  fHideObj: [2, asObjectDisplay],
  fPrintIncl: 1,
  fRowColIncl: 1,
  fInvalidTabId: 1,
  fTimedUpdate: 1,
  fAllMemChanges: 1,
  fOnlySync: 1,
} as const;

const SHEET_VIEW = flagNames(`
  fShowBrks fDspFmlaSv fDspGridSv fDspRwColSv fDspGutsSv fDspZerosSv fHorizontal fVertical fPrintRwCol fPrintGrid
  fFitToPage fPrintArea fOnePrintArea fFilterMode fEzFilter fFrozen fFrozenNoSplit fSplitV fSplitH fHiddenRw:2
  fHiddenCol unused1:3 fFilterUnique fSheetLayoutView fPageLayoutView unused2 fRuler reserved4:2
`);

export const customViewRecords = [
  structure({ id: 0x01a9, name: "UserBView", spec: "2.4.333" }, "A custom view of the workbook.", (r) => {
    r.u32("unused1");
    r.u16("tabId", "The active sheet, by its number in RRTabId.");
    r.u16("reserved1");
    r.guid("guid");
    for (const name of ["x", "y", "dx", "dy"]) r.i32(name, units("pixel"));
    r.u16("wTabRatio", asTabRatio);
    r.bits16("flags", BOOK_VIEW);
    r.u16("unused2");
    r.bits16("flags2", { fPersonalView: 1, fIconic: 1, unused3: 14 });
    r.u16("wMergeInterval", units("minute"));
    r.summary(xlUnicodeString(r, "st"));
  }),
  structure(
    { id: Id.UserSViewBegin, name: "UserSViewBegin", spec: "2.4.334" },
    "Starts a sheet's settings in a custom view.",
    (r, record) => {
      r.summary(r.guid("guid"));
      r.u16("iTabid", "The sheet, by its number in RRTabId.");
      r.u16("reserved1");
      r.u32("wScale", (percent) => `${percent}%`);
      // A chart sheet's has another layout from here on.
      if (record.substream.type === SubstreamType.chart) return r.unknown();
      r.u16("icvHdr", icv(record));
      r.u16("reserved2");
      r.u8("pnnSel", asPane);
      r.bytes("reserved3", 3);
      r.bits32("flags", SHEET_VIEW);
      ref8(r, "ref8TopLeft");
      r.f64("operNumX", "Where the window is split, from the left.");
      r.f64("operNumY", "Where the window is split, from the top.");
      r.u16("colRPane", "The first column of the right pane.");
      r.u16("rwBPane", "The first row of the bottom pane.");
    },
  ),
  structure(
    { id: Id.UserSViewEnd, name: "UserSViewEnd", spec: "2.4.336" },
    "Ends a sheet's settings in a custom view.",
    (r) => r.u16("reserved"),
  ),
];
