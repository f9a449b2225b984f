import type { vscode } from "./vscode";
import type { FileInput, Port } from "./worker/calls";

export interface RunningWorker extends Port {
  stop(): void;
}

/** The ways to reach a file. */
export interface FileAccess {
  input(uri: vscode.Uri): Promise<FileInput>;
  readStart(uri: vscode.Uri, length: number): Promise<Uint8Array>;
  /** Reports writes, creation and deletion, debounced. */
  watch(uri: vscode.Uri, onChange: () => void): vscode.Disposable;
  /** Writes all of it or nothing. */
  write(uri: vscode.Uri, chunks: AsyncIterable<Uint8Array>): Promise<void>;
  isSame(uri: vscode.Uri, other: vscode.Uri): boolean;
}

/** What differs between the Node and the web extension host. */
export interface Platform {
  startWorker(onFailure: (reason: string) => void): RunningWorker;
  access(uri: vscode.Uri): FileAccess;
}
