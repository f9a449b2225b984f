import { joinedSource, rangesIn, type Range } from "../../../../core/bytes";
import { unit, type Cursor } from "../../../../core/decode";
import { memo, once } from "../../../../core/util";
import {
  HEADER_SIZE,
  headerAt,
  officeArt,
  storeEntries,
  type Catalogue,
  type Host,
  type PictureLink,
} from "../../../officeart";
import { asColumn, asRow, cellName } from "../../shared/a1";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import { SubstreamType } from "../workbook/record-index";
import type { Substream } from "../workbook/substream";
import type { Workbook } from "../workbook/workbook";

const ANCHOR_FLAGS = {
  fMove: [1, "The shape stays where it is when cells move."],
  fSize: [1, "The shape keeps its size when cells are resized."],
  ...{ reserved1: 1, reserved2: 1, reserved3: 1, unused: 11 },
} as const;

/** OfficeArtClientAnchorSheet */
function sheetAnchor(r: Cursor): void {
  r.bits16("flags", ANCHOR_FLAGS);
  const corner = (column: string, row: string): string => {
    const col = r.u16(`col${column}`, asColumn);
    r.i16(`dx${column}`, (dx) => `${dx}/1024 of the cell's width`);
    const rw = r.u16(`rw${row}`, asRow);
    r.i16(`dy${row}`, (dy) => `${dy}/256 of the cell's height`);
    return cellName(rw, col);
  };
  r.summary(`${corner("L", "T")}:${corner("R", "B")}`);
}

/** OfficeArtClientAnchorChart */
function chartAnchor(r: Cursor): void {
  r.bits16("flags", ANCHOR_FLAGS);
  for (const name of ["lx1", "ly1", "lx2", "ly2"]) r.i32(name, (value) => `${value}/4000 of the chart`);
}

/** OfficeArtClientAnchorHF */
function headerFooterAnchor(r: Cursor): void {
  for (const name of ["width", "height"]) r.i32(name, unit("pixels"));
}

const host = (body: (r: Cursor) => void, section: number): Host => ({
  clientAnchor: { body, spec: `[MS-XLS] 2.5.${section}` },
  clientData: { container: false, description: "Stands for the Obj record that follows." },
  clientTextbox: { container: false, description: "Stands for the TxO record that follows." },
});

/** The data of a record and its continuations. */
export const dataOf = (record: BiffRecord): Range[] => [record.data, ...record.reads.slice(1)];

const pictureLinks = memo((book: Workbook): PictureLink => {
  const group = book.globals.find(Id.MsoDrawingGroup);
  const joined = joinedSource(book.source, group ? dataOf(group) : []);
  const entries = once(() => storeEntries(joined, headerAt(joined, 0)));
  return (number) => {
    const [first] = rangesIn(book.source, joined, [[entries()[number - 1]?.offset ?? joined.length, HEADER_SIZE]]);
    return first && { offset: first[0], length: first[1] };
  };
});

/** The records of a sheet's drawing, or of a chart's. */
export const artOf = memo(({ type, book }: Substream): Catalogue => {
  const own = type === SubstreamType.chart ? host(chartAnchor, 191) : host(sheetAnchor, 193);
  return officeArt({ ...own, picture: (number) => pictureLinks(book)(number) });
});

export const headerFooterArt = officeArt(host(headerFooterAnchor, 192));
export const sheetArt = officeArt(host(sheetAnchor, 193));
