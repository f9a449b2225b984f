import { hex } from "../../core/bytes";
import type { Annotation, Cursor } from "../../core/decode";

const EMU_PER_POINT = 12700;

export const words = (text: string): string[] => text.trim().split(/\s+/);
/** An enumeration's names, from 0 on, written without the prefix that they share. */
export const prefixed = (prefix: string, names: string): string[] => words(names).map((name) => prefix + name);

export const rounded = (value: number): number => Math.round(value * 1000) / 1000;
export const emu = (value: number): string => `${rounded(value / EMU_PER_POINT)} pt`;
/** [MS-OSHARED] 2.2.1.6 FixedPoint */
export const fixedPoint = (value: number): string => String(rounded(value / 0x10000));

export function rgb(red: number, green: number, blue: number): Annotation {
  const colour = `#${hex((red << 16) | (green << 8) | blue, 6).slice(2)}`;
  return { meaning: colour, colour };
}

const COLOUR_FLAGS = { fPaletteIndex: 1, fPaletteRGB: 1, fSystemRGB: 1, fSchemeIndex: 1, fSysIndex: 1 };
const COLORREF = { red: 8, green: 8, blue: 8, ...COLOUR_FLAGS, unused: 3 };

function colourOf(parts: Readonly<Record<keyof typeof COLORREF, number>>): Annotation {
  const { red, green, blue } = parts;
  if (parts.unused === 7 && parts.fSysIndex) return { meaning: "none" };
  if (parts.fSysIndex) return { meaning: `system colour ${hex(red | (green << 8), 4)}` };
  if (parts.fSchemeIndex) return { meaning: `scheme colour ${red}` };
  if (parts.fPaletteIndex) return { meaning: `palette colour ${red | (green << 8)}` };
  return rgb(red, green, blue);
}

/** [MS-ODRAW] 2.2.2 OfficeArtCOLORREF. Returns its meaning and its swatch. */
export function colorRef(r: Cursor, name: string): Annotation {
  return colourOf(r.bits32(name, COLORREF, colourOf));
}

/** Four signed edges, in the order of `names`. */
export function edges(r: Cursor, names: readonly string[], size: 2 | 4 = 4): void {
  const values = names.map((name) => (size === 4 ? r.i32(name) : r.i16(name)));
  r.summary(() => names.map((name, index) => `${name} ${values[index]}`).join(", "));
}

export function rect(r: Cursor, name: string, size: 2 | 4 = 4): void {
  r.struct(name, () => edges(r, ["left", "top", "right", "bottom"], size));
}

export function point(r: Cursor, name: string, size: 2 | 4 = 4): void {
  r.struct(name, () => edges(r, ["x", "y"], size));
}
