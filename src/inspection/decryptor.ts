// Checks of the user's own decryptor. `isDeep` also tries pairs of mistakes that need further hash loops.
import type { ByteSource } from "../core/bytes";
import { UserError, type Job } from "../core/util";
import type { SearchDepth } from "../crypto/diagnosis/search";
import { streamEntry, type Debugger, type Output } from "../formats/contracts";
import type { LogCheck, OutputCheck } from "../protocol";
import { findingsOf } from "./check";
import type { ReadonlyLockState } from "./lock-state";
import { StreamNode } from "./nodes";

const depthOf = (isDeep: boolean): SearchDepth => (isDeep ? "deep" : "usual");

async function debuggerOf(state: ReadonlyLockState | undefined): Promise<Debugger> {
  if (!state) throw new UserError("This file is not encrypted. Give the file that your decryptor read.");
  const found = await state.attempt?.debug?.();
  if (found) return found;
  throw new UserError(state.lock.refusal ?? "Give the password first: your values are compared with the right ones.");
}

/** `text` is one value or a whole log. Nothing of it is kept. */
export async function checkLog(
  state: ReadonlyLockState | undefined,
  text: string,
  isDeep: boolean,
  job: Job,
): Promise<LogCheck> {
  const { values, summary, problems, canSearchDeeper } = await (
    await debuggerOf(state)
  ).checkLog(text, depthOf(isDeep), job);
  const caveat = state?.key
    ? ""
    : " The verifier fails, so right means only what this password gives by the specification.";
  return { values, summary: summary + caveat, findings: findingsOf(problems, state?.lock.path ?? ""), canSearchDeeper };
}

/** The streams of a compound file are matched by their paths below the encrypted document. */
function outputOf(file: ByteSource, lockPath: string): Output {
  const node = new StreamNode(streamEntry("", file), "", undefined);
  const root = node.content?.allocation ? node.root : undefined;
  if (!root) return { file };
  const below = (path: string): string[] => path.slice(lockPath ? lockPath.length + 1 : 0).split("/");
  return { file, stream: ({ path, name }) => (root.stream(...below(path)) ?? root.stream(name))?.stored };
}

/** `file` is a package, a compound file or a bare stream. */
export async function checkOutput(
  state: ReadonlyLockState | undefined,
  file: ByteSource,
  isDeep: boolean,
  job: Job,
): Promise<OutputCheck> {
  const found = await debuggerOf(state);
  const { streams, summary, problems, canSearchDeeper } = await found.checkOutput(
    outputOf(file, state?.path ?? ""),
    depthOf(isDeep),
    job,
  );
  return { streams, summary, findings: findingsOf(problems, state?.lock.path ?? ""), canSearchDeeper };
}
