import { memo } from "../../../../core/util";
import { pairBlocks } from "../../shared/blocks";
import { Id, OldId } from "../ids";
import { ROLES, Role } from "../workbook/cell-table";
import { isContinue } from "../workbook/continuations";
import { SubstreamType, isBof } from "../workbook/record-index";
import type { Substream } from "../workbook/substream";

/** What a run of records that takes one row of the tree is. */
export type FoldKind = "record" | "rows" | "block" | "view";

/** [MS-XLS] 2.2.1 */
const ROWS_IN_BLOCK = 32;
/** Where a writer has left out Row and DBCell, cells are still folded, this many at a time. */
const CELLS_IN_BLOCK = 512;

/** Where the row block that starts at `first` ends. */
function rowBlockEnd(ids: Uint16Array, first: number, limit: number): number {
  let [rows, cells, at] = [0, 0, first];
  for (let before: number = Role.none; at < limit; at++) {
    const id = ids[at] as number;
    const role = ROLES[id] as number;
    if (role === Role.none || (before === Role.end && role !== Role.end && role !== Role.attached)) break;
    if (role === Role.row && rows++ >= ROWS_IN_BLOCK && before !== Role.row) break;
    // Where all the rows come before all the cells, they are not one block of the format's.
    if (role === Role.row && rows > CELLS_IN_BLOCK) break;
    if (role === Role.cell && cells++ >= CELLS_IN_BLOCK && (rows === 0 || rows > ROWS_IN_BLOCK)) break;
    if (role !== Role.attached) before = role;
  }
  return at;
}

const CLOSERS = new Map<number, number>([
  [Id.Begin, Id.End],
  [Id.UserSViewBegin, Id.UserSViewEnd],
]);

/** A block that is never closed takes all but the EOF. */
const blockEnds = memo(({ book, first, end, closed }: Substream) =>
  pairBlocks(book.index.ids.subarray(first, closed ? end - 1 : end), CLOSERS),
);

/** The run that starts at `at`: a block goes under the record before its Begin, which is what it describes. */
export function foldAt(substream: Substream, at: number, limit: number): readonly [FoldKind, end: number] | undefined {
  const { book, type, first } = substream;
  const { ids } = book.index;
  const id = ids[at] as number;
  const hasCells = type === SubstreamType.worksheet || type === SubstreamType.macroSheet;
  if (hasCells && (ROLES[id] === Role.row || ROLES[id] === Role.cell || id === OldId.Ixfe))
    return ["rows", rowBlockEnd(ids, at, limit)];
  const owns = at + 1 < limit && ids[at + 1] === Id.Begin && id !== Id.End && !isBof(id) && !isContinue(id);
  const kind = id === Id.UserSViewBegin ? "view" : id === Id.Begin ? "block" : owns && "record";
  const end = kind && blockEnds(substream)[at - first + Number(kind === "record")];
  return end ? [kind, Math.min(limit, first + end)] : undefined;
}
