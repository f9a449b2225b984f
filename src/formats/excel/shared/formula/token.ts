import { structuresOf, type Cursor, type Decodable, type Link, type Rule } from "../../../../core/decode";
import type { FormulaOptions, Scope } from "./scope";

/**
 * How a token joins the text. A `named call` takes its name from its first argument. A `control` token steers the
 * calculation and shows nothing.
 */
export type Role = "operand" | "infix" | "prefix" | "postfix" | "paren" | "call" | "named call" | "space" | "control";

/** Where white space goes: before the next token, or before its opening or closing parenthesis. */
export type Gap = "before" | "open" | "close";

export interface Fault {
  readonly rule: Rule;
  readonly message: string;
}

export interface Token {
  readonly role: Role;
  /** How many results it takes from the stack; NaN when that cannot be told. */
  readonly arity: number;
  /** An operand's text, an operator's symbol or a function's name. Gives nothing when it is not known. */
  readonly text?: () => string | undefined;
  readonly gap?: Gap;
  /** What a control token does, or more about another. */
  readonly remark?: string;
  readonly link?: Link;
  readonly fault?: Fault;
  /** How many bytes after its end it leads to. */
  readonly jump?: number;
  /** Reads its part of RgbExtra. */
  readonly extra?: (r: Cursor) => void;
}

/** One pass over one formula. */
export interface Reading {
  readonly scope: Scope;
  readonly options: FormulaOptions;
  /** Whether the text will be asked for, so that array constants must be kept. */
  readonly forText: boolean;
  /** BIFF2 to BIFF4: the sheet reference that a PtgSheet has opened. */
  sheet?: number;
  /** Whether a PtgExp or a PtgTbl has been met. */
  delegated?: boolean;
  /** After a PtgElfRadical, the next token is the range that its label stands for. */
  labelled?: boolean;
}

/** The id is the token's first byte without its class, or its second byte where it has two. */
export const structure = structuresOf<Reading>("[MS-XLS]", "uncited");

export type Ptg = Decodable<Reading, Token>;
export type TokenDecoder = Ptg["decode"];

export const CONTROL: Token = { role: "control", arity: 0 };

export function operand(text: Token["text"]): Token {
  return { role: "operand", arity: 0, text };
}
