// Strings with escapes: Python's and Rust's b'…', Ruby's, PHP's, Go's and C's "…", and escapes without quotes.
import { encodeUtf8 } from "../../../core/text";
import { after, matchAt, type Reader } from "./reader";
import { readHex } from "./runs";
import { readWord } from "./words";

const OPENER = /(bytearray\(b|b|(?<![\w\\"']))(["'])/y;
const PIECE =
  /\\(?:x([\da-fA-F]{1,2})|([0-3][0-7]{2}|[0-7]{1,2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,5})\}|(.))|[^\\]+|\\/gs;
const LETTERS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
/** Escapes that text has no use for. ESC starts a colour code. */
const BYTE_ESCAPE = /^\\(?:x[\da-f]{2}|[0-3][0-7]{2}|u00[01][\da-f])$/i;

export interface Quoted {
  /** What marks it as bytes, if anything. */
  readonly prefix: string;
  readonly content: string;
  readonly end: number;
  readonly isClosed: boolean;
}

/** The string that starts at `at`, up to its closing quote or the end of the line. */
export function quotedAt(text: string, at: number): Quoted | undefined {
  const [opener, prefix = "", quote] = matchAt(OPENER, text, at) ?? [];
  if (!opener) return undefined;
  let end = at + opener.length;
  while (end < text.length && text[end] !== quote && text[end] !== "\n")
    end += text[end] === "\\" && text[end + 1] !== "\n" ? 2 : 1;
  const [content, isClosed] = [text.slice(at + opener.length, end), text[end] === quote];
  if (isClosed) end = prefix.length > 1 ? after(/\)/y, text, end + 1) : end + 1;
  return { prefix, content, end: Math.min(end, text.length), isClosed };
}

/** Characters past ASCII are read as UTF-8, as Ruby and Go mean them, and then as one byte each. */
function unescaped(content: string): Uint8Array[] {
  const utf8: number[] = [];
  const single: number[] = [];
  for (const [piece, hex, octal, unit, point, letter] of content.matchAll(PIECE)) {
    const byte = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : LETTERS[letter ?? ""];
    const code = unit ?? point;
    const characters = code ? String.fromCodePoint(parseInt(code, 16)) : letter && /\W/.test(letter) ? letter : piece;
    for (const value of byte === undefined ? encodeUtf8(characters) : [byte]) utf8.push(value);
    if (byte !== undefined) single.push(byte);
    else for (let at = 0; at < characters.length; at++) single.push(characters.charCodeAt(at));
  }
  return [utf8, single].filter((codes) => codes.every((code) => code < 256)).map((codes) => Uint8Array.from(codes));
}

/** Whether the escapes in some text show it to be bytes, and not prose, a Windows path or a quoted value. */
function isBinary(content: string): boolean {
  const lead = content.slice(0, Math.max(0, content.indexOf("\\")));
  if (/(?:^|[ =:(])b["']|[=:] ["']?$/.test(lead) || /\\(?:u001b|x1b|033)\[[\d;]*m/i.test(content)) return false;
  let count = 0;
  for (const [piece] of content.matchAll(PIECE)) if (BYTE_ESCAPE.test(piece)) count++;
  return count >= (/(?:^|\s)[a-z]:\\/i.test(content) ? 3 : 1);
}

/** The readings of a text that is all one string without its quotes, so that spaces are bytes of it. */
export function unquotedReadings(text: string): Uint8Array[] {
  const isOther = /^[^\\]*[\s"'=]|^\\x..,? ?(?<=[, ])\\x..[, ]|\n|\\\\x|\.\.\.$|…$/.test(text);
  return !isOther && isBinary(text) ? unescaped(text) : [];
}

export const readString: Reader = (text, at) => {
  const quoted = quotedAt(text, at);
  if (!quoted || !(quoted.prefix || (quoted.isClosed && isBinary(quoted.content)))) return undefined;
  const { end, isClosed } = quoted;
  const content = quoted.content.replace(/(?:\.\.\.|…)$/, "");
  // Python's hexlify and b64encode give their text as bytes.
  const encoded = quoted.content.replace(/\\n$/, "");
  const inner = readWord(encoded, 0);
  const decoded = inner?.end === encoded.length ? inner.readings : [];
  const tail = after(/\.\.\.|…/y, text, end);
  const isCut = !isClosed || content !== quoted.content || tail > end;
  // The cut may fall inside an escape.
  const readings = [...decoded, ...unescaped(isCut ? content.replace(/\\(?:x[\da-f]?)?$/i, "") : content)];
  return { end: tail, readings, isCut };
};

/** From the first `\x` up to a space. */
export const readEscapes: Reader = (text, at) => {
  if (!matchAt(/\\x[\da-f]{2}/iy, text, at)) return undefined;
  if (matchAt(/.{4},? ?(?<=[, ])\\x/y, text, at)) return readHex(text, at);
  const run = matchAt(/\S+/y, text, at)?.[0] ?? "";
  let pureEnd = at;
  while (matchAt(/\\x[\da-f]{2}/iy, text, pureEnd)) pureEnd += 4;
  const [pure, rest] = [text.slice(at, pureEnd), run.slice(pureEnd - at)];
  const end = at + run.length;
  if (pure.length === 4 && !rest.includes("\\x")) return { end, readings: [] };
  if (/^(?:\.\.\.|…)$/.test(rest)) return { end, readings: unescaped(pure), isCut: true };
  // Punctuation after the last escape is likelier to be the sentence's.
  return { end, readings: [...(/^[,.;)\]}"']+$/.test(rest) ? unescaped(pure) : []), ...unescaped(run)] };
};
