import { bugProblem, bugText, isBug, type Finding, type LabelTrial, type Problem, type Report } from "../core/decode";
import { UserError, memo } from "../core/util";
import type { Preview } from "../formats/contracts";
import type { Inspection } from "./inspection";
import type { StreamNode, TreeNode } from "./nodes";

/** The bugs met so far in opening a node, and the container that it is. */
export function bugsOf(node: TreeNode): Problem[] {
  const inner = node.type === "stream" ? (node.root?.problems ?? []) : [];
  // A step that fails is tried again each time that it is needed.
  return [...new Map([...node.problems, ...inner].filter(isBug).map((bug) => [bug.message, bug])).values()];
}

/** Builds a node's details and preview, which only the editor shows, to find bugs in that code. */
export function checkDetailsAndPreview(node: TreeNode, trial: LabelTrial, report: Report): void {
  if (!trial.takes(`${node.type} ${node.kind}`, () => (node.type === "stream" ? node.size : 0))) return;
  node.catchingBugs("describing an entry", () => node.entry.details?.());
  try {
    const preview = node.type === "stream" ? node.content?.preview : undefined;
    if (preview?.kind === "text") preview.text();
    else preview?.bytes();
  } catch (thrown) {
    report(bugProblem("a preview", thrown, []));
  }
}

const MAX_RECORDED = 1000;
const recorded = memo<Inspection, Map<string, Finding>>(() => new Map());
const keyOf = ({ path, message }: Finding): string => `${path}\n${message}`;

/** Records a bug that the editor has met, since `check` does not run every label. */
export function recordBug(inspection: Inspection, path: string, { rule, message, ranges }: Problem): void {
  const known = recorded(inspection);
  const finding: Finding = { rule: rule.id, severity: rule.severity, message, path, ranges: [...ranges] };
  if (known.size < MAX_RECORDED && !known.has(keyOf(finding))) known.set(keyOf(finding), finding);
}

/** Runs `use` on a stream's preview. A bug in it is recorded, and fails the call under its rule's id. */
export function withPreview<T>(
  inspection: Inspection,
  stream: StreamNode,
  use: (preview: Preview | undefined) => T,
): T {
  try {
    return use(stream.content?.preview);
  } catch (thrown) {
    const bug = bugProblem("a preview", thrown, []);
    recordBug(inspection, stream.path, bug);
    throw new UserError(bugText(bug.message));
  }
}

/** A check's findings, with the recorded bugs that it lacks. They come last among the warnings. */
export function withRecordedBugs(inspection: Inspection, findings: readonly Finding[]): Finding[] {
  const found = new Set(findings.map(keyOf));
  const missed = [...recorded(inspection).values()].filter((bug) => !found.has(keyOf(bug)));
  const severe = findings.filter(({ severity }) => severity !== "note");
  return [...severe, ...missed, ...findings.slice(severe.length)];
}
