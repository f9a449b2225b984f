import type { Cursor } from "../../../../core/decode";
import { parsedFormulaNoCce } from "../formula/workbook-scope";
import { xlUnicodeStringNoCch } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";

const PTG_TBL = 0x02;

/** [MS-XLS] 2.5.202. Gives the class. */
function pictFmlaEmbedInfo(r: Cursor): string {
  return r.struct("embedInfo", () => {
    r.u8("ttb");
    const cbClass = r.u8("cbClass");
    r.u8("reserved");
    return cbClass > 0 ? xlUnicodeStringNoCch(r, "strClass", cbClass) : "";
  });
}

/** ObjectParsedFormula, [MS-XLS] 2.5.198.22, and what follows it up to the limit. */
export function objectFormula(r: Cursor, record: BiffRecord): string | undefined {
  const { cce } = r.bits16("size", { cce: 15, reserved: 1 });
  r.u32("unused");
  const embedded = cce > 0 && r.peek(1)[0] === PTG_TBL;
  const text = parsedFormulaNoCce(r, record, cce, { bare: true, object: true });
  const className = embedded && r.remaining >= 3 ? pictFmlaEmbedInfo(r) : undefined;
  r.blob("padding");
  return className ?? text;
}

/** ObjFmla, [MS-XLS] 2.5.187. Gives the formula's text, or the class of an embedded object. */
export function objFmla(r: Cursor, record: BiffRecord, name: string): string | undefined {
  const read = (): string | undefined => {
    const cbFmla = r.u16("cbFmla");
    return cbFmla > 0 ? r.within(name, cbFmla, () => objectFormula(r, record)) : undefined;
  };
  return r.struct(name, read, (text) => text);
}
