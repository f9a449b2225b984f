import { oneOf, unit, type Bits, type Cursor } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { OPERATORS, comparison, inFirstCell } from "../../shared/conditional/comparison";
import type { FormulaOptions } from "../../shared/formula/scope";
import { areasName, sqRef } from "../../shared/refs";
import { parsedFormulaNoCce } from "../formula/workbook-scope";
import { objectWithId } from "../objects/object-index";
import { xlUnicodeString } from "../structures/strings";
import type { BiffRecord } from "../workbook/biff-record";

const asType = oneOf(["any value", "whole number", "decimal", "list", "date", "time", "text length", "custom"]);
const [ANY, LIST, CUSTOM] = [0, 3, 7];

const IME_MODES = {
  0: "no control",
  1: "on",
  2: "off",
  3: "disabled",
  4: "Hiragana",
  5: "wide Katakana",
  6: "narrow Katakana",
  7: "wide alphanumeric",
  8: "narrow alphanumeric",
  9: "wide Hangul",
  10: "narrow Hangul",
};

export const VALIDATION_FLAGS = {
  valType: [4, asType],
  errStyle: [3, oneOf(["stop", "warning", "information"])],
  fStrLookup: [1, "The items of the list are in a string in formula1."],
  fAllowBlank: 1,
  fSuppressCombo: 1,
  mdImeMode: [8, oneOf(IME_MODES)],
  fShowInputMsg: 1,
  fShowErrorMsg: 1,
  typOperator: [4, oneOf(OPERATORS)],
  reserved: 8,
} as const;

/** [MS-XLS] 2.4.96 */
export function dVal(r: Cursor, record: BiffRecord): void {
  r.bits16("flags", { fWnClosed: [1, "The prompt was closed."], reserved1: 1, unused: 1, reserved2: 13 });
  r.u32("xLeft", unit("pixels"));
  r.u32("yTop", unit("pixels"));
  r.i32("idObj", (id) => (id === -1 ? "no drop-down button" : { link: objectWithId(record, id)?.link }));
  const count = r.u32("idvMac", "How many Dv records follow.");
  r.summary(() => counted(count, "validation"));
}

function formulaSize(r: Cursor): number {
  const cce = r.u16("cce");
  r.u16("unused");
  return cce;
}

/** [MS-XLS] 2.4.95 */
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

export function validationText(
  { valType, typOperator }: Bits<typeof VALIDATION_FLAGS>,
  first?: string,
  second?: string,
): string {
  const rule = valType === LIST || valType === CUSTOM ? (first ?? "?") : comparison(typOperator, first, second);
  return valType === ANY ? asType(valType) : `${asType(valType)} ${rule}`;
}
