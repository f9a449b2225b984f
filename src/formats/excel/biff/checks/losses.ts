import { hex } from "../../../../core/bytes";
import type { Report } from "../../../../core/decode";
import { counted, grouped } from "../../../../core/text";
import { recordType } from "../definition";
import { biffRules } from "../rules";
import { BiffRecord } from "../workbook/biff-record";
import { HEADER_SIZE } from "../workbook/record-index";
import type { Workbook } from "../workbook/workbook";

/** Records that were read out of step, up to one that runs into a sheet or off the end of the stream. */
export interface Loss {
  readonly first: number;
  readonly last: number;
}

/** Data that is taken for headers gives a known type now and then, but not this many in a row. */
const RUN_OF_KNOWN = 8;

function isKnown({ index, definitions, version }: Workbook, at: number): boolean {
  const id = index.ids[at] as number;
  if (id === 0) return version < 8 && index.sizes[at] !== 0;
  return definitions.has(id) || recordType(id)?.spec !== undefined;
}

/** How many bytes of data its fields take; infinite if they run out. */
function sizeOfFields(record: BiffRecord): number {
  const { definition } = record;
  if (!definition || record.locked || record.continued || record.continuations.length > 0) return record.size;
  return record.read((r) => (definition.decode(r, record), r.position - HEADER_SIZE)) ?? Infinity;
}

function lossBefore(book: Workbook, last: number): Loss {
  const start = book.substreamOf(last).first;
  let first = last;
  for (let at = last; at >= start && first - at <= RUN_OF_KNOWN; at--) if (!isKnown(book, at)) first = at;
  return { first, last };
}

/** In stream order. */
export function lossesOf(book: Workbook): Loss[] {
  const { index, source } = book;
  const lasts = [...index.clipped.keys()];
  if (index.length > 0 && index.endOf(index.length - 1) > source.length) lasts.push(index.length - 1);
  return lasts.map((last) => lossBefore(book, last));
}

export function reportLoss(book: Workbook, { first, last }: Loss, report: Report): void {
  const record = new BiffRecord(book, first);
  const { name, offset, previous } = record;
  const intoSheet = book.index.clipped.get(last);
  const taken = previous && sizeOfFields(previous);
  if (previous && (taken !== previous.size || !isKnown(book, first))) {
    const why =
      taken === previous.size
        ? "no known record starts after them"
        : `its fields take ${taken === Infinity ? "more" : taken}`;
    const end = intoSheet === undefined ? "the end of the stream" : "the next sheet";
    const message = `${previous.name} at ${hex(previous.offset)} declares ${counted(previous.size, "byte")} of data, but ${why}, and from there to ${end} the records are out of step. Its size is probably not what was written.`;
    return report({ rule: biffRules.recordSize, message, ranges: [previous.range], found: previous.size });
  }
  const [found, expected] = [record.range[1] - HEADER_SIZE, intoSheet ?? record.size];
  const declares = `${name} at ${hex(offset)} declares ${counted(expected, "byte")} of data`;
  const [rule, message] =
    intoSheet === undefined
      ? [
          biffRules.truncated,
          `${declares}, but the stream ends after ${grouped(found)}. The stream is cut short, or the size is too large.`,
        ]
      : [
          biffRules.recordSize,
          `${declares}, but the next sheet's BOF comes after ${grouped(found)}. Its size, or that of the record before, is wrong.`,
        ];
  report({ rule, message, ranges: [record.range], found, expected });
}
