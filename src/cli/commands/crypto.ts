import { escapeText } from "../../core/text";
import type { Inspection } from "../../inspection/inspection";
import type { ReadonlyLockState } from "../../inspection/lock-state";
import { diagnosisView, encryptionView, protectionsAndSignatures } from "../../inspection/output/encryption-report";
import type { EncryptionView, Finding, Parameter, ProtectionsAndSignatures } from "../../protocol";
import { decryptorChecks, logLines, outputLines, type DecryptorChecks, type DecryptorOptions } from "../decryptor";
import type { ExitCode } from "../exit";
import { open, reportIfLocked, type Context } from "../open";

interface Explained extends EncryptionView {
  /** The writer's mistakes that explain a failed verdict. */
  readonly diagnosis: readonly Finding[];
  readonly unexplained?: string;
}

const parameterLines = (parameters: readonly Parameter[]): string[] => {
  const width = Math.max(...parameters.map(({ name }) => name.length));
  return parameters.map(({ name, value }) => `  ${name.padEnd(width)}  ${value}`);
};

const findingLines = (findings: readonly Finding[]): string[] =>
  findings.map(({ rule, message }) => `  ${rule}: ${message}`);

function* encryptionLines(view: Explained): Generator<string> {
  const { scheme, sentence, refusal, parameters, steps, verdicts, diagnosis, unexplained } = view;
  yield sentence;
  if (scheme === "none") return;
  if (refusal) yield refusal;
  yield* parameterLines(parameters);
  for (const [index, { stage = "Steps", name, formula, value, spec }] of steps.entries()) {
    if (index === 0 || stage !== (steps[index - 1]?.stage ?? "Steps")) yield* ["", stage];
    yield `  ${name}${formula ? ` = ${formula}` : ""}  ${spec}`;
    yield `    ${value || "(empty)"}`;
  }
  yield* ["", "Verdicts"];
  yield* parameterLines(
    Object.entries(verdicts).map(([name, verdict]) => ({ name, value: verdict.replace("-", " ") })),
  );
  if (diagnosis.length || unexplained) yield* ["", "Diagnosis", ...findingLines(diagnosis)];
  if (unexplained) yield `  ${unexplained}`;
}

function* decryptorLines({ output, log }: DecryptorChecks): Generator<string> {
  if (output) yield* ["", "Your output", ...outputLines(output), ...findingLines(output.findings)];
  if (log) yield* ["", "Your log", ...logLines(log), ...findingLines(log.findings)];
}

function* protectionAndSignatureLines({ protections, signatures }: ProtectionsAndSignatures): Generator<string> {
  for (const { path, kind, subject, method, spec, parameters, matches, reason } of protections) {
    const checked = matches ? "matches" : "does not match";
    const result = matches === undefined ? `not checked: ${reason ?? "no password was given"}` : checked;
    yield* ["", `Protection: ${[kind, subject].filter(Boolean).join(" ")}, in ${path || "the file"}`];
    yield* parameterLines([
      { name: "Method", value: `${method}  ${spec}` },
      ...parameters,
      { name: "Password", value: result },
    ]);
  }
  for (const { path, signer, verdict, parameters, checks } of signatures) {
    yield* ["", `Signature: ${path}, by ${signer ?? "an unknown signer"}: ${verdict.replace("-", " ")}`];
    yield* parameterLines(parameters);
    for (const { name, verdict, reason } of checks) {
      yield `  ${verdict.replace("-", " ").padEnd(11)}  ${name}${reason ? `: ${reason}` : ""}`;
    }
  }
  if (signatures.length) yield* ["", "Whether a certificate can be trusted is not judged."];
}

/**
 * A protected workbook is often encrypted with the default password. The password given may then be meant for the
 * protection, and is not wrong if it fits that.
 */
async function openAndCheckProtections(
  file: string,
  context: Context,
): Promise<[Inspection, ProtectionsAndSignatures]> {
  const inspection = await open(file, context);
  const { password, outerLock } = inspection;
  if (password !== undefined && outerLock?.rejected) {
    const byDefault = await open(file, { ...context, credential: undefined }, false);
    const listed = byDefault.outerLock?.key && (await protectionsAndSignatures(byDefault, password, context.job));
    if (listed?.protections.some(({ matches }) => matches)) return [byDefault, listed];
  }
  return [inspection, await protectionsAndSignatures(inspection, password, context.job)];
}

export async function crypto(file: string, options: DecryptorOptions, context: Context): Promise<ExitCode> {
  const { out, job } = context;
  const [inspection, listed] = await openAndCheckProtections(file, context);
  const explain = async (state: ReadonlyLockState | undefined): Promise<Explained> => {
    const { findings = [], unexplained } = (await diagnosisView(state, job)) ?? {};

    return { ...(await encryptionView(state, job)), diagnosis: findings, unexplained };
  };
  const own = await explain(inspection.outerLock);
  const embedded = [];
  for (const state of inspection.locks) {
    if (state !== inspection.outerLock) embedded.push({ path: state.path, ...(await explain(state)) });
  }
  const mine = await decryptorChecks(inspection, options, context);
  if (context.json) out.json({ ...own, ...listed, embedded, myOutput: mine.output, myLog: mine.log });
  else {
    const inner = embedded.flatMap((view) => ["", `== ${view.path}`, ...encryptionLines(view)]);
    for (const line of [
      ...encryptionLines(own),
      ...protectionAndSignatureLines(listed),
      ...inner,
      ...decryptorLines(mine),
    ])
      out.line(escapeText(line));
  }
  await out.flush();
  return reportIfLocked(inspection, context);
}
