import type { EncryptionView, LogValue, LogVerdict } from "../../../src/protocol";
import { PLAINTEXT, withoutNumbers, type DiagramNode } from "./graph";

/** What the file's own checks show. A check that fails does not show which of the steps before it is wrong. */
export type FileState = "right" | "wrong" | "not confirmed" | "not reached";

/** `unreached` has the ids of the steps that were not computed. */
export function fileStates(
  nodes: readonly DiagramNode[],
  unreached: ReadonlySet<string>,
  { state: lock, verdicts: { content } }: Pick<EncryptionView, "state" | "verdicts">,
): Map<string, FileState> {
  const valueOf = (id: string): string | undefined => nodes.find((node) => node.id === id)?.steps.at(-1)?.value;
  const checkOf = ({ id, mustEqual }: DiagramNode): FileState | undefined => {
    if (unreached.has(id)) return "not reached";
    if (mustEqual) return valueOf(id) === valueOf(mustEqual) ? "right" : "wrong";
    if (id !== PLAINTEXT) return undefined;
    if (content === "ok" || content === "failed") return content === "ok" ? "right" : "wrong";
    return lock === "locked" ? "not reached" : undefined;
  };
  const states = new Map<string, FileState>();
  const confirmed = new Set<string | undefined>();
  for (const node of [...nodes].reverse()) {
    const state = checkOf(node) ?? (confirmed.has(node.id) ? "right" : "not confirmed");
    states.set(node.id, state);
    if (state === "right") for (const id of [...node.inputs, node.mustEqual]) confirmed.add(id);
  }
  return states;
}

export type LogState = Exclude<LogVerdict, "unknown">;

const WORST_FIRST: readonly LogState[] = ["wrong", "follows", "right"];

/** The node of a step. One that is not recorded, such as a later round, belongs to the node that folds its kind. */
function nodeOf(nodes: readonly DiagramNode[], step: string): DiagramNode | undefined {
  const kind = withoutNumbers(step);
  return (
    nodes.find(({ steps }) => steps.some(({ id }) => id === step)) ??
    nodes.find(({ steps }) => steps.filter(({ id }) => withoutNumbers(id) === kind).length > 1)
  );
}

/** What a log shows of a node, and the step to go to for it. */
export interface LogMark {
  readonly state: LogState;
  readonly step: string;
}

/** For each node that the log has a value of, its worst. */
export function logMarks(nodes: readonly DiagramNode[], values: readonly LogValue[]): Map<string, LogMark> {
  const marks = new Map<string, LogMark>();
  for (const state of WORST_FIRST) {
    for (const step of new Set(values.map(({ verdict, step }) => (verdict === state ? step : undefined)))) {
      const node = step === undefined ? undefined : nodeOf(nodes, step);
      if (!node || marks.has(node.id)) continue;
      marks.set(node.id, { state, step: node.steps.find(({ id }) => id === step)?.id ?? node.id });
    }
  }
  return marks;
}
