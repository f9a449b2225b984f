import { units, type Cursor } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { inFirstCell } from "../../shared/conditional/comparison";
import { VALIDATION_FLAGS, validationText } from "../../shared/conditional/validation";
import type { FormulaOptions } from "../../shared/formula/scope";
import { areasName, sqRef } from "../../shared/refs";
import { parsedFormulaNoCce } from "../formula/workbook-scope";
import { objectWithId } from "../objects/object-index";
import { xlUnicodeString } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";

export function dVal(r: Cursor, record: BiffRecord): void {
  r.bits16("flags", { fWnClosed: [1, "The prompt was closed."], reserved1: 1, unused: 1, reserved2: 13 });
  r.u32("xLeft", units("pixel"));
  r.u32("yTop", units("pixel"));
  r.i32("idObj", (id) => (id === -1 ? "no drop-down button" : { link: objectWithId(record, id)?.link }));
  const count = r.u32("idvMac", "How many Dv records follow.");
  r.summary(() => counted(count, "validation"));
}

function formulaSize(r: Cursor): number {
  const cce = r.u16("cce");
  r.u16("unused");
  return cce;
}

export function dv(r: Cursor, record: BiffRecord): void {
  const flags = r.bits32("flags", VALIDATION_FLAGS);
  for (const name of ["PromptTitle", "ErrorTitle", "Prompt", "Error"]) {
    xlUnicodeString(r, name, (text) => (text === "\0" ? "none" : undefined));
  }
  const ahead = r.lookAhead((r) => (r.blob("", formulaSize(r)), r.blob("", formulaSize(r)), sqRef(r, "sqref")));
  const options: FormulaOptions = { ...inFirstCell(ahead), list: flags.fStrLookup === 1 };
  const [first, second] = ["formula1", "formula2"].map((name) => {
    const read = (): string | undefined => parsedFormulaNoCce(r, record, formulaSize(r), options);
    return r.struct(name, read, (text) => text);
  });
  const areas = sqRef(r, "sqref");
  r.summary(() => `${areasName(areas)} ${validationText(flags, first, second)}`);
}
