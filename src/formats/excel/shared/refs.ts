import type { Cursor } from "../../../core/decode";
import { areaName, asColumn, asRow, cellName, type Area } from "./a1";

function area(type: string, row: "u16" | "u32", column: "u8" | "u16" | "u32"): (r: Cursor, name: string) => Area {
  return (r, name) =>
    r.struct(name, () => {
      const read = {
        rwFirst: r[row]("rwFirst", asRow),
        rwLast: r[row]("rwLast", asRow),
        colFirst: r[column]("colFirst", asColumn),
        colLast: r[column]("colLast", asColumn),
      };
      if (r.recording) r.label({ type, value: areaName(read) });
      return read;
    });
}

/** Ref8 and Ref8U: 8 bytes. */
export const ref8 = area("Ref8", "u16", "u16");
/** Ref and RefU: 6 bytes, with 1-byte columns. */
export const refU = area("RefU", "u16", "u8");
/** RFX: 16 bytes. */
export const rfx = area("RFX", "u32", "u32");

/** A row and a column of 2 bytes each. */
export function rowCol(r: Cursor, name: string): { rw: number; col: number } {
  return r.struct(name, () => {
    const rw = r.u16("rw", asRow);
    const col = r.u16("col", asColumn);
    if (r.recording) r.label({ value: cellName(rw, col) });
    return { rw, col };
  });
}

const MAX_NAMED = 16;

/** Areas in a line; a long list is cut. */
export function areasName(areas: readonly Area[]): string {
  return areas.slice(0, MAX_NAMED).map(areaName).join(" ") + (areas.length > MAX_NAMED ? " …" : "");
}

export function areaList(r: Cursor, name: string, count: number, read: typeof ref8 = ref8): Area[] {
  return r.list(name, count, (_, index) => read(r, `[${index}]`));
}

/** SqRef and SqRefU: a count, then that many Ref8. */
export function sqRef(r: Cursor, name: string): Area[] {
  return r.struct(name, () => {
    const areas = areaList(r, "rgrefs", r.u16("cref"));
    if (r.recording) r.label({ type: "SqRef", value: areasName(areas) });
    return areas;
  });
}
