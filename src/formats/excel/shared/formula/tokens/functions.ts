import { hex } from "../../../../../core/bytes";
import type { Cursor } from "../../../../../core/decode";
import { counted } from "../../../../../core/text";
import { cetab } from "../cetab";
import { MANY, USER_DEFINED, ftab } from "../ftab";
import { formulaRules } from "../rules";
import type { Dialect } from "../scope";
import { structure, type Fault, type Reading, type Token } from "../token";

/** Functions that gained an optional argument by BIFF5. Older formulas call them with PtgFunc and this count. */
const ONCE_FIXED: Readonly<Record<string, number>> = {
  TRUNC: 1,
  FIXED: 2,
  WEEKDAY: 1,
  HLOOKUP: 3,
  VLOOKUP: 3,
  DAYS360: 2,
};

const functionName = (index: number): string | undefined => ftab()[index]?.[0];
const commandName = (index: number): string | undefined => cetab()[index];
const fault = (message: string): Fault => ({ rule: formulaRules.function, message });

function call(name: string | undefined, arity: number, problem?: Fault): Token {
  return { role: "call", arity, text: () => name, fault: problem };
}

function notInTable(index: number, table: string, arity: number): Token {
  return call(undefined, arity, fault(`A formula calls function ${hex(index, 4)}, which is not in ${table}.`));
}

function ptgFunc(r: Cursor, { scope: { dialect } }: Reading): Token {
  const index = dialect <= 3 ? r.u8("iftab", functionName) : r.u16("iftab", functionName);
  const builtIn = ftab()[index];
  if (!builtIn) return notInTable(index, "Ftab", NaN);
  const [name, fewest, most] = builtIn;
  if (fewest === undefined || fewest === most) return call(name, fewest ?? NaN);
  const old = dialect <= 4 ? ONCE_FIXED[name] : undefined;
  if (old) return call(name, old);
  return call(name, NaN, fault(`${name} is called with PtgFunc, but its count of arguments varies: use PtgFuncVar.`));
}

function countedCall(index: number, count: number): Token {
  const builtIn = ftab()[index];
  if (!builtIn) return notInTable(index, "Ftab", count);
  const [name, fewest = 0, most = MANY] = builtIn;
  if (count >= fewest && count <= most) {
    return index === USER_DEFINED ? { role: "named call", arity: count, text: () => "" } : call(name, count);
  }
  const takes = most === MANY ? `at least ${fewest}` : fewest === most ? most : `${fewest} to ${most}`;
  const problem = fault(`${name} is called with ${counted(count, "argument")}, and takes ${takes}.`);
  return call(index === USER_DEFINED ? undefined : name, count, problem);
}

function command(index: number, count: number, prompts: boolean): Token {
  const name = commandName(index);
  return name ? call(prompts ? `${name}?` : name, count) : notInTable(index, "Cetab", count);
}

/** Up to BIFF8 the top bit asks a command to show its dialog box. */
function cparams(r: Cursor, dialect: Dialect): readonly [count: number, prompts: boolean] {
  const prompts = dialect < 12 && (r.peek(1)[0] ?? 0) >= 0x80;
  if (prompts) return [r.bits8("cparams", { count: 7, fPrompt: 1 }).count, true];
  return [r.u8("cparams", "The number of arguments."), false];
}

function ptgFuncVar(r: Cursor, { scope: { dialect } }: Reading): Token {
  const [count, prompts] = cparams(r, dialect);
  if (dialect <= 3) return countedCall(r.u8("tab", functionName), count);
  const { tab, fCeFunc } = r.bits16("tab", { tab: 15, fCeFunc: 1 }, ({ tab, fCeFunc }) =>
    fCeFunc ? commandName(tab) : functionName(tab),
  );
  return fCeFunc ? command(tab, count, prompts) : countedCall(tab, count);
}

export const functionPtgs = [
  structure({ id: 0x21, name: "PtgFunc", spec: "2.5.198.62" }, ptgFunc),
  structure({ id: 0x22, name: "PtgFuncVar", spec: "2.5.198.63" }, ptgFuncVar),
];

/** BIFF2 and BIFF3 have a token of their own for commands. */
export const commandPtg = [
  structure({ id: 0x38, name: "PtgFuncCE" }, (r, { scope }) => {
    const [count, prompts] = cparams(r, scope.dialect);
    return command(r.u8("tab", commandName), count, prompts);
  }),
];
