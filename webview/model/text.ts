import { hex } from "../../src/core/bytes/bytes";
import type { Settings } from "../../src/protocol";
import { fileText } from "./file-text";

export type OffsetBase = Settings["offsetBase"];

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
