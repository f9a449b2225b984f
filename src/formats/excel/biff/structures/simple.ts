import type { Cursor } from "../../../../core/decode";
import type { Decoder } from "../definition";
import { frtHeader } from "./frt";
import { line } from "./summary";

type Meaning = (value: number) => string | undefined;

/** Reads a number, and makes what it means the summary. */
export function summarised(r: Cursor, type: "u8" | "u16" | "u32" | "f64", name: string, meaning?: Meaning): number {
  const value = r[type](name, meaning);
  r.summary(() => meaning?.(value) ?? String(value));
  return value;
}

/** Makes the flags that are set the summary. */
export function summariseFlags(r: Cursor, flags: Readonly<Record<string, number>>): void {
  r.summary(() => line(...Object.keys(flags).filter((name) => flags[name] && name.startsWith("f"))) || undefined);
}

/** Decodes a record that is one 2-byte number. */
export function oneNumber(name: string, meaning?: Meaning): Decoder<number> {
  return (r) => summarised(r, "u16", name, meaning);
}

/** Decodes a future record that is one 4-byte number. */
export function futureNumber(name: string, meaning: Meaning): Decoder<number> {
  return (r) => (frtHeader(r), summarised(r, "u32", name, meaning));
}

/** Decodes a record that has no data. */
export const noFields: Decoder = () => undefined;
