import { u16At } from "../../core/bytes";
import type { Cursor } from "../../core/decode";
import { isoHash, verifier16 } from "../../crypto/protection/methods";
import type { Protection, Stream } from "../contracts";
import { Id } from "../excel/biff/ids";
import { workbookOf } from "../excel/biff/open";
import { frtHeader } from "../excel/biff/structures/frt";
import { xlUnicodeString } from "../excel/biff/structures/strings";
import type { BiffRecord } from "../excel/biff/workbook/biff-record";
import { SubstreamType } from "../excel/biff/workbook/record-index";
import type { Substream } from "../excel/biff/workbook/substream";
import { storedPasswords } from "../excel/xlsb/protection";
import { guard, rangeSubject, type Kind } from "./guard";

const ISF_PROTECTION = 2;

/** A verifier of 0 means that there is no password. */
function verifierAt(kind: Kind, { book, path }: BiffRecord, offset: number, subject?: string): Protection[] {
  const stored = u16At(book.source.read(offset, 2), 0);
  const link = { path, offset, length: 2 };
  return stored ? [guard(kind, link, verifier16(stored, link), subject)] : [];
}

/** Where a Feat record keeps the verifier of a protected range, if it is one. */
function protectedRange(r: Cursor): { offset: number; title: string } | undefined {
  frtHeader(r);
  if (r.u16("isf") !== ISF_PROTECTION) return undefined;
  r.take("reserved", 5);
  const count = r.u16("cref");
  r.take("up to wPassword", 6 + 8 * count + 4);
  const { offset } = r;
  r.u32("wPassword");
  return { offset, title: xlUnicodeString(r, "stTitle") };
}

function substreamProtections(substream: Substream): Protection[] {
  const { type, sheetName, book } = substream;
  const isBook = type === SubstreamType.globals || type === SubstreamType.workspace;
  const field = (kind: Kind, id: number, at: number, subject?: string): Protection[] =>
    substream
      .all(id)
      .flatMap((record) => (record.size >= at + 2 ? verifierAt(kind, record, record.data[0] + at, subject) : []));
  const ranges = (record: BiffRecord): Protection[] => {
    const range = record.read(protectedRange);
    return range ? verifierAt("range", record, range.offset, rangeSubject(sheetName, range.title)) : [];
  };
  return [
    ...(book.version >= 3 ? field("write", Id.FileSharing, 2) : []),
    ...field(isBook ? "workbook" : "sheet", Id.Password, 0, sheetName),
    ...(book.version === 8
      ? [...field("revisions", Id.Prot4RevPass, 0), ...substream.all(Id.Feat).flatMap(ranges)]
      : []),
  ];
}

export function biffProtections(stream: Stream): Protection[] {
  return stream.locked ? [] : workbookOf(stream).substreams.flatMap(substreamProtections);
}

export function xlsbProtections(workbook: Stream): Protection[] {
  return storedPasswords(workbook).map(({ kind, secret, sheet, title, path, link }) => {
    const place = { ...link, path };
    const method =
      "verifier" in secret
        ? verifier16(secret.verifier, place)
        : isoHash({ ...secret, hashLink: place, saltLink: place });
    return guard(kind, place, method, kind === "range" ? rangeSubject(sheet, title) : sheet);
  });
}
