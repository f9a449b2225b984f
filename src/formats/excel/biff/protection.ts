import { u16At } from "../../../core/bytes";
import type { Cursor } from "../../../core/decode";
import type { Stream } from "../../contracts";
import type { StoredPassword } from "../shared/protection";
import { Id } from "./ids";
import { workbookOf } from "./open";
import { frtHeader } from "./structures/frt";
import { xlUnicodeString } from "./structures/strings";
import type { BiffRecord } from "./workbook/biff-record";
import { SubstreamType } from "./workbook/record-index";
import type { Substream } from "./workbook/substream";

const ISF_PROTECTION = 2;

type About = Omit<StoredPassword, "hash" | "link">;

/** A verifier of 0 means that there is no password. */
function verifierAt({ book, path }: BiffRecord, offset: number, about: About): StoredPassword[] {
  const verifier = u16At(book.source.read(offset, 2), 0);
  return verifier ? [{ ...about, hash: { verifier }, link: { path, offset, length: 2 } }] : [];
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

function substreamPasswords(substream: Substream): StoredPassword[] {
  const { type, sheetName, book } = substream;
  const isBook = type === SubstreamType.globals || type === SubstreamType.workspace;
  const field = (kind: About["kind"], id: number, at: number, sheet?: string): StoredPassword[] =>
    substream
      .all(id)
      .flatMap((record) => (record.size >= at + 2 ? verifierAt(record, record.data[0] + at, { kind, sheet }) : []));
  const ranges = (record: BiffRecord): StoredPassword[] => {
    const range = record.read(protectedRange);
    return range ? verifierAt(record, range.offset, { kind: "range", sheet: sheetName, title: range.title }) : [];
  };
  return [
    ...(book.version >= 3 ? field("write", Id.FileSharing, 2) : []),
    ...field(isBook ? "workbook" : "sheet", Id.Password, 0, sheetName),
    ...(book.version === 8
      ? [...field("revisions", Id.Prot4RevPass, 0), ...substream.all(Id.Feat).flatMap(ranges)]
      : []),
  ];
}

export function biffPasswords(stream: Stream): StoredPassword[] {
  return stream.locked ? [] : workbookOf(stream).substreams.flatMap(substreamPasswords);
}
