import type { Link } from "../../../../core/decode";
import { Id } from "../ids";
import { BiffRecord } from "./biff-record";
import { visitCells } from "./cell-table";
import { HEADER_SIZE, SubstreamType } from "./record-index";
import type { Substream } from "./substream";
import type { Workbook } from "./workbook";

const TARGET = /^=?(?:(?:'((?:[^']|'')+)'|([^']+))!)?(?:\$?([a-z]{1,2})\$?([1-9]\d{0,4}))?$/i;

function cellLink(sheet: Substream, row: number, column: number): Link | undefined {
  let link: Link | undefined;
  visitCells(sheet, (index, rw, col, colLast) => {
    if (rw !== row || column < col || column > colLast) return false;
    const { id, offset } = new BiffRecord(sheet.book, index);
    const length = id === Id.MulRk ? 6 : id === Id.MulBlank ? 2 : 0;
    // In a run, the cells follow the row and the first column.
    link = length ? { offset: offset + HEADER_SIZE + 4 + (column - col) * length, length } : { offset };
    return true;
  });
  return link;
}

/** `Sheet1!B3`, `'My sheet'!$B$3`, `B3` on the first worksheet, or `Sheet1!` for the sheet itself. */
export function resolveCell(open: () => Workbook, target: string): Link | undefined {
  const [, quoted, plain, letters, digits] = TARGET.exec(target) ?? [];
  const name = (quoted?.replaceAll("''", "'") ?? plain)?.toUpperCase();
  if (name === undefined && !letters) return undefined;
  const book = open();
  if (book.locked) return undefined;
  const sheet =
    name === undefined
      ? book.substreams.find(({ type }) => type === SubstreamType.worksheet)
      : book.sheets.find((each) => each.name?.toUpperCase() === name)?.substream;
  if (!sheet || !letters) return sheet && { offset: sheet.range[0] };
  const column = [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return cellLink(sheet, Number(digits) - 1, column);
}
