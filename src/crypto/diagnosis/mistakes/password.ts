import { concat, equalBytes, toHex } from "../../../core/bytes";
import { encodeUtf16, encodeUtf8 } from "../../../core/text";
import { encodeUtf16Be, uint32 } from "../../bytes";
import { SYSTEM_CODE_PAGES, passwordInCodePage } from "../../code-pages";
import { cryptoRules } from "../../rules";
import { singleByteEncodings } from "../../schemes/binary/xor";
import type { Variation } from "../../schemes/variation";
import type { Mistake } from "../mistake";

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
  ["cut to 15 characters, as Office 97 does", (password) => password.slice(0, 15)],
  ["with ? for each character outside ASCII", (password) => password.replace(/[^\0-\x7f]/gu, "?")],
  ["cut to 255 characters", (password) => password.slice(0, 255)],
];

const ENCODINGS: readonly Encoding[] = [
  ["hashed the password as UTF-8", "UTF-8", encodeUtf8],
  [
    "widened each of the password's UTF-8 bytes to 16 bits",
    "UTF-8, widened",
    (text) => widened(encodeUtf8(text), () => 0),
  ],
  ["hashed the password as UTF-16BE", "UTF-16BE", encodeUtf16Be],

  ["hashed the password with a byte order mark", "byte order mark + UTF-16LE", (text) => encodeUtf16(`\ufeff${text}`)],
  [
    "hashed the password as UTF-16BE with a byte order mark",
    "byte order mark + UTF-16BE",
    (text) => encodeUtf16Be(`\ufeff${text}`),
  ],
  [
    "hashed the password as UTF-32, the wchar_t of Linux and macOS",
    "UTF-32LE",
    (text) => concat(codePoints(text).map((code) => uint32(code))),
  ],
  ["hashed one byte for each character", "the low byte of each character", lowBytes],
  ["hashed the password in code page 1252", "code page 1252", (text) => passwordInCodePage(text, 1252)],
  [
    "widened each of the password's UTF-8 bytes as a signed char",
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
    "counted the password's code points, which cuts it short",
    "UTF-16LE, one unit for each code point",
    (text) => encodeUtf16(text.slice(0, codePoints(text).length)),
  ],
  [
    "took the password's length in characters for its length in bytes",
    "the first half of UTF-16LE",
    (text) => encodeUtf16(text).subarray(0, text.length),
  ],

  ...SYSTEM_CODE_PAGES.slice(1).map((page): Encoding => [
    `hashed the password in code page ${page}`,
    `code page ${page}`,
    (text) => passwordInCodePage(text, page),
  ]),
];

const singleBytes: Encode = (text) => singleByteEncodings(text).next().value?.bytes;

const XOR_ENCODINGS: readonly Encoding[] = [
  ["took the password as UTF-8", "UTF-8", encodeUtf8],
  ["took the password as UTF-16LE", "UTF-16LE", encodeUtf16],
  ["took the password as UTF-16BE", "UTF-16BE", encodeUtf16Be],
  ["took the low byte of each character, even where that is 0", "the low byte of each character", lowBytes],
];

/** A search encodes the same few texts thousands of times. */
function cached(encode: Encode): Encode {
  const known = new Map<string, Uint8Array | undefined>();
  return (text) => (known.has(text) ? known : known.set(text, encode(text))).get(text);
}

const isCodePage = (did: string): boolean => did.includes("code page");

/** Those that give the specified bytes are dropped, and those that give the same bytes are one: each costs a loop. */
function distinct(password: string, encodings: readonly Encoding[], specified: Encode, needs: string): Mistake[] {
  const encoded = encodings.map(([did, formula, encode]): [string, Variation] => [
    did,
    { encoding: { formula, encode: cached(encode) } },
  ]);
  const edited = EDITS.map(([how, edit]): [string, Variation] => [
    `took the password ${how}`,
    { passwordText: { how, text: edit(password) } },
  ]);
  const right = specified(password);
  const byBytes = new Map<string, Mistake & { alike: string[] }>();
  for (const [did, variation] of [...encoded.slice(0, 2), ...edited, ...encoded.slice(2)]) {
    const bytes = (variation.encoding?.encode ?? specified)(variation.passwordText?.text ?? password);
    if (!bytes || (right && equalBytes(bytes, right))) continue;
    const earlier = byBytes.get(toHex(bytes));
    // Most code pages agree on most passwords, so one stands for all.
    const isRepeat = isCodePage(did) && [earlier?.did ?? "", ...(earlier?.alike ?? [])].some(isCodePage);
    if (earlier && !isRepeat) earlier.alike.push(did);
    if (!earlier) byBytes.set(toHex(bytes), { rule: cryptoRules.passwordEncoding, did, needs, variation, alike: [] });
  }
  return [...byBytes.values()];
}

export function passwordMistakes(password: string): Mistake[] {
  return distinct(password, ENCODINGS, encodeUtf16, "UTF-16LE of the password as typed, with nothing added");
}

export function xorPasswordMistakes(password: string): Mistake[] {
  return distinct(password, XOR_ENCODINGS, singleBytes, "one byte for each character as typed, with nothing added");
}
