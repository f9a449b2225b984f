import { hex } from "../../../../../core/bytes";
import type { Annotation, Cursor } from "../../../../../core/decode";
import { counted } from "../../../../../core/text";
import { areaName, asColumn, asRow, type Area } from "../../../shared/a1";
import { asPoints } from "../../../shared/formatting";
import { structure } from "../../definition";
import { Id, OldId } from "../../ids";
import { biffRules } from "../../rules";
import { cellAttributes } from "../../structures/cell";
import { xfIndex } from "../../structures/indexes";
import { line } from "../../structures/summary";
import { BEFORE_BIFF5, EVERY_VERSION, FROM_BIFF5 } from "../../version";
import type { BiffRecord } from "../../workbook/biff-record";

const PAST_LAST_ROW = "One past the last row in use.";
const PAST_LAST_COLUMN = "One past the last column in use.";

/** Gives the cells that it declares. */
export function dimensions(r: Cursor, { version, id }: BiffRecord): Area {
  // Some writers give a BIFF8 sheet the shorter form of BIFF5.
  const row = version === 8 && r.remaining >= 12 ? "u32" : "u16";
  const area = {
    rwFirst: r[row]("rwMic", asRow),
    rwLast: r[row]("rwMac", PAST_LAST_ROW) - 1,
    colFirst: r.u16("colMic", asColumn),
    colLast: r.u16("colMac", PAST_LAST_COLUMN) - 1,
  };
  if (id === Id.Dimensions ? r.remaining > 0 : r.remaining === 2) r.u16("reserved");
  r.summary(() => (area.rwLast < area.rwFirst || area.colLast < area.colFirst ? "empty" : areaName(area)));
  return area;
}

const ROW_FLAGS = {
  iOutLevel: [3, "The outline level."],
  reserved2: 1,
  fCollapsed: 1,
  fDyZero: [1, "The row is hidden."],
  fUnsynced: [1, "The height was set by hand."],
  fGhostDirty: [1, "The row has a format of its own."],
  reserved3: 8,
} as const;

const ROW_EDGES = {
  fExAsc: [1, "A cell has a thick top border."],
  fExDes: [1, "A cell has a thick bottom border."],
  fPhonetic: 1,
  unused2: 1,
} as const;

const OLD_HEIGHT = { miyRw: [15, asPoints], fDefault: 1 } as const;

function rowStart(r: Cursor): number {
  const rw = r.u16("rw", asRow);
  r.u16("colMic", asColumn);
  r.u16("colMac", PAST_LAST_COLUMN);
  return rw;
}

function row(r: Cursor, record: BiffRecord): void {
  const rw = rowStart(r);
  // Nothing in the rest can be wrong, and there may be a million of these.
  if (!r.recording && r.remaining === 10) return r.blob("");
  const height = record.version === 8 ? r.u16("miyRw", asPoints) : r.bits16("height", OLD_HEIGHT).miyRw;
  r.u16("reserved1");
  r.u16(record.version < 5 ? "dbRgcell" : "unused1");
  const { fDyZero, fGhostDirty, iOutLevel } = r.bits16("flags", ROW_FLAGS);
  r.bits16("format", { ixfe_val: fGhostDirty ? [12, xfIndex(record)] : 12, ...ROW_EDGES });
  r.summary(() => line(asRow(rw), asPoints(height), fDyZero && "hidden", iOutLevel && `outline level ${iOutLevel}`));
}

/** A label for an offset at which some record should start. */
function target({ book }: BiffRecord, offset: number): Annotation {
  const found = book.recordAt(offset);
  return {
    meaning: `${found?.name ?? "no record"} at ${hex(offset)}`,
    link: offset < book.source.length && offset >= 0 ? { offset } : undefined,
  };
}

function index(r: Cursor, record: BiffRecord): void {
  const { version, book } = record;
  r.u32(version < 5 ? "ibName" : "reserved", version < 5 ? "Where the defined names start." : undefined);
  const size = version === 8 ? "u32" : "u16";
  r[size]("rwMic", asRow);
  r[size]("rwMac", PAST_LAST_ROW);
  if (record.id === Id.Index) r.u32("ibXF", (offset) => (offset ? target(record, offset) : undefined));
  const { position } = r;
  const count = r.remaining >> 2;
  r.summary(() => counted(count, "row block"));
  for (let at = 0; version >= 5 && !r.recording && at < count; at++) {
    const found = r.u32("");
    // BIFF5 writers leave room for more blocks than they fill.
    if (found === 0 || book.recordAt(found)?.id === Id.DBCell) continue;
    r.problem(biffRules.rowIndex, r.position - 4, `Index.rgibRw[${at}] is ${hex(found)}, where no DBCell starts.`, {
      found,
    });
    break;
  }
  r.position = position;
  r.table("rgibRw", count, (r, at) => r.u32(`[${at}]`, (offset) => (offset ? target(record, offset) : undefined)), 4);
}

const ROW_SIZE = 20;

const HEIGHT_FLAGS = {
  fUnsynced: [1, "The height was set by hand."],
  fDyZero: [1, "Empty rows are hidden."],
  fExAsc: 1,
  fExDsc: 1,
  reserved: 12,
} as const;
const [DIMENSIONS, ROW, INDEX, HEIGHT] = [
  "The range of the cells in use.",
  "A row's height and format.",
  "Where each row block lies.",
  "The height of rows that have no Row record.",
] as const;

export const rowRecords = [
  structure({ id: Id.Dimensions, name: "Dimensions", spec: "2.4.90", versions: EVERY_VERSION }, DIMENSIONS, dimensions),
  structure(
    { id: OldId.Dimensions_2, name: "Dimensions", versions: BEFORE_BIFF5 },
    DIMENSIONS,
    (r, record) => record.size > 0 && dimensions(r, record),
  ),
  structure({ id: Id.Row, name: "Row", spec: "2.4.221", versions: EVERY_VERSION }, ROW, row),
  structure({ id: OldId.Row_2, name: "Row", versions: BEFORE_BIFF5 }, ROW, (r) => {
    r.summary(asRow(rowStart(r)));
    r.bits16("height", OLD_HEIGHT);
    r.u16("reserved");
    const hasAttributes = r.u8("fDefault", "Whether the row has a format of its own.");
    r.u16("dbRgcell", "The distance to the row's cells.");
    if (hasAttributes) cellAttributes(r);
    if (r.remaining) r.u16("ixfe");
  }),
  structure({ id: Id.Index, name: "Index", spec: "2.4.144", versions: EVERY_VERSION }, INDEX, index),
  structure({ id: 0x000b, name: "Index", versions: [2] }, INDEX, index),
  structure(
    { id: Id.DBCell, name: "DBCell", spec: "2.4.78", versions: FROM_BIFF5 },
    "Ends a row block, and says where its rows start.",
    (r, record) => {
      const back = r.u32("dbRtrw", (distance) => (distance ? target(record, record.offset - distance) : "no rows"));
      if (back !== 0 && record.book.recordAt(record.offset - back)?.id !== Id.Row) {
        const message = `DBCell.dbRtrw leads ${counted(back, "byte")} back, where no Row starts.`;
        r.problem(biffRules.rowIndex, r.position - 4, message, { found: back });
      }
      const count = r.remaining >> 1;
      r.summary(() => counted(count, "row"));
      if (!r.recording) return r.blob("", 2 * count);
      // The first distance counts from the end of the first Row, and each other from the cell before.
      let offset = record.offset - back + ROW_SIZE;
      r.list("rgdb", count, (_, at) => r.u16(`[${at}]`, (distance) => target(record, (offset += distance))));
    },
  ),
  structure({ id: 0x0225, name: "DefaultRowHeight", spec: "2.4.87", versions: EVERY_VERSION }, HEIGHT, (r) => {
    const { fDyZero } = r.bits16("flags", HEIGHT_FLAGS);
    r.summary(asPoints(r.u16(fDyZero ? "miyRwHidden" : "miyRw", asPoints)));
  }),
  structure({ id: 0x0025, name: "DefaultRowHeight", versions: BEFORE_BIFF5 }, HEIGHT, (r) =>
    r.summary(asPoints(r.bits16("height", OLD_HEIGHT).miyRw)),
  ),
];
