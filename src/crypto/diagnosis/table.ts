import type { Rule } from "../../core/decode";
import type { Mistake, Variation } from "../schemes/variation";

/** The mistakes that break one requirement of the specification: what the writer did, and the matching variation. */
export function against(
  rule: Rule,
  needs: string,
  rows: readonly (readonly [did: string, variation: Variation])[],
): Mistake[] {
  return rows.map(([did, variation]) => ({ rule, needs, did, variation }));
}
