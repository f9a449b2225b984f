import type { Cursor } from "../../../../core/decode";
import { areaList, areasName } from "../../shared/refs";
import { structure } from "../definition";
import { Id } from "../ids";
import { xlUnicodeString } from "../structures/strings";

/** Excel 97 to 2003 let a formula name a row or a column by the text at its head. */

export function lel(r: Cursor): string {
  const text = xlUnicodeString(r, "stFormulaName");
  r.summary(text);
  return text;
}

export const labelRecords = [
  structure(
    { id: Id.Lel, name: "Lel", spec: "2.4.154" },
    "A label that a natural-language formula uses, and whose cell has been deleted.",
    lel,
  ),
  structure(
    { id: 0x015f, name: "LRng", spec: "2.4.159" },
    "The cells that label rows and columns for natural-language formulas.",
    (r) => {
      const rows = areaList(r, "refRow", r.u16("crefRw"));
      const columns = areaList(r, "refCol", r.u16("crefCol"));
      r.summary(() => areasName([...rows, ...columns]));
    },
  ),
];
