import { close, openSync, rename, rmSync, writeFile, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { UserError, temporaryName } from "../core/util";
import { fileError } from "../core/util/local-file.node";
import { deviceAt } from "../core/util/output-target.node";

type Chunks = AsyncIterable<Uint8Array>;

interface SaveOptions {
  /** Write to a device or a pipe that the target names. Otherwise that is an error. */
  readonly allowDevice?: boolean;
  /** Write on this thread, which is faster where nothing else waits for it. */
  readonly blocking?: boolean;
  /** Called before the temporary file is created, with the way to delete it. Gives what to call once it is gone. */
  onTemporary?(remove: () => void): () => void;
}

async function writeAndClose(handle: number, chunks: Chunks, { blocking }: SaveOptions): Promise<void> {
  const write = blocking ? writeFileSync : promisify(writeFile);
  try {
    for await (const chunk of chunks) await write(handle, chunk);
  } finally {
    await promisify(close)(handle);
  }
}

/** Writes beside the target and renames, so that a failure leaves no partial file. */
export async function saveFile(target: string, chunks: Chunks, options: SaveOptions = {}): Promise<void> {
  try {
    const device = deviceAt(target);
    if (device && !options.allowDevice) throw new UserError(`Cannot write ${target}: it is not an ordinary file.`);
    if (device) return await writeAndClose(openSync(device, "w"), chunks, options);
    const temporary = join(dirname(target), temporaryName());
    const remove = (): void => rmSync(temporary, { force: true });
    const done = options.onTemporary?.(remove);
    try {
      // Synchronous, so that `remove` cannot run before the file exists.
      // It may be plaintext, so only its owner can read it. Windows ignores the mode.
      await writeAndClose(openSync(temporary, "wx", 0o600), chunks, options);
      await promisify(rename)(temporary, target);
    } finally {
      remove();
      done?.();
    }
  } catch (error) {
    throw fileError("write", target, error);
  }
}
