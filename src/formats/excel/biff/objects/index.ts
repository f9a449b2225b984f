import { structure } from "../definition";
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

export const objectRecords = [
  structure(
    {
      id: Id.Obj,
      name: "Obj",
      spec: "2.4.181",
      takes: (record, available) => continuesRead(record, available, obj) ?? 0,
    },
    OBJ,
    obj,
  ),
  structure({ id: Id.Obj, name: "Obj", versions: [3, 4, 5] }, OBJ, oldObj),
  structure(
    {
      id: Id.TxO,
      name: "TxO",
      spec: "2.4.329",
      takes: (record, available) => continuesRead(record, available, txo) ?? available,
    },
    "The text of the object before it.",
    txo,
  ),
  structure({ id: Id.Note, name: "Note", spec: "2.4.179" }, NOTE, (r, note) =>
    (note.book.main === note.book ? noteSh : noteRR)(r, note),
  ),
  structure({ id: Id.Note, name: "Note", versions: BEFORE_BIFF8 }, NOTE, oldNote),
];
