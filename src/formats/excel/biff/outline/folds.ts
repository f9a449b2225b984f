import { Id } from "../ids";
import { OldId } from "../old-ids";
import { ROLES, Role } from "../workbook/cell-table";
import { isContinue } from "../workbook/continuations";
import { isBof } from "../workbook/record-index";

/** What a run of records that takes one row of the tree is. */
export type FoldKind = "record" | "rows" | "block" | "view";

/** [MS-XLS] 2.2.1 */
const ROWS_IN_BLOCK = 32;
/** Where a writer has left out Row and DBCell, cells are still folded, this many at a time. */
const CELLS_IN_BLOCK = 512;

/** Where the row block that starts at `first` ends. */
export function rowBlockEnd(ids: Uint16Array, first: number, limit: number): number {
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

/** Just after the record that closes the one at `first`. One that is never closed takes all but the EOF. */
export function pairEnd(ids: Uint16Array, first: number, limit: number, closing: number): number {
  const opening = ids[first];
  for (let at = first, depth = 0; at < limit; at++) {
    if (ids[at] === opening) depth++;
    else if (ids[at] === closing && --depth === 0) return at + 1;
    else if (ids[at] === Id.EOF) return at;
  }
  return limit;
}

/** The run that starts at `at`: a block goes under the record before its Begin, which is what it describes. */
export function foldAt(
  ids: Uint16Array,
  at: number,
  limit: number,
  cells: boolean,
): readonly [FoldKind, end: number] | undefined {
  const id = ids[at] as number;
  if (cells && (ROLES[id] === Role.row || ROLES[id] === Role.cell || id === OldId.Ixfe))
    return ["rows", rowBlockEnd(ids, at, limit)];
  if (id === Id.UserSViewBegin) return ["view", pairEnd(ids, at, limit, Id.UserSViewEnd)];
  if (id === Id.Begin) return ["block", pairEnd(ids, at, limit, Id.End)];
  const owns = at + 1 < limit && ids[at + 1] === Id.Begin && id !== Id.End && !isBof(id) && !isContinue(id);
  return owns ? ["record", pairEnd(ids, at + 1, limit, Id.End)] : undefined;
}
