import { memo } from "../../../../core/util";
import { Id } from "../ids";
import type { BiffRecord } from "../workbook/biff-record";
import type { Substream } from "../workbook/substream";

/** The type and the id in an Obj record's FtCmo. */
export function commonOf(record: BiffRecord | undefined): { ot: number; id: number } | undefined {
  return record?.readOwn((r) => (r.u32("ft and cb"), { ot: r.u16("ot"), id: r.u16("id") }));
}

const objectsIn = memo((substream: Substream) => new Map(substream.all(Id.Obj).map((obj) => [commonOf(obj)?.id, obj])));

export function objectWithId({ substream }: BiffRecord, id: number): BiffRecord | undefined {
  return objectsIn(substream).get(id);
}
