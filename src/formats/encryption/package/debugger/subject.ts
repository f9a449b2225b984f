import type { Rule } from "../../../../core/decode";
import type { PackageMistakes } from "../../../../crypto/diagnosis/mistakes/package";
import type { Test } from "../../../../crypto/diagnosis/search";
import { cryptoRules } from "../../../../crypto/rules";
import type { Variation } from "../../../../crypto/schemes/variation";
import { rules } from "../rules";
import type { CredentialTrial } from "../trial";

/** A package and a credential, and the mistakes that can be made with them. */
export interface Subject {
  readonly trial: CredentialTrial;
  /** What the file is read with: nothing, or its writer's mistakes. */
  readonly base: Variation;
  readonly mistakes: PackageMistakes;
  readonly prepare: Test<Variation>["prepare"];
}

/** The rules name Agile's sections, which Standard encryption shares with few. */
export function sectionOf({ trial }: Subject, rule: Rule): string {
  const isShared = rule === rules.size || rule === cryptoRules.verifierHash;
  return trial.info.scheme === "standard" && !isShared ? "[MS-OFFCRYPTO] 2.3.4.7" : (rule.spec ?? "[MS-OFFCRYPTO]");
}

/** Counts what the HMACs of one search read. */
export function hmacBytesRead({ trial: { integrity } }: Subject): () => number {
  const before = integrity?.bytesRead ?? 0;
  return () => (integrity?.bytesRead ?? 0) - before;
}
