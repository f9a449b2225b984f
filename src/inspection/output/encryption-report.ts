import { fromBase64, fromHex, toHex } from "../../core/bytes";
import { counted } from "../../core/text";
import type { Job } from "../../core/util";
import type { Step } from "../../crypto/trace";
import type { Signature } from "../../formats/contracts";
import type {
  DiagnosisView,
  EncryptionView,
  ProtectionView,
  ProtectionsAndSignatures,
  ValueMatch,
} from "../../protocol";
import { Findings } from "../check";
import { firstDifference } from "../compare/compare-fields";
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

export async function encryptionView(state: ReadonlyLockState | undefined, job: Job): Promise<EncryptionView> {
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
    verdicts: { password, ...rest },
  };
}

export async function diagnosisView(
  state: ReadonlyLockState | undefined,
  job: Job,
): Promise<DiagnosisView | undefined> {
  const diagnosis = await state?.diagnose(job);
  if (!state || !diagnosis?.problems.length) return undefined;
  const findings = new Findings();
  diagnosis.problems.forEach(findings.reporter(state.lock.path));
  return { findings: findings.list(), canOpenAsWritten: diagnosis.asWritten !== undefined && !state.view.asWritten };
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

/** How many bytes two values in hex start with in common. */
const commonPrefix = (a: string, b: string): number => firstDifference(a, b) >> 1;

function equalByteCount(a: string, b: string): number {
  let count = 0;
  for (let at = 0; at < Math.min(a.length, b.length); at += 2) if (a.slice(at, at + 2) === b.slice(at, at + 2)) count++;
  return count;
}

function nearMatch(value: string, step: Step): ValueMatch {
  const first = commonPrefix(value, step.value);
  const [mine, its] = [value.length / 2, step.value.length / 2];
  const detail =
    first === mine
      ? `yours is its first ${counted(mine, "byte")}, of ${its}`
      : first === its
        ? `yours starts with all ${counted(its, "byte")} of it, and has ${mine - its} more`
        : `byte ${first} is the first to differ: yours is ${value.slice(2 * first, 2 * first + 2)}, and the step's is ${step.value.slice(2 * first, 2 * first + 2)}`;
  const message = `No step matches. The nearest is "${step.name}": ${detail}.`;
  return { exact: false, step: step.id, firstDifference: first, message };
}

/** Names the step that has a pasted value, or the nearest one. Text that is both hex and base64 is tried as both. */
export function matchValue(steps: readonly Step[], text: string): ValueMatch {
  const readings = [fromHex(text), fromBase64(text.replace(/-/g, "+").replace(/_/g, "/"))].filter(
    (bytes): bytes is Uint8Array => bytes !== undefined && bytes.length > 0,
  );
  if (readings.length === 0) return { exact: false, message: "That is neither hex nor base64." };
  if (steps.length === 0) return { exact: false, message: "There are no steps yet: try a password first." };

  const values = readings.map(toHex);
  const equal = steps.filter((step) => values.includes(step.value));
  const names = equal.map(({ name }) => `"${name}"`).join(" and ");
  if (equal[0]) return { exact: true, step: equal[0].id, message: `It matches ${names}.` };
  const reversed = readings.map((bytes) => toHex(bytes.slice().reverse()));
  const backwards = steps.find((step) => reversed.includes(step.value));
  if (backwards)
    return { exact: false, step: backwards.id, message: `It is "${backwards.name}" with its bytes in reverse order.` };

  const pairs = values.flatMap((value) =>
    steps.map((step) => ({ value, step, score: commonPrefix(value, step.value) + equalByteCount(value, step.value) })),
  );
  const best = pairs.reduce((a, b) => (b.score > a.score ? b : a));
  // Unrelated hashes share a byte here and there.
  if (best.score >= Math.min(4, best.value.length / 2)) return nearMatch(best.value, best.step);
  return {
    exact: false,
    message: "No step matches or comes near. A hash changes wholly with its input, so compare an earlier step.",
  };
}
