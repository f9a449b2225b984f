import type { Cursor } from "../../../../core/decode";
import { areaName } from "../../shared/a1";
import { areasName, ref8, rfx, sqRef } from "../../shared/refs";
import { dxfn } from "../conditional/dxfn";
import type { RecordDefinition } from "../definition";
import { described } from "../described";
import { Id } from "../ids";
import { asRecordType } from "../structures/frt";
import { asRevisionType, asSheetId, paddedString, rrd } from "./common";

/** Ducr is not decoded. */
function undoData(r: Cursor): void {
  if (r.u32("cUcr", "The number of formula tokens that a rejection would have to restore.") > 0)
    r.unknown(r.remaining, "rgDucr");
}

const marker = (id: number, description: string): RecordDefinition => described(id, description, () => undefined);

/** The revisions other than those of a cell, a name or a comment. */
export const changeRecords: readonly RecordDefinition[] = [
  marker(Id.RRDInsDelBegin, "Opens an insertion or a deletion, with the changes that come of it."),
  marker(Id.RRDInsDelEnd, "Closes RRDInsDelBegin."),
  marker(Id.RRDMoveBegin, "Opens a move, with the changes that come of it."),
  marker(Id.RRDMoveEnd, "Closes RRDMoveBegin."),
  described(Id.RRDInsDel, "Rows or columns were inserted or deleted.", (r, own) => {
    const { revt, sheet } = rrd(r, own);
    r.bits16("flags", { fEndOfList: [1, "A row was added at the bottom of a list."], reserved: 15 });
    const refn = ref8(r, "refn");
    r.summary(() => `${asRevisionType(revt)} ${sheet()}${areaName(refn)}`);
    undoData(r);
  }),
  described(Id.RRDMove, "Cells were moved.", (r, own) => {
    const { sheet } = rrd(r, own);
    const [from, to] = [ref8(r, "refSrc"), ref8(r, "refDst")];
    r.u16("tabidSrc", asSheetId(own));
    r.summary(() => `${areaName(from)} → ${sheet()}${areaName(to)}`);
    undoData(r);
  }),
  described(Id.RRInsertSh, "A sheet was inserted.", (r, own) => {
    rrd(r, own);
    r.u16("itabPos", "Its place among the tabs.");
    r.u16("reserved");
    r.summary(paddedString(r, "stName", r.u16("cch"), 256));
  }),
  described(Id.RRDRenSheet, "A sheet was renamed.", (r, own) => {
    rrd(r, own);
    const names = ["Old", "New"].map((which) => paddedString(r, `st${which}Name`, r.u16(`cch${which}Name`), 255));
    r.summary(names.join(" → "));
  }),
  described(Id.RRFormat, "Cells were formatted.", (r, own) => {
    const { sheet } = rrd(r, own);
    const { fXfDxfNull } = r.bits16("flags", {
      fXfDxf: [1, "The cells are first reset to their style."],
      fXfDxfNull: [1, "There is no dxfn."],
      fStyXfDxf: [1, "The cells' formats are first cleared."],
      reserved: 13,
    });
    const areas = sqRef(r, "sqref");
    r.summary(() => `${sheet()}${areasName(areas)}`);
    if (!fXfDxfNull) dxfn(r, own, "dxfn");
  }),
  described(Id.RRAutoFmt, "An AutoFormat was applied.", (r, own) => {
    const { sheet } = rrd(r, own);
    const area = ref8(r, "ref8");
    r.u16("itbl", "The AutoFormat.");
    r.bits16("flags", {
      fApplyNumberFormats: 1,
      fApplyFontFormats: 1,
      fApplyAlignmentFormats: 1,
      fApplyBorderFormats: 1,
      fApplyPatternFormats: 1,
      fApplyWidthHeightFormats: 1,
      reserved: 10,
    });
    r.summary(() => `${sheet()}${areaName(area)}`);
  }),
  described(Id.RRSort, "Rows or columns were sorted.", (r, own) => {
    const { sheet } = rrd(r, own);
    const area = ref8(r, "ref8");
    r.bits16("flags", { fCol: [1, "Columns were sorted, rather than rows."], reserved: 15 });
    const count = Math.floor(r.u32("cbSort") / 8);
    r.table("rgSortMap", count, (r) => [r.u32("iNewIndex"), r.u32("iOldIndex")], 8);
    r.summary(() => `${sheet()}${areaName(area)}`);
  }),
  described(Id.RRDConflict, "Names the revision that won a conflict.", rrd),
  described(Id.RRDUserView, "A custom view was added or deleted.", (r, own) => {
    r.summary(asRevisionType(rrd(r, own).revt));
    r.guid("guid", "That of the view's UserBView.");
  }),
  described(Id.RRDTQSIF, "A field was removed from a query table.", (r, own) => {
    r.u16("rt", asRecordType);
    r.u16("grbitfrt");
    const wXLVer = own.substream.find(Id.RRDInfo)?.read((r) => r.u16("wXLVer"));
    const ref = (wXLVer === 12 ? rfx : ref8)(r, "ref");
    rrd(r, own);
    const idField = r.u32("idField");
    r.summary(() => `field ${idField} of ${areaName(ref)}`);
  }),
];
