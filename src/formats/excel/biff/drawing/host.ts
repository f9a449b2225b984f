import { joinedSource, rangesIn, type Range } from "../../../../core/bytes";
import type { Link } from "../../../../core/decode";
import { memo, once } from "../../../../core/util";
import { HEADER_SIZE, headerAt, officeArt, storeEntries, type Catalogue } from "../../../officeart";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import { SubstreamType } from "../workbook/record-index";
import type { Substream } from "../workbook/substream";
import type { Workbook } from "../workbook/workbook";

/** The data of a record and its continuations. */
export const dataOf = (record: BiffRecord): Range[] => [record.data, ...record.reads.slice(1)];

const pictureLinks = memo((book: Workbook) => {
  const group = book.globals.find(Id.MsoDrawingGroup);
  const joined = joinedSource(book.source, group ? dataOf(group) : []);
  const entries = once(() => storeEntries(joined, headerAt(joined, 0)));
  return (number: number): Link | undefined => {
    const [first] = rangesIn(book.source, joined, [[entries()[number - 1]?.offset ?? joined.length, HEADER_SIZE]]);
    return first && { offset: first[0], length: first[1] };
  };
});

/** The records of a sheet's drawing, or of a chart's. */
export const artOf = memo(({ type, book }: Substream): Catalogue => {
  const kind = type === SubstreamType.chart ? "chart" : "sheet";
  return officeArt({ kind, pictureLink: (number) => pictureLinks(book)(number) });
});

export const headerFooterArt = officeArt({ kind: "header or footer" });
export const sheetArt = officeArt({ kind: "sheet" });
