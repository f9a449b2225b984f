import CFB from "cfb";
import { concat } from "../../../src/core/bytes";

type Part = Uint8Array | readonly number[];

export const bytes = (...parts: Part[]) => concat(parts.map((part) => Uint8Array.from(part)));
export const u8 = (...values: number[]) => Uint8Array.from(values);
export const u16 = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
export const f64 = (...values: number[]) => new Uint8Array(Float64Array.from(values).buffer);
export const zeros = (length: number) => new Uint8Array(length);
export const latin1 = (text: string) => Uint8Array.from(Buffer.from(text, "latin1"));
export const utf16 = (text: string) => Uint8Array.from(Buffer.from(text, "utf16le"));
export const hexBytes = (text: string) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ""), "hex"));

/** A compound file written by `cfb`, which adds a marker stream of its own. Keys are paths. */
export function compoundFile(streams: Record<string, Uint8Array>): Uint8Array {
  const container = CFB.utils.cfb_new();
  for (const [path, content] of Object.entries(streams)) CFB.utils.cfb_add(container, path, Buffer.from(content));
  return Uint8Array.from(CFB.write(container, { type: "buffer" }));
}
