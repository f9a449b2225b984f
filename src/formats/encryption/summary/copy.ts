import { sliceSource, type ByteSource } from "../../../core/bytes";
import { CompoundFile, rootEntries } from "../../cfb";
import type { Entry, Stream } from "../../contracts";
import { directoryOf } from "./structures";

type Change = readonly [path: string, bytes: ByteSource | undefined];

/** Storages in real files go two or three deep. */
const MAX_STORAGE_DEPTH = 32;

function* streamsOf(entries: readonly Entry[], prefix: string, depth: number): Generator<Change> {
  for (const entry of entries) {
    if (entry.synthetic) continue;
    if (entry.type === "stream") yield [prefix + entry.name, entry.open()];
    else if (depth < MAX_STORAGE_DEPTH) yield* streamsOf(entry.children(), `${prefix}${entry.name}/`, depth + 1);
  }
}

/** A plain copy drops the summary stream, and puts the streams that it holds in its storage. */
export function* summaryCopy(summary: Stream, plain: ByteSource): Generator<Change> {
  const { parent } = summary;
  const prefix = summary.path.slice(0, summary.path.length - summary.name.length);
  yield [summary.path, undefined];
  for (const { name, offset, size, isStream } of directoryOf(plain).descriptors) {
    const bytes = sliceSource(plain, offset, size);
    const storage = isStream ? undefined : CompoundFile.open(bytes, "");
    if (storage) yield* streamsOf(rootEntries(storage), `${prefix}${name}/`, 0);
    else yield [parent?.stream(name)?.path ?? prefix + name, bytes];
  }
}
