import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { UserError } from "../util/errors";
import { fileError, versionOf } from "../util/local-file.node";
import { pagedSource } from "./paged-source";
import { available, memorySource, type ByteSource } from "./source";

/** Up to this size a file is read at once, so that it can still be viewed while its writer makes the next one. */
const MAX_WHOLE_READ_SIZE = 8 << 20;

/** The file is opened for each read: on Windows an open handle would make the writer's rename, or its exclusive open, fail. */
function withHandle<T>(path: string, use: (handle: number) => T): T {
  try {
    const handle = openSync(path, "r");
    try {
      return use(handle);
    } finally {
      closeSync(handle);
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/**
 * A local file of any size. A read fails if the file has changed since this call, so two versions are never mixed.
 * `onFailure` is called for each read that fails after this call has returned.
 */
export function fileSource(path: string, onFailure?: (error: unknown) => void): ByteSource {
  return withHandle(path, (first) => {
    const stat = fstatSync(first, { bigint: true });
    // A pipe can be read only once, from its start.
    if (!stat.isFile()) return memorySource(readFileSync(first));
    const length = Number(stat.size);

    const fill = (handle: number, offset: number, bytes: Uint8Array): Uint8Array => {
      let done = 0;
      while (done < bytes.length) {
        const count = readSync(handle, bytes, done, bytes.length - done, offset + done);
        if (count === 0) break;
        done += count;
      }
      if (done === bytes.length && versionOf(fstatSync(handle, { bigint: true })) === versionOf(stat)) return bytes;
      throw new UserError(`${path} changed while it was being read.`, "changed");
    };
    if (length <= MAX_WHOLE_READ_SIZE) return memorySource(fill(first, 0, new Uint8Array(length)));

    const read = (offset: number, bytes: Uint8Array): Uint8Array => {
      try {
        return withHandle(path, (handle) => fill(handle, offset, bytes));
      } catch (error) {
        onFailure?.(error);
        throw error;
      }
    };
    return {
      ...pagedSource({ length, pageSize: 1 << 16, load: (offset, size) => read(offset, new Uint8Array(size)) }),
      readInto: (offset, buffer) => read(offset, buffer.subarray(0, available(length, offset, buffer.length))),
    };
  });
}
