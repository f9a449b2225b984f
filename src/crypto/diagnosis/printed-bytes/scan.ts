// One pass over a text, which tries each notation where it could start.
import { readDump } from "./dumps";
import { labelIn } from "./labels";
import { readList } from "./lists";
import type { Match } from "./reader";
import { quotedAt, readEscapes, readString, unquotedReadings } from "./strings";
import { readWord } from "./words";

export interface Found extends Match {
  readonly line: number;
  readonly label: string;
}

/** A JSON string in a JSON string in a JSON string. */
const MAX_DEPTH = 3;

/** Leaves the lines where they were. */
export const plainText = (text: string): string =>
  text
    // eslint-disable-next-line no-control-regex -- ESC starts a colour code
    .replace(/\ufeff|\x1b\[[\d;?]{0,40}[A-Za-z]/g, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00a0", " ");

/** In a log, fewer than four bytes are noise, except a 16-bit number such as XOR obfuscation's key. */
function isLongEnough(text: string, start: number, { readings, end }: Match): boolean {
  const length = readings[0]?.length ?? 0;
  return length >= 4 || (length === 2 && /0x/i.test(text.slice(start, end)));
}

function parsedString(literal: string): string | undefined {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return undefined;
  }
}

/** What is printed inside a JSON string that has escapes. All of it ends where the string does. */
function readJsonString(text: string, at: number, depth: number): (Match & { label?: string })[] | undefined {
  const quoted = text[at] === '"' && depth < MAX_DEPTH ? quotedAt(text, at) : undefined;
  const inner = quoted?.content.includes("\\") ? parsedString(text.slice(at, quoted.end)) : undefined;
  if (!quoted || inner === undefined) return undefined;
  const { end } = quoted;
  const readings = unquotedReadings(inner);
  if (readings.length) return [{ end, readings }];
  const found = scan(plainText(inner), depth + 1).map((value) => ({ ...value, end }));
  return found.length ? found : [{ end, readings: [] }];
}

const readAt = (text: string, at: number): Match | undefined =>
  readList(text, at) ?? readString(text, at) ?? readEscapes(text, at) ?? readDump(text, at) ?? readWord(text, at);

/** The values of a log. */
export function scan(text: string, depth: number = 0): Found[] {
  const found: Found[] = [];
  /** What closes each map that is open. */
  const closers: string[] = [];
  let [line, lineStart, lineBefore, valueEnd] = [1, 0, 0, 0];

  function labelAt(at: number): string {
    const label = labelIn(text, Math.max(lineStart, valueEnd), at, closers.length > 0);
    return label || valueEnd > lineBefore || line === 1 ? label : labelIn(text, lineBefore, lineStart - 1, false);
  }

  for (let at = 0; at < text.length;) {
    const char = text.charAt(at);
    const match = char <= " " ? undefined : readAt(text, at);
    const matches: (Match & { label?: string })[] | undefined = match ? [match] : readJsonString(text, at, depth);
    const values = matches?.filter((value) => value.label !== undefined || isLongEnough(text, at, value)) ?? [];
    for (const value of values) found.push({ ...value, line, label: value.label || labelAt(at) });
    const end = matches?.[0]?.end ?? at + 1;
    if (values.length) valueEnd = end;
    else if (char === "{" && !match) closers.push("}");
    else if (char === "[" && !match && text.endsWith("map", at)) closers.push("]");
    else if (char === closers.at(-1)) closers.pop();
    for (; at < end; at++) if (text[at] === "\n") [line, lineBefore, lineStart] = [line + 1, lineStart, at + 1];
  }
  return found;
}
