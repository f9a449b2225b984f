import type { Cursor } from "../../../core/decode";
import { memo } from "../../../core/util";
import { areaName } from "../shared/a1";
import { rfx } from "../shared/refs";
import { Brt } from "./ids";
import { wideString } from "./structures";
import type { Workbook } from "./workbook";

const LIST_FLAGS = {
  fShownTotalRow: 1,
  fSingleCell: 1,
  fForceInsertToBeVisible: 1,
  fInsertRowInsCells: 1,
  fPublished: 1,
  reserved: 27,
};

export function beginList(r: Cursor): { idList: number; name: string } {
  const area = rfx(r, "rfxList");
  r.u32("lt");
  const idList = r.u32("idList");
  r.u32("crwHeader");
  r.u32("crwTotals");
  r.bits32("flags", LIST_FLAGS);
  for (const part of ["Header", "Data", "Agg", "Border", "HeaderBorder", "AggBorder"]) r.i32(`nDxf${part}`);
  r.u32("dwConnID");
  wideString(r, "stName");
  const name = wideString(r, "stDisplayName");
  for (const field of ["stComment", "stStyleHeader", "stStyleData", "stStyleAgg"]) wideString(r, field);
  r.summary(() => `${name} ${areaName(area)}`);
  return { idList, name };
}

/** Gives the column's name. */
export function beginListCol(r: Cursor): string {
  r.u32("idField");
  r.u32("ilta", "The function of the total row.");
  for (const field of ["nDxfHdr", "nDxfInsertRow", "nDxfAgg"]) r.i32(field);
  r.u32("idqsif");
  wideString(r, "stName");
  const caption = wideString(r, "stCaption");
  for (const field of ["stTotal", "stStyleHeader", "stStyleInsertRow", "stStyleAgg"]) wideString(r, field);
  r.summary(caption);
  return caption;
}

/** What structured references need of each table, by its id. */
export const tablesOf = memo((book: Workbook) => {
  const tables = new Map<number, { name: string; columns: string[] }>();
  for (const node of book.main.stream.parent?.storage("tables")?.children ?? []) {
    const part = node.type === "stream" && /\.bin$/i.test(node.name) ? book.part(node) : undefined;
    const list = part?.find(Brt.BeginList)?.read(beginList);
    const columns = part?.all(Brt.BeginListCol).map((record) => record.read(beginListCol));
    if (list && columns?.every((name) => name !== undefined)) tables.set(list.idList, { name: list.name, columns });
  }
  return tables;
});
