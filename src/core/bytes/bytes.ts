const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** Lower-case hex with no separators. */
export function toHex(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += HEX_PAIRS[byte];
  return text;
}

/** Reads hex as people paste it: any case, with spaces, commas, colons, dashes or 0x between the bytes. */
export function fromHex(text: string): Uint8Array | undefined {
  const digits = text.replace(/\b0x|\\x|[\s,:-]/gi, "");
  if (!/^[0-9a-f]*$/i.test(digits) || digits.length % 2) return undefined;
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

export function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export function fromBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

/** A number as the specifications write it: 0x00FC. */
export function hex(value: number, digits: number = 1): string {
  // Cached, because every record's id is written with four digits and there are few ids.
  return digits === 4 && (value & 0xffff) === value
    ? (HEX_WORDS[value] ??= formatHex(value, 4))
    : formatHex(value, digits);
}

const HEX_WORDS: Record<number, string> = {};

function formatHex(value: number, digits: number): string {
  return `${value < 0 ? "-" : ""}0x${Math.abs(value).toString(16).toUpperCase().padStart(digits, "0")}`;
}

export function equalBytes(a: Uint8Array, b: ArrayLike<number>): boolean {
  return a.length === b.length && startsWith(a, b);
}

export function startsWith(bytes: Uint8Array, prefix: ArrayLike<number>): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[i] !== prefix[i]) return false;
  return true;
}

export function isZero(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] !== 0) return false;
  return true;
}

/** Little-endian, for indexing and recognising. Bytes past the end count as zero. */
export function u16At(bytes: Uint8Array, offset: number): number {
  return (bytes[offset] ?? 0) | ((bytes[offset + 1] ?? 0) << 8);
}

export function u32At(bytes: Uint8Array, offset: number): number {
  return u16At(bytes, offset) + u16At(bytes, offset + 2) * 0x10000;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
