import type { Annotation, Cursor } from "../../../../core/decode";
import { expression } from "./expression";
import { scan, tokenMeaning, type Scanned } from "./rgce";
import type { FormulaOptions, Scope } from "./scope";

interface Worked {
  readonly text?: string;
  /** Why there is no text. */
  readonly reason?: string;
  readonly labels: readonly Annotation[];
}

const nothingScanned = (): Scanned => ({ tokens: [], ptgs: [], codes: [] });

/** Excel stops at 8,192 characters. Long names in many tokens could otherwise make a text of any length. */
const MAX_TEXT_LENGTH = 1 << 20;

function whyNoText({ ptgs }: Scanned, own: readonly (string | undefined)[]): string | undefined {
  const lacking = ptgs[own.indexOf(undefined)];
  if (lacking) return `what a ${lacking.name} stands for is not known`;
  return own.reduce((sum, text) => sum + (text?.length ?? 0), 0) > MAX_TEXT_LENGTH ? "its text is too long" : undefined;
}

/** Works the formula out without moving, since a token's place in the text depends on the tokens after it. */
function workOut(r: Cursor, cce: number, scope: Scope, options: FormulaOptions): Worked {
  const scanned = nothingScanned();
  const whole = r.lookAhead((r) => (scan(r, cce, { scope, options, forText: true }, scanned), true));
  const { tokens, ptgs, codes } = scanned;
  const own = tokens.map((token) => (token.role === "control" ? "" : token.text?.()));
  const reason = scanned.broken ?? (whole ? whyNoText(scanned, own) : "its trailing data is cut short");
  const made = reason ? undefined : expression(tokens, own as string[]);
  const labels = tokens.map((token, index): Annotation => {
    const spec = scope.dialect === 8 ? ptgs[index]?.spec : undefined;
    const meaning = tokenMeaning(token, codes[index] as number, own[index]);
    return { meaning, link: token.link, textSpan: made?.spans[index], spec };
  });
  return { text: made?.text, reason, labels };
}

/** The text of the formula at the cursor, which does not move. Gives nothing if it cannot be worked out. */
export function formulaText(r: Cursor, cce: number, scope: Scope, options: FormulaOptions = {}): string | undefined {
  return cce > 0 ? workOut(r, cce, scope, options).text : undefined;
}

/**
 * Reads `cce` bytes of tokens and the data that trails them, as one field whose value is the formula's text, without
 * the "=". Returns that text, but only while fields are kept. An empty formula makes no field.
 */
export function readFormula(r: Cursor, cce: number, scope: Scope, options: FormulaOptions = {}): string | undefined {
  if (cce === 0) return undefined;
  const reading = { scope, options, forText: false };
  if (!r.recording) {
    scan(r, cce, reading, nothingScanned());
    return undefined;
  }
  const { text, reason, labels } = workOut(r, cce, scope, options);
  r.struct(options.name ?? "formula", (r) => {
    r.label({ type: "formula", value: text, meaning: reason && `cannot be worked out: ${reason}` });
    scan(r, cce, reading, nothingScanned(), labels);
  });
  return text;
}

/** How a summary shows what `readFormula` has returned. */
export function formulaSummary(text: string | undefined): string {
  return text === undefined ? "(formula not worked out)" : `=${text}`;
}
