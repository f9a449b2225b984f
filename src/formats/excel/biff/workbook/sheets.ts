import { u32At } from "../../../../core/bytes";
import { Id, OldId } from "../ids";
import { shortString } from "../structures/strings";
import type { BiffRecord } from "./biff-record";
import { HEADER_SIZE } from "./record-index";
import type { Substream } from "./substream";
import type { Workbook } from "./workbook";

export interface Sheet {
  /** In tab order, from 0. */
  readonly place: number;
  /** Absent while the workbook is locked. */
  readonly name: string | undefined;
  /** Its BoundSheet8, or its SheetHdr in a BIFF4 workbook. */
  readonly record: BiffRecord;
  /** BoundSheet8.lbPlyPos. */
  readonly offset: number;
  readonly substream: Substream | undefined;
}

function nameAfter(record: BiffRecord, skip: number): string | undefined {
  return record.read((r) => (r.take("", skip), shortString(r, record, "stName")));
}

function bundledSheets(book: Workbook): Sheet[] {
  return book.globals.all(OldId.SheetHdr).map((record, place) => {
    const next = book.substreamOf(record.index + 1);
    const substream = next.first === record.index + 1 ? next : undefined;
    return { place, name: nameAfter(record, 4), record, offset: book.index.endOf(record.index), substream };
  });
}

export function sheetsOf(book: Workbook): Sheet[] {
  if (book.version < 5) return bundledSheets(book);
  const candidates = book.substreams.filter((each) => each !== book.globals && !each.parent && each.type !== undefined);
  const unclaimed = new Map(candidates.map((substream) => [substream.range[0], substream]));
  const sheets = book.globals.all(Id.BoundSheet8).map((record, place) => {
    // lbPlyPos is in the clear even when the rest is locked.
    const offset = u32At(book.source.read(record.offset + HEADER_SIZE, Math.min(4, record.size)), 0);
    const substream = unclaimed.get(offset);
    unclaimed.delete(offset);
    return { place, name: nameAfter(record, 6), record, offset, substream };
  });
  // A sheet whose offset is wrong still gets its records: those left over, in order.
  const spare = unclaimed.values();
  return sheets.map((sheet) => (sheet.substream ? sheet : { ...sheet, substream: spare.next().value }));
}
