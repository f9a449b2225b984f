import { oneOf, type Cursor } from "../../../../../core/decode";
import { counted } from "../../../../../core/text";
import { areaName } from "../../../shared/a1";
import { rfx } from "../../../shared/refs";
import { structure } from "../../definition";
import { Id } from "../../ids";
import { frtHeader } from "../../structures/frt";
import { countedString, xlUnicodeStringNoCch } from "../../structures/strings";
import { line } from "../../structures/summary";
import { FROM_BIFF5 } from "../../version";
import type { BiffRecord } from "../../workbook/biff-record";
import { nthRecord } from "../formatting/styles";

const SORT = {
  fCol: [1, "Columns are sorted, not rows."],
  fKey1Dsc: 1,
  fKey2Dsc: 1,
  fKey3Dsc: 1,
  fCaseSensitive: 1,
  iOrder: [5, "The custom list that gives the order."],
  fAltMethod: [1, "Phonetic readings are used."],
  reserved1: 5,
} as const;

const asSortBasis = oneOf(["value", "cell colour", "font colour", "icon"]);

/** SortCond12. */
function condition(r: Cursor, record: BiffRecord): void {
  const { fSortDes, sortOn } = r.bits16("flags", { fSortDes: 1, sortOn: [4, asSortBasis], reserved: 11 });
  const area = rfx(r, "rfx");
  r.struct("condData", () => {
    if (sortOn === 3) return void (r.u32("iIconSet"), r.i32("iIcon"));
    r.u32("condDataValue", sortOn === 0 ? undefined : nthRecord(record, Id.DXF));
    r.u32("reserved");
  });
  const cch = r.i32("cchSt");
  if (cch > 0) xlUnicodeStringNoCch(r, "stSslist", cch, "The custom list that gives the order.");
  r.summary(() => line(`${areaName(area)} by ${asSortBasis(sortOn)}`, fSortDes && "descending"));
}

export const sortRecords = [
  structure(
    { id: 0x0090, name: "Sort", spec: "2.4.263", versions: FROM_BIFF5 },
    "The keys of the last sort.",
    (r, record) => {
      r.bits16("flags", SORT);
      const counts = [1, 2, 3].map((key) => r.u8(`cchKey${key}`));
      r.summary(line(...counts.map((cch, at) => cch && countedString(r, record, `stKey${at + 1}`, cch))));
      if (r.remaining) r.u8("reserved2");
    },
  ),
  structure(
    { id: 0x0895, name: "SortData", spec: "2.4.264", continuedBy: [Id.ContinueFrt12] },
    "The last sort, with any number of conditions.",
    (r, record) => {
      frtHeader(r);
      r.bits16("flags", {
        fCol: 1,
        fCaseSensitive: 1,
        fAltMethod: 1,
        sfp: [3, oneOf(["sheet", "table", "AutoFilter", "query table"])],
        unused: 10,
      });
      const area = rfx(r, "rfx");
      const count = r.u32("cconditions");
      r.u32("idParent");
      r.summary(() => `${areaName(area)}, ${counted(count, "condition")}`);
      r.list("sortCond12Array", count, (_, index) => r.struct(`[${index}]`, () => condition(r, record)));
    },
  ),
];
