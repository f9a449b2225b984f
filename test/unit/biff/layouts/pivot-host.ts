import { bytes, compoundFile, u16, u32, zeros } from "../../support/bytes";
import { Id } from "../ids";
import { eof, noCch, rec, workbook, xlString } from "../support";
import type { Host } from "./table";

const NONE = 0xffff;
const CACHE_PATH = "_SX_DB_CUR/001A";

const string = (text: string): Uint8Array => rec(Id.SXString, xlString(text));
const cacheField = (name: string, ...items: string[]): Uint8Array =>
  bytes(rec(Id.SXFDB, u16(1, 0, 0, items.length, 0, 0, items.length), xlString(name)), ...items.map(string));
const CACHE = bytes(
  rec(Id.SXDB, u32(1), u16(0x1a, 1, 0, 2, 2, 1, 1, NONE)),
  cacheField("Fruit", "Fig", "Plum"),
  cacheField("Farm", "North", "South"),
);

const item = (iCache: number): Uint8Array => rec(Id.SXVI, u16(0, 0, iCache, NONE));
const field = (axis: number): Uint8Array => bytes(rec(Id.Sxvd, u16(axis, 1, 1, 2, NONE)), item(0), item(1));
const VIEW = bytes(
  rec(Id.SxView, zeros(22), u16(2, 1, 0, 1, 0, 2, 1, 0, 0, 1, 1), noCch("P"), noCch("D")),
  field(1),
  field(4),
  rec(Id.SxIvd, u16(0)),
);

function file(afterView: Uint8Array, afterCache: Uint8Array): Uint8Array {
  const Workbook = workbook({ globals: [rec(Id.SXStreamID, u16(0x1a))], sheets: { Sheet1: [VIEW, afterView] } });
  return compoundFile({ Workbook, [CACHE_PATH]: bytes(CACHE, afterCache, eof()) });
}

/** After a PivotTable with Fruit (Fig, Plum) on its rows, and Farm (North, South) as its page field. */
export const inView: Host = (record) => ({ file: file(record, bytes()), path: "Workbook" });

/** At the end of that PivotTable's cache, 001A. */
export const inCache: Host = (record) => ({ file: file(bytes(), record), path: CACHE_PATH });
