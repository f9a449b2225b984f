import type { Mistake } from "../../../../crypto/diagnosis/mistake";
import type { Test } from "../../../../crypto/diagnosis/search";
import type { Cause } from "../../../../crypto/diagnosis/wording";
import { cryptoRules } from "../../../../crypto/rules";
import { keySection, verifierSection } from "../../../../crypto/schemes/binary/rc4-key";
import type { DocumentVariation } from "../document";
import type { CredentialTrial } from "../trial";

export type DocumentMistake = Mistake<DocumentVariation>;

/** A document and a credential, and the mistakes that can be made with them. */
export interface Subject {
  readonly trial: CredentialTrial;
  /** What the file is read with: nothing, or its writer's mistakes. */
  readonly base: DocumentVariation;
  /** Those that make the verifier fail. */
  readonly keyMistakes: readonly DocumentMistake[];
  readonly contentMistakes: readonly DocumentMistake[];
  /** Tried alone, when nothing else fits: the keystream out of step by each likely number, and what the data shows. */
  readonly lastResorts: readonly DocumentMistake[];
  readonly prepare: Test<DocumentVariation>["prepare"];
}

export function isInKey({ keyMistakes }: Subject, { mistakes: [first] }: Cause<DocumentVariation>): boolean {
  return first !== undefined && (keyMistakes.includes(first) || first.variation.ignoresVerifier === true);
}

export function sectionOf(subject: Subject, cause: Cause<DocumentVariation>): string {
  const { header, document } = subject.trial;
  if (!isInKey(subject, cause)) return document.spec;
  if (header.scheme === "xor") return "[MS-OFFCRYPTO] 2.3.7.4";
  const isOfVerifier = cause.rule === cryptoRules.verifierReset || cause.rule === cryptoRules.verifierHash;
  return `[MS-OFFCRYPTO] ${(isOfVerifier ? verifierSection : keySection)(header)}`;
}
