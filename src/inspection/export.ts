import type { ByteSource } from "../core/bytes";
import { escapeText, sizeText } from "../core/text";
import { UserError, isWindowsDeviceName, type Job } from "../core/util";
import { compareNames } from "../formats/cfb/directory";
import type { StorageToWrite, StreamToWrite } from "../formats/cfb/write";
import type { Inspection } from "./inspection";
import type { StorageNode, StreamNode } from "./nodes";

/** `cfb` allocates the whole file, and sizes it with 32-bit arithmetic. Streams can still be saved one by one. */
const MAX_COMPOUND_EXPORT_SIZE = 1 << 30;

/** New bytes by path. A path that maps to `undefined` is left out. */
type Replacements = ReadonlyMap<string, ByteSource | undefined>;

function insert(storage: StorageToWrite, [name = "", ...rest]: readonly string[], bytes: ByteSource): void {
  const index = storage.children.findIndex((child) => compareNames(child.name, name) === 0);
  const existing = storage.children[index];
  const inner = existing && "children" in existing ? existing : { name, children: [] };
  storage.children[index < 0 ? storage.children.length : index] = rest.length ? inner : { name, bytes };
  if (rest.length) insert(inner, rest, bytes);
}

async function compoundCopy(
  root: StorageNode,
  sourceOf: (stream: StreamNode) => ByteSource,
  changes: Replacements,
): Promise<ByteSource> {
  let total = 0;
  const copied = new Set<string>();
  const gather = (storage: StorageNode): StorageToWrite => {
    const children: (StorageToWrite | StreamToWrite)[] = [];
    for (const node of storage.children) {
      if (node.entry.synthetic || (changes.has(node.path) && !changes.get(node.path))) continue;
      if (node.type === "storage") {
        children.push(gather(node));
        continue;
      }
      const source = changes.get(node.path) ?? sourceOf(node);
      copied.add(node.path);
      total += source.length;
      if (total > MAX_COMPOUND_EXPORT_SIZE) {
        throw new UserError(
          `A compound file of over ${sizeText(MAX_COMPOUND_EXPORT_SIZE)} cannot be exported. Save its streams one by one.`,
        );
      }
      children.push({ name: node.name, bytes: source });
    }
    return { name: storage.name, clsid: storage.clsid, children };
  };
  const tree = gather(root);
  // A plain copy may also bring streams, and the storages that they are in, out of an encrypted summary.
  for (const [path, source] of changes) {
    if (source && !copied.has(path)) insert(tree, path.split("/"), source);
  }
  const { compoundFileSource } = await import("../formats/cfb/write");
  return compoundFileSource(tree);
}

/** A storage as a compound file of its own. One that is an encrypted document stays as it is stored, so it still opens. */
export async function storageCopy(inspection: Inspection, path: string, job: Job): Promise<ByteSource> {
  const node = await inspection.node(path, job);
  const storage = node.type === "storage" ? node : node.root;
  if (!storage?.host.content?.allocation)
    throw new UserError(`${escapeText(path)} is not a storage of a compound file.`);
  const sourceOf = (stream: StreamNode): ByteSource => {
    const { enclosingLock } = stream;
    if (!enclosingLock || !storage.lineage.slice(1).some((above) => above.lockState === enclosingLock))
      return stream.stored;
    if (stream.locked)
      throw new UserError("This storage is encrypted as part of the document around it. Unlock that first.");
    return stream.source;
  };
  return compoundCopy(storage, sourceOf, new Map());
}

/** The file without its own encryption. An encrypted document embedded in it stays encrypted. */
export async function decryptedCopy(inspection: Inspection): Promise<ByteSource> {
  const state = inspection.outerLock;
  if (!state) throw new UserError("This file is not encrypted.");
  if (!state.key) throw new UserError(state.lock.refusal ?? "Unlock the file first.");
  const copy = state.key.plainCopy();
  if ("file" in copy) return copy.file;
  const { root } = inspection.file;
  if (!root?.host.content?.allocation) return copy.streams.get("") ?? inspection.file.source;
  return compoundCopy(root, (stream) => (stream.enclosingLock === state ? stream.source : stream.stored), copy.streams);
}

/** A stream's name as a file name: it cannot lead out of a folder, hide itself, or name a Windows device. */
export function safeFileName(name: string): string {
  const cleaned = name
    .replace(/\p{C}/gu, "")
    .replace(/[/\\:*?"<>|]/g, "_")
    .slice(0, 120)
    .replace(/^[. ]+|[. ]+$/g, "");
  return isWindowsDeviceName(cleaned) ? `_${cleaned}` : cleaned || "stream";
}
