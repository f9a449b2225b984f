import { oneOf, unit, yesNo, type Cursor } from "../../../../../core/decode";
import { counted } from "../../../../../core/text";
import { asColumn, asRow } from "../../../shared/a1";
import { record, type RecordDefinition } from "../../definition";
import { Id } from "../../ids";
import { frtHeader } from "../../structures/frt";
import { byteString, xlUnicodeString, xlUnicodeStringNoCch } from "../../structures/strings";
import { line } from "../../structures/summary";
import { EVERY_VERSION, FROM_BIFF3, FROM_BIFF4 } from "../../version";
import type { BiffRecord } from "../../workbook/biff-record";
import { setting, summarised } from "../simple";
import { asPaper, pls } from "./printer";

const asInches = (inches: number): string => `${Number(inches.toFixed(4))} in`;

const margin = (id: number): RecordDefinition =>
  record(id, (r) => summarised(r, "f64", "num", asInches), {
    versions: EVERY_VERSION,
    description: "A margin of the page.",
  });

function headerOrFooter(r: Cursor, record: BiffRecord): void {
  if (r.remaining === 0) r.summary("none");
  else if (record.version < 8) r.summary(byteString(r, record, "ast", 1));
  // Some writers give empty text a count and no flags byte.
  else if (r.remaining <= 2 && r.peek(2).every((byte) => byte === 0)) r.blob("cch");
  else r.summary(xlUnicodeString(r, "ast"));
}

function headerFooter(r: Cursor): void {
  frtHeader(r);
  r.guid("guidSView", "The custom view that it belongs to; zeros for the sheet itself.");
  r.bits16("flags", { fHFDiffOddEven: 1, fHFDiffFirst: 1, fHFScaleWithDoc: 1, fHFAlignMargins: 1, unused: 12 });
  const counts = ["HeaderEven", "FooterEven", "HeaderFirst", "FooterFirst"].map(
    (part) => [part, r.u16(`cch${part}`)] as const,
  );
  for (const [part, cch] of counts) if (cch > 0) headerText(r, `str${part}`, cch);
}

/** The count is stored again in front of the text by some writers and not by others. */
function headerText(r: Cursor, name: string, cch: number): void {
  if (r.lookAhead((ahead) => ahead.u16("") === cch && ahead.u8("") <= 1)) xlUnicodeString(r, name);
  else xlUnicodeStringNoCch(r, name, cch);
}

function pageBreaks(id: number, at: "row" | "col", [from, to]: readonly [string, string]): RecordDefinition {
  const [along, across] = at === "row" ? [asRow, asColumn] : [asColumn, asRow];
  const decode = (r: Cursor, { version }: BiffRecord): void => {
    const count = r.u16("cbrk");
    r.summary(() => counted(count, "break"));
    r.list("rgbrk", count, (_, index) =>
      r.struct(`[${index}]`, () => {
        r.summary(`before ${along(r.u16(at, along))}`);
        if (version < 8) return;
        r.u16(from, across);
        r.u16(to, across);
      }),
    );
  };
  return record(id, decode, { versions: EVERY_VERSION, description: "Page breaks that were set by hand." });
}

const SETUP = {
  fLeftToRight: [1, "Pages go across before they go down."],
  fPortrait: 1,
  fNoPls: [1, "The paper, scale, resolution, copies and orientation are not set."],
  fNoColor: 1,
  fDraft: 1,
  fNotes: [1, "Comments are printed."],
  fNoOrient: 1,
  fUsePage: [1, "iPageStart is used."],
  unused1: 1,
  fEndNotes: [1, "Comments are printed at the end."],
  iErrors: [2, oneOf(["as displayed", "blank", "dashes", "#N/A"])],
  reserved: 4,
} as const;

function setup(r: Cursor): void {
  const paper = r.u16("iPaperSize", asPaper);
  const scale = r.u16("iScale", (percent) => `${percent}%`);
  r.i16("iPageStart");
  r.u16("iFitWidth", unit("pages"));
  r.u16("iFitHeight", unit("pages"));
  const { fNoPls, fNoOrient, fPortrait } = r.bits16("flags", SETUP);
  r.summary(() =>
    fNoPls
      ? "no printer settings"
      : line(asPaper(paper), !fNoOrient && (fPortrait ? "portrait" : "landscape"), `${scale}%`),
  );
  // BIFF4's ends here.
  if (r.remaining === 0) return;
  r.u16("iRes", unit("dpi"));
  r.u16("iVRes", unit("dpi"));
  r.f64("numHdr", asInches);
  r.f64("numFtr", asInches);
  r.u16("iCopies");
}

export const printRecords = [
  ...[Id.LeftMargin, Id.RightMargin, Id.TopMargin, Id.BottomMargin].map(margin),
  record(Id.Header, headerOrFooter, { versions: EVERY_VERSION, description: "The page header." }),
  record(Id.Footer, headerOrFooter, { versions: EVERY_VERSION, description: "The page footer." }),
  record(Id.HeaderFooter, headerFooter, { description: "The headers and footers of even pages and of the first." }),
  pageBreaks(Id.HorizontalPageBreaks, "row", ["colStart", "colEnd"]),
  pageBreaks(Id.VerticalPageBreaks, "col", ["rowStart", "rowEnd"]),
  record(Id.Setup, setup, { versions: FROM_BIFF4, description: "The page set-up." }),
  record(Id.Pls, pls, { versions: EVERY_VERSION, description: "The printer's own settings." }),
  setting(Id.PrintRowCol, "printRwCol", yesNo, "Whether row and column headings are printed.", EVERY_VERSION),
  setting(Id.PrintGrid, "fPrintGrid", (value) => yesNo(value & 1), "Whether gridlines are printed.", EVERY_VERSION),
  setting(Id.GridSet, "fGridSet", yesNo, "Whether the user has changed the printing of gridlines.", FROM_BIFF3),
  setting(Id.HCenter, "hcenter", yesNo, "Whether the page is centred from left to right.", FROM_BIFF3),
  setting(Id.VCenter, "vcenter", yesNo, "Whether the page is centred from top to bottom.", FROM_BIFF3),
  setting(
    Id.PrintSize,
    "printSize",
    oneOf(["as the workbook's default", "fills the page", "fits the page, in proportion", "as on screen"]),
    "The printed size of a chart.",
    FROM_BIFF3,
  ),
];
