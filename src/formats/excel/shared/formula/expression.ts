import type { Range } from "../../../../core/bytes";
import type { Gap, Token } from "./token";

/** A token's own characters, or the result of the token with that index. */
type Part = string | number;

export interface Expression {
  readonly text: string;
  /** By token: an operand, an operator's symbol, or a whole call or parenthesis. None for a token that shows nothing. */
  readonly spans: readonly (Range | undefined)[];
}

interface Piece {
  readonly parts: readonly Part[];
  /** The first part of the token's span, and the one after its last. */
  readonly span: readonly [from: number, to: number];
}

type Gaps = Record<Gap, number[]>;

function separated(operands: readonly number[]): Part[] {
  return operands.flatMap((operand, index) => (index > 0 ? [",", operand] : [operand]));
}

function pieceOf({ role }: Token, own: string, operands: readonly number[], gaps: Gaps): Piece {
  const after = role === "infix" || role === "postfix" ? 1 : 0;
  const lead: Part[] = [...operands.slice(0, after), ...gaps.before, ...gaps.open];
  if (role === "call" || role === "named call" || role === "paren") {
    const named = role === "named call" ? 1 : 0;
    const call = [own, ...operands.slice(0, named), "(", ...separated(operands.slice(named)), ...gaps.close, ")"];
    return { parts: [...lead, ...call], span: [lead.length, lead.length + call.length] };
  }
  return { parts: [...lead, own, ...operands.slice(after), ...gaps.close], span: [lead.length, lead.length + 1] };
}

/**
 * Turns tokens that are known to leave one result into text, given each one's own. Nothing here recurses, because a
 * formula may nest as deep as it is long.
 */
export function expression(tokens: readonly Token[], own: readonly string[]): Expression {
  const pieces: (Piece | undefined)[] = [];
  const texts: string[] = [];
  const textOf = (part: Part): string => (typeof part === "string" ? part : (texts[part] as string));
  const stack: number[] = [];
  let gaps: Gaps = { before: [], open: [], close: [] };
  tokens.forEach((token, index) => {
    if (token.role === "control") return;
    const text = own[index] as string;
    let piece: Piece = { parts: [text], span: [0, 1] };
    if (token.role === "space") gaps[token.gap ?? "before"].push(index);
    else {
      piece = pieceOf(token, text, stack.splice(stack.length - token.arity), gaps);
      gaps = { before: [], open: [], close: [] };
      stack.push(index);
    }
    pieces[index] = piece;
    texts[index] = piece.parts.reduce((joined: string, part) => joined + textOf(part), "");
  });

  // White space that no token follows is kept at the end.
  const whole: Piece = { parts: [...stack, ...gaps.before, ...gaps.open, ...gaps.close], span: [0, 0] };
  pieces[tokens.length] = whole;
  const starts: number[] = [];
  const spans: (Range | undefined)[] = [];
  for (let index = tokens.length; index >= 0; index--) {
    const piece = pieces[index];
    if (!piece) continue;
    const edges = [starts[index] ?? 0];
    for (const part of piece.parts) {
      const at = edges.at(-1) as number;
      if (typeof part === "number") starts[part] = at;
      edges.push(at + textOf(part).length);
    }
    const [from, to] = [edges[piece.span[0]], edges[piece.span[1]]] as [number, number];
    if (index < tokens.length) spans[index] = [from, to - from];
  }
  return { text: whole.parts.map(textOf).join(""), spans };
}
