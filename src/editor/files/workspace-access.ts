import { concat } from "../../core/bytes";
import { UserError, temporaryName } from "../../core/util";
import type { FileAccess } from "../platform";
import { vscode } from "../vscode";
import { POLL_MS, QUIET_POLLS } from "./poll";
import { folderOf, nameOf } from "./uris";

function reasonOf(error: unknown): string {
  if (error instanceof vscode.FileSystemError && error.code === "FileNotFound") return "it does not exist";
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}

/** Any file that VS Code can reach, a whole file at a time: virtual workspaces, git history, the browser's folders. */
export const workspaceAccess: FileAccess = {
  async input(uri) {
    try {
      // A copy, because posting a view would send its whole buffer.
      return { bytes: new Uint8Array(await vscode.workspace.fs.readFile(uri)) };
    } catch (error) {
      throw new UserError(`Cannot read ${nameOf(uri)}: ${reasonOf(error)}.`);
    }
  },

  readStart: async (uri, length) => (await vscode.workspace.fs.readFile(uri)).subarray(0, length),

  watch(uri, onChange) {
    let quiet: ReturnType<typeof setTimeout> | undefined;
    // The name itself cannot be the pattern, since it may hold brackets or braces.
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), "*"));
    for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) {
      event((changed) => {
        if (changed.toString() !== uri.toString()) return;
        clearTimeout(quiet);
        quiet = setTimeout(onChange, QUIET_POLLS * POLL_MS);
      });
    }
    return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(quiet) });
  },

  async write(uri, chunks) {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks) parts.push(chunk);
    const temporary = vscode.Uri.joinPath(folderOf(uri), temporaryName());
    try {
      await vscode.workspace.fs.writeFile(temporary, concat(parts));
      await vscode.workspace.fs.rename(temporary, uri, { overwrite: true });
    } catch (error) {
      await Promise.allSettled([vscode.workspace.fs.delete(temporary)]);
      throw new UserError(`Cannot write ${nameOf(uri)}: ${reasonOf(error)}.`);
    }
  },

  // A file system does not say whether it tells letter cases apart.
  isSame: (uri, other) => uri.toString().toLowerCase() === other.toString().toLowerCase(),
};
