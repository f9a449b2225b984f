import { chunks, type ByteSource } from "../../core/bytes";
import { bugText } from "../../core/decode";
import { escapeJson, escapeText, grouped } from "../../core/text";
import { bugsOf } from "../../inspection/bugs";
import type { TreeNode } from "../../inspection/nodes";
import type { ExitCode } from "../exit";
import { open, reportIfLocked, type Context } from "../open";
import { warn } from "../progress";

type Hasher = (source: ByteSource) => string;

async function sha256Hasher(): Promise<Hasher> {
  const { createHash } = await import("node:crypto");
  return (source) => {
    const hash = createHash("sha256");
    for (const chunk of chunks(source)) hash.update(chunk);
    return hash.digest("hex");
  };
}

interface Listed {
  path: string;
  type: TreeNode["type"];
  size: number;
  sha256?: string;
  kind?: string;
  label?: string;
  locked?: true;
}

function listed(node: TreeNode, hash: Hasher | undefined): Listed {
  const { path, type, kind } = node;
  const { label } = node.entry;
  const entry: Listed = { path, type, size: 0, kind, label: label === node.name ? undefined : label };
  if (node.type === "storage") return entry;
  // "cat" writes nothing for a locked stream, so there is nothing to hash.
  if (node.locked) return { ...entry, size: node.size, locked: true };
  if (node.isUnread) return { ...entry, size: node.fullSize };
  return { ...entry, size: node.size, sha256: hash?.(node.payload) };
}

function lineOf({ path, type, size, sha256, kind, label, locked }: Listed, withHash: boolean): string {
  const notes = [label, kind, locked && "locked"].filter(Boolean).join(", ");
  const hash = withHash ? `${(sha256 ?? "").padEnd(64)}  ` : "";
  const name = type === "storage" ? `${path}/` : path;
  return escapeText(
    `${(type === "stream" ? grouped(size) : "").padStart(13)}  ${hash}${name}${notes && `  (${notes})`}`,
  );
}

export async function ls(file: string, { sha256 = false }: { sha256?: boolean }, context: Context): Promise<ExitCode> {
  const { out, json, job } = context;
  const inspection = await open(file, context);
  const hash = sha256 ? await sha256Hasher() : undefined;
  let count = 0;
  if (json) out.text("[");
  for await (const node of inspection.walk(job)) {
    // A bug in listing it would otherwise leave streams out unseen.
    void node.children;
    for (const { message } of bugsOf(node)) warn(`${node.path || file}: ${bugText(message)}`);
    if (!node.parent) continue;
    const entry = listed(node, hash);
    if (json) out.text(`${count ? "," : ""}\n  ${escapeJson(JSON.stringify(entry))}`);
    else out.line(lineOf(entry, sha256));
    count++;
    if (out.full) await out.flush();
  }
  if (json) out.line(count ? "\n]" : "]");
  else if (count === 0) out.line(`No streams: the file itself is the content (${inspection.kind}).`);
  await out.flush();
  return reportIfLocked(inspection, context);
}
