import { coreRules, type Rule } from "../core/decode";
import { formats } from "../formats";

/** Every rule, by id. */
export function catalogue(): Map<string, Rule> {
  const rules = [...Object.values(coreRules), ...formats.flatMap((format) => format.rules ?? [])];
  return new Map(rules.map((rule) => [rule.id, rule]));
}
