import { oneOf, type Cursor } from "../../../../core/decode";
import { BUILT_IN_NAMES } from "./built-in-names";
import { sheetPrefix } from "./spelling";
import type { Reading } from "./token";
import { parseVirtualPath } from "./virtual-path";

/** The parts of RgbExtra that only formulas in the revision log have: [MS-XLS] 2.5.198.96 to 2.5.198.102. */

/** Gives nothing for this workbook. */
function book(r: Cursor, { scope }: Reading): string | undefined {
  if (r.peek(1)[0] !== 0x01) return parseVirtualPath(scope.string(r, "book", 2)).book;
  r.u16("book", () => "this workbook");
  return undefined;
}

const ITAB_TYPES = [
  "a sheet of this workbook",
  "a sheet of another workbook",
  "the first sheet again",
  "a missing sheet",
];

function revItab(r: Cursor, name: string, { scope, options }: Reading): { type: number; sheet: string | undefined } {
  return r.struct(name, (r) => {
    const type = r.u8("type", oneOf(ITAB_TYPES));
    const byId = (tabid: number): string | undefined => options.sheetById?.(tabid);
    return {
      type,
      sheet: type === 0 ? byId(r.u16("tabid", byId)) : type === 1 ? scope.string(r, "sheet", 2) : undefined,
    };
  });
}

/** Returns what comes before the reference. */
export function revExtern(r: Cursor, reading: Reading): string | undefined {
  return r.struct("RevExtern", (r) => {
    const path = book(r, reading);
    const first = revItab(r, "itabFirst", reading);
    const last = revItab(r, "itabLast", reading);
    if (first.type === 3 || last.type === 3) return "#REF!";
    const lastSheet = last.type === 2 ? first.sheet : last.sheet;
    if (first.sheet === undefined || lastSheet === undefined) return undefined;
    return sheetPrefix({ book: path, sheets: [...new Set([first.sheet, lastSheet])] });
  });
}

function revLblName(r: Cursor, { scope }: Reading): string | undefined {
  return r.struct("name", (r) => {
    const iBuiltin = r.u8("iBuiltin", (index) => BUILT_IN_NAMES[index - 1]);
    const st = scope.string(r, "st", 2);
    return iBuiltin ? BUILT_IN_NAMES[iBuiltin - 1]?.concat(st) : st;
  });
}

export function revNameTabid(r: Cursor, reading: Reading): string | undefined {
  return r.struct("RevNameTabid", (r) => {
    r.u16("tabid", (tabid) => (tabid === 0xffff ? "the whole workbook" : reading.options.sheetById?.(tabid)));
    return revLblName(r, reading);
  });
}

export function revName(r: Cursor, reading: Reading): string | undefined {
  return r.struct("RevName", (r) => {
    const path = book(r, reading);
    if (!r.u8("fExtern")) return revNameTabid(r, reading);
    return r.struct("RevNamePly", (r) => {
      const sheet = reading.scope.string(r, "sheet", 2);
      const name = revLblName(r, reading);
      return name && sheetPrefix({ book: path, sheets: sheet ? [sheet] : [] }) + name;
    });
  });
}
