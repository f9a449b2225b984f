import { NO_BYTES, u16At } from "../../../../core/bytes";
import { Id, OldId } from "../ids";
import { HEADER_SIZE } from "./record-index";
import type { Substream } from "./substream";

/** `attached` belongs to the cell before or after it, and `end` is DBCell. */
export const Role = { none: 0, row: 1, cell: 2, attached: 3, end: 4 } as const;

export const FORMULA_IDS: readonly (number | undefined)[] = [Id.Formula, OldId.Formula_3, OldId.Formula_4];

function roles(): Uint8Array {
  const table = new Uint8Array(0x10000);
  const give = (role: number, ...ids: number[]): void => ids.forEach((id) => (table[id] = role));
  give(Role.row, Id.Row, OldId.Row_2);
  give(Role.cell, Id.Blank, Id.Number, Id.RK, Id.BoolErr, Id.Label, Id.LabelSst, Id.MulRk, Id.MulBlank, Id.Formula);
  give(Role.cell, OldId.Blank_2, OldId.Integer, OldId.Number_2, OldId.Label_2, OldId.BoolErr_2, OldId.RString);
  give(Role.cell, OldId.Formula_3, OldId.Formula_4);
  give(Role.attached, Id.String, Id.ShrFmla, Id.Array, Id.Table, Id.Continue, Id.Uncalced, Id.EntExU2);
  give(Role.attached, OldId.String_2, OldId.ShrFmla_5, OldId.Array_2, OldId.Table_2, OldId.Table2, OldId.Ixfe);
  give(Role.end, Id.DBCell);
  return table;
}

/** By record id: its part in a sheet's cell table ([MS-XLS] 2.2.1). */
export const ROLES = roles();

/** A cell record's place. A run of cells covers `col` to `colLast`. */
export type CellVisitor = (index: number, rw: number, col: number, colLast: number) => boolean | undefined;

const CHUNK = 1 << 18;
/** The header, the row and the column. */
const PLACE = 8;

/** Reads the row and the column of each cell record of a substream, until `visit` gives true. */
export function visitCells(substream: Substream, visit: CellVisitor): void {
  const { source, index } = substream.book;
  const { ids, offsets, sizes } = index;
  let [bytes, start] = [NO_BYTES, 0];
  for (const [first, end] of substream.ownStretches()) {
    for (let at = first; at < end; at++) {
      const id = ids[at] as number;
      const size = sizes[at] as number;
      if (ROLES[id] !== Role.cell || size < PLACE - HEADER_SIZE) continue;
      const offset = offsets[at] as number;
      if (offset + PLACE > start + bytes.length) {
        bytes = source.read(offset, Math.min(CHUNK, index.endOf(end - 1) - offset));
        start = offset;
      }
      const col = u16At(bytes, offset - start + 6);
      const count = id === Id.MulRk ? Math.floor((size - 6) / 6) : id === Id.MulBlank ? (size - 6) >> 1 : 1;
      if (visit(at, u16At(bytes, offset - start + 4), col, col + count - 1)) return;
    }
  }
}
