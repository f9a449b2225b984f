import { UserError } from "../../core/util";
import type { JobId, OutputCheck } from "../../protocol";
import type { Platform } from "../platform";
import { vscode } from "../vscode";
import type { InspectedFile } from "./inspected-file";
import { chooseFile, nameOf } from "./uris";

/** An output is held in memory whole. */
const MAX_OUTPUT_GB = 1;

async function requireReadable(uri: vscode.Uri): Promise<void> {
  const name = nameOf(uri);
  const { type, size } = await vscode.workspace.fs.stat(uri).then(undefined, (error: unknown) => {
    if (!(error instanceof vscode.FileSystemError && error.code === "FileNotFound")) throw error;
    throw new UserError(`${name} does not exist. It is checked again when it is written.`);
  });
  // Reading a pipe or a device might never end.
  if (!(type & vscode.FileType.File)) throw new UserError(`${name} is not an ordinary file.`);
  if (size > MAX_OUTPUT_GB * 2 ** 30) throw new UserError(`${name} is over ${MAX_OUTPUT_GB} GB, too large to check.`);
}

/** What the user's decryptor wrote, for each lock of one editor's file. The paths are held in memory only. */
export class OutputFiles {
  private readonly byLock = new Map<string, { uri: vscode.Uri; watcher: vscode.Disposable }>();
  private disposed = false;

  constructor(
    private readonly file: InspectedFile,
    private readonly platform: Platform,
    private readonly onWritten: (lock: string) => void,
  ) {}

  /** Asks for a file, watches it, and gives its name. */
  async choose(lock: string): Promise<string | undefined> {
    const near = this.byLock.get(lock)?.uri ?? this.file.uri;
    const uri = await chooseFile(`Choose the file that your code made from ${this.file.name}`, near);
    if (!uri || this.disposed) return undefined;
    this.forget(lock);
    this.byLock.set(lock, { uri, watcher: this.platform.access(uri).watch(uri, () => this.onWritten(lock)) });
    return nameOf(uri);
  }

  async check(job: JobId, lock: string, deep: boolean): Promise<OutputCheck> {
    const uri = this.byLock.get(lock)?.uri;
    if (!uri) throw new UserError("Choose the output first.");
    await requireReadable(uri);
    const output = await this.platform.access(uri).input(uri);
    return (await this.file.connected()).calls.checkOutput(job, lock, output, deep);
  }

  forget(lock: string): void {
    this.byLock.get(lock)?.watcher.dispose();
    this.byLock.delete(lock);
  }

  dispose(): void {
    this.disposed = true;
    for (const lock of this.byLock.keys()) this.forget(lock);
  }
}
