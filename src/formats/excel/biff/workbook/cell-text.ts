import type { Cursor } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import { Id } from "../ids";
import { sharedString } from "../records/cells/sst";
import { cell } from "../structures/cell";
import { longString } from "../structures/strings";
import type { BiffRecord } from "./biff-record";
import { visitCells } from "./cell-table";
import type { Substream } from "./substream";

const key = (rw: number, col: number): number => rw * 0x10000 + col;

const textCells = memo((sheet: Substream) => {
  const { ids } = sheet.book.index;
  const indexes = new Map<number, number>();
  visitCells(
    sheet,
    (index, rw, col) =>
      void ((ids[index] === Id.LabelSst || ids[index] === Id.Label) && indexes.set(key(rw, col), index)),
  );
  return indexes;
});

function textOf(r: Cursor, record: BiffRecord): string | undefined {
  cell(r, record);
  return record.id === Id.Label ? longString(r, record, "st") : sharedString(record.book, r.u32("isst"))?.text;
}

/** The text of a Label or LabelSst cell. */
export function cellText(sheet: Substream, rw: number, col: number): string | undefined {
  return sheet.book.record(textCells(sheet).get(key(rw, col)) ?? -1)?.read(textOf);
}
