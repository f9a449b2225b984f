import type { Content, Document, Format, Node, Stream } from "../../contracts";
import { companionContent, kindOf, workbookContent } from "./content";
import { workbookOf, workbookStreams } from "./open";
import { parts } from "./registry";
import { biffRules } from "./rules";
import { openingOf } from "./version";
import { HEADER_SIZE } from "./workbook/record-index";

export { Id } from "./ids";
export { globalsOf, workbookStreams } from "./open";
export { biffPasswords } from "./protection";
export { biffStructures } from "./registry";

/** [MS-XLS] 2.1.7: the other streams of records. A file with both workbook streams has a pivot cache storage for each. */
function companionOf(stream: Stream, storage: Node, mains: readonly Stream[]): Content | undefined {
  const [newest, oldest] = [mains[0], mains.at(-1)];
  const as = (kind: string, main: Stream | undefined): Content | undefined =>
    main && companionContent(kind, stream, () => workbookOf(main));
  if (stream.parent === storage) {
    const name = stream.name.toUpperCase();
    if (name === "REVISION LOG") return as("Revision log", newest);
    if (name === "USER NAMES") return as("Shared workbook users", newest);
  } else if (stream.parent?.parent === storage && /^[0-9a-f]{4}$/i.test(stream.name)) {
    const name = stream.parent.name.toUpperCase();
    if (name === "_SX_DB_CUR") return as("Pivot cache", newest);
    if (name === "_SX_DB") return as("Pivot cache", oldest);
  }
  return undefined;
}

/** A file whose Workbook stream does not start with a BOF. It is left to the other formats, with a finding. */
function withoutBof(node: Node): Document | undefined {
  const stream = node.type === "storage" && !node.parent ? node.stream("Workbook") : undefined;
  if (!stream) return undefined;
  const start = stream.size === 0 ? "is empty" : "does not start with a BOF record";
  const message = `The Workbook stream ${start}, so no reader can tell its version or find its sheets.`;
  const ranges = [[0, Math.min(HEADER_SIZE, stream.size)] as const];
  return {
    check: (report) => report({ rule: biffRules.missingBof, severity: "error", message, path: stream.path, ranges }),
  };
}

function document(node: Node): Document | undefined {
  const mains = node.type === "storage" ? workbookStreams(node) : [];
  const [main] = mains;
  if (!main) return withoutBof(node);
  return {
    kind: kindOf(main),
    main,
    content: (stream) => (mains.includes(stream) ? workbookContent(stream) : companionOf(stream, node, mains)),
  };
}

/** A stream of any name, or a file, that starts as a workbook does. It is a document so that it is claimed when locked. */
function bareDocument(node: Node): Document | undefined {
  if (node.type !== "stream" || !workbookStreams(node).length) return undefined;
  return { content: (stream) => (stream === node ? workbookContent(stream) : undefined) };
}

export const biff: Format = {
  name: "biff",
  rules: parts.flatMap((part) => part.rules ?? []),
  document: (node) => document(node) ?? bareDocument(node),
  stream: (stream) => (openingOf(stream.stored)?.plausible ? workbookContent(stream) : undefined),
};
