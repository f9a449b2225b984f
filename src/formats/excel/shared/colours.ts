import { toHex } from "../../../core/bytes";
import { oneOf, type Cursor } from "../../../core/decode";

export const rgbText = (bytes: Uint8Array): string => `#${toHex(bytes.subarray(0, 3)).toUpperCase()}`;

function colourStruct(r: Cursor, name: string, type: string, fourth: string): string {
  return r.struct(name, () => {
    const colour = rgbText(r.peek(3));
    for (const part of ["red", "green", "blue", fourth]) r.u8(part);
    r.label({ type, value: colour, colour });
    return colour;
  });
}

/** [MS-XLS] 2.5.177. Gives #RRGGBB. */
export const longRgb = (r: Cursor, name: string): string => colourStruct(r, name, "LongRGB", "reserved");
/** [MS-XLS] 2.5.178. Gives #RRGGBB. */
export const longRgba = (r: Cursor, name: string): string => colourStruct(r, name, "LongRGBA", "alpha");

/** XColorType. */
export const asColourType = oneOf(["automatic", "indexed", "RGB", "theme", "not set"]);

export function asTint(tint: number): string | undefined {
  return tint === 0 ? undefined : `${Math.round((100 * Math.abs(tint)) / 0x7fff)}% ${tint < 0 ? "darker" : "lighter"}`;
}
