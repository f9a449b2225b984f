import { flagNames, oneOf, yesNo, type Cursor } from "../../../../../core/decode";
import { areaList, areasName } from "../../../shared/refs";
import { dxfn12List } from "../../conditional/dxfn";
import { structure } from "../../definition";
import { parsedFormula } from "../../formula/workbook-scope";
import { Id } from "../../ids";
import { frtHeader, frtRefHeader } from "../../structures/frt";
import { xlUnicodeString } from "../../structures/strings";
import type { BiffRecord } from "../../workbook/biff-record";
import { nthRecord } from "../formatting/styles";
import { asFeature } from "./features";
import { autoFilter } from "./filters";

const asSource = oneOf(["range", "SharePoint list", "XML map", "query table"]);
const [SHAREPOINT, QUERY] = [1, 3];

const TABLE = flagNames(`
  unused2 fAutoFilter fPersistAutoFilter fShowInsertRow fInsertRowInsCells fLoadPldwIdDeleted fShownTotalRow reserved1
  fNeedsCommit fSingleCell reserved2 fApplyAutoFilter fForceInsertToBeVis fCompressedXml fLoadCSPName
  fLoadPldwIdChanged verXL:4 fLoadEntryId fLoadPllstclInvalid fGoodRupBld unused3 fPublished reserved3:7
`);

const COLUMN = flagNames(`
  fAutoFilter fAutoFilterHidden fLoadXmapi fLoadFmla unused1:2 reserved2 fLoadTotalFmla fLoadTotalArray fSaveStyleName
  fLoadTotalStr fAutoCreateCalcCol unused2:20
`);

const asTotal = oneOf([
  "none",
  "average",
  "count",
  "count of numbers",
  "maximum",
  "minimum",
  "sum",
  "standard deviation",
  "variance",
  "a formula",
]);

interface Table {
  readonly lt: number;
  readonly hasHeader: boolean;
  readonly fSingleCell: boolean;
  readonly fAutoFilter: boolean;
}

function xmlMap(r: Cursor): void {
  r.list("rgXmap", r.u16("iXmapMac"), (_, index) =>
    r.struct(`[${index}]`, () => {
      r.bits32("flags", { reserved1: 1, fLoadXMap: 1, fCanBeSingle: 1, reserved2: 29 });
      r.u32("dwMapId");
      r.summary(xlUnicodeString(r, "rgbXPath"));
    }),
  );
}

function columnFilter(r: Cursor, record: BiffRecord): void {
  const size = r.u32("cbAutoFilter");
  r.u16("unused");
  if (size > 0) r.struct("recAutoFilter", () => r.within("recAutoFilter", size, () => autoFilter(r, record)));
}

/** Feat11FieldDataItem. */
function column(r: Cursor, record: BiffRecord, table: Table): void {
  r.u32("idField");
  r.u32("lfdt", "The column's type in a SharePoint list.");
  r.u32("lfxidt", "The column's type in an XML schema.");
  r.u32("ilta", asTotal);
  const totalSize = r.u32("cbFmtAgg");
  r.i32("istnAgg", nthRecord(record, Id.Style));
  const flags = r.bits32("flags", COLUMN);
  const insertSize = r.u32("cbFmtInsertRow");
  r.i32("istnInsertRow", nthRecord(record, Id.Style));
  r.summary(xlUnicodeString(r, "strFieldName"));
  if (!table.fSingleCell) r.summary(xlUnicodeString(r, "strCaption"));
  dxfn12List(r, record, "dxfFmtAgg", totalSize);
  dxfn12List(r, record, "dxfFmtInsertRow", insertSize);
  if (table.fAutoFilter) r.struct("AutoFilter", () => columnFilter(r, record));
  if (flags.fLoadXmapi) r.struct("rgXmap", xmlMap);
  if (flags.fLoadFmla)
    r.struct("fmla", () => r.within("fmla", r.u16("cbFmla"), () => parsedFormula(r, record, { name: "rgbFmla" })));
  if (flags.fLoadTotalFmla) r.struct("totalFmla", () => parsedFormula(r, record, { bare: !flags.fLoadTotalArray }));
  if (flags.fLoadTotalStr) xlUnicodeString(r, "strTotal");
  // Its size is not stored, so nothing after it can be found.
  if (table.lt === SHAREPOINT) return r.unknown(r.remaining, "wssInfo");
  if (table.lt === QUERY) r.u32("qsif");
  if (table.hasHeader || table.fSingleCell) return;
  r.struct("dskHdrCache", () => {
    dxfn12List(r, record, "rgHdrDisk", r.u32("cbdxfHdrDisk"));
    if (flags.fSaveStyleName) xlUnicodeString(r, "strStyleName");
  });
}

/** TableFeatureType. Gives the table's name. */
function tableFeature(r: Cursor, record: BiffRecord): string {
  const lt = r.u32("lt", asSource);
  r.u32("idList");
  const hasHeader = r.u32("crwHeader", yesNo) !== 0;
  r.u32("crwTotals", yesNo);
  r.u32("idFieldNext");
  r.u32("cbFSData");
  r.u16("rupBuild");
  r.u16("unused1");
  const flags = r.bits32("flags", TABLE);
  for (const name of ["lPosStmCache", "cbStmCache", "cchStmCache"])
    r.u32(name, "Of its cached data in the List Data stream.");
  r.u32("lem", "The editing mode of a SharePoint list.");
  r.bytes("rgbHashParam", 16);
  const name = xlUnicodeString(r, "rgbName");
  const count = r.u16("cFieldData");
  if (flags.fLoadCSPName) xlUnicodeString(r, "cSPName");
  if (flags.fLoadEntryId) xlUnicodeString(r, "entryId");
  const table = { lt, hasHeader, fSingleCell: flags.fSingleCell === 1, fAutoFilter: flags.fAutoFilter === 1 };
  r.list("fieldData", lt === SHAREPOINT ? Math.min(1, count) : count, (_, index) =>
    r.struct(`[${index}]`, () => column(r, record, table)),
  );
  return name;
}

function feature11(r: Cursor, record: BiffRecord): void {
  frtRefHeader(r, "frtRefHeaderU");
  r.u16("isf", asFeature);
  r.u8("reserved1");
  r.u32("reserved2");
  const count = r.u16("cref2");
  r.u32("cbFeatData");
  r.u16("reserved3");
  const areas = areaList(r, "refs2", count);
  const name = r.struct("rgbFeat", () => tableFeature(r, record));
  r.summary(() => `${name} ${areasName(areas)}`);
}

/** [MS-XLS] 2.5.174 */
function blockLevel(r: Cursor, record: BiffRecord): void {
  const styled = ["Header", "Data", "Agg"].map((part) => ({
    part,
    size: r.i32(`cbdxf${part}`),
    style: r.i32(`istn${part}`, nthRecord(record, Id.Style)),
  }));
  const borders = ["Border", "HeaderBorder", "AggBorder"].map((part) => ({ part, size: r.i32(`cbdxf${part}`) }));
  for (const { part, size } of [...styled, ...borders]) dxfn12List(r, record, `dxf${part}`, size);
  for (const { part, style } of styled) if (style !== -1) xlUnicodeString(r, `st${part}`);
}

const asListData = oneOf(["formatting", "style", "name"]);

const continuedBy = [Id.ContinueFrt11, Id.ContinueFrt, Id.Continue];

export const tableRecords = [
  structure({ id: 0x0871, name: "FeatHdr11", spec: "2.4.113" }, "Comes before the sheet's tables.", (r) => {
    frtHeader(r);
    r.u16("isf", asFeature);
    r.u8("reserved1");
    r.u32("reserved2");
    r.u32("reserved3");
    r.u32("idListNext", "The id that the next new table will get.");
    r.u16("reserved4");
  }),
  structure({ id: 0x0872, name: "Feature11", spec: "2.4.114", continuedBy }, "A table.", feature11),
  structure(
    { id: 0x0878, name: "Feature12", spec: "2.4.115", continuedBy },
    "A table with features that Excel 2003 lacks.",
    feature11,
  ),
  structure({ id: 0x0877, name: "List12", spec: "2.4.157" }, "More about the table before it.", (r, record) => {
    frtHeader(r);
    const lsd = r.u16("lsd", asListData);
    r.summary(`${asListData(lsd)} of table ${r.u32("idList")}`);
    r.struct("rgb", () => {
      if (lsd === 0) blockLevel(r, record);
      else if (lsd === 1) {
        r.bits16("flags", {
          fFirstColumn: 1,
          fLastColumn: 1,
          fRowStripes: 1,
          fColumnStripes: 1,
          unused1: 2,
          fDefaultStyle: 1,
          unused2: 9,
        });
        r.summary(xlUnicodeString(r, "stListStyleName"));
      } else if (lsd === 2) {
        r.summary(xlUnicodeString(r, "stListName"));
        xlUnicodeString(r, "stListComment");
      } else r.unknown();
    });
  }),
];
