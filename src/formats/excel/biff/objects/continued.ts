import type { Range } from "../../../../core/bytes";
import { readValue } from "../../../../core/decode";
import type { Decoder } from "../definition";
import type { BiffRecord } from "../workbook/biff-record";
import { HEADER_SIZE } from "../workbook/record-index";

/**
 * How many of the Continue records after a record its decoder reads into. The others carry on the sheet's drawing.
 * Gives nothing if even all of them are too few.
 */
export function continuesRead(record: BiffRecord, available: number, decode: Decoder): number | undefined {
  const { book, index, range } = record;
  const pieces = Array.from({ length: available }, (_, at) => book.record(index + 1 + at)?.data as Range);
  let left = readValue(book.source, [range, ...pieces.filter(([, size]) => size > 0)], (r) => {
    r.position = HEADER_SIZE;
    decode(r, record);
    return r.position - range[1];
  });
  if (left === undefined) return undefined;
  let taken = 0;
  while (left > 0) left -= (pieces[taken++] as Range)[1];
  return taken;
}
