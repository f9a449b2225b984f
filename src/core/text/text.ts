import { startsWith } from "../bytes/bytes";
import { keepsAscii, tableOf } from "./code-pages/catalogue";
import { encodeByTable, tableDecoder, type PieceDecoder } from "./code-pages/codecs";

/** The code pages that decoders name most. Any Windows code page number may be used where these are. */
export const UTF16 = 1200;
export const UTF16_BE = 1201;
export const UTF8 = 65001;
export const LATIN1 = 28591;
export const WINDOWS_1252 = 1252;

/** What 1252 has from 0x80 to 0x9F, where it is not Latin-1. Nearly every file needs it, so it loads no table. */
const WESTERN = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export const isUnicode = (codePage: number): boolean =>
  codePage === UTF16 || codePage === UTF16_BE || codePage === UTF8;

/** 367 and 20127 are ASCII, which writers also declare for Latin-1. */
const isLatin1 = (codePage: number): boolean => codePage === LATIN1 || codePage === 367 || codePage === 20127;

export function knowsCodePage(codePage: number): boolean {
  return codePage === WINDOWS_1252 || isUnicode(codePage) || isLatin1(codePage) || tableOf(codePage) !== undefined;
}

/** What a field that holds a code page's number means. */
export function describeCodePage(codePage: number): string {
  const name = { [UTF16]: "UTF-16", [UTF8]: "UTF-8" }[codePage] ?? `code page ${codePage}`;
  return knowsCodePage(codePage) ? name : `${name}, which is not known`;
}

/** A character for each byte, or for each UTF-16 unit. */
export function decodeLatin1(codes: Uint8Array | Uint16Array): string {
  if (codes.length <= 4096) return String.fromCharCode.apply(null, codes as unknown as number[]);
  let text = "";
  for (let at = 0; at < codes.length; at += 4096) text += decodeLatin1(codes.subarray(at, at + 4096));
  return text;
}

/** Keeps unpaired surrogates. */
export function decodeUtf16(bytes: Uint8Array, littleEndian: boolean = true): string {
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = (bytes[2 * i] as number) | ((bytes[2 * i + 1] as number) << 8);
  return decodeLatin1(littleEndian ? units : units.map((unit) => (unit << 8) | (unit >> 8)));
}

let utf8: TextDecoder | undefined;

export function decodeUtf8(bytes: Uint8Array): string {
  return (utf8 ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/** UTF-16 after its byte-order mark, and otherwise a character for each byte. No mark is kept, not even UTF-8's. */
export function decodeUtf16OrLatin1(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe])) return decodeUtf16(bytes.subarray(2));
  if (startsWith(bytes, [0xfe, 0xff])) return decodeUtf16(bytes.subarray(2), false);
  return decodeLatin1(bytes.subarray(startsWith(bytes, [0xef, 0xbb, 0xbf]) ? 3 : 0));
}

function decodeWestern(bytes: Uint8Array): string {
  return decodeLatin1(bytes).replace(/[\x80-\x9f]/g, (control) => WESTERN.charAt(control.charCodeAt(0) - 0x80));
}

/** Whether the bytes mean in a legacy code page what they mean in ASCII. */
export function readsAsAscii(bytes: Uint8Array, codePage: number): boolean {
  for (let at = 0; at < bytes.length; at++) if ((bytes[at] as number) >= 0x80) return false;
  return keepsAscii(codePage);
}

/**
 * A code that the code page lacks gives U+FFFD. A code page that is not known is read as Latin-1, which loses no byte:
 * whatever shows such text must say so.
 */
export function decodeText(bytes: Uint8Array, codePage: number): string {
  if (codePage === UTF16 || codePage === UTF16_BE) return decodeUtf16(bytes, codePage === UTF16);
  if (codePage === WINDOWS_1252) return decodeWestern(bytes);
  if (codePage === UTF8) return decodeUtf8(bytes);
  if (codePage === LATIN1 || readsAsAscii(bytes, codePage) || !tableOf(codePage)) return decodeLatin1(bytes);
  const decoder = tableDecoder(codePage);
  return decoder.write(bytes) + (decoder.end() ?? "");
}

/** `decodeText` for a legacy code page, where the bytes come in pieces. */
export function pieceDecoder(codePage: number): PieceDecoder {
  if (codePage !== WINDOWS_1252 && tableOf(codePage)) return tableDecoder(codePage);
  return { write: (bytes) => decodeText(bytes, codePage), end: () => undefined };
}

function encodeCharacter(character: string, codePage: number): Iterable<number> | undefined {
  const code = character.charCodeAt(0);
  if (code < 0x80) return [code];
  if (codePage === WINDOWS_1252 && WESTERN.includes(character)) return [0x80 + WESTERN.indexOf(character)];
  if (codePage === WINDOWS_1252 || isLatin1(codePage)) return code >= 0xa0 && code <= 0xff ? [code] : undefined;
  return tableOf(codePage) ? encodeByTable(character, codePage) : undefined;
}

/** Text in UTF-8 or a legacy code page. Gives nothing if that lacks one of the characters, or is not known. */
export function encodeText(text: string, codePage: number): Uint8Array | undefined {
  if (codePage === UTF8) return encodeUtf8(text);
  const bytes: number[] = [];
  for (const character of text) {
    const encoded = encodeCharacter(character, codePage);
    if (!encoded) return undefined;
    bytes.push(...encoded);
  }
  return Uint8Array.from(bytes);
}

export function encodeUtf16(text: string): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  for (let i = 0; i < text.length; i++) {
    bytes[2 * i] = text.charCodeAt(i);
    bytes[2 * i + 1] = text.charCodeAt(i) >> 8;
  }
  return bytes;
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
