import type { Cursor } from "../../../../../core/decode";
import { decodeText } from "../../../../../core/text";
import { stringStruct } from "../../../shared/strings";
import { biffRules } from "../../rules";
import { longString } from "../../structures/strings";
import type { BiffRecord } from "../../workbook/biff-record";

const SHIFT_JIS = 932;
const MAC_JAPANESE = 10001;
const DOUBLE_BYTE: readonly number[] = [SHIFT_JIS, 936, 949, 950, 1361, MAC_JAPANESE, 10002, 10003, 10008];

function sizeOfCharacters(bytes: Uint8Array, cch: number, codePage: number): number {
  let size = 0;
  for (let count = 0; count < cch; count++) {
    const byte = bytes[size] ?? 0;
    const isKatakana = (codePage === SHIFT_JIS || codePage === MAC_JAPANESE) && byte >= 0xa0 && byte < 0xe0;
    size += byte > 0x80 && !isKatakana ? 2 : 1;
  }
  return size;
}

/**
 * A cell's text. Before BIFF8 its count is of bytes, but Excel for the Macintosh counts characters, and says Macintosh
 * Roman for Shift-JIS. `fits` says whether the rest of the record makes sense after text of some size.
 */
export function cellString(r: Cursor, record: BiffRecord, fits: (rest: Uint8Array) => boolean): string {
  const cch = record.version < 8 ? r.lookAhead((ahead) => ahead.u16("")) : undefined;
  if (cch === undefined) return longString(r, record, "st");
  const bytes = r.peek(r.remaining).subarray(2);
  const codePage = record.codePage === 10000 ? SHIFT_JIS : record.codePage;
  const size =
    DOUBLE_BYTE.includes(codePage) && !fits(bytes.subarray(cch)) ? sizeOfCharacters(bytes, cch, codePage) : cch;
  const miscounted = size > cch && size <= bytes.length && fits(bytes.subarray(size));
  if (!miscounted || decodeText(bytes.subarray(0, size), codePage).includes("\ufffd"))
    return longString(r, record, "st");
  return stringStruct(r, "st", "ByteString", () => {
    r.u16("cch");
    const message = `${record.name}.cch is ${cch}, the number of characters in code page ${codePage}, but it must be ${size}, the number of bytes.`;
    r.problem(biffRules.stringCount, r.position - 2, message, { found: cch, expected: size });
    return r.text("rgch", size, codePage);
  });
}
