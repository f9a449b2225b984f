import { concat, toHex } from "../../core/bytes";
import { encodeUtf16, encodeUtf8 } from "../../core/text";
import { encodeUtf16Be, uint32 } from "../bytes";
import { SYSTEM_CODE_PAGES, passwordInCodePage } from "../code-pages";
import { cryptoRules } from "../rules";
import { singleByteEncodings } from "../schemes/binary/xor";
import type { Mistake } from "../schemes/variation";

type Encode = (password: string) => Uint8Array | undefined;

/** What the writer did, the formula of the step, and the bytes. */
type Encoding = readonly [did: string, formula: string, encode: Encode];

const widened = (bytes: Uint8Array, high: (byte: number) => number): Uint8Array =>
  Uint8Array.from([...bytes].flatMap((byte) => [byte, high(byte)]));
const lowBytes = (text: string): Uint8Array => Uint8Array.from(text.split(""), (unit) => unit.charCodeAt(0));
const codePoints = (text: string): number[] => Array.from(text, (character) => character.codePointAt(0) ?? 0);

/** Changes to the text itself, which can happen before any encoding. */
const EDITS: readonly (readonly [did: string, edit: (password: string) => string])[] = [
  ["with its terminating NUL", (password) => `${password}\0`],
  ["with a line feed at its end", (password) => `${password}\n`],
  ["with CR LF at its end", (password) => `${password}\r\n`],
  ["with a carriage return at its end", (password) => `${password}\r`],
  ["in Unicode normal form NFC", (password) => password.normalize("NFC")],
  ["in Unicode normal form NFD", (password) => password.normalize("NFD")],
  ["in Unicode normal form NFKC", (password) => password.normalize("NFKC")],
  ["in Unicode normal form NFKD", (password) => password.normalize("NFKD")],
];

const edited = (verb: string, formula: string, encode: Encode): Encoding[] =>
  EDITS.map(([how, edit]) => [`${verb} it ${how}`, `${formula}, ${how}`, (password) => encode(edit(password))]);

const ENCODINGS: readonly Encoding[] = [
  ["hashed it as UTF-8", "UTF-8", encodeUtf8],
  ["widened each of its UTF-8 bytes to 16 bits", "UTF-8, widened", (text) => widened(encodeUtf8(text), () => 0)],
  ["hashed it as UTF-16BE", "UTF-16BE", encodeUtf16Be],
  ...edited("hashed", "UTF-16LE", encodeUtf16),
  ["hashed it with a byte order mark", "byte order mark + UTF-16LE", (text) => encodeUtf16(`\ufeff${text}`)],
  [
    "hashed it as UTF-16BE with a byte order mark",
    "byte order mark + UTF-16BE",
    (text) => encodeUtf16Be(`\ufeff${text}`),
  ],
  [
    "hashed it as UTF-32, the wchar_t of Linux and macOS",
    "UTF-32LE",
    (text) => concat(codePoints(text).map((code) => uint32(code))),
  ],
  ["hashed one byte for each character", "the low byte of each character", lowBytes],
  ["hashed it in code page 1252", "code page 1252", (text) => passwordInCodePage(text, 1252)],
  [
    "widened each of its UTF-8 bytes as a signed char",
    "UTF-8, sign-extended",
    (text) => widened(encodeUtf8(text), (byte) => (byte & 0x80 ? 0xff : 0)),
  ],
  [
    "dropped the high byte of each character",
    "the low byte of each character, widened",
    (text) => widened(lowBytes(text), () => 0),
  ],
  [
    "cut each code point to 16 bits",
    "UCS-2, without surrogates",
    (text) => encodeUtf16(String.fromCharCode(...codePoints(text))),
  ],
  [
    "counted its code points, which cuts it short",
    "UTF-16LE, one unit for each code point",
    (text) => encodeUtf16(text.slice(0, codePoints(text).length)),
  ],
  [
    "took its length in characters for its length in bytes",
    "the first half of UTF-16LE",
    (text) => encodeUtf16(text).subarray(0, text.length),
  ],
  [
    "hashed only its first 15 characters, as Office 97 does",
    "UTF-16LE of 15 characters",
    (text) => encodeUtf16(text.slice(0, 15)),
  ],
  ["hashed only its first 255 characters", "UTF-16LE of 255 characters", (text) => encodeUtf16(text.slice(0, 255))],
  ...SYSTEM_CODE_PAGES.slice(1).map((page): Encoding => [
    `hashed it in code page ${page}`,
    `code page ${page}`,
    (text) => passwordInCodePage(text, page),
  ]),
];

const singleBytes: Encode = (text) => singleByteEncodings(text).next().value?.bytes;

const XOR_ENCODINGS: readonly Encoding[] = [
  ["took it as UTF-8", "UTF-8", encodeUtf8],
  ["took it as UTF-16LE", "UTF-16LE", encodeUtf16],
  ["took it as UTF-16BE", "UTF-16BE", encodeUtf16Be],
  ["took the low byte of each character, even where that is 0", "the low byte of each character", lowBytes],
  ...edited("took", "one byte for each character", singleBytes),
];

/** Drops the encodings that give the specified bytes or repeat an earlier result, since each costs a derivation. */
function distinct(encodings: readonly Encoding[], password: string, specified: Encode, needs: string): Mistake[] {
  const right = specified(password);
  const seen = new Set([right && toHex(right)]);
  return encodings.flatMap(([did, formula, encode]) => {
    const bytes = encode(password);
    if (!bytes || seen.has(toHex(bytes))) return [];
    seen.add(toHex(bytes));
    return { rule: cryptoRules.passwordEncoding, did, needs, variation: { password: { formula, encode } } };
  });
}

export function passwordMistakes(password: string): Mistake[] {
  return distinct(ENCODINGS, password, encodeUtf16, "UTF-16LE of the password as typed, with nothing added");
}

export function xorPasswordMistakes(password: string): Mistake[] {
  return distinct(XOR_ENCODINGS, password, singleBytes, "one byte for each character as typed, with nothing added");
}
