import { hex } from "../../src/core/bytes/bytes";
import { escapeText, visibleText } from "../../src/core/text/display";
import type { Settings } from "../../src/protocol";

export type OffsetBase = Settings["offsetBase"];

/** Many Linux systems have no font with the control pictures, and draw the box of a missing glyph. */
function canDrawControlPictures(): boolean {
  const context = typeof OffscreenCanvas === "function" ? new OffscreenCanvas(16, 16).getContext("2d") : undefined;
  if (!context) return true;
  const pixels = (character: string): string => {
    context.clearRect(0, 0, 16, 16);
    context.fillText(character, 0, 12);
    return context.getImageData(0, 0, 16, 16).data.join();
  };
  return pixels("␅") !== pixels("␁");
}

/** Text from the file, with what cannot be seen made visible: ␅, or failing that \x05. */
export const fileText = canDrawControlPictures() ? visibleText : escapeText;

export function offsetText(offset: number, base: OffsetBase): string {
  return base === "hex" ? hex(offset) : String(offset);
}

/** An offset as the hex view's gutter has it. */
export function gutterText(offset: number, base: OffsetBase, digits: number): string {
  return base === "hex" ? offset.toString(16).toUpperCase().padStart(digits, "0") : String(offset).padStart(digits);
}

export function gutterDigits(length: number, base: OffsetBase): number {
  return Math.max(6, gutterText(Math.max(0, length - 1), base, 0).length);
}

export const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => gutterText(byte, "hex", 2));

export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => HEX_PAIRS[byte]).join(" ");
}

/** Only ASCII is sure to be one cell wide in every font. */
export function asciiText(bytes: Uint8Array, other: string): string {
  let text = "";
  for (const byte of bytes) text += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : other;
  return text;
}

/** The file itself has the empty path. */
export function pathText(path: string): string {
  return path ? fileText(path) : "the file";
}

export function failureText(error: unknown): string {
  return fileText(error instanceof Error ? error.message : String(error));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
