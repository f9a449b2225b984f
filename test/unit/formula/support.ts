import { Id } from "../biff/ids";
import { noCch, rec, recordIn, shortXlString, type Book } from "../biff/support";
import { bytes, f64, u16, u32, u8, zeros } from "../support/bytes";
import { field } from "../support/inspect";

export type Part = Uint8Array | readonly number[];

export const RELATIVE = 0xc000;

/** Tokens as BIFF8 stores them. */
export const int = (value: number) => bytes([0x1e], u16(value));
export const num = (value: number) => bytes([0x1f], f64(value));
export const str = (text: string) => bytes([0x17], shortXlString(text));
export const ref = (rw: number, col: number, flags = RELATIVE) => bytes([0x44], u16(rw, col | flags));
export const refN = (rw: number, col: number) => bytes([0x4c], u16(rw, (col & 0xff) | RELATIVE));
export const area = (rows: number[], columns: number[]) => bytes([0x25], u16(...rows, ...columns));
export const ref3d = (ixti: number) => bytes([0x3a], u16(ixti, 0, 0));
export const name = (index: number) => bytes([0x23], u32(index));
export const nameX = (ixti: number, index: number) => bytes([0x39], u16(ixti), u32(index));
export const func = (iftab: number) => bytes([0x41], u16(iftab));
export const funcVar = (count: number, tab: number) => bytes([0x42, count], u16(tab));
export const attr = (kind: number, data = 0) => bytes([0x19, kind], u16(data));
export const space = (type: number, count: number) => u8(0x19, 0x40, type, count);
export const exp = (rw: number, col: number) => bytes([0x01], u16(rw, col));
export const [ADD, MUL, UNION, MINUS, PERCENT, PAREN, MISSING] = [
  [0x03],
  [0x05],
  [0x10],
  [0x13],
  [0x14],
  [0x15],
  [0x16],
];

/** `cce` and the tokens. */
export function sized(...tokens: Part[]) {
  const rgce = bytes(...tokens);
  return bytes(u16(rgce.length), rgce);
}

export function formulaAt(rw: number, col: number, tokens: Part[], extra: Part = []) {
  return rec(Id.Formula, u16(rw, col, 0), zeros(14), sized(...tokens), extra);
}

export function lbl(text: string, tokens: Part[], { flags = 0, itab = 0 } = {}) {
  const rgce = bytes(...tokens);
  return rec(Id.Lbl, u16(flags), u8(0, text.length), u16(rgce.length, 0, itab), zeros(4), noCch(text), rgce);
}

export const selfBook = () => rec(Id.SupBook, u16(1, 0x0401));
export const externSheet = (...xtis: number[][]) => rec(Id.ExternSheet, u16(xtis.length, ...xtis.flat()));

/** The Formula record of B3, in the first sheet. */
export async function formulaOf(tokens: Part[], { extra, ...book }: Book & { extra?: Part } = {}) {
  const sheets = { ...book.sheets, Sheet1: [...(book.sheets?.Sheet1 ?? []), formulaAt(2, 1, tokens, extra)] };
  const record = await recordIn({ ...book, sheets }, "Formula");
  const formula = field(record, "formula");
  return { ...record, formula, text: formula.value, rules: record.problems.map(({ rule }) => rule.id) };
}
