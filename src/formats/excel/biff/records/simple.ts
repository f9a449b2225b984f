import type { Cursor } from "../../../../core/decode";
import { record, type RecordDefinition } from "../definition";
import { frtHeader } from "../structures/frt";
import type { Version } from "../version";

type Words = (value: number) => string | undefined;

/** Reads a number, and makes what it means the summary. */
export function summarised(r: Cursor, type: "u8" | "u16" | "u32" | "f64", name: string, words?: Words): number {
  const value = r[type](name, words);
  r.summary(() => words?.(value) ?? String(value));
  return value;
}

/** Makes the flags that are set the summary. */
export function summariseFlags(r: Cursor, flags: Readonly<Record<string, number>>): void {
  r.summary(
    () =>
      Object.keys(flags)
        .filter((name) => flags[name] && name.startsWith("f"))
        .join(", ") || undefined,
  );
}

/** A record that is one 2-byte number. */
export function setting(
  id: number,
  name: string,
  words: Words | undefined,
  description: string,
  versions?: readonly Version[],
): RecordDefinition<number> {
  return record(id, (r) => summarised(r, "u16", name, words), { description, versions });
}

/** A future record that is one 4-byte number. */
export function futureSetting(id: number, name: string, words: Words, description: string): RecordDefinition<number> {
  return record(id, (r) => (frtHeader(r), summarised(r, "u32", name, words)), { description });
}

/** A record that says all that it has to say by being there. */
export function marker(id: number, description: string, versions?: readonly Version[]): RecordDefinition {
  return record(id, () => undefined, { description, versions });
}
