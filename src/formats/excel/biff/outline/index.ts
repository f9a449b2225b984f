import { isZero, lastAtOrBefore, u16At, type Range } from "../../../../core/bytes";
import { indexedOutline, lazyOutline, type Item, type Outline } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { memo } from "../../../../core/util";
import { asSubstreamType, boundSheet8 } from "../records/globals/substreams";
import { line } from "../structures/summary";
import { BiffRecord } from "../workbook/biff-record";
import { ROLES, Role } from "../workbook/cell-table";
import { HEADER_SIZE, SubstreamType } from "../workbook/record-index";
import type { Substream } from "../workbook/substream";
import type { Workbook } from "../workbook/workbook";
import { foldAt, type FoldKind } from "./folds";
import { definitionFor, recordItem } from "./record-item";

function rangeOf({ index }: Workbook, first: number, end: number): Range {
  const offset = index.offsets[first] as number;
  return [offset, Math.min(index.end, index.endOf(end - 1)) - offset];
}

/** The records in a stretch, as the first and the last, then any earlier ones whose rows read bytes of those. */
function recordsOver(
  book: Workbook,
  [first, end]: readonly [number, number],
  offset: number,
  length: number,
): number[] {
  const from = Math.max(first, book.index.indexAt(offset));
  const to = Math.min(end - 1, book.index.indexAt(offset + length - 1));
  const earlier = new Set<number>();
  for (let at = from; at <= to; at++) {
    if (ROLES[book.index.ids[at] as number] === Role.cell) continue;
    const record = new BiffRecord(book, book.continuations.headOf(at));
    const reader = record.locked ? undefined : definitionFor(record)?.readBy?.(record);
    for (const { index } of reader ? [record, reader] : [record])
      if (index < from && index >= first) earlier.add(index);
  }
  return [from, to, ...[...earlier].sort((a, b) => a - b)];
}

/** Rows that each start at one of `firsts` and go on to the next. */
function rows(
  book: Workbook,
  firsts: readonly number[],
  end: number,
  make: (first: number, end: number) => Item,
): Outline {
  return {
    length: firsts.length,
    at(row) {
      const first = firsts[row];
      return first === undefined ? undefined : make(first, firsts[row + 1] ?? end);
    },
    *overlapping(offset, length) {
      const [from = 0, to = -1, ...earlier] = recordsOver(book, [firsts[0] ?? end, end], offset, length);
      if (to < from) return;
      const start = lastAtOrBefore(firsts, from);
      yield* new Set(earlier.map((index) => lastAtOrBefore(firsts, index)).filter((row) => row < start));
      for (let row = start; (firsts[row] ?? end) <= to; row++) yield row;
    },
  };
}

function flat({ book, sheetName }: Substream, first: number, end: number): Outline {
  return {
    length: end - first,
    at: (row) => (row >= 0 && first + row < end ? recordItem(new BiffRecord(book, first + row), sheetName) : undefined),
    *overlapping(offset, length) {
      const [from = 0, to = -1, ...earlier] = recordsOver(book, [first, end], offset, length);
      for (const index of earlier) yield index - first;
      for (let index = from; index <= to; index++) yield index - first;
    },
  };
}

function rowBlockName(book: Workbook, first: number, end: number): string {
  const { ids, offsets } = book.index;
  const placed = (at: number): boolean =>
    ROLES[ids[at] as number] === Role.row || ROLES[ids[at] as number] === Role.cell;
  const rowOf = (at: number): number => u16At(book.source.read((offsets[at] as number) + HEADER_SIZE, 2), 0) + 1;
  let [from, lastRow, last] = [first, first, end - 1];
  while (from < last && !placed(from)) from++;
  while (last > from && !placed(last)) last--;
  for (lastRow = from; lastRow < last && ROLES[ids[lastRow + 1] as number] === Role.row;) lastRow++;
  if (book.locked || !placed(from)) return "Row block";
  const [top, bottom] = [rowOf(from), Math.max(rowOf(lastRow), rowOf(last))];
  return top === bottom ? `Row ${top}` : `Rows ${top}–${bottom}`;
}

function foldItem(substream: Substream, kind: FoldKind, first: number, end: number): Item {
  const { book, sheetName: group } = substream;
  const summary = counted(end - first, "record");
  const ranges = [rangeOf(book, first, end)];
  if (kind === "rows")
    return { name: rowBlockName(book, first, end), group, summary, ranges, children: flat(substream, first, end) };
  const inside = (from: number, unfolded: number): Outline => lazyOutline(() => folded(substream, from, end, unfolded));
  if (kind !== "record")
    return { name: kind === "view" ? "Custom view" : "Block", group, summary, ranges, children: inside(first, 1) };
  const owner = recordItem(new BiffRecord(book, first), group);
  // A record with children of its own cannot take the block's as well.
  if (owner.children) return { name: owner.name, group, summary, ranges, children: inside(first, 2) };
  return { ...owner, children: inside(first + 1, 1) };
}

/** Records of one substream with their runs folded, but for the first `unfolded`, which open the enclosing run. */
function folded(substream: Substream, first: number, end: number, unfolded: number): Outline {
  const { book, sheetName } = substream;
  // No run reaches over a nested substream, so only the top level has any.
  const nested = unfolded === 0 ? substream.children : [];
  const firsts: number[] = [];
  const kinds = new Map<number, FoldKind | Substream>();
  for (let at = first, next = 0; at < end;) {
    const child = nested[next];
    firsts.push(at);
    const limit = child?.first ?? end;
    const fold = at < first + unfolded || at === limit ? undefined : foldAt(substream, at, limit);
    const [kind, after] = child?.first === at ? [nested[next++], child.end] : (fold ?? [undefined, at + 1]);
    if (kind) kinds.set(at, kind);
    at = after;
  }
  return rows(book, firsts, end, (from, to) => {
    const kind = kinds.get(from);
    if (!kind) return recordItem(new BiffRecord(book, from), sheetName);
    return typeof kind === "string" ? foldItem(substream, kind, from, to) : substreamItem(kind);
  });
}

/** Folding looks at every record, so a list of sheets must not need it. */
const contentsOf = memo((substream: Substream) =>
  lazyOutline(() => folded(substream, substream.first, substream.end, 0), substream.end > substream.first),
);

function substreamName(substream: Substream): string {
  const { book, type, parent } = substream;
  const sheet = book.sheetOf(substream);
  if (sheet) return sheet.name === "" ? "Unnamed sheet" : (sheet.name ?? `Sheet ${sheet.place + 1}`);
  if (type === undefined) return "Stray records";
  if (type === SubstreamType.chart) return parent ? "Embedded chart" : "Chart";
  return substream === book.globals ? "Globals" : "Unlisted sheet";
}

function substreamItem(substream: Substream): Item {
  const { book, type, first, end, range, sheetName: group } = substream;
  const hidden = book.version >= 5 ? book.sheetOf(substream)?.record.read(boundSheet8) : undefined;
  const summary = line(type !== undefined && asSubstreamType(type), hidden, counted(end - first, "record"));
  return { name: substreamName(substream), group, summary, ranges: [range], children: contentsOf(substream) };
}

const SAMPLE = 1 << 16;

/** Whether the bytes after the last record start with anything but zeros. */
export function hasTrailingData({ source, index }: Workbook): boolean {
  return !isZero(source.read(index.end, SAMPLE));
}

function paddingItem(book: Workbook): Item {
  const size = book.source.length - book.index.end;
  const unknown = hasTrailingData(book);
  return {
    name: unknown ? "Trailing bytes" : "Padding",
    summary: counted(size, "byte"),
    ranges: [[book.index.end, size]],
    decode: (r) => (unknown ? r.unknown() : r.blob("padding")),
  };
}

/** `outline`, then one more item that starts at `offset`. */
function followedBy(outline: Outline, offset: number, make: () => Item): Outline {
  return {
    length: outline.length + 1,
    at: (row) => (row === outline.length ? make() : outline.at(row)),
    *overlapping(start, length) {
      if (start < offset) yield* outline.overlapping(start, length);
      if (start + length > offset) yield outline.length;
    },
  };
}

export function workbookOutline(book: Workbook): Outline {
  const tops = book.substreams.filter(({ parent }) => !parent);
  const [only] = tops;
  // A file that is one sheet, or a stream with no BOF, needs no folder.
  const bare = only && tops.length === 1 && only.type !== SubstreamType.globals;
  const starts = tops.map(({ range }) => range[0]);
  const outline = bare ? contentsOf(only) : indexedOutline(starts, (row) => substreamItem(tops[row] as Substream));
  return book.index.end < book.source.length ? followedBy(outline, book.index.end, () => paddingItem(book)) : outline;
}
