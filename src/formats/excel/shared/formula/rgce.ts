import { hex } from "../../../../core/bytes";
import { Overrun, coreRules, type Annotation, type Cursor } from "../../../../core/decode";
import { counted } from "../../../../core/text";
import { formulaRules } from "./rules";
import type { Fault, Ptg, Reading, Token } from "./token";
import { classOf, hasSecondByte, ptgHeader, ptgOf } from "./tokens";

/** Excel stops at 16,384. Only .xlsb can count further than this. */
const MAX_RGCE_LENGTH = 0xffff;

export interface Scanned {
  readonly tokens: Token[];
  readonly ptgs: Ptg[];
  /** Each token's first byte. */
  readonly codes: number[];
  /** Why the tokens do not make an expression. */
  broken?: string;
  /** Whether the tokens could not be read to their end, so that the trailing data cannot be either. */
  cut?: boolean;
}

function report(r: Cursor, start: number, { rule, message }: Fault): void {
  r.problem(rule, start, message);
}

/** A token after a PtgElfRadical only says which cells the label stands for. */
function hidden(token: Token): Token {
  return { ...token, role: "control", remark: `the label stands for ${token.text?.() ?? "this"}` };
}

function readToken(r: Cursor, ptg: Ptg, code: number, reading: Reading): Token {
  const { labelled } = reading;
  reading.labelled = false;
  ptgHeader(r, code);
  const token = ptg.decode(r, reading);
  return labelled && token.role === "operand" ? hidden(token) : token;
}

function checkJumps(r: Cursor, { tokens, ptgs }: Scanned, ends: readonly number[], start: number): void {
  let edges: Set<number> | undefined;
  tokens.forEach(({ jump }, index) => {
    if (jump === undefined || (edges ??= new Set(ends)).has((ends[index] as number) + jump)) return;
    const message = `${ptgs[index]?.name} skips ${counted(jump, "byte")}, which leads to the middle of a token or past the end of the formula.`;
    const from = ends[index - 1] ?? start;
    r.problem(formulaRules.jump, from, message, { ranges: r.rangesOf(from, (ends[index] as number) - from) });
  });
}

/** Reads tokens up to the cursor's limit, and follows the depth of the stack. */
function readTokens(r: Cursor, reading: Reading, scanned: Scanned, labels?: readonly Annotation[]): void {
  const { dialect } = reading.scope;
  const first = r.position;
  const bytes = r.peek(r.remaining);
  const ends: number[] = [];
  let depth = 0;
  const fail = (start: number, fault: Fault, reason: string): void => {
    report(r, start, fault);
    scanned.broken ??= reason;
  };
  while (r.remaining > 0) {
    const start = r.position;
    const code = bytes[start - first] ?? 0;
    const second = bytes[start - first + 1] ?? 0;
    const ptg = ptgOf(dialect, code, second);
    if (!ptg) {
      const shown = hasSecondByte(code) ? `${hex(code, 2)} ${hex(second, 2)}` : hex(code, 2);
      const message = `Byte ${start - first} of a formula is ${shown}, which starts no Ptg in BIFF${dialect}. The token before it may have the wrong size, or cce may be too large.`;
      r.unknown();
      scanned.cut = true;
      return fail(start, { rule: formulaRules.token, message }, `${shown} is no token`);
    }
    const { name } = ptg;
    let token: Token;
    try {
      const label = labels?.[ends.length];
      token = r.recording
        ? r.struct(name, (r) => readToken(r, ptg, code, reading), label)
        : readToken(r, ptg, code, reading);
    } catch (thrown) {
      if (!(thrown instanceof Overrun)) throw thrown;
      const message = `A formula of ${counted(bytes.length, "byte")} ends in the middle of a ${name}. Its cce is probably too small.`;
      r.unknown();
      scanned.cut = true;
      return fail(start, { rule: formulaRules.size, message }, `it ends inside a ${name}`);
    }
    scanned.tokens.push(token);
    scanned.ptgs.push(ptg);
    scanned.codes.push(code);
    ends.push(r.position);
    if (token.fault) report(r, start, token.fault);
    if (token.role === "control" || token.role === "space" || scanned.broken) continue;
    if (Number.isNaN(token.arity)) scanned.broken = `the count of arguments of a ${name} is not known`;
    else if (token.arity > depth) {
      const message = `${name} needs ${counted(token.arity, "operand")}, and the tokens before it leave ${depth}. An operand is missing, or the tokens are not in reverse Polish order.`;
      fail(start, { rule: formulaRules.stack, message }, `${name} lacks an operand`);
    }
    depth += 1 - token.arity;
  }
  if (!scanned.broken && depth !== 1) {
    const message = `The tokens of a formula leave ${counted(depth, "result")} rather than one. An operator is missing, or a function counts too few arguments.`;
    fail(first, { rule: formulaRules.stack, message }, `its tokens leave ${counted(depth, "result")}`);
  }
  checkJumps(r, scanned, ends, first);
}

/** Rgce and the RgbExtra after it: [MS-XLS] 2.5.198.104 and 2.5.198.103. `labels` annotate the tokens' fields. */
export function scan(r: Cursor, cce: number, reading: Reading, scanned: Scanned, labels?: readonly Annotation[]): void {
  const { position: start, remaining } = r;
  if (cce > remaining) {
    const message = `cce gives a formula ${counted(cce, "byte")}, and ${counted(remaining, "byte")} ${remaining === 1 ? "is" : "are"} left.`;
    r.problem(formulaRules.size, start, message, {
      ranges: r.rangesOf(start, remaining),
      found: cce,
      expected: remaining,
    });
    scanned.broken = "cce runs past the end of the record";
    scanned.cut = true;
  }
  const size = Math.min(cce, remaining);
  if (size <= MAX_RGCE_LENGTH) r.within("rgce", size, (r) => readTokens(r, reading, scanned, labels));
  else {
    r.unknown(size, "rgce");
    r.problem(coreRules.limit, start, `A formula of more than ${counted(MAX_RGCE_LENGTH, "byte")} is not decoded.`);
    scanned.broken ??= "it is too long";
  }
  const extras = scanned.cut || reading.options.bare ? [] : scanned.tokens.filter((token) => token.extra);
  if (reading.scope.dialect < 12) rgbExtra(r, extras);
  else if (cce <= remaining)
    r.within("rgcb", r.u32("cb", "The size of the trailing data."), (r) => rgbExtra(r, extras));
}

function rgbExtra(r: Cursor, tokens: readonly Token[]): void {
  if (tokens.length === 0) return;
  r.struct("rgcb", (r) => tokens.forEach((token) => token.extra?.(r)), "The data of tokens that need more room.");
}

/** What a token's row says: its text, its class and what it does. */
export function tokenMeaning(token: Token, code: number, text: string | undefined): string | undefined {
  const shown =
    token.role === "space" ? counted(text?.length ?? 0, text?.includes("\n") ? "line break" : "space") : text;
  const calls = token.role === "call" && token.arity >= 0 ? counted(token.arity, "argument") : undefined;
  const line = [shown, calls, token.remark].filter((part) => part?.trim()).join(shown === "," ? " " : ", ");
  const type = classOf(code);
  return (type ? `${line} (${type})`.trim() : line) || undefined;
}
