import { oneOf, type Cursor } from "../../../../../core/decode";
import { ERRORS } from "../../values";
import { booleanText, numberText, stringText } from "../spelling";
import { operand, type Ptg, type PtgTable, type Role, type Token } from "../token";

function operator(name: string, section: number, role: Role, symbol: string, remark?: string): Ptg {
  const token: Token = { role, arity: role === "infix" ? 2 : role === "operand" ? 0 : 1, text: () => symbol, remark };
  return [name, section, () => token];
}

/** BErr, [MS-XLS] 2.5.198.2. Returns the maker of its text. */
export function bErr(r: Cursor, name: string = "err"): () => string | undefined {
  const code = r.u8(name, oneOf(ERRORS));
  return () => ERRORS[code];
}

/** Operators and constants. */
export const basicPtgs: PtgTable = {
  0x03: operator("PtgAdd", 26, "infix", "+"),
  0x04: operator("PtgSub", 90, "infix", "-"),
  0x05: operator("PtgMul", 75, "infix", "*"),
  0x06: operator("PtgDiv", 45, "infix", "/"),
  0x07: operator("PtgPower", 82, "infix", "^"),
  0x08: operator("PtgConcat", 43, "infix", "&"),
  0x09: operator("PtgLt", 69, "infix", "<"),
  0x0a: operator("PtgLe", 68, "infix", "<="),
  0x0b: operator("PtgEq", 56, "infix", "="),
  0x0c: operator("PtgGe", 64, "infix", ">="),
  0x0d: operator("PtgGt", 65, "infix", ">"),
  0x0e: operator("PtgNe", 78, "infix", "<>"),
  0x0f: operator("PtgIsect", 67, "infix", " ", "intersection"),
  0x10: operator("PtgUnion", 94, "infix", ",", "union"),
  0x11: operator("PtgRange", 83, "infix", ":", "range"),
  0x12: operator("PtgUplus", 95, "prefix", "+"),
  0x13: operator("PtgUminus", 93, "prefix", "-"),
  0x14: operator("PtgPercent", 81, "postfix", "%"),
  0x15: operator("PtgParen", 80, "paren", "", "parentheses"),
  0x16: operator("PtgMissArg", 74, "operand", "", "an argument left out"),
  0x17: [
    "PtgStr",
    89,
    (r, { scope, options }) => {
      const value = scope.string(r, "string", scope.dialect === 12 ? 2 : 1);
      return operand(() => stringText(options.list ? value.replaceAll("\0", ",") : value));
    },
  ],
  0x1c: ["PtgErr", 57, (r) => operand(bErr(r))],
  0x1d: [
    "PtgBool",
    42,
    (r) => {
      const value = r.u8("boolean", booleanText);
      return operand(() => booleanText(value));
    },
  ],
  0x1e: [
    "PtgInt",
    66,
    (r) => {
      const value = r.u16("integer");
      return operand(() => String(value));
    },
  ],
  0x1f: [
    "PtgNum",
    79,
    (r) => {
      const value = r.f64("value");
      return operand(() => numberText(value));
    },
  ],
};
