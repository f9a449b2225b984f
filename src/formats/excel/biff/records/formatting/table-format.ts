import type { Cursor } from "../../../../../core/decode";
import { dxfn12NoCb } from "../../conditional/dxfn";
import type { BiffRecord } from "../../workbook/biff-record";

/** A DXFN12List, which is absent when its size is 0. */
export function dxfn12List(r: Cursor, record: BiffRecord, name: string, size: number): void {
  if (size !== 0) r.within(name, size, () => dxfn12NoCb(r, record, name));
}
