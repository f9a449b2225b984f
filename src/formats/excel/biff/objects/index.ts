import { record, type RecordDefinition } from "../definition";
import { Id } from "../ids";
import { noteRR } from "../revision/note";
import { BEFORE_BIFF8 } from "../version";
import { continuesRead } from "./continued";
import { noteSh, oldNote } from "./note";
import { obj } from "./obj";
import { oldObj } from "./old-obj";
import { txo } from "./text-object";

const OBJ = "A shape, picture, chart, comment or control on the sheet.";
const NOTE = "A comment on a cell.";

export const objectRecords: readonly RecordDefinition[] = [
  record(Id.Obj, obj, { description: OBJ, takes: (record, available) => continuesRead(record, available, obj) ?? 0 }),
  record(Id.Obj, oldObj, { description: OBJ, versions: [3, 4, 5] }),
  record(Id.TxO, txo, {
    description: "The text of the object before it.",
    takes: (record, available) => continuesRead(record, available, txo) ?? available,
  }),
  record(Id.Note, (r, note) => (note.book.main === note.book ? noteSh : noteRR)(r, note), { description: NOTE }),
  record(Id.Note, oldNote, { description: NOTE, versions: BEFORE_BIFF8 }),
];
