import type { Rule } from "../../core/decode";
import { cryptoRules } from "../rules";
import type { Explanation, Mistake } from "./mistake";

export type Author = "writer" | "decryptor";

/** The mistakes of an explanation that break one rule, in words. */
export interface Cause<V> {
  readonly rule: Rule;
  readonly mistakes: Explanation<V>;
  /** Follows "the writer", and "a decryptor that". */
  readonly did: string;
  /** Whole sentences: what `spec` needs, and what else would give the same bytes. */
  rest(spec: string): string;
}

const MAX_ALTERNATIVES = 4;

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

/** "used SHA-1 for the keys, and for the package". */
function didText(mistakes: Explanation<unknown>, author: Author): string {
  const didOf = ({ did, didReading }: Mistake<unknown>): string => (author === "decryptor" && didReading) || did;
  const phrases = distinct(mistakes.map(didOf)).map((did) => {
    const scopes = mistakes.flatMap((mistake) => (didOf(mistake) === did && mistake.scope) || []);
    return scopes.length ? `${did} for ${scopes.join(", and for ")}` : did;
  });
  return phrases.join(", and ");
}

/** One cause for each rule that the likeliest explanation breaks. The other explanations are offered beside them. */
export function causesOf<V>([best = [], ...others]: readonly Explanation<V>[], author: Author): Cause<V>[] {
  return distinct(best.map(({ rule }) => rule)).map((rule) => {
    const mistakes = best.filter((mistake) => mistake.rule === rule);
    const rivals = others.filter((other) => best.find((mistake) => !other.includes(mistake))?.rule === rule);
    const alternatives = distinct([
      ...rivals.map((other) =>
        didText(
          other.filter((mistake) => !best.includes(mistake)),
          author,
        ),
      ),
      ...mistakes.flatMap(({ alike = [] }) => alike),
    ]);
    const more = alternatives.length > MAX_ALTERNATIVES ? ", among others" : "";
    const offered = alternatives.length
      ? ` The evidence fits as well if it ${alternatives.slice(0, MAX_ALTERNATIVES).join(", or if it ")}${more}.`
      : "";
    const needs = distinct(mistakes.map((mistake) => mistake.needs)).join("; and ");
    return { rule, mistakes, did: didText(mistakes, author), rest: (spec) => `${spec} needs ${needs}.${offered}` };
  });
}

/** The finding for a writer's mistake. */
export function writerMessage(cause: Cause<unknown>, spec: string, credential: string): string {
  return `The ${credential === "password" ? "password" : "key"} is right, but the writer ${cause.did}. ${cause.rest(spec)}`;
}

/** For a verifier that fails although the key is right. `evidence` follows "the key": "decrypts the package". */
export function ignoredVerifier(evidence: string, tried: string): Mistake {
  return {
    rule: cryptoRules.verifierHash,
    did: `stored a verifier that does not match, or it was damaged later. The key ${evidence}, so the fault is in the verifier alone. ${tried.replace(/\.$/, "")}`,
    needs: "the stored hash to be that of the verifier",
    variation: { ignoresVerifier: true },
  };
}

/** What can be said when a credential fails the verifier, and no mistake explains that. */
export function unexplainedVerifier(tried: string, credential: string): string {
  const given = credential === "password" ? "password" : "key";
  const remaining = `the ${given} is not the one that the writer used, the writer made a mistake that was not tried, or the salt or the verifier is damaged`;
  return [`The verifier does not match.`, tried, `These causes remain: ${remaining}.`].filter(Boolean).join(" ");
}
