import { concat, hex } from "../../core/bytes";
import type { Hash } from "../algorithms/hashes";
import { counterBytes, type Counter } from "../counter";

/** A value with its formula. Both come from the same call, so a formula says what was done, mistakes included. */
export interface Term {
  readonly text: string;
  readonly value: Uint8Array;
}

export const term = (text: string, value: Uint8Array): Term => ({ text, value });

export interface Edit {
  /** Follows the value's name in a formula: "reversed". */
  readonly how: string;
  apply(value: Uint8Array): Uint8Array;
}

export function edited(input: Term, edit: Edit | undefined): Term {
  return edit ? term(`${input.text} ${edit.how}`, edit.apply(input.value)) : input;
}

/** Of two values that are hashed together. */
export type Order = "swapped" | "first only" | "second only";

export function ordered(first: Term, second: Term, order: Order | undefined): Term[] {
  if (order === "swapped") return [second, first];
  return order === "first only" ? [first] : order === "second only" ? [second] : [first, second];
}

export function hashOf(hash: Hash, terms: readonly Term[]): Term {
  const text = `${hash.name}(${terms.map(({ text }) => text).join(" + ")})`;
  return term(text, hash.digest(...terms.map(({ value }) => value)));
}

/** `name` is the number in words: "block 3". */
export function numberTerm(name: string, value: number, counter: Counter = {}): Term {
  const { width = 4, bigEndian } = counter;
  const form = width === "text" ? "as text" : `in ${8 * width} bits${bigEndian ? ", big-endian" : ""}`;
  return term(`${name} ${form}`, counterBytes(counter, value));
}

/** How a key or an IV is brought to its size. By 2.3.4.11 its end is cut off, or padded with 0x36. */
export interface Resize {
  readonly padding?: number | "itself" | "PKCS#7";
  /** Its start is cut off, or padded. */
  readonly atStart?: true;
}

export function cut(input: Term, size: number): Term {
  const { text, value } = input;
  return value.length > size ? term(`the first ${size} bytes of ${text}`, value.subarray(0, size)) : input;
}

export function fitted(input: Term, size: number, { padding = 0x36, atStart }: Resize = {}): Term {
  const { text, value } = input;
  const missing = size - value.length;
  if (missing < 0 && atStart) return term(`the last ${size} bytes of ${text}`, value.subarray(-size));
  if (missing <= 0) return cut(input, size);
  const fill = Uint8Array.from({ length: missing }, (_, at) =>
    padding === "itself" ? (value[at % value.length] ?? 0) : padding === "PKCS#7" ? missing : padding,
  );
  const how = `padded${atStart ? " in front" : ""} with ${typeof padding === "number" ? hex(padding, 2) : padding}`;
  return term(`${text}, ${how} to ${size} bytes`, concat(atStart ? [fill, value] : [value, fill]));
}
