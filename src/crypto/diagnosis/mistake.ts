import type { Rule } from "../../core/decode";
import type { Variation } from "../schemes/variation";

/** One choice that differs from the specification's, as a variation on the real derivation. */
export interface Mistake<V = Variation> {
  readonly rule: Rule;
  /** Follows "the writer", and "a decryptor that": "used a zero IV". */
  readonly did: string;
  /** For a decryptor, where `did` fits a writer alone. */
  readonly didReading?: string;
  /** Follows `did` and "for": "the verifier". */
  readonly scope?: string;
  /** Other mistakes that give the same bytes, in the words of `did`. */
  readonly alike?: readonly string[];
  /** Follows "the specification needs": "UTF-16LE". */
  readonly needs: string;
  readonly variation: V;
  /** It needs a long hash loop of its own. */
  readonly isSlow?: boolean;
}

/** Mistakes that were made together. */
export type Explanation<V = Variation> = readonly Mistake<V>[];

export type Row<V = Variation> = readonly [did: string, variation: V];

/** The mistakes that break one requirement of the specification. */
export function against(rule: Rule, needs: string, rows: readonly Row[], scope?: string): Mistake[] {
  return rows.map(([did, variation]) => ({ rule, needs, did, scope, variation }));
}

const isGroup = (value: unknown): value is object =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** The choices that a variation makes: "rounds", "iterator.first". Two that make the same choice do not combine. */
export function choicesOf(variation: object): string[] {
  return Object.entries(variation).flatMap(([key, value]) =>
    isGroup(value) ? Object.keys(value).map((inner) => `${key}.${inner}`) : key,
  );
}

/** A variation with further mistakes. */
export function withMistakes<V extends object>(base: V, mistakes: Explanation<V>): V {
  const result = { ...base } as Record<string, unknown>;
  for (const { variation } of mistakes) {
    for (const [key, value] of Object.entries(variation)) {
      const earlier = result[key];
      result[key] = isGroup(earlier) ? { ...earlier, ...value } : value;
    }
  }
  return result as V;
}

/** A decryptor that goes on after its verifier fails shows only the mistakes that reach its key. */
export function changesKey({ variation }: Mistake): boolean {
  return !choicesOf(variation).every((choice) => /^(edits\.)?verifier/.test(choice));
}
