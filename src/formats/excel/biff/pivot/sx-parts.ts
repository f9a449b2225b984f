import { structuresOf, type Cursor } from "../../../../core/decode";
import type { Decoder } from "../definition";
import { xlUnicodeString } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";

/** The id is hdr.sxd, and the name is what follows "SXD". A string that the decoder gives goes in the summary. */
export const structure = structuresOf<BiffRecord>("[MS-XLS]");

/** Every record has at least six bytes after its header. */
export const reservedOnly = (r: Cursor): void => r.blob("reserved", 6);

/** SXAddl_SXString. A long text goes on in further records, which have a cchTotal of 0. */
export const text =
  (name: string): Decoder<string> =>
  (r) =>
    r.struct(name, () => {
      r.u32("cchTotal", "The length of the whole text; 0 in a record that continues it.");
      r.u16("reserved");
      const value = xlUnicodeString(r, "string");
      r.label({ type: "SXAddl_SXString", value });
      return value;
    });

/** The six bytes as a number and a reserved word. */
export const number =
  (type: "u32" | "i32", name: string, description?: string): Decoder<string> =>
  (r) => {
    const value = r[type](name, description);
    r.u16("reserved");
    return String(value);
  };

export const flags =
  (layout: Parameters<Cursor["bits32"]>[1]): Decoder =>
  (r) => {
    r.bits32("flags", layout);
    r.u16("reserved");
  };

export const words =
  (name: string): Decoder =>
  (r) => {
    reservedOnly(r);
    r.table(name, "rest", (r, at) => r.u16(`[${at}]`), 2);
  };
