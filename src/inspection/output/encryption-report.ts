import type { Job } from "../../core/util";
import type { Step } from "../../crypto/trace";
import type { Signature } from "../../formats/contracts";
import type { DiagnosisView, EncryptionView, ProtectionView, ProtectionsAndSignatures } from "../../protocol";
import { findingsOf } from "../check";

import type { Inspection } from "../inspection";
import type { ReadonlyLockState } from "../lock-state";

const NOT_ENCRYPTED: EncryptionView = {
  scheme: "none",
  state: "plain",
  sentence: "This file is not encrypted.",
  parameters: [],
  steps: [],
  verdicts: { password: "absent", integrity: "absent", length: "absent", content: "absent" },
};

/** Only the editor's diagram asks for the steps that were not reached. */
export async function encryptionView(
  state: ReadonlyLockState | undefined,
  job: Job,
  { withUnreached = false }: { withUnreached?: boolean } = {},
): Promise<EncryptionView> {
  if (!state) return NOT_ENCRYPTED;
  const { scheme, sentence, refusal, parameters, path } = state.lock;
  const verification = await state.verify(job);
  const byPassword = state.view.unlockedWith?.endsWith("password");
  const password = byPassword ? "ok" : state.rejected ? "failed" : "not-checked";
  const rest =
    verification?.verdicts ?? ({ integrity: "not-checked", length: "not-checked", content: "not-checked" } as const);
  /** A link without a path leads into the stream that describes the encryption. */
  const placed = <T extends Pick<Step, "link">>(item: T): T =>
    item.link ? { ...item, link: { ...item.link, path: item.link.path ?? path } } : item;
  return {
    ...{ scheme, sentence, refusal, parameters: parameters.map(placed) },
    state: state.key ? "unlocked" : "locked",
    steps: [...(state.attempt?.steps ?? []), ...(verification?.steps ?? [])].map(placed),
    unreached:
      withUnreached && state.rejected
        ? (await (await state.attempt?.debug?.())?.unreached(job))?.map(placed)
        : undefined,
    verdicts: { password, ...rest },
  };
}

export async function diagnosisView(
  state: ReadonlyLockState | undefined,
  job: Job,
  isDeep?: boolean,
): Promise<DiagnosisView | undefined> {
  const diagnosis = await state?.diagnose(job, isDeep ? "deep" : undefined);
  if (!state || !diagnosis) return undefined;
  const { problems, asWritten, canSearchDeeper } = diagnosis;
  // Without a mistake to repeat, the problems say what is known and what was tried.
  const unexplained = diagnosis.unexplained ?? (asWritten ? "" : problems.map(({ message }) => message).join(" "));
  return {
    findings: asWritten ? findingsOf(problems, state.lock.path) : [],
    canOpenAsWritten: asWritten !== undefined && !state.view.asWritten,
    unexplained: unexplained || undefined,
    canSearchDeeper: canSearchDeeper && !state.view.asWritten,
  };
}

/** Protection hashes, each checked against `password` if there is one, and signatures, at any depth. */
export async function protectionsAndSignatures(
  inspection: Inspection,
  password: string | undefined,
  job: Job,
): Promise<ProtectionsAndSignatures> {
  const protections: ProtectionView[] = [];
  const signatures: Signature[] = [];
  const pass = inspection.pass();
  for await (const node of inspection.walk(job, inspection.file, undefined, pass)) {
    const root = node.type === "stream" ? node.root : undefined;
    for (const document of [...node.documents, ...(root?.documents ?? [])]) {
      for (const protection of document.protections?.() ?? []) {
        const { path, kind, subject, method, spec, parameters, link } = protection;
        const result = password === undefined ? undefined : await protection.check(password, job);
        protections.push({ path, kind, subject, method, spec, parameters, link, ...result });
      }
      signatures.push(...((await document.signatures?.(job, pass)) ?? []));
    }
  }
  return { protections, signatures };
}
