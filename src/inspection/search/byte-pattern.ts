import { UTF16, UTF8, WINDOWS_1252, encodeText, encodeUtf16, encodeUtf8 } from "../../core/text";
import { UserError } from "../../core/util";

/** Bytes to look for. A byte matches when, under its mask, it equals that of `bytes` or that of `other`. */
export interface BytePattern {
  readonly label: string;
  readonly bytes: Uint8Array;
  readonly other: Uint8Array;
  readonly mask: Uint8Array;
  /** For text. */
  readonly codePage?: number;
}

/** Pairs of hex digits, with ? for any digit; a ? on its own is any byte. */
export function hexPattern(text: string): BytePattern {
  const words = text.split(/[\s,:]+|\b0x|\\x/i).filter(Boolean);
  const digits = words.map((word) => (word === "?" ? "??" : word)).join("");
  if (!/^[0-9a-f?]+$/i.test(digits)) throw new UserError("Hex takes the digits 0–9 and A–F, and ? for any digit.");
  if (digits.length % 2) throw new UserError("Hex takes whole bytes: two digits each.");
  const parse = (source: string): Uint8Array =>
    Uint8Array.from(source.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const bytes = parse(digits.replace(/\?/g, "0"));
  return { label: "hex", bytes, other: bytes, mask: parse(digits.replace(/[^?]/g, "f").replace(/\?/g, "0")) };
}

/** Latin-1, and also the characters that 1252 has in place of its controls. */
function encodeLatin1(text: string): Uint8Array | undefined {
  const bytes = [...text].map((character) =>
    character <= "\xff" ? character.charCodeAt(0) : (encodeText(character, WINDOWS_1252)?.[0] ?? -1),
  );
  return bytes.includes(-1) ? undefined : Uint8Array.from(bytes);
}

/** The text in each encoding that can hold it. */
export function textPatterns(text: string, matchCase: boolean): BytePattern[] {
  const ascii = encodeUtf8(text).length === text.length;
  const encodings = [
    { label: ascii ? "ASCII" : "Latin-1", codePage: WINDOWS_1252, encode: encodeLatin1 },
    ...(ascii ? [] : [{ label: "UTF-8", codePage: UTF8, encode: encodeUtf8 }]),
    { label: "UTF-16", codePage: UTF16, encode: encodeUtf16 },
  ];
  return encodings.flatMap(({ label, codePage, encode }) => {
    const bytes = encode(text);
    if (!bytes) return [];
    const flipped = [...text].map((character) => {
      const flip = character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
      return !matchCase && encode(flip)?.length === encode(character)?.length ? flip : character;
    });
    const other = encode(flipped.join("")) ?? bytes;
    return { label, codePage, bytes, other, mask: new Uint8Array(bytes.length).fill(0xff) };
  });
}

/** Where the pattern starts, below `limit`. */
export function matchesIn(data: Uint8Array, { bytes, other, mask }: BytePattern, limit: number): number[] {
  const found: number[] = [];
  const last = Math.min(limit - 1, data.length - bytes.length);
  for (let start = 0; start <= last; start++) {
    let at = 0;
    for (; at < bytes.length; at++) {
      const byte = (data[start + at] as number) & (mask[at] as number);
      if (byte !== bytes[at] && byte !== other[at]) break;
    }
    if (at === bytes.length) found.push(start);
  }
  return found;
}
