import { lastAtOrBefore } from "../../../../core/bytes";
import type { Link } from "../../../../core/decode";
import { memo } from "../../../../core/util";
import { DELETED_SHEET, WHOLE_WORKBOOK, externalName } from "../../shared/formula/external";
import type { Target } from "../../shared/formula/scope";
import { sheetPrefix } from "../../shared/formula/spelling";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import type { Workbook } from "../workbook/workbook";
import { externNameHeader } from "./extern-name";
import { qualifiedDefinedName } from "./lbl";
import { supBook, type SupBook } from "./sup-book";

/** Where BIFF8's 3-D and external references lead: through an XTI to a SupBook, [MS-XLS] 2.2.7. */

export interface SupportingLink extends SupBook {
  readonly record: BiffRecord;
  readonly names: BiffRecord[];
}

export interface Xti {
  readonly iSupBook: number;
  readonly itabFirst: number;
  readonly itabLast: number;
}

export const XTI_SIZE = 6;

/** Gives each of `holders` the ExternName records that come between it and the next. */
export function collectNames(
  holders: readonly { record: BiffRecord; names: BiffRecord[] }[],
  names: readonly BiffRecord[],
): void {
  const starts = holders.map(({ record }) => record.index);
  for (const name of names) holders[lastAtOrBefore(starts, name.index)]?.names.push(name);
}

export const supportingLinks = memo(({ globals }: Workbook): readonly SupportingLink[] => {
  const links = globals
    .all(Id.SupBook)
    .map((record): SupportingLink => ({ kind: "unused", sheets: [], ...record.read(supBook), record, names: [] }));
  collectNames(links, globals.all(Id.ExternName));
  return links;
});

/** The link that an ExternName, XCT or CRN record is part of. */
export function linkBefore({ book, index }: BiffRecord): SupportingLink | undefined {
  return supportingLinks(book.main)[lastAtOrBefore(book.globals.indexesOf(Id.SupBook), index)];
}

/** There should be one ExternSheet record. Where a writer has made several, readers join them. */
const xtisOf = memo(({ globals, path }: Workbook): readonly (Xti & { link: Link })[] =>
  globals.all(Id.ExternSheet).flatMap(
    (record) =>
      record.read((r) =>
        r.list("rgXTI", Math.min(r.u16("cXTI"), Math.floor(r.remaining / XTI_SIZE)), () => ({
          link: { path, offset: r.offset, length: XTI_SIZE },
          iSupBook: r.u16("iSupBook"),
          itabFirst: r.i16("itabFirst"),
          itabLast: r.i16("itabLast"),
        })),
      ) ?? [],
  ),
);

/** What comes before a reference to a run of sheets. Gives nothing if one of them does not exist. */
export function runPrefix(
  nameOf: (itab: number) => string | undefined,
  [first, last]: readonly [number, number],
  book?: string,
): string | undefined {
  if (first === DELETED_SHEET || last === DELETED_SHEET)
    return book === undefined ? "#REF!" : sheetPrefix({ book, sheets: ["#REF"] });
  const sheets = (first === last ? [first] : [first, last]).map(nameOf);
  return sheets.every((name) => name !== undefined) ? sheetPrefix({ book, sheets }) : undefined;
}

/** The prefix that an XTI stands for. Gives nothing if it leads nowhere. */
export function xtiPrefix(book: Workbook, { iSupBook, itabFirst, itabLast }: Xti): Pick<Target, "text"> | undefined {
  const link = supportingLinks(book)[iSupBook];
  if (!link) return undefined;
  const { kind, path, sheets } = link;
  if (kind === "the calling sheet") return { text: "!" };
  if (itabFirst === WHOLE_WORKBOOK || (kind !== "this workbook" && kind !== "workbook")) return { text: undefined };
  const nameOf = (itab: number): string | undefined => (path ? sheets[itab] : book.sheets[itab]?.name);
  const text = runPrefix(nameOf, [itabFirst, itabLast], path?.book);
  return text === undefined ? undefined : { text };
}

const prefixesOf = memo<Workbook, Map<number, Target | undefined>>(() => new Map());

export function sheetsOfXti(book: Workbook, ixti: number): Target | undefined {
  const known = prefixesOf(book);
  if (!known.has(ixti)) {
    const xti = xtisOf(book)[ixti];
    const prefix = xti && xtiPrefix(book, xti);
    known.set(ixti, prefix && { ...prefix, link: xti.link });
  }
  return known.get(ixti);
}

export function externName(book: Workbook, ixti: number, index: number): Target | undefined {
  const link = supportingLinks(book)[xtisOf(book)[ixti]?.iSupBook ?? -1];
  if (!link) return undefined;
  if (link.kind === "this workbook") return qualifiedDefinedName(book.globals, index);
  const record = link.names[index - 1];
  if (!record) return undefined;
  const header = record.read((r) => externNameHeader(r, record, link));
  const start = link.kind === "the calling sheet" ? "!" : "";
  return {
    link: record.link,
    text: header && start + externalName(header.name, link.path, link.sheets[header.ixals - 1]),
  };
}
