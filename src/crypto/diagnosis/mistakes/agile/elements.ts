import type { Rule } from "../../../../core/decode";
import { cryptoRules as rules } from "../../../rules";
import type { Suite } from "../../../schemes/package/agile-parameters";
import type { Site } from "../../../schemes/variation";
import { against, type Mistake } from "../../mistake";
import { MODES, modes } from "../kinds";

export const [BY_ENCRYPTOR, BY_KEY_DATA] = ["the key encryptor declares", "keyData declares"];

export const otherModes = (site: Site, { mode }: Suite, scope: string): Mistake[] =>
  against(rules.agileChaining, `${MODES[mode]}, as cipherChaining states`, modes(site, mode), scope);

/** One element's salt in the place of the other's. */
export function otherSalt(rule: Rule, needs: string, site: Site, from: Suite, scope: string): Mistake[] {
  const owner = "spinCount" in from ? "the key encryptor's" : "keyData's";
  return against(rule, needs, [[`used ${owner} salt`, { [site]: { salt: from.salt } }]], scope);
}
